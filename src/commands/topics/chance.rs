//! Random draws.

use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::error::{Result, invalid};
use crate::values::{self, Kinds, List, Progression};
use num_traits::{ToPrimitive, Zero};
use rand::Rng;
use rhai::Dynamic;

pub(super) const COMMANDS: &[Command] = &[
    command(&["random()", "random(items)"])
        .about(
            "A float from 0 up to but not including 1, or a member of a range, an array or a \
             list, each as likely as any other.",
        )
        .example("random(1..=6) in 1..=6", "true")
        .in_gap(&["Random"])
        .takes(&[parameter(
            "items",
            Kinds::ARRAY.or(Kinds::RANGE).or(Kinds::LIST),
        )])
        .gives(Kinds::ANY)
        .newer()
        .runs(&|call| random(call)),
    command(&["seed(n)"])
        .about(
            "Makes every later draw repeatable that is given no seed of its own: those of random, \
             sample and random_semigroup.",
        )
        .example("seed(1); a = random(); seed(1); a == random()", "true")
        .takes(&[parameter("n", Kinds::INTEGER)])
        .newer()
        .runs(&|call| {
            call.seed(0)
                .map(|seed| call.state.chance.borrow_mut().seed(seed))
        }),
];

fn random(call: &Call<'_, '_>) -> Result<Dynamic> {
    let mut chance = call.state.chance();
    if !call.has(0) {
        return Ok(chance.random::<f64>().into());
    }
    let items = call.value(0);
    let Some(len) = values::len(items) else {
        return Err(invalid!(
            "random needs a range such as 1..=6, an array or a list, not {}",
            values::kind(items)
        ));
    };
    if len.is_zero() {
        return Err(call.no_items());
    }
    if let Some(list) = items.read_lock::<List>() {
        return Ok(values::row(&list.sample(1, chance.random())?[0]));
    }
    let position = chance.random_range(0..len.to_u128().unwrap_or_default());
    Ok(match items.as_array_ref() {
        Ok(array) => array[position as usize].clone(),
        Err(_) => Progression::of(items)
            .map(|range| range.at(position))
            .unwrap_or_default()
            .into(),
    })
}
