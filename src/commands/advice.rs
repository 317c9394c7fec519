//! What to do about an error.

use crate::error::Error;

/// A library error's message, with the way to follow its advice in the shell.
pub(crate) fn advised(error: &Error) -> String {
    if error.advises_another_budget() {
        format!("{error} with --memory")
    } else {
        error.to_string()
    }
}

/// The candidate that a name is most likely a slip for.
pub(crate) fn nearest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let lower = name.to_lowercase();
    let len = name.chars().count();
    let distance = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        let edits = strsim::damerau_levenshtein(&lower, &candidate);
        let is_part = len.min(candidate.len()) >= 4
            && (candidate.contains(&lower) || lower.starts_with(&candidate));
        if edits <= (len + 1) / 3 {
            Some(edits)
        } else {
            is_part.then_some(edits + 3)
        }
    };
    let near = candidates
        .into_iter()
        .filter(|&candidate| candidate != name && len < 100)
        .filter_map(|candidate| Some((distance(candidate)?, candidate)));
    near.min_by_key(|found| found.0).map(|found| found.1)
}
