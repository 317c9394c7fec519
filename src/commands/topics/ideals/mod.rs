//! Ideals: making and combining them, their members, and their powers.

mod making;
mod members;
mod powers;

pub(super) use making::{COMMANDS as MAKING, intersection};
pub(super) use members::COMMANDS as MEMBERS;
pub(super) use powers::COMMANDS as POWERS;
