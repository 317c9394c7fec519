//! Adding an input to the history, with what it did to the variables.

use super::failure::Failure;
use super::interpreter::Outcome;
use super::workspace::Workspace;
use crate::commands::{ANSWER, CLOSURES_STATE, Draws, Input, Names, State, Usage};
use crate::values::Fingerprint;
use std::collections::HashMap;
use std::ops::Range;

/// Looking at more items of each variable than this would slow the prompt.
const MOST_ITEMS: usize = 20_000;

/// The variables at one time.
pub(super) struct Snapshot(HashMap<String, Fingerprint>);

impl Snapshot {
    pub(super) fn of(workspace: &Workspace) -> Self {
        let variables = workspace.scope.iter_raw();
        Self(
            variables
                .map(|(name, _, value)| (name.into(), Fingerprint::of(value, MOST_ITEMS)))
                .collect(),
        )
    }

    fn changes_since(&self, before: &Self) -> Names {
        let changed = self
            .0
            .iter()
            .filter(|&(name, now)| before.0.get(name) != Some(now) && name != ANSWER);
        changed.map(|(name, _)| name.clone()).collect()
    }
}

/// An input that has just run.
pub(super) struct Ran<'a> {
    pub(super) state: &'a State,
    pub(super) text: &'a str,
    pub(super) outcome: &'a Outcome,
    pub(super) before: Snapshot,
    pub(super) after: Snapshot,
}

impl Ran<'_> {
    /// The usage of the statements that start among some bytes.
    fn usage(&self, bytes: Range<usize>) -> Usage {
        let statements = self
            .outcome
            .statements
            .iter()
            .filter(|statement| bytes.contains(&statement.at.start));
        let mut usage = Usage::of(
            statements,
            self.state.catalogue,
            self.state.functions.has_hidden_changes.get(),
        );
        let may_hold_function = |name: &str| {
            self.after
                .0
                .get(name)
                .is_some_and(|value| value.may_hold_function())
        };
        self.state
            .history
            .borrow_mut()
            .follow_calls(&mut usage, &may_hold_function);
        if usage.changes_anything {
            usage
                .reach
                .changes
                .extend(self.after.changes_since(&self.before));
        }
        usage
    }

    fn record(&self, input: Input) {
        self.state
            .history
            .borrow_mut()
            .record(self.state.catalogue, input);
    }

    /// Adds what worked, and then what did not if that has left its mark. A paste goes in as the
    /// inputs that it stands for.
    pub(super) fn remember(&self) {
        let Outcome {
            result,
            finished,
            shown,
            ..
        } = self.outcome;
        let has_value = result.as_ref().is_ok_and(|value| !value.is_unit());
        let first_draws = self.state.chance.borrow_mut().take_draws();
        let mut draws = first_draws;
        let mut changed = Names::new();
        let mut from = 0;
        for &[start, end] in finished.array_windows() {
            let is_last = Some(&end) == finished.last();
            let is_shown = shown.binary_search(&start).is_ok() || (is_last && has_value);
            if is_shown || is_last {
                let usage = self.usage(from..end);
                changed.extend(usage.reach.changes.union(&usage.replaces).cloned());
                self.record(Input {
                    text: self.text[from..end].trim_end().trim_end_matches('»').into(),
                    answer_at: is_shown.then_some(start - from),
                    usage,
                    draws,
                    failure: None,
                });
                draws = draws.and(Some(Draws::Continued));
                from = end;
            }
        }
        if let Err(failure) = result {
            self.remember_unfinished(from, failure, &changed);
            if first_draws.is_some() {
                self.state.chance.borrow_mut().start_again();
            }
        }
    }

    /// `explained` is what the statements before the byte `from` may have changed.
    fn remember_unfinished(&self, from: usize, failure: &Failure, explained: &Names) {
        let rest = self.usage(from..self.text.len());
        // Where the place of the failure is known, no later statement has run.
        let failed = self
            .outcome
            .finished
            .last()
            .map(|&start| self.usage(start..start + 1));
        let usage = failed.as_ref().unwrap_or(&rest);
        let mut changes = self.after.changes_since(&self.before);
        changes.retain(|name| usage.reach.changes.contains(name) || !explained.contains(name));
        let may_hide_change = |name: &&String| {
            *name == CLOSURES_STATE || self.after.0.get(*name).is_some_and(|value| !value.is_whole)
        };
        changes.extend(usage.reach.changes.iter().filter(may_hide_change).cloned());
        // A `fn` is defined before anything runs.
        changes.extend(
            rest.replaces
                .iter()
                .filter(|name| name.ends_with("()"))
                .cloned(),
        );
        if !changes.is_empty() {
            self.record(Input {
                text: self.text[from..].into(),
                answer_at: None,
                usage: Usage::changing(changes),
                draws: None,
                failure: Some(if matches!(failure, Failure::Stopped) {
                    "was interrupted"
                } else {
                    "failed"
                }),
            });
        }
    }
}
