//! The values section.
//!
//! `section` reads what a value is and passes over values, and `layout` and `integers` say where the parts of a
//! container lie. On those, `navigate` steps to one item without decoding the rest, and `decode` builds a whole value.

mod decimal;
mod decode;
mod integers;
mod layout;
mod navigate;
mod section;

pub use decode::Decoder;
pub use layout::{Container, StoredDictionary};
pub use navigate::Found;
pub use section::{Place, ValueSection};
