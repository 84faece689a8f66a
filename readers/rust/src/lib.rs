// The README's examples use the feature `serde`, and run as tests with it.
#![cfg_attr(feature = "serde", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "serde"), doc = "Queries a `.trp` file where it lies. Start with [`File::open`].")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod book;
mod complete;
mod cursor;
#[cfg(feature = "serde")]
mod deserialize;
mod dictionary;
mod error;
mod file;
mod header;
mod item;
mod key;
mod keys;
mod value;
mod values;

pub use complete::Completions;
pub use dictionary::{Dictionary, Entries, Entry};
pub use error::{Error, ErrorKind, Result};
pub use file::{File, Options};
pub use item::{Item, Step};
pub use key::{Key, KeyCodec};
pub use value::{Text, Value};
