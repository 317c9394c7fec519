//! Plots of numbers.

use crate::commands::call::{Call, OptionMap};
use crate::commands::sweeps::Sweep;
use crate::error::{Result, invalid};
use crate::render::{
    AxisOptions, Figure, MOST_LABELLED_ROWS, Plot, PlotStyle, RowPlot, Series, Triangle,
};
use crate::values::number::Number;
use crate::values::{self, List, display, kind, text};
use crate::words::{self, counted};
use num_traits::ToPrimitive;
use rhai::{Array, Dynamic};
use std::sync::Arc;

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

/// The terminal has a marker for each.
const MAX_SERIES: usize = 32;
const LONGEST_TEXT: usize = 200;

/// The option `key`, or else the text that a figure has by itself.
pub(super) fn text_option(options: &OptionMap, key: &str, otherwise: String) -> Result<String> {
    Ok(options
        .text(key)?
        .map_or(otherwise, |text| text::shorten(&text, LONGEST_TEXT)))
}

/// The points of some values, against `xs` or else by themselves.
fn points(call: &Call<'_, '_>, xs: Option<&Array>, values: &Dynamic) -> Result<Vec<(f64, f64)>> {
    let values = values::array(call.resources(), values, "plot")?;
    if let Some(xs) = xs.filter(|xs| xs.len() != values.len()) {
        return Err(invalid!(
            "plot needs as many ys as xs, not {} and {}",
            values.len(),
            xs.len()
        ));
    }
    let mut points = Vec::new();
    for (index, item) in values.into_iter().enumerate() {
        call.resources().check()?;
        let (x, ys) = match (xs, item) {
            (Some(xs), ys) => (coordinate(&xs[index])?, ys),
            (None, pair) if pair.is_array() => {
                let [x, ys] = <[Dynamic; 2]>::try_from(pair.cast::<Array>()).map_err(|parts| {
                    invalid!(
                        "plot needs numbers or [x, y] pairs, but item {index} has \
                         {}; for several series, give a legend",
                        counted(parts.len(), "part")
                    )
                })?;
                (coordinate(&x)?, ys)
            }
            (None, y) => (index as f64, y),
        };
        for y in ys
            .try_cast_result::<Array>()
            .unwrap_or_else(|single| vec![single])
        {
            points.push((x, coordinate(&y)?));
        }
    }
    Ok(points)
}

/// The values of each series, with its name.
fn named_values(
    call: &Call<'_, '_>,
    values: &Dynamic,
    options: &OptionMap,
) -> Result<Vec<(String, Dynamic)>> {
    let name = |name: &Dynamic| {
        display::plain(call.resources(), name).map(|name| text::shorten(&name, LONGEST_TEXT))
    };
    let named: Vec<(String, Dynamic)> = if let Some(legend) = options.get("legend") {
        let names = values::array(call.resources(), legend, "a legend")?;
        let series = values::array(call.resources(), values, "plot")?;
        if names.len() != series.len() {
            return Err(invalid!(
                "a legend needs a name for each series, but has {} for {}",
                names.len(),
                series.len()
            ));
        }
        names
            .iter()
            .zip(series)
            .map(|(text, values)| Ok((name(text)?, values)))
            .collect::<Result<_>>()?
    } else if let Ok(map) = values.as_map_ref() {
        map.iter()
            .map(|(key, values)| (text::shorten(key, LONGEST_TEXT), values.clone()))
            .collect()
    } else {
        vec![(String::new(), values.clone())]
    };
    if named.len() > MAX_SERIES {
        return Err(invalid!(
            "a plot may have {MAX_SERIES} series, not {}",
            named.len()
        ));
    }
    Ok(named)
}

/// The options of the axis `name`, which must suit its values.
fn axis(
    options: &OptionMap,
    name: &str,
    label: String,
    mut values: impl Iterator<Item = f64>,
) -> Result<AxisOptions> {
    let limits = |value: &Dynamic| {
        let ends: Option<Vec<f64>> =
            match (value.as_array_ref(), values::closed_range(value, "limits")?) {
                (Ok(ends), _) => Some(ends.iter().map(coordinate).collect::<Result<_>>()?),
                (_, range) => range.map(|range| vec![*range.start() as f64, *range.end() as f64]),
            };
        match ends.as_deref() {
            Some(&[low, high]) if low < high => Ok((low, high)),
            _ => Err(invalid!(
                "{name}_limits must be [low, high], with low below high, not {}",
                text::brief(value)
            )),
        }
    };
    let axis = AxisOptions {
        label: text_option(options, &format!("{name}_label"), label)?,
        is_log: options.typed(&format!("log_{name}"))?.unwrap_or(false),
        limits: options
            .get(&format!("{name}_limits"))
            .map(limits)
            .transpose()?,
    };
    // With limits, what is not positive is simply below them.
    let lowest = axis.limits.map_or_else(
        || values.find(|&value| value <= 0.0),
        |limits| Some(limits.0),
    );
    match lowest {
        Some(value) if axis.is_log && value <= 0.0 => Err(invalid!(
            "a log axis cannot show {name} = {value}; leave such points out, or give positive \
             {name}_limits"
        )),
        _ => Ok(axis),
    }
}

/// What a plot is like where the options say nothing.
#[derive(Default)]
struct Defaults {
    title: String,
    x_label: String,
    y_label: String,
    has_bars: bool,
}

fn figure(series: Vec<Series>, options: &OptionMap, defaults: Defaults) -> Result<Figure> {
    let points = || series.iter().flat_map(|series| &series.points);
    if points().next().is_none() {
        return Err(invalid!("there is nothing to plot: the values are empty"));
    }
    let style = match (
        options.typed("bars")?,
        options.typed("lines")?.unwrap_or(false),
    ) {
        (Some(true), true) => return Err(invalid!("a plot has bars or lines, not both")),
        (_, true) => PlotStyle::Lines,
        (bars, false) if bars.unwrap_or(defaults.has_bars) => PlotStyle::Bars,
        _ => PlotStyle::Dots,
    };
    Ok(Figure::Plot(Arc::new(Plot {
        style,
        title: text_option(options, "title", defaults.title)?,
        x: axis(
            options,
            "x",
            defaults.x_label,
            points().map(|point| point.0),
        )?,
        y: axis(
            options,
            "y",
            defaults.y_label,
            points().map(|point| point.1),
        )?,
        series,
    })))
}

/// The words for some series, as far as all are sweeps and agree.
fn words_of_sweeps(sweeps: &[Sweep]) -> Defaults {
    let shared = |part: fn(&Sweep) -> &String| {
        Some(part(sweeps.first()?)).filter(|first| sweeps.iter().all(|sweep| part(sweep) == *first))
    };
    Defaults {
        title: shared(|sweep| &sweep.semigroup)
            .map(|semigroup| format!("Elements of {semigroup}"))
            .unwrap_or_default(),
        x_label: "n".into(),
        y_label: shared(|sweep| &sweep.invariant)
            .cloned()
            .unwrap_or_default(),
        has_bars: false,
    }
}

pub(super) fn plot(call: &Call<'_, '_>) -> Result<Figure> {
    let has_xs = call.has(2) || (call.has(1) && !call.value(1).is_map());
    let values = call.value(usize::from(has_xs));
    let options = call.options(usize::from(has_xs) + 1)?;
    if let Some(list) = values
        .read_lock::<List>()
        .filter(|list| !has_xs && list.generators().len() != 2)
    {
        return plot_rows(call, &list, &options);
    }
    let xs = has_xs.then(|| call.array(0)).transpose()?;
    let named = named_values(call, values, &options)?;
    let sweeps: Option<Vec<Sweep>> = named
        .iter()
        .map(|(_, values)| call.state.sweeps.that_gave(values).filter(|_| !has_xs))
        .collect();
    let series = |(name, values): (String, Dynamic)| {
        Ok(Series {
            name,
            points: points(call, xs.as_ref(), &values)?,
        })
    };
    figure(
        named.into_iter().map(series).collect::<Result<_>>()?,
        &options,
        sweeps.as_deref().map(words_of_sweeps).unwrap_or_default(),
    )
}

fn plot_rows(call: &Call<'_, '_>, list: &List, options: &OptionMap) -> Result<Figure> {
    let generators = list.generators();
    let mut triangle = Triangle::new(generators).ok_or_else(|| {
        invalid!(
            "factorizations can be plotted over two or three generators, not {}; plot pairs \
             instead, as in Z.map(|z| [z[0], sum(z)])",
            generators.len()
        )
    })?;
    if let Some(key) = options.keys().find(|&key| key != "title") {
        return Err(invalid!(
            "a triangle of factorizations has no axes, so it takes title but not {key}"
        ));
    }
    let len = list.len().to_f64().unwrap_or(f64::INFINITY);
    call.resources()
        .guard
        .reserve(len * 16.0, format_args!("a plot of {} rows", list.len()))?;
    triangle.places.reserve_exact(len as usize);
    let mut labels = Vec::new();
    for row in list.iter() {
        call.context().poll()?;
        let row = row?;
        triangle.add([row[0], row[1], row[2]]);
        labels.extend((len <= MOST_LABELLED_ROWS as f64).then(|| row_label(&row)));
    }
    let query = list.query();
    let title = format!(
        "Factorizations of {} in {}{}",
        query.describe_values(),
        words::span(generators),
        query.describe_conditions()
    );
    Ok(Figure::Rows(Arc::new(RowPlot {
        title: text_option(options, "title", title)?,
        triangle,
        labels,
    })))
}

pub(super) fn row_label(row: &[u64]) -> String {
    format!("({})", words::brief(row))
}

pub(super) fn plot_lengths(call: &Call<'_, '_>) -> Result<Figure> {
    let semigroup = call.semigroup()?.minimal(call.context())?;
    let n = call.element()?;
    let options = call.options(2)?;
    let point = |(length, count): (i128, num_bigint::BigUint)| {
        Ok((length as f64, coordinate(&values::number::integer(count)?)?))
    };
    let points = semigroup
        .length_counts(call.context(), n)?
        .into_iter()
        .map(point)
        .collect::<Result<_>>()?;
    let defaults = Defaults {
        title: format!("Lengths of {n} in {semigroup}"),
        x_label: "length".into(),
        y_label: "factorizations".into(),
        has_bars: true,
    };
    figure(
        vec![Series {
            name: String::new(),
            points,
        }],
        &options,
        defaults,
    )
}
