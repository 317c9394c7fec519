//! What to do about an error.

use crate::error::Error;

/// No longer name is compared with others.
const LONGEST_NAME: usize = 100;

/// A library error's message, with the way to follow its advice in the shell.
pub(crate) fn advised(error: &Error) -> String {
    if error.advises_another_budget() {
        format!("{error} with set(\"memory\", …) or --memory")
    } else {
        error.to_string()
    }
}

/// The candidate that a name is most likely a slip for, or the start of.
pub(crate) fn nearest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    if name.len() > LONGEST_NAME {
        return None;
    }
    let near = candidates
        .into_iter()
        .filter(|&candidate| candidate != name)
        .filter_map(|candidate| Some((distance(name, candidate)?, candidate)));
    near.min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// How far a name is from one that may have been meant. A whole word more or less is too far, since
/// that is seldom a slip and often another meaning.
fn distance(typed: &str, meant: &str) -> Option<usize> {
    let plain = |name: &str| name.to_lowercase().replace('_', "");
    if plain(typed) == plain(meant) {
        return Some(0);
    }
    // A capital suggests a name from elsewhere, which only happens to be near one of ours.
    if typed.starts_with(char::is_uppercase) && meant.starts_with(char::is_lowercase) {
        return None;
    }
    let edits = strsim::damerau_levenshtein(typed, meant);
    let allowed = |word: &str| match word.chars().count() {
        0..=2 => 0,
        3..=7 => 1,
        _ => 2,
    };
    let mut words = typed.split('_').zip(meant.split('_'));
    let is_slip = edits <= allowed(typed)
        && words.all(|(typed, meant)| {
            strsim::damerau_levenshtein(typed, meant) <= allowed(meant).max(1)
        });
    let is_start = typed.len() >= 4 && meant.starts_with(typed);
    (is_slip || is_start).then_some(edits)
}
