//! The pieces of an arc: its codes, the bytes that they spell, and the link that ends it.

use crate::book::Book;
use crate::cursor::{width, Cursor};
use crate::error::Result;

const MOST_HOT_LINKS: u64 = 1019;
const MOST_START: u64 = (1 << 24) - 1;
/// The context of the first code of a node that may be reached from anywhere.
pub const SHARED_NODE: usize = 512;
/// With the first byte of an arc added, the context of the next arc in its list.
pub const AFTER_ARC: usize = 256;

/// The links. From `HOT` on, a link is a place in the row of hot addresses.
const NO_LINK: u16 = 0;
const LEAF: u16 = 1;
const INLINE: u16 = 2;
const HOME: u16 = 3;
const POINTER: u16 = 4;
const HOT: u16 = 5;

/// An entry of the key book, with the first and the last byte that it spells at hand.
#[derive(Clone, Copy)]
pub struct Code {
    /// The low byte of the stored entry, and above it where its bytes start in the book's text. Eight bytes in all
    /// load at once.
    flags_and_start: u32,
    link: u16,
    first_byte: u8,
    last_byte: u8,
}

impl Code {
    fn unpack(entry: u64, link_bits: u64, text: &[u8]) -> Self {
        let link = (entry >> 7 & ((1 << link_bits) - 1)) as u16;
        let start = (entry >> (7 + link_bits)).min(MOST_START) as u32;
        let code = Self { flags_and_start: start << 8 | u32::from(entry as u8), link, first_byte: 0, last_byte: 0 };
        match code.text_in(text) {
            Some(bytes @ [first, ..]) => Self { first_byte: *first, last_byte: bytes[bytes.len() - 1], ..code },
            _ => code,
        }
    }

    #[inline(always)]
    fn text_in(self, text: &[u8]) -> Option<&[u8]> {
        let start = (self.flags_and_start >> 8) as usize;
        text.get(start..start + self.length())
    }

    fn length(self) -> usize {
        (self.flags_and_start & 15) as usize
    }

    /// Whether its bytes follow it, and are not in the book.
    fn is_raw(self) -> bool {
        self.flags_and_start & 16 != 0
    }

    /// The length of what it spells, if that is in the book and has at most two bytes. Those are at hand.
    #[inline(always)]
    pub fn short_text(self) -> Option<(usize, u8, u8)> {
        (self.flags_and_start & 31 <= 2).then_some((self.length(), self.first_byte, self.last_byte))
    }

    pub fn is_last(self) -> bool {
        self.flags_and_start & 32 != 0
    }

    pub fn is_final(self) -> bool {
        self.flags_and_start & 64 != 0
    }

    pub fn ends_arc(self) -> bool {
        self.link != NO_LINK
    }

    pub fn is_leaf(self) -> bool {
        self.link == LEAF
    }
}

/// What stands before a node.
pub struct Head {
    count: usize,
    size: usize,
}

#[inline(always)]
pub fn read_head(cursor: &mut Cursor) -> Result<Head> {
    let first = usize::from(cursor.byte()?);
    Ok(match first {
        0..=191 => Head { count: (first >> 4) + 1, size: (first & 15) + 1 },
        192..=254 => {
            let both = (first - 192) << 8 | usize::from(cursor.byte()?);
            Head { count: (both >> 7) + 1, size: (both & 127) + 1 }
        }
        _ => Head { size: cursor.count()?, count: cursor.count()? },
    })
}

#[inline(always)]
fn read_pointer(cursor: &mut Cursor) -> Result<usize> {
    let first = usize::from(cursor.byte()?);
    Ok(match first {
        0..=191 => first << 8 | usize::from(cursor.byte()?),
        192..=251 => (first - 192) << 16 | cursor.integer(2)? as usize,
        252..=254 => (first - 252) << 24 | cursor.integer(3)? as usize,
        _ => cursor.integer(4)? as usize,
    })
}

/// The keys section with its book.
pub struct KeySection<'a> {
    pub start: Cursor<'a>,
    pub book: Book<'a, Code>,
    pub longest_key: usize,
    hot_addresses: Vec<u32>,
}

impl<'a> KeySection<'a> {
    pub fn read(mut book: Cursor<'a>, start: Cursor<'a>, longest_key: usize) -> Result<Self> {
        let hot_count = book.varint_to(MOST_HOT_LINKS, "number of hot links")?;
        let hot_bits = book.varint()?;
        let row = book.row(hot_count, hot_bits)?;
        let hot_addresses = (0..hot_count).map(|index| row.get(index) as u32).collect();
        let link_bits = width(hot_count + 4);
        let book = Book::read(book, 6, |entry, text| Code::unpack(entry, link_bits, text))?;
        Ok(Self { start, book, longest_key, hot_addresses })
    }

    /// The bytes that a code spells. The cursor stands behind the code, and moves over them if they are raw.
    #[inline(always)]
    pub fn spell(&self, code: Code, cursor: &mut Cursor<'a>) -> Result<&'a [u8]> {
        match (code.is_raw(), code.length()) {
            (false, _) => code.text_in(self.book.text).ok_or_else(|| cursor.corrupt("entry")),
            (true, 0) => cursor.counted(),
            (true, length) => cursor.take(length),
        }
    }

    /// The first byte that a code spells.
    #[inline(always)]
    pub fn first_byte(&self, code: Code, mut cursor: Cursor<'a>) -> Result<u8> {
        if !code.is_raw() {
            return Ok(code.first_byte);
        }
        self.spell(code, &mut cursor)?.first().copied().ok_or_else(|| cursor.corrupt("label"))
    }

    /// Moves from behind an arc's first code to the end of its label, and gives its last code.
    #[inline(always)]
    pub fn pass_label(&self, mut code: Code, cursor: &mut Cursor<'a>) -> Result<Code> {
        loop {
            let last_byte =
                if code.is_raw() { *self.spell(code, cursor)?.last().unwrap_or(&0) } else { code.last_byte };
            if code.ends_arc() {
                return Ok(code);
            }
            code = self.book.code(cursor, last_byte.into())?;
        }
    }

    /// Moves from the end of a label to the next arc of its list. Gives the keys below the arc, but only `IF_COUNTING`
    /// does it visit a distant head for that.
    #[inline(always)]
    pub fn pass_link<const IF_COUNTING: bool>(&self, code: Code, cursor: &mut Cursor<'a>) -> Result<usize> {
        if !IF_COUNTING {
            // Which link an arc has cannot be predicted, so the usual ones are passed without a branch.
            let first = usize::from(cursor.peek()?);
            let (has_head, has_pointer) = (matches!(code.link, INLINE | HOME), code.link == POINTER);
            if !((has_head | has_pointer) & (first >= 192)) {
                cursor.skip(usize::from(has_head) * ((first & 15) + 2) + usize::from(has_pointer) * 2);
                return Ok(0);
            }
        }
        match code.link {
            LEAF => Ok(0),
            INLINE | HOME => {
                let head = read_head(cursor)?;
                cursor.skip(head.size);
                Ok(head.count)
            }
            _ if IF_COUNTING => Ok(read_head(&mut self.distant_head(code, cursor)?)?.count),
            POINTER => read_pointer(cursor).and(Ok(0)),
            _ => Ok(0),
        }
    }

    /// From the end of a label that is no leaf's: the node that the arc leads to, and the context of its first code.
    #[inline(always)]
    pub fn follow(&self, code: Code, mut cursor: Cursor<'a>, last_byte: u8) -> Result<(Cursor<'a>, usize)> {
        if code.link >= POINTER {
            cursor = self.distant_head(code, &mut cursor)?;
        }
        if code.link != INLINE || !code.is_last() {
            read_head(&mut cursor)?;
        }
        Ok((cursor, if code.link == INLINE { last_byte.into() } else { SHARED_NODE }))
    }

    /// Where a pointer or a hot link leads.
    #[inline(always)]
    fn distant_head(&self, code: Code, cursor: &mut Cursor<'a>) -> Result<Cursor<'a>> {
        let address = match code.link.checked_sub(HOT) {
            None => read_pointer(cursor)?,
            Some(hot) => *self.hot_addresses.get(usize::from(hot)).ok_or_else(|| cursor.corrupt("hot link"))? as usize,
        };
        cursor.forward_to(address)
    }

    /// The root node whose head lies at an address.
    pub fn root_at(&self, address: usize) -> Result<Cursor<'a>> {
        let mut cursor = self.start.forward_to(address)?;
        read_head(&mut cursor)?;
        Ok(cursor)
    }
}
