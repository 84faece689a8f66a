//! The arcs of a node, one at a time and each checked. They divide the node's span of ranks among them, in order.

use std::ops::Range;

use super::section::{KeySection, AFTER_ARC, SHARED_NODE};
use super::table::{Table, TABLE};
use super::Trie;
use crate::cursor::Cursor;
use crate::error::Result;

/// A node, and how far its arcs have been read.
#[derive(Clone)]
pub struct Node<'f> {
    keys: &'f KeySection<'f>,
    form: Form<'f>,
    /// The ranks of all its keys, and the first that belongs to an arc still to be read.
    span: Range<usize>,
    next_rank: usize,
    /// How many bytes of a key lie above it.
    pub depth: usize,
}

#[derive(Clone, Copy)]
enum Form<'f> {
    List { cursor: Cursor<'f>, context: usize, previous_byte: Option<u8> },
    Table { table: Table<'f>, index: usize },
}

pub struct Arc<'f> {
    /// The ranks of the keys at or below it.
    pub span: Range<usize>,
    pub is_final: bool,
    keys: &'f KeySection<'f>,
    /// The start of the node that it leads to, and that node's context.
    target: Option<(Cursor<'f>, usize)>,
    depth: usize,
}

impl<'f> Arc<'f> {
    /// The node that it leads to, unless it is a leaf.
    pub fn node(&self) -> Result<Option<Node<'f>>> {
        let span = self.span.start + usize::from(self.is_final)..self.span.end;
        self.target.map(|(cursor, context)| Node::at(self.keys, cursor, context, span, self.depth)).transpose()
    }
}

impl<'f> Trie<'f> {
    pub fn root_node(&self) -> Result<Option<Node<'f>>> {
        let span = usize::from(self.has_empty_key)..self.count;
        self.root.map(|(keys, cursor)| Node::at(keys, cursor, SHARED_NODE, span, 0)).transpose()
    }
}

impl<'f> Node<'f> {
    fn at(keys: &'f KeySection, cursor: Cursor<'f>, context: usize, span: Range<usize>, depth: usize) -> Result<Self> {
        cursor.check(!span.is_empty(), "key count")?;
        let form = match cursor.peek()? {
            TABLE => Form::Table { table: Table::read(cursor)?, index: 0 },
            _ => Form::List { cursor, context, previous_byte: None },
        };
        Ok(Self { keys, form, next_rank: span.start, span, depth })
    }

    pub fn end_rank(&self) -> usize {
        self.span.end
    }

    /// Reads the next arc. `key` is cut back to the bytes above this node, and gets the arc's label.
    pub fn next_arc(&mut self, key: &mut Vec<u8>) -> Result<Option<Arc<'f>>> {
        if self.next_rank == self.span.end {
            return Ok(None);
        }
        key.truncate(self.depth);
        let (mut cursor, mut context) = match self.form {
            Form::List { cursor, context, .. } => (cursor, context),
            Form::Table { table, index } => {
                let byte = table.byte_of(index)?;
                key.push(byte);
                (table.arc(index), byte.into())
            }
        };
        let code = loop {
            let code = self.keys.book.code(&mut cursor, context)?;
            let bytes = self.keys.spell(code, &mut cursor)?;
            cursor.check(key.len() + bytes.len() <= self.keys.longest_key, "key length")?;
            key.extend_from_slice(bytes);
            match bytes.last() {
                _ if code.ends_arc() => break code,
                Some(&byte) => context = byte.into(),
                None => return Err(cursor.corrupt("label")),
            }
        };
        cursor.check(key.len() > self.depth, "label")?;
        let (first_byte, last_byte) = (key[self.depth], key[key.len() - 1]);
        let target = if code.is_leaf() { None } else { Some(self.keys.follow(code, cursor, last_byte)?) };

        let start = self.next_rank;
        // Where the arc's span ends, unless it is the node's last.
        let end = match &mut self.form {
            Form::List { cursor: next, context, previous_byte } => {
                cursor.check(previous_byte.replace(first_byte) < Some(first_byte), "order of arcs")?;
                (*next, *context) = (cursor, AFTER_ARC + usize::from(first_byte));
                let below = if code.is_last() { None } else { Some(self.keys.pass_link::<true>(code, next)?) };
                below.map(|below| start + below + usize::from(code.is_final()))
            }
            Form::Table { table, index } => {
                *index += 1;
                (*index < table.arcs).then(|| self.span.start + table.keys_before(*index))
            }
        };
        cursor.check(end.map_or(true, |end| start < end && end < self.span.end), "key count")?;
        self.next_rank = end.unwrap_or(self.span.end);
        cursor.check(target.is_some() || (code.is_final() && self.next_rank == start + 1), "leaf")?;
        let span = start..self.next_rank;
        Ok(Some(Arc { span, is_final: code.is_final(), keys: self.keys, target, depth: key.len() }))
    }

    /// The first arc whose first byte is not below `byte`.
    pub fn arc_from_byte(&mut self, byte: u8, key: &mut Vec<u8>) -> Result<Option<Arc<'f>>> {
        if let Form::Table { table, .. } = self.form {
            let Some(index) = (byte..=u8::MAX).find_map(|byte| table.index_of(byte)) else { return Ok(None) };
            self.jump_to(table, index)?;
        }
        while let Some(arc) = self.next_arc(key)? {
            if key[self.depth] >= byte {
                return Ok(Some(arc));
            }
        }
        Ok(None)
    }

    /// The arc whose span has a rank.
    pub fn arc_with_rank(&mut self, rank: usize, key: &mut Vec<u8>) -> Result<Option<Arc<'f>>> {
        if let Form::Table { table, .. } = self.form {
            let (mut low, mut high) = (0, table.arcs);
            while high - low > 1 {
                let middle = (low + high) / 2;
                *(if self.span.start + table.keys_before(middle) <= rank { &mut low } else { &mut high }) = middle;
            }
            self.jump_to(table, low)?;
        }
        while let Some(arc) = self.next_arc(key)? {
            if rank < arc.span.end {
                return Ok(Some(arc));
            }
        }
        Ok(None)
    }

    fn jump_to(&mut self, table: Table<'f>, index: usize) -> Result<()> {
        self.form = Form::Table { table, index };
        self.next_rank = self.span.start + table.keys_before(index);
        table.arc(0).check(index < table.arcs && self.next_rank < self.span.end, "table")
    }
}
