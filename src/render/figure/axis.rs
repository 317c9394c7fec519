//! A range with round numbers marked on it.

/// What the user has said of an axis.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct AxisOptions {
    pub(crate) label: String,
    /// If so, its limits are positive or, with none, its values.
    pub(crate) is_log: bool,
    /// The lower is below the upper.
    pub(crate) limits: Option<(f64, f64)>,
}

/// The values that an axis must cover.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) low: f64,
    pub(super) high: f64,
    is_whole: bool,
}

impl Span {
    pub(super) fn of(values: impl Iterator<Item = f64>) -> Self {
        let empty = Self {
            low: f64::MAX,
            high: f64::MIN,
            is_whole: true,
        };
        values.fold(empty, |span, value| Self {
            low: span.low.min(value),
            high: span.high.max(value),
            is_whole: span.is_whole && value.fract() == 0.0,
        })
    }

    /// Values that floats can barely tell apart are drawn as one, with room around it.
    fn widened(self, is_log: bool) -> Self {
        let Self { low, high, .. } = self;
        if high - low > (high.abs() * 1e-12).max(1e-300) {
            return self;
        }
        let margin = (high.abs() * 1e-3).max(1.0);
        let (low, high) = match low - margin {
            _ if is_log => (low / 2.0, high * 2.0),
            lower if low >= 0.0 => (lower.max(0.0), high + margin),
            lower => (lower, high + margin),
        };
        Self { low, high, ..self }
    }
}

pub(super) struct Axis {
    is_log: bool,
    pub(super) low: f64,
    pub(super) high: f64,
    pub(super) ticks: Vec<(f64, String)>,
}

/// At most `most` equal steps from a round number below a span to one above it.
fn even_ticks(
    Span {
        low,
        high,
        is_whole,
    }: Span,
    most: usize,
) -> Vec<(f64, String)> {
    let first_power = ((high - low) / most as f64)
        .log10()
        .floor()
        .max(if is_whole { 0.0 } else { f64::MIN }) as i32;
    let mut steps = (first_power..)
        .flat_map(|power| [1.0, 2.0, 5.0].map(|digit| (digit * 10f64.powi(power), power)));
    let (step, power) = steps
        .find(|(step, _)| (high / step).ceil() - (low / step).floor() <= most.max(2) as f64)
        .unwrap_or((1.0, 0));
    let first = (low / step).floor();
    let last = (high / step).ceil();
    let size = (first.abs().max(last.abs()) * step).log10().floor() as i32;
    let label = |value: f64| match power {
        _ if value == 0.0 => "0".into(),
        _ if (size >= 7 && size - power < 5) || !(-4..15).contains(&size) => {
            format!("{value:.0$e}", (size - power).max(0) as usize)
        }
        _ => format!("{value:.0$}", (-power).max(0) as usize),
    };
    (0..=(last - first) as usize)
        .map(|index| (first + index as f64) * step)
        .map(|value| (value, label(value)))
        .collect()
}

/// Powers of ten around a span, with their doubles and fivefolds if there is room for those.
fn log_ticks(span: Span, most: usize) -> Vec<(f64, String)> {
    let first = (span.low.log10() + 1e-9).floor() as i32;
    let last = ((span.high.log10() - 1e-9).ceil() as i32).max(first + 1);
    let tick = |digit: u32, power: i32| {
        let value: f64 = format!("{digit}e{power}").parse().unwrap_or(1.0);
        let is_plain = first >= -3 && last <= 4;
        (
            value.clamp(f64::MIN_POSITIVE, f64::MAX),
            if is_plain {
                value.to_string()
            } else {
                format!("{digit}e{power}")
            },
        )
    };
    let decades = (last - first) as usize;
    if 3 * decades <= most {
        let all: Vec<(f64, String)> = (first..=last)
            .flat_map(|power| [1, 2, 5].map(|digit| tick(digit, power)))
            .collect();
        let start = all.iter().rposition(|tick| tick.0 <= span.low).unwrap_or(0);
        let end = all
            .iter()
            .position(|tick| tick.0 >= span.high)
            .unwrap_or(all.len() - 1);
        return all[start..=end].to_vec();
    }
    let step = decades.div_ceil(most) as i32;
    let powers = (first..last + step).filter(|power| power % step == 0);
    powers.map(|power| tick(1, power)).collect()
}

impl Axis {
    /// An axis of about `most` steps or fewer. Unless it has limits, it starts and ends on a tick.
    pub(super) fn new(span: Span, options: &AxisOptions, most: usize) -> Self {
        let stated = options.limits.map(|(low, high)| Span {
            is_whole: span.is_whole && high - low >= 2.0,
            ..Span::of([low, high].into_iter())
        });
        let span = stated.unwrap_or(span).widened(options.is_log);
        // Over so short a range, powers of ten would leave too few ticks.
        let is_even = !options.is_log || span.high < 4.0 * span.low;
        let mut ticks = if is_even {
            even_ticks(span, most + usize::from(stated.is_some()))
        } else {
            log_ticks(span, most)
        };
        ticks.retain(|tick| !options.is_log || tick.0 > 0.0);
        let (low, high) = match stated {
            Some(_) => (span.low, span.high),
            None => (
                ticks[0].0.min(span.low),
                ticks[ticks.len() - 1].0.max(span.high),
            ),
        };
        let mut axis = Self {
            is_log: options.is_log,
            low,
            high,
            ticks: Vec::new(),
        };
        ticks.retain(|tick| axis.has(tick.0));
        axis.ticks = ticks;
        axis
    }

    /// An axis with as many ticks as `length` has room to label.
    pub(super) fn fitting(
        span: Span,
        options: &AxisOptions,
        length: f64,
        width: impl Fn(&str) -> f64,
    ) -> Self {
        let mut axes = (3..=10).rev().map(|most| Self::new(span, options, most));
        let fits = |axis: &Self| {
            let mut gaps = axis
                .ticks
                .array_windows()
                .map(|[a, b]| axis.part(b.0) - axis.part(a.0));
            gaps.all(|gap| gap * length >= axis.widest(&width) - 1e-9)
        };
        axes.find(fits)
            .unwrap_or_else(|| Self::new(span, options, 2))
    }

    pub(super) fn widest(&self, width: impl Fn(&str) -> f64) -> f64 {
        self.ticks
            .iter()
            .map(|(_, label)| width(label))
            .fold(0.0, f64::max)
    }

    /// How far along the axis a value lies. Its ends are 0 and 1.
    pub(super) fn part(&self, value: f64) -> f64 {
        let scaled = |value: f64| {
            if self.is_log {
                value.max(0.0).ln()
            } else {
                value
            }
        };
        // What is far outside the limits must stay finite.
        ((scaled(value) - scaled(self.low)) / (scaled(self.high) - scaled(self.low)))
            .clamp(-1e9, 1e9)
    }

    pub(super) fn has(&self, value: f64) -> bool {
        (-1e-9..=1.0 + 1e-9).contains(&self.part(value))
    }
}
