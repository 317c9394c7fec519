//! Plots of numbers.

use crate::commands::call::Call;
use crate::error::{Result, invalid};
use crate::render::{Figure, Plot};
use crate::values::number::Number;
use crate::values::{self, kind, text};
use crate::words::counted;
use rhai::Dynamic;
use std::rc::Rc;

fn coordinate(value: &Dynamic) -> Result<f64> {
    let float = Number::of(value)
        .ok_or_else(|| invalid!("plot needs numbers, not {}", kind(value)))?
        .to_float()?;
    if float.abs() < 1e300 {
        Ok(float)
    } else {
        Err(invalid!(
            "plot needs numbers below 1e300, not {}",
            text::brief(value)
        ))
    }
}

pub(super) fn plot(call: &Call<'_, '_>) -> Result<Figure> {
    let series = if call.has(1) && !call.value(1).is_map() {
        2
    } else {
        1
    };
    let options = call.options(series)?;
    let first = call.array(0)?;
    let pairs: Vec<(Dynamic, Dynamic)> = if series == 2 {
        let second = call.array(1)?;
        if first.len() != second.len() {
            return Err(invalid!(
                "plot needs as many ys as xs, not {} and {}",
                second.len(),
                first.len()
            ));
        }
        first.into_iter().zip(second).collect()
    } else {
        let pair = |(index, item): (i64, Dynamic)| match item
            .try_cast_result::<rhai::Array>()
            .map(<[Dynamic; 2]>::try_from)
        {
            Ok(Ok([x, y])) => Ok((x, y)),
            Ok(Err(items)) => Err(invalid!(
                "plot needs numbers or [x, y] pairs, but item {index} has {}",
                counted(items.len(), "part")
            )),
            Err(y) => Ok((index.into(), y)),
        };
        (0..).zip(first).map(pair).collect::<Result<_>>()?
    };
    let mut points = Vec::new();
    for (x, y) in pairs {
        call.context().poll()?;
        for y in y
            .try_cast_result::<rhai::Array>()
            .unwrap_or_else(|single| vec![single])
        {
            points.push((coordinate(&x)?, coordinate(&y)?));
        }
    }
    if points.is_empty() {
        return Err(invalid!("there is nothing to plot: the values are empty"));
    }
    let label = |key: &str| {
        options
            .text(key)
            .map(|text| text::shorten(&text.unwrap_or_default(), 200))
    };
    let bars = options.typed("bars")?.unwrap_or(false);
    Ok(Figure::Plot(Rc::new(Plot {
        points,
        bars,
        title: label("title")?,
        x_label: label("x_label")?,
        y_label: label("y_label")?,
    })))
}

pub(super) fn plot_lengths(call: &Call<'_, '_>) -> Result<Figure> {
    let semigroup = call.semigroup().minimal(call.context())?;
    let n = call.element()?;
    let point = |(length, count): (i128, num_bigint::BigUint)| {
        Ok((length as f64, coordinate(&values::number::integer(count)?)?))
    };
    let points = semigroup
        .length_counts(call.context(), n)?
        .into_iter()
        .map(point)
        .collect::<Result<_>>()?;
    let title = format!("Lengths of {n} in {semigroup}");
    Ok(Figure::Plot(Rc::new(Plot {
        points,
        bars: true,
        title,
        x_label: "length".into(),
        y_label: "factorizations".into(),
    })))
}
