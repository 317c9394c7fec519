//! Reading a list through the Rust API, beside making it.

use crate::measure::{header, in_turn, median, time};
use numsg::{Factorizations, Options, Semigroup, Session};

/// The sum of all coefficients, by columns.
fn sum_by_chunks(list: &Factorizations) -> u64 {
    let mut sum = 0;
    for chunk in list.chunks() {
        for column in chunk.expect("the chunk can be computed").columns() {
            column.for_each(|_, coefficient| sum += coefficient);
        }
    }
    sum
}

fn sum_by_rows(list: &Factorizations) -> u64 {
    list.iter()
        .map(|row| row.expect("the row can be computed").iter().sum::<u64>())
        .sum()
}

pub fn run() {
    let session = Session::new();
    let semigroup = Semigroup::new([13, 37, 38, 40, 41, 42]).expect("the generators are positive");
    let held = || {
        session
            .factor(&semigroup, 5000, &Options::default())
            .expect("the rows fit")
    };
    let streamed = session
        .stream(&semigroup, 5000, &Options::default())
        .expect("there is a stream");
    header("list | `factor` ms | `chunks()` ms | ratio | `iter()` ms | ratio");
    for (name, list) in [("held", held()), ("streamed", streamed)] {
        assert_eq!(sum_by_chunks(&list), sum_by_rows(&list));
        let by_chunks = &mut || time(|| sum_by_chunks(&list));
        let times = in_turn(21, &mut [&mut || time(held), by_chunks]);
        let listing = times[0];
        let chunks = times[1];
        // This is apart, since pages that stay free for so long are slower to take again.
        let rows = median((0..3).map(|_| time(|| sum_by_rows(&list))).collect());
        println!(
            "| {name} | {listing:.1} | {chunks:.1} | {:.1} | {rows:.0} | {:.0} |",
            chunks / listing,
            rows / listing
        );
    }
}
