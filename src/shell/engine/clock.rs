//! Rhai's timestamps, on the host's clock.

use super::natives::{Natives, id};
use crate::error::invalid;
use rhai::Dynamic;
use std::time::Instant;

pub(super) fn register(natives: &mut Natives<'_>) {
    natives.add("timestamp", &[], |state, _| {
        Ok(Dynamic::from_timestamp(state.host().now()))
    });
    for name in ["elapsed", "get$elapsed"] {
        natives.add(name, &[id::<Instant>()], |state, arguments| {
            let elapsed = state
                .host()
                .now()
                .checked_duration_since(arguments[0].clone_cast());
            Ok(elapsed
                .ok_or_else(|| invalid!("this timestamp is later than now"))?
                .as_secs_f64()
                .into())
        });
    }
}
