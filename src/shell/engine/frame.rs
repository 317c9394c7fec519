//! The variables of the code that makes a call.

use super::forms::Running;
use rhai::{Dynamic, Scope};

/// The caller's variables, put out of a function's sight for as long as it runs.
pub(super) struct Frame<'r, 'a, 's, 'ps, 'g, 'c, 't> {
    pub(super) running: &'r mut Running<'a, 's, 'ps, 'g, 'c, 't>,
    pub(super) outer: Scope<'ps>,
    /// The variables that are in cells only for this call.
    lent: Vec<&'r str>,
    level: usize,
}

impl<'r, 'a, 's, 'ps, 'g, 'c, 't> Frame<'r, 'a, 's, 'ps, 'g, 'c, 't> {
    pub(super) fn enter(running: &'r mut Running<'a, 's, 'ps, 'g, 'c, 't>) -> Self {
        // Rhai counts a call from here twice towards the limit on recursion.
        let level = running.call_level();
        running.global_runtime_state_mut().level = level.saturating_sub(1);
        Self {
            outer: std::mem::take(running.scope_mut()),
            running,
            lent: Vec::new(),
            level,
        }
    }

    /// A cell that holds a variable of the caller's.
    pub(super) fn lend(&mut self, variable: &'r str) -> Dynamic {
        if self
            .outer
            .get(variable)
            .is_some_and(|value| !value.is_shared())
        {
            match self.outer.get_mut(variable) {
                Some(slot) => {
                    *slot = slot.take().into_shared();
                    self.lent.push(variable);
                }
                None => share_constant(&mut self.outer, variable),
            }
        }
        self.outer.get(variable).cloned().unwrap_or_default()
    }
}

/// Puts a constant in a cell for good. A scope gives no way to change one but to be made anew.
fn share_constant(scope: &mut Scope<'_>, constant: &str) {
    for (name, value, aliases) in std::mem::take(scope) {
        let is_it = name == constant && value.is_read_only();
        scope.push_dynamic(
            name.as_str(),
            if is_it { value.into_shared() } else { value },
        );
        for alias in aliases {
            scope.set_alias(name.as_str(), alias);
        }
    }
}

impl Drop for Frame<'_, '_, '_, '_, '_, '_, '_> {
    fn drop(&mut self) {
        for variable in &self.lent {
            if let Some(slot) = self.outer.get_mut(variable) {
                *slot = slot.take().flatten();
            }
        }
        *self.running.scope_mut() = std::mem::take(&mut self.outer);
        self.running.global_runtime_state_mut().level = self.level;
    }
}
