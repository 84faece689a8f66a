//! Reading the format's small pieces: integers, varints and rows. Every read is checked against the end of its section.

use crate::error::{Error, Result};

/// No count of items, keys or names is larger.
pub const MOST_COUNT: u64 = (1 << 31) - 1;
const MOST_VARINT_BYTES: u32 = 8;
const MOST_FIELD_BITS: u64 = 31;

/// A position in a section.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    /// The file up to the end of the section, so that a position is also an offset for an error.
    bytes: &'a [u8],
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(bytes: &'a [u8], at: usize) -> Self {
        Self { bytes, at }
    }

    #[inline(always)]
    pub fn corrupt(&self, what: &'static str) -> Error {
        Error::corrupt(what, self.at)
    }

    /// Refuses the file unless a rule about `what` holds.
    #[inline(always)]
    pub fn check(&self, holds: bool, what: &'static str) -> Result<()> {
        holds.then_some(()).ok_or_else(|| self.corrupt(what))
    }

    pub fn remaining(&self) -> usize {
        self.bytes.len().saturating_sub(self.at)
    }

    #[inline(always)]
    pub fn peek(&self) -> Result<u8> {
        self.bytes.get(self.at).copied().ok_or_else(|| self.corrupt("position"))
    }

    #[inline(always)]
    pub fn byte(&mut self) -> Result<u8> {
        let byte = self.peek()?;
        self.at += 1;
        Ok(byte)
    }

    /// Moves on without reading. The next read notices a move past the end.
    #[inline(always)]
    pub fn skip(&mut self, length: usize) {
        self.at = self.at.wrapping_add(length);
    }

    #[inline(always)]
    pub fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        let taken = self.bytes.get(self.at..self.at.wrapping_add(length)).ok_or_else(|| self.corrupt("length"))?;
        self.at += length;
        Ok(taken)
    }

    /// The next `length` bytes as a section of their own.
    pub fn section(&mut self, length: usize) -> Result<Self> {
        let start = self.at;
        self.take(length)?;
        Ok(Self::new(&self.bytes[..self.at], start))
    }

    /// An integer of up to eight bytes.
    #[inline(always)]
    pub fn integer(&mut self, length: usize) -> Result<u64> {
        Ok(little_endian(self.take(length)?))
    }

    #[inline(always)]
    pub fn varint(&mut self) -> Result<u64> {
        let value;
        (value, self.at) = Self::varint_at(self.bytes, self.at)?;
        Ok(value)
    }

    /// A varint and its end. This takes no cursor, which a lookup could then not keep in registers.
    fn varint_at(bytes: &[u8], at: usize) -> Result<(u64, usize)> {
        let (mut cursor, mut value) = (Cursor::new(bytes, at), 0);
        for index in 0..MOST_VARINT_BYTES {
            let byte = cursor.byte()?;
            value |= u64::from(byte & 0x7f) << (7 * index);
            if byte < 0x80 {
                return Ok((value, cursor.at));
            }
        }
        Err(cursor.corrupt("varint"))
    }

    #[inline(always)]
    pub fn varint_to(&mut self, most: u64, what: &'static str) -> Result<usize> {
        let value = self.varint()?;
        self.check(value <= most, what)?;
        Ok(value as usize)
    }

    /// A varint that counts items or bytes.
    #[inline(always)]
    pub fn count(&mut self) -> Result<usize> {
        self.varint_to(MOST_COUNT, "count")
    }

    /// A varint length and that many bytes.
    #[inline(always)]
    pub fn counted(&mut self) -> Result<&'a [u8]> {
        let length = self.count()?;
        self.take(length)
    }

    /// Passes over a row of `count` fields.
    #[inline(always)]
    pub fn row(&mut self, count: usize, bits: u64) -> Result<Row<'a>> {
        self.check(bits <= MOST_FIELD_BITS, "field width")?;
        let bytes = self.bytes.get(self.at..).unwrap_or_default();
        let length = (count as u64 * bits).div_ceil(8);
        self.check(length <= bytes.len() as u64, "row")?;
        self.at += length as usize;
        Ok(Row { bytes, bits })
    }

    /// The byte at an address, which must not lie before this cursor.
    #[inline(always)]
    pub fn forward_to(&self, address: usize) -> Result<Self> {
        self.check(address > 0 && address <= self.remaining(), "address")?;
        Ok(Self::new(self.bytes, self.bytes.len() - address))
    }
}

/// Fields of equal width, side by side.
#[derive(Clone, Copy, Default)]
pub struct Row<'a> {
    /// From the row's start to the end of its section, so that most fields take one wide load.
    bytes: &'a [u8],
    bits: u64,
}

impl Row<'_> {
    #[inline(always)]
    pub fn get(&self, index: usize) -> usize {
        let bit = index as u64 * self.bits;
        let rest = self.bytes.get((bit / 8) as usize..).unwrap_or_default();
        let word =
            rest.get(..8).and_then(|word| word.try_into().ok()).map_or_else(|| little_endian(rest), u64::from_le_bytes);
        ((word >> (bit % 8)) & ((1 << self.bits) - 1)) as usize
    }
}

#[inline(always)]
pub fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte))
}

/// The number of bits in `value`.
pub fn width(value: usize) -> u64 {
    u64::from(usize::BITS - value.leading_zeros())
}

pub fn unzigzag(value: u64) -> i64 {
    (value >> 1) as i64 ^ -((value & 1) as i64)
}
