//! Factors an element, reads a column, reads a row far inside a stream, and asks for some
//! invariants.
//!
//!     cargo run --release --example factor

use numsg::{Options, Result, Semigroup, Session};

fn main() -> Result<()> {
    let session = Session::new();
    let options = Options::default();
    let semigroup = Semigroup::new([13, 37, 38])?;

    let held = session.factor(&semigroup, 3000, &options)?;
    println!(
        "3000 has {} factorizations in {semigroup}. The first three:",
        held.len()
    );
    for row in held.iter().take(3) {
        println!("  {:?}", row?);
    }

    let mut thirteens = 0;
    for chunk in held.chunks() {
        if let Some(column) = chunk?.columns().next() {
            column.for_each(|_, coefficient| thirteens += coefficient);
        }
    }
    println!("Together they use 13 {thirteens} times.");

    let stream = session.stream(&semigroup, 10u64.pow(18), &options)?;
    println!(
        "10^18 has {}. The middle one is {:?}.",
        stream.len(),
        stream.row(stream.len() / 2u32)?
    );

    let context = session.context();
    println!(
        "The Frobenius number is {}, and the delta set is {:?}.",
        semigroup.frobenius(context)?,
        semigroup.delta_set(context)?
    );
    Ok(())
}
