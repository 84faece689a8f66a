//! A book turns a code of one or two bytes into an entry. What a one-byte code means depends on its context.

use crate::cursor::{little_endian, Cursor};
use crate::error::Result;

const CONTEXTS: usize = 513;

/// A book whose entries are held as `E`. They are a few thousand at most, so they are unpacked at opening.
pub struct Book<'a, E> {
    short: u8,
    /// By context, the number of the first entry of its table.
    bases: Box<[u32; CONTEXTS]>,
    entries: Vec<E>,
    pub text: &'a [u8],
}

impl<'a, E: Copy> Book<'a, E> {
    /// `unpack` is given each entry as stored, and the book's text.
    pub fn read(mut cursor: Cursor<'a>, most_entry_bytes: u64, unpack: impl Fn(u64, &[u8]) -> E) -> Result<Self> {
        let short = cursor.varint_to(255, "number of short codes")? as u8;
        let entry_bytes = cursor.varint_to(most_entry_bytes, "entry width")?;
        cursor.check(entry_bytes > 0, "entry width")?;
        let mut total = cursor.count()?;
        let mut bases = Box::new([0; CONTEXTS]);
        for _ in 0..cursor.varint_to(CONTEXTS as u64, "number of tables")? {
            bases[cursor.varint_to(CONTEXTS as u64 - 1, "context")?] = total as u32;
            total = total.saturating_add(cursor.count()?);
            cursor.check(total <= cursor.remaining(), "table size")?;
        }
        let stored = cursor.take(total.saturating_mul(entry_bytes))?;
        let text = cursor.take(cursor.remaining())?;
        let entries = stored.chunks(entry_bytes).map(|entry| unpack(little_endian(entry), text)).collect();
        Ok(Self { short, bases, entries, text })
    }

    /// Reads one code.
    #[inline(always)]
    pub fn code(&self, cursor: &mut Cursor, context: usize) -> Result<E> {
        let first = cursor.byte()?;
        let number = if first < self.short {
            self.bases[context] as usize + usize::from(first)
        } else {
            usize::from(first - self.short) << 8 | usize::from(cursor.byte()?)
        };
        self.entries.get(number).copied().ok_or_else(|| cursor.corrupt("code"))
    }
}
