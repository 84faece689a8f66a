//! The trie, which takes a key to its rank and back.
//!
//! Equal subtrees are stored once, so a node does not know the ranks of its keys. It knows how many keys lie below each
//! arc, and a walk adds those up on its way down. For `tea`, `ten` and `to`, the way to `to` passes the arc `e` with
//! its 2 keys, so `to` has rank 2.
//!
//! `section` and `table` know the bytes. `walk` goes from arc to arc and checks each, and `listing` and `search` build
//! on it. `find` is the one tuned loop, for looking a key up.

mod find;
mod listing;
mod search;
mod section;
mod table;
mod walk;

pub use listing::Listing;
pub use section::KeySection;

use crate::cursor::Cursor;

/// The keys of one dictionary.
#[derive(Clone, Copy)]
pub struct Trie<'f> {
    /// The root node. There is none if the only key, if any, is the empty one.
    pub root: Option<(&'f KeySection<'f>, Cursor<'f>)>,
    pub has_empty_key: bool,
    pub count: usize,
}
