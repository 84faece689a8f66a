//! The code that starts a value: following references to it, spelling strings, and passing over what it holds.

use super::layout::{Container, Run};
use crate::book::Book;
use crate::cursor::Cursor;
use crate::error::Result;

/// The context of the root and of shared values. With a field added, that of an object's member.
pub const ROOT_CONTEXT: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tag {
    Text,
    TextEnd,
    Raw,
    Constant,
    Integer,
    Decimal,
    Double,
    Numeral,
    Blob,
    Shared,
    Repeat,
    Sized,
    Array,
    Object,
    Dictionary,
    Column,
}

const TAGS: [Tag; 16] = {
    use Tag::*;
    [
        Text, TextEnd, Raw, Constant, Integer, Decimal, Double, Numeral, Blob, Shared, Repeat, Sized, Array, Object,
        Dictionary, Column,
    ]
};

impl Tag {
    pub fn is_string(self) -> bool {
        self <= Self::Raw
    }

    pub fn is_container(self) -> bool {
        self >= Self::Array
    }
}

/// Where a value starts, and what is needed to read it there.
#[derive(Clone, Copy)]
pub struct Place<'f> {
    pub cursor: Cursor<'f>,
    pub context: usize,
    /// How many containers may still nest here.
    pub depth_left: usize,
}

/// A value's code, and the place right behind it.
#[derive(Clone, Copy)]
pub struct Opened<'f> {
    pub tag: Tag,
    pub argument: usize,
    pub place: Place<'f>,
    /// Its unpacked size if it is sized, else 0.
    pub declared_size: u64,
}

pub struct ValueSection<'a> {
    start: Cursor<'a>,
    book: Book<'a, u32>,
}

impl<'a> ValueSection<'a> {
    pub fn read(book: Cursor<'a>, start: Cursor<'a>) -> Result<Self> {
        Ok(Self { start, book: Book::read(book, 4, |entry, _| entry as u32)? })
    }

    pub fn root(&self, depth_left: usize) -> Place<'a> {
        Place { cursor: self.start, context: ROOT_CONTEXT, depth_left }
    }

    pub fn at_address(&self, address: usize, depth_left: usize) -> Result<Place<'a>> {
        Ok(Place { cursor: self.start.forward_to(address)?, ..self.root(depth_left) })
    }

    /// Reads the code at a place, whatever it is.
    pub fn code(&self, mut place: Place<'a>) -> Result<Opened<'a>> {
        let entry = self.book.code(&mut place.cursor, place.context)? as usize;
        Ok(Opened { tag: TAGS[entry & 15], argument: entry >> 4, place, declared_size: 0 })
    }

    /// The value that a place stands for, behind any shared, repeat and sized.
    pub fn resolve(&self, place: Place<'a>) -> Result<Opened<'a>> {
        let mut value = self.code(place)?;
        let Place { mut cursor, .. } = value.place;
        if value.tag == Tag::Shared {
            value = self.code(Place { cursor: cursor.forward_to(value.argument)?, context: ROOT_CONTEXT, ..place })?;
        } else if value.tag == Tag::Repeat {
            let distance = cursor.count()?;
            cursor.skip(distance);
            value = self.code(Place { cursor, ..place })?;
        }
        if value.tag == Tag::Sized {
            let (declared_size, _) = read_sizes(value.argument, &mut value.place.cursor)?;
            value = Opened { declared_size, ..self.code(value.place)? };
        }
        value.place.cursor.check(!matches!(value.tag, Tag::Shared | Tag::Repeat | Tag::Sized), "reference")?;
        Ok(value)
    }

    /// Gives each piece of a string to `take`, and returns the string's end.
    pub fn spell(&self, mut value: Opened<'a>, mut take: impl FnMut(&[u8]) -> Result<()>) -> Result<Cursor<'a>> {
        loop {
            let Opened { tag, argument, place: Place { mut cursor, .. }, .. } = value;
            let piece = match tag {
                Tag::Text | Tag::TextEnd => self.book.text.get(argument >> 6..(argument >> 6) + (argument & 63)),
                Tag::Raw => Some(cursor.counted()?).filter(|bytes| !bytes.is_empty()),
                _ => None,
            };
            let piece = piece.ok_or_else(|| cursor.corrupt("string"))?;
            take(piece)?;
            if tag == Tag::TextEnd || (tag == Tag::Raw && argument != 0) {
                return Ok(cursor);
            }
            let last_byte = *piece.last().ok_or_else(|| cursor.corrupt("string"))?;
            value = self.code(Place { cursor, context: last_byte.into(), ..value.place })?;
        }
    }

    /// The end of a value that is no container.
    pub fn pass_flat(&self, value: Opened<'a>) -> Result<Cursor<'a>> {
        let mut cursor = value.place.cursor;
        let length = match value.tag {
            Tag::Text | Tag::TextEnd | Tag::Raw => return self.spell(value, |_| Ok(())),
            Tag::Decimal => value.argument & 7,
            Tag::Double => 8,
            Tag::Numeral | Tag::Blob => cursor.count()?,
            Tag::Repeat => cursor.count().and(Ok(0))?,
            Tag::Sized => read_sizes(value.argument, &mut cursor)?.1,
            Tag::Constant | Tag::Integer | Tag::Shared => 0,
            _ => return Err(cursor.corrupt("name")),
        };
        cursor.take(length)?;
        Ok(cursor)
    }

    /// The place of a run's value. The values before it are passed over from the nearest offset, and references among
    /// them are not followed.
    pub fn item_of_run(&self, run: &Run<'a>, index: usize) -> Result<Place<'a>> {
        let (nearest, mut cursor) = run.nearest_offset(index);
        // The run that is being passed with its values still to pass, and the same for the runs around it.
        let mut passing = (*run, nearest..index);
        let mut around = Vec::new();
        loop {
            let Some(next) = passing.1.next() else {
                let Some(outer) = around.pop() else { return Ok(run.place_at(index, cursor)) };
                passing = outer;
                continue;
            };
            let value = self.code(passing.0.place_at(next, cursor))?;
            if !value.tag.is_container() {
                cursor = self.pass_flat(value)?;
                continue;
            }
            let inner = self.container(value)?.stored_values();
            cursor = inner.end.unwrap_or(inner.first.cursor);
            if inner.end.is_none() {
                around.push(std::mem::replace(&mut passing, (inner, 0..inner.count)));
            }
        }
    }

    /// The container that a place stands for, or `None` for a scalar.
    pub fn container_at(&self, place: Place<'a>) -> Result<Option<Container<'a>>> {
        let value = self.resolve(place)?;
        value.tag.is_container().then(|| self.container(value)).transpose()
    }
}

/// What follows a sized code: the unpacked size or 0, and the length in bytes.
fn read_sizes(argument: usize, cursor: &mut Cursor) -> Result<(u64, usize)> {
    Ok((if argument == 0 { 0 } else { cursor.varint()? }, cursor.count()?))
}
