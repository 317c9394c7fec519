//! `.numsg` files, which hold a value or a session. `docs/saved-work.md` defines the format.

mod decode;
mod encode;
mod reading;
mod saving;
mod tags;

pub(crate) use reading::{StoredSession, decode_value, load_value};
pub(crate) use saving::{encode_value, save_session, save_value};
pub(crate) use tags::StoredClosure;
