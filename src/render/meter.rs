//! Progress, as one line of text.

use crate::context::Progress;
use std::time::Duration;

/// Work that is over sooner than this shows no progress and no time.
pub const SLOW: Duration = Duration::from_millis(500);
const BAR: usize = 20;

/// A time in the unit that suits it.
pub(crate) fn duration(seconds: f64) -> String {
    match seconds {
        ..60.0 => format!("{seconds:.1} s"),
        ..3600.0 => format!(
            "{:.0} min {:.0} s",
            (seconds / 60.0).floor(),
            (seconds % 60.0).floor()
        ),
        ..172_800.0 => format!("{:.1} hours", seconds / 3600.0),
        ..6.3e7 => format!("{:.0} days", seconds / 86_400.0),
        _ => format!("{:.1e} years", seconds / 3.156e7),
    }
}

/// A bar with the time that is left. Where that is unknown, the time for which the input has been
/// running, and then `advice`.
pub fn progress_line(
    progress: Option<Progress>,
    running: Duration,
    unicode: bool,
    advice: &str,
) -> String {
    // A short step of a long loop would only flicker.
    match progress.filter(|progress| progress.elapsed >= SLOW / 2) {
        Some(Progress {
            label,
            elapsed,
            fraction: Some(part),
        }) if part > 0.0 => {
            let [done, rest] = if unicode { ["█", "░"] } else { ["#", "."] };
            let filled = (part * BAR as f64) as usize;
            let bar = done.repeat(filled) + rest.repeat(BAR - filled).as_str();
            let remaining = duration(elapsed.as_secs_f64() * (1.0 - part) / part);
            let percent = (part * 100.0).floor();
            format!("{label} {bar} {percent:.0}%, {remaining} left")
        }
        other => {
            let label = other.map_or("running", |progress| progress.label);
            format!("{label} for {}{advice}", duration(running.as_secs_f64()))
        }
    }
}
