//! A node that is a table. A bit for each first byte says which arcs there are, and counting bits gives an arc's index.

use crate::cursor::{Cursor, Row};
use crate::error::Result;

/// The first byte of a table.
pub const TABLE: u8 = 255;
/// A mask of 32 bits, and the index of the group's last arc.
const GROUP_BYTES: usize = 5;

#[derive(Clone, Copy)]
pub struct Table<'a> {
    /// A bit for each group of 32 bytes that has an arc.
    present: u8,
    groups: &'a [u8],
    offsets: Row<'a>,
    ranks: Row<'a>,
    first_arc: Cursor<'a>,
    pub arcs: usize,
}

impl<'a> Table<'a> {
    #[inline(always)]
    pub fn read(mut cursor: Cursor<'a>) -> Result<Self> {
        let [_, present, offset_bits, rank_bits] = *cursor.take(4)? else { return Err(cursor.corrupt("table")) };
        let groups = cursor.take(GROUP_BYTES * ones(present))?;
        let last_arc = usize::from(*groups.last().ok_or_else(|| cursor.corrupt("table"))?);
        let offsets = cursor.row(last_arc, offset_bits.into())?;
        let ranks = cursor.row(last_arc, rank_bits.into())?;
        Ok(Self { present, groups, offsets, ranks, first_arc: cursor, arcs: last_arc + 1 })
    }

    /// The index of the arc that starts with a byte.
    #[inline(always)]
    pub fn index_of(&self, byte: u8) -> Option<usize> {
        let group_bit = 1 << (byte >> 5);
        if self.present & group_bit == 0 {
            return None;
        }
        let group = self.groups.get(GROUP_BYTES * ones(self.present & (group_bit - 1))..)?;
        let [a, b, c, d, last_arc, ..] = *group else { return None };
        let from_byte_on = u32::from_le_bytes([a, b, c, d]) >> (byte & 31);
        if from_byte_on & 1 == 0 {
            return None;
        }
        (usize::from(last_arc) + 1).checked_sub(from_byte_on.count_ones() as usize)
    }

    /// The first byte of an arc.
    pub fn byte_of(&self, mut index: usize) -> Result<u8> {
        let numbers = (0..8u8).filter(|group| self.present >> group & 1 != 0);
        for (number, group) in numbers.zip(self.groups.chunks_exact(GROUP_BYTES)) {
            let mask = u32::from_le_bytes([group[0], group[1], group[2], group[3]]);
            match index.checked_sub(mask.count_ones() as usize) {
                Some(later) => index = later,
                None => return Ok(32 * number + (0..index).fold(mask, |m, _| m & (m - 1)).trailing_zeros() as u8),
            }
        }
        Err(self.first_arc.corrupt("table"))
    }

    #[inline(always)]
    pub fn arc(&self, index: usize) -> Cursor<'a> {
        let mut cursor = self.first_arc;
        cursor.skip(index.checked_sub(1).map_or(0, |field| self.offsets.get(field)));
        cursor
    }

    /// How many keys lie at or below the arcs before one.
    #[inline(always)]
    pub fn keys_before(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |field| self.ranks.get(field))
    }
}

/// The bits that are set in a byte. Rust's default x86-64 target has no instruction for this, and a table is quicker.
#[inline(always)]
fn ones(byte: u8) -> usize {
    const ONES: [u8; 256] = {
        let mut table = [0; 256];
        let mut byte = 0;
        while byte < table.len() {
            table[byte] = byte.count_ones() as u8;
            byte += 1;
        }
        table
    };
    ONES[usize::from(byte)].into()
}
