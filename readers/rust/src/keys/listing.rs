//! The keys of a span of ranks, in order. It goes down once to the first, and keeps the nodes on the way in a stack.

use std::ops::Range;

use super::walk::Node;
use super::Trie;
use crate::error::{Error, Result};

#[derive(Clone)]
pub struct Listing<'f> {
    trie: Trie<'f>,
    /// The ranks that are still to come.
    pub ranks: Range<usize>,
    /// The nodes that lead to the last key given. It is empty before the first.
    stack: Vec<Node<'f>>,
    key: Vec<u8>,
}

impl<'f> Listing<'f> {
    pub fn new(trie: Trie<'f>, ranks: Range<usize>) -> Self {
        Self { trie, ranks, stack: Vec::new(), key: Vec::new() }
    }

    /// The next rank and its key. After an error there are no more.
    pub fn next_key(&mut self) -> Result<Option<(usize, &[u8])>> {
        let Some(rank) = self.ranks.next() else { return Ok(None) };
        if let Err(error) = self.move_to(rank) {
            self.ranks = 0..0;
            return Err(error);
        }
        Ok(Some((rank, &self.key)))
    }

    /// Goes up to the nearest node that has the rank below it, and down from there.
    fn move_to(&mut self, rank: usize) -> Result<()> {
        if rank == 0 && self.trie.has_empty_key {
            return Ok(());
        }
        if self.stack.is_empty() {
            self.stack.extend(self.trie.root_node()?);
        }
        while self.stack.last().is_some_and(|node| node.end_rank() <= rank) {
            self.stack.pop();
        }
        while let Some(node) = self.stack.last_mut() {
            let Some(arc) = node.arc_with_rank(rank, &mut self.key)? else { break };
            self.stack.extend(arc.node()?);
            if arc.is_final && arc.span.start == rank {
                return Ok(());
            }
        }
        Err(Error::corrupt("key count", self.trie.root.map_or(0, |(_, root)| root.at)))
    }
}
