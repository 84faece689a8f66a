//! A column's integers. They lie in blocks, each with a base and narrow fields: 100, 103, 101 is the base 100 with the
//! fields 0, 3, 1. In a block with steps, each field is added to the integer before.

use super::decimal::MOST_DIGITS;
use crate::cursor::{unzigzag, width, Cursor, Row};
use crate::error::Result;

const MOST_SHIFT: u8 = 7;
/// The field width that stands for varints.
const VARINTS: u8 = 32;
const HAS_STEPS: u8 = 64;

#[derive(Clone, Copy)]
pub struct Integers<'f> {
    count: usize,
    shift: u8,
    offsets: Row<'f>,
    blocks: Cursor<'f>,
}

impl<'f> Integers<'f> {
    pub fn none(blocks: Cursor<'f>) -> Self {
        Self { count: 0, shift: 0, offsets: Row::default(), blocks }
    }

    /// Passes over `count` integers, which is 1 or more.
    pub fn read(cursor: &mut Cursor<'f>, count: usize) -> Result<Self> {
        let shift = cursor.byte()?;
        cursor.check(shift <= MOST_SHIFT, "shift")?;
        let length = cursor.count()?;
        let later_blocks = (count - 1) >> shift;
        cursor.check(later_blocks < length, "count")?;
        let offsets = cursor.row(later_blocks, width(length))?;
        Ok(Self { count, shift, offsets, blocks: cursor.section(length)? })
    }

    pub fn get(&self, index: usize) -> Result<i64> {
        let mut block = self.block(index >> self.shift)?;
        let within = index & ((1 << self.shift) - 1);
        if block.step.is_none() && block.row.is_some() {
            block.index = within;
        }
        while block.index < within {
            block.next()?;
        }
        block.next()
    }

    /// Gives each integer to `take`, in order.
    pub fn each(&self, mut take: impl FnMut(i64) -> Result<()>) -> Result<()> {
        for number in 0..self.count.div_ceil(1 << self.shift) {
            let mut block = self.block(number)?;
            for _ in 0..self.count_in(number) {
                take(block.next()?)?;
            }
        }
        Ok(())
    }

    fn count_in(&self, block: usize) -> usize {
        (self.count - (block << self.shift)).min(1 << self.shift)
    }

    fn block(&self, number: usize) -> Result<Block<'f>> {
        let mut cursor = self.blocks;
        cursor.skip(number.checked_sub(1).map_or(0, |field| self.offsets.get(field)));
        let head = cursor.byte()?;
        let bits = head & !HAS_STEPS;
        cursor.check(bits <= VARINTS, "block")?;
        let base = unzigzag(cursor.varint()?);
        let step = if head & HAS_STEPS == 0 { None } else { Some(unzigzag(cursor.varint()?)) };
        let row = if bits == VARINTS { None } else { Some(cursor.row(self.count_in(number), bits.into())?) };
        Ok(Block { cursor, row, base, step, index: 0 })
    }
}

struct Block<'f> {
    /// At the next varint, if there is no row.
    cursor: Cursor<'f>,
    row: Option<Row<'f>>,
    /// With steps, the integer before.
    base: i64,
    step: Option<i64>,
    index: usize,
}

impl Block<'_> {
    fn next(&mut self) -> Result<i64> {
        let field = match self.row {
            Some(row) => row.get(self.index) as i64,
            None => unzigzag(self.cursor.varint()?),
        };
        self.index += 1;
        // A varint has 56 bits, so the sum cannot overflow.
        let integer = self.base + self.step.unwrap_or(0) + field;
        self.cursor.check(integer.abs() <= MOST_DIGITS, "integer")?;
        if self.step.is_some() {
            self.base = integer;
        }
        Ok(integer)
    }
}
