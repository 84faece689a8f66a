//! Where the parts of a container lie. Nothing here decodes a value.

use super::decimal::Format;
use super::integers::Integers;
use super::section::{Opened, Place, Tag, ValueSection, ROOT_CONTEXT};
use crate::cursor::{width, Cursor, Row, MOST_COUNT};
use crate::error::Result;

const NAME_CONTEXT: usize = 257;
/// A longer run has its length, and an offset for every `OFFSET_STEP`th value.
const MOST_IN_SHORT_RUN: usize = 16;
const OFFSET_STEP: usize = 8;

/// Values one after another.
#[derive(Clone, Copy)]
pub struct Run<'f> {
    pub count: usize,
    pub first: Place<'f>,
    /// Known for a long run.
    pub end: Option<Cursor<'f>>,
    offsets: Row<'f>,
    /// What each value adds to the context of `first`. It may be empty.
    fields: &'f [u8],
}

impl<'f> Run<'f> {
    fn read(first: Place<'f>, count: usize) -> Result<Self> {
        let mut run = Self::bare(first, count);
        if count > MOST_IN_SHORT_RUN {
            let cursor = &mut run.first.cursor;
            let length = cursor.count()?;
            run.offsets = cursor.row((count - 1) / OFFSET_STEP, width(length))?;
            let mut end = *cursor;
            end.take(length)?;
            end.check(count <= length, "count")?;
            run.end = Some(end);
        }
        Ok(run)
    }

    /// Values without offsets, however many.
    fn bare(first: Place<'f>, count: usize) -> Self {
        Self { count, first, end: None, offsets: Row::default(), fields: &[] }
    }

    /// The place of a value whose position is known.
    pub fn place_at(&self, index: usize, cursor: Cursor<'f>) -> Place<'f> {
        let field = self.fields.get(index).copied().unwrap_or(0);
        Place { cursor, context: self.first.context + usize::from(field), ..self.first }
    }

    /// The last value up to `index` whose position is stored, and that position.
    pub fn nearest_offset(&self, index: usize) -> (usize, Cursor<'f>) {
        let mut cursor = self.first.cursor;
        let steps = if self.end.is_some() { index / OFFSET_STEP } else { 0 };
        cursor.skip(steps.checked_sub(1).map_or(0, |field| self.offsets.get(field)));
        (steps * OFFSET_STEP, cursor)
    }
}

#[derive(Clone, Copy)]
pub enum Container<'f> {
    Array(Run<'f>),
    Object { names: Place<'f>, members: Run<'f> },
    Dictionary(StoredDictionary<'f>),
    Column(Column<'f>),
}

#[derive(Clone, Copy)]
pub struct StoredDictionary<'f> {
    pub count: usize,
    /// Of its trie's root in the keys section, or 0.
    pub address: usize,
    pub has_empty_key: bool,
    /// The rank of each member, if they are not in key order.
    pub order: Option<Row<'f>>,
    pub values: DictionaryValues<'f>,
}

#[derive(Clone, Copy)]
pub enum DictionaryValues<'f> {
    /// All are null, and the dictionary ends here.
    Nulls(Place<'f>),
    Run(Run<'f>),
    Array(Place<'f>),
}

#[derive(Clone, Copy)]
pub struct Column<'f> {
    pub count: usize,
    pub form: Form,
    /// Records have none.
    pub integers: Integers<'f>,
    /// Numbers have no part, and end here.
    pub part: Place<'f>,
}

#[derive(Clone, Copy)]
pub enum Form {
    Numbers(Format),
    Picks { largest_size: usize },
    Lists,
    Sparse { gaps_are_missing: bool },
    Records,
}

impl<'f> Container<'f> {
    /// The values that it stores, with which it ends.
    pub fn stored_values(&self) -> Run<'f> {
        match *self {
            Self::Array(run) | Self::Object { members: run, .. } => run,
            Self::Dictionary(dictionary) => match dictionary.values {
                DictionaryValues::Nulls(end) => Run::bare(end, 0),
                DictionaryValues::Run(run) => run,
                DictionaryValues::Array(place) => Run::bare(place, 1),
            },
            Self::Column(Column { form, part, .. }) => Run::bare(part, usize::from(!matches!(form, Form::Numbers(_)))),
        }
    }

    /// The number of items, if it is an array or stands for one.
    pub fn array_length(&self) -> Option<usize> {
        match self {
            Self::Array(Run { count, .. }) | Self::Column(Column { count, .. }) => Some(*count),
            _ => None,
        }
    }
}

impl<'a> ValueSection<'a> {
    /// Reads what follows a container's code, up to its first item.
    pub fn container(&self, value: Opened<'a>) -> Result<Container<'a>> {
        let Opened { argument, place, .. } = value;
        let depth_left = place.depth_left.checked_sub(1).ok_or_else(|| place.cursor.corrupt("depth"))?;
        let mut inside = Place { depth_left, ..place };
        match value.tag {
            Tag::Array => {
                let count = if argument == 0 { inside.cursor.count()? } else { argument - 1 };
                Run::read(inside, count).map(Container::Array)
            }
            Tag::Object => self.read_object(argument, inside),
            Tag::Dictionary => read_dictionary(argument, inside).map(Container::Dictionary),
            _ => read_column(argument, inside).map(Container::Column),
        }
    }

    fn read_object(&self, address: usize, mut inside: Place<'a>) -> Result<Container<'a>> {
        let mut shape = if address == 0 { inside.cursor } else { inside.cursor.forward_to(address)? };
        let head = shape.varint_to(MOST_COUNT, "shape")?;
        let count = head / 2;
        let fields = shape.take(if head % 2 == 1 { count } else { 0 })?;
        let names = Place { cursor: shape, context: NAME_CONTEXT, depth_left: 0 };
        if address == 0 {
            inside.cursor =
                (0..count).try_fold(shape, |cursor, _| self.pass_flat(self.code(Place { cursor, ..names })?))?;
        }
        let members = Run { fields, ..Run::read(Place { context: ROOT_CONTEXT, ..inside }, count)? };
        Ok(Container::Object { names, members })
    }
}

fn read_dictionary(flags: usize, mut inside: Place<'_>) -> Result<StoredDictionary<'_>> {
    let [has_empty_key, has_run, has_order, has_array] = [1, 2, 4, 8].map(|flag| flags & flag != 0);
    let cursor = &mut inside.cursor;
    cursor.check(flags < 16 && !(has_run && has_array), "flags")?;
    let (count, address) = (cursor.count()?, cursor.count()?);
    let in_trie = count.checked_sub(has_empty_key.into());
    cursor.check(in_trie.is_some_and(|in_trie| (in_trie == 0) == (address == 0)), "key count")?;
    let order = has_order.then(|| cursor.row(count, width(count.saturating_sub(1)))).transpose()?;
    let values = match (has_run, has_array) {
        (true, _) => DictionaryValues::Run(Run::read(inside, count)?),
        (_, true) => DictionaryValues::Array(inside),
        _ => DictionaryValues::Nulls(inside),
    };
    Ok(StoredDictionary { count, address, has_empty_key, order, values })
}

fn read_column(argument: usize, mut part: Place<'_>) -> Result<Column<'_>> {
    let cursor = &mut part.cursor;
    let detail = argument >> 3;
    let form = match argument & 7 {
        0 => Form::Numbers(Format::new(detail, cursor)?),
        1 => Form::Picks { largest_size: detail },
        2 => Form::Lists,
        3 => Form::Sparse { gaps_are_missing: detail == 1 },
        4 => Form::Records,
        _ => return Err(cursor.corrupt("form")),
    };
    let count = cursor.count()?;
    cursor.check(count > 0, "count")?;
    let integers = if matches!(form, Form::Records) { Integers::none(*cursor) } else { Integers::read(cursor, count)? };
    Ok(Column { count, form, integers, part })
}
