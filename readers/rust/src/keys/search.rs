//! The queries that follow a text down the trie, though it need not be a key.

use std::ops::Range;

use super::Trie;
use crate::error::Result;

/// Where a text stands among the keys.
pub struct Location {
    /// The ranks of the keys that start with the text. Even if there are none, the span starts where they would.
    pub span: Range<usize>,
    /// The length and the rank of the longest key that the text starts with.
    pub longest_prefix: Option<(usize, usize)>,
}

impl Trie<'_> {
    pub fn locate(&self, text: &[u8]) -> Result<Location> {
        let mut longest_prefix = self.has_empty_key.then_some((0, 0));
        let mut key = Vec::new();
        let mut span = 0..self.count;
        let mut next = self.root_node()?;
        // `span` has the keys that start with `key`, and the text starts with `key` too.
        while let Some(&byte) = text.get(key.len()) {
            let Some(mut node) = next else {
                span.start = span.end;
                break;
            };
            let Some(arc) = node.arc_from_byte(byte, &mut key)? else {
                span = node.end_rank()..node.end_rank();
                break;
            };
            span = arc.span.clone();
            let compared = node.depth..key.len().min(text.len());
            let order = key[compared.clone()].cmp(&text[compared]);
            if order.is_ne() {
                span = if order.is_gt() { span.start..span.start } else { span.end..span.end };
                break;
            }
            if arc.is_final && key.len() <= text.len() {
                longest_prefix = Some((key.len(), span.start));
            }
            next = arc.node()?;
        }
        Ok(Location { span, longest_prefix })
    }
}
