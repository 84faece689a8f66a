//! Building a whole value.
//!
//! Sharing lets a small file describe a huge value. So each thing is taken from a budget before it is made, by the
//! count that the format calls its unpacked size. Values may nest a thousand deep, which recursion could not take on a
//! spawned thread's stack, so the containers that are under way lie in a `Vec`.

mod columns;

use super::decimal::{numeral_of, Format, MOST_DIGITS};
use super::layout::{Container, DictionaryValues, Run, StoredDictionary};
use super::navigate::Found;
use super::section::{Opened, Place, Tag, ValueSection};
use crate::cursor::{unzigzag, Cursor};
use crate::error::{Error, ErrorKind, Result};
use crate::file::File;
use crate::header::MOST_KEY_BYTES;
use crate::keys::Listing;
use crate::value::{Text, Value};

/// What a scalar, a name or a key counts besides its bytes, and what a container counts besides its content.
const SCALAR_SIZE: u64 = 2;
const CONTAINER_SIZE: u64 = 8;

/// A container whose stored values are being decoded.
struct Unfinished<'f> {
    container: Container<'f>,
    run: Run<'f>,
    values: Vec<Value>,
    /// Where the next value starts, if the container was reached through a reference.
    end_of_reference: Option<Cursor<'f>>,
}

/// One decoding.
pub struct Decoder<'f> {
    file: &'f File<'f>,
    values: &'f ValueSection<'f>,
    budget: u64,
}

impl<'f> Decoder<'f> {
    pub fn new(file: &'f File<'f>) -> Self {
        Self { file, values: &file.values, budget: file.max_unpacked_size.min(file.unpacked_size) }
    }

    /// A decoder for what is no part of a result: a name to compare, or a weight.
    pub fn unlimited(file: &'f File<'f>) -> Self {
        Self { budget: u64::MAX, ..Self::new(file) }
    }

    pub fn decode(&mut self, found: &Found<'f>) -> Result<Value> {
        match *found {
            Found::Stored(place) => self.stored(place),
            Found::Null => self.spend(SCALAR_SIZE).and(Ok(Value::Null)),
            Found::Number(format, digits) => self.spend(SCALAR_SIZE).map(|()| format.value_of(digits)),
            Found::List(part, ref span) => self.list(part, span.clone()),
            Found::Record { part, index, count } => self.record(part, index, count),
        }
    }

    /// Refuses at once what is known to be too large.
    pub fn expect(&self, size: u64) -> Result<()> {
        if size <= self.budget {
            return Ok(());
        }
        let File { max_unpacked_size, unpacked_size, .. } = *self.file;
        Err(if max_unpacked_size < unpacked_size {
            Error::new(ErrorKind::Limit, format!("the value unpacks to more than the limit of {max_unpacked_size}"))
        } else {
            Error::new(
                ErrorKind::Corrupt,
                format!("damaged file: it unpacks to more than the {unpacked_size} it declares"),
            )
        })
    }

    fn spend(&mut self, size: u64) -> Result<()> {
        self.expect(size)?;
        self.budget -= size;
        Ok(())
    }

    /// Room for `count` things, if the budget can hold them.
    fn room_for<T>(&self, count: usize) -> Result<Vec<T>> {
        self.expect(SCALAR_SIZE.saturating_mul(count as u64))?;
        let mut items = Vec::new();
        let refusal = |_| Error::new(ErrorKind::Limit, format!("no memory for {count} items"));
        items.try_reserve_exact(count).map_err(refusal)?;
        Ok(items)
    }

    fn stored(&mut self, mut place: Place<'f>) -> Result<Value> {
        let mut stack: Vec<Unfinished> = Vec::new();
        loop {
            let (value, end_of_reference) = self.open(place)?;
            let mut cursor;
            if value.tag.is_container() {
                self.spend(CONTAINER_SIZE)?;
                let container = self.values.container(value)?;
                let run = container.stored_values();
                cursor = run.first.cursor;
                stack.push(Unfinished { container, run, values: self.room_for(run.count)?, end_of_reference });
            } else {
                let (scalar, end) = self.scalar(value)?;
                cursor = end_of_reference.unwrap_or(end);
                let Some(parent) = stack.last_mut() else { return Ok(scalar) };
                parent.values.push(scalar);
            }
            while let Some(top) = stack.last_mut() {
                if top.values.len() < top.run.count {
                    place = top.run.place_at(top.values.len(), cursor);
                    break;
                }
                cursor = top.end_of_reference.unwrap_or(cursor);
                let finished = self.finish(&top.container, std::mem::take(&mut top.values), cursor)?;
                stack.pop();
                let Some(parent) = stack.last_mut() else { return Ok(finished) };
                parent.values.push(finished);
            }
        }
    }

    /// The value that a place stands for, and the end of the reference if that is what lies there.
    fn open(&self, place: Place<'f>) -> Result<(Opened<'f>, Option<Cursor<'f>>)> {
        let first = self.values.code(place)?;
        if !matches!(first.tag, Tag::Shared | Tag::Repeat | Tag::Sized) {
            return Ok((first, None));
        }
        let value = self.values.resolve(place)?;
        self.expect(value.declared_size)?;
        Ok((value, Some(self.values.pass_flat(first)?)))
    }

    fn scalar(&mut self, value: Opened<'f>) -> Result<(Value, Cursor<'f>)> {
        self.spend(SCALAR_SIZE)?;
        if value.tag.is_string() {
            let (values, mut bytes) = (self.values, Vec::new());
            let take = |piece: &[u8]| self.spend(piece.len() as u64).map(|()| bytes.extend_from_slice(piece));
            let end = values.spell(value, take)?;
            return Ok((Value::String(bytes.into()), end));
        }
        let Opened { argument, place: Place { mut cursor, .. }, .. } = value;
        let decoded = match (value.tag, argument) {
            (Tag::Constant, 0) => Value::Null,
            (Tag::Constant, 1 | 2) => Value::Bool(argument == 2),
            (Tag::Integer, _) => Value::Number(unzigzag(argument as u64) as f64),
            (Tag::Double, _) => Value::Number(f64::from_bits(cursor.integer(8)?)),
            (Tag::Decimal, _) => {
                let digits = unzigzag(cursor.integer(argument & 7)?);
                cursor.check(digits.abs() <= MOST_DIGITS, "digits")?;
                Format::new(argument >> 3, &cursor)?.value_of(digits)
            }
            (Tag::Blob, _) => Value::Bytes(self.counted(&mut cursor)?.to_vec()),
            (Tag::Numeral, 0 | 1) => {
                numeral_of(self.counted(&mut cursor)?, argument == 1).ok_or_else(|| cursor.corrupt("numeral"))?
            }
            _ => return Err(cursor.corrupt("value")),
        };
        Ok((decoded, cursor))
    }

    fn counted(&mut self, cursor: &mut Cursor<'f>) -> Result<&'f [u8]> {
        let bytes = cursor.counted()?;
        self.spend(bytes.len() as u64).and(Ok(bytes))
    }

    /// Reads a name of a shape, and moves on to the next. It is not taken from the budget.
    pub fn name(&self, place: &mut Place<'f>) -> Result<Text> {
        let (mut own, start) = (Self { budget: SCALAR_SIZE + MOST_KEY_BYTES, ..*self }, place.cursor);
        let (value, end_of_reference) = self.open(*place)?;
        let Ok((Value::String(name), end)) = own.scalar(value) else { return Err(start.corrupt("name")) };
        place.cursor = end_of_reference.unwrap_or(end);
        Ok(name)
    }

    fn names(&mut self, mut place: Place<'f>, count: usize) -> Result<Vec<Text>> {
        let mut names = self.room_for(count)?;
        for _ in 0..count {
            let name = self.name(&mut place)?;
            self.spend(size_of_name(&name))?;
            names.push(name);
        }
        Ok(names)
    }

    /// Makes a container's value from the values that it stores.
    fn finish(&mut self, container: &Container<'f>, mut values: Vec<Value>, end: Cursor) -> Result<Value> {
        Ok(match container {
            Container::Array(_) => Value::Array(values),
            Container::Object { names, .. } => {
                Value::Object(self.names(*names, values.len())?.into_iter().zip(values).collect())
            }
            Container::Dictionary(dictionary) => {
                let values = match dictionary.values {
                    DictionaryValues::Run(_) => values,
                    DictionaryValues::Array(_) => items_of_array(values.pop(), end)?,
                    DictionaryValues::Nulls(_) => self.nulls(dictionary.count)?,
                };
                Value::Object(self.with_keys(dictionary, values, end)?)
            }
            Container::Column(column) => Value::Array(self.column(column, values.pop())?),
        })
    }

    fn nulls(&mut self, count: usize) -> Result<Vec<Value>> {
        let mut nulls = self.room_for(count)?;
        self.spend(SCALAR_SIZE * count as u64)?;
        nulls.resize(count, Value::Null);
        Ok(nulls)
    }

    fn with_keys(
        &mut self,
        dictionary: &StoredDictionary<'f>,
        values: Vec<Value>,
        end: Cursor,
    ) -> Result<Vec<(Text, Value)>> {
        end.check(values.len() == dictionary.count, "number of values")?;
        let mut listing = Listing::new(self.file.trie_of(dictionary)?, 0..dictionary.count);
        let mut members = self.room_for(dictionary.count)?;
        for value in values {
            let key = Text::from(listing.next_key()?.ok_or_else(|| end.corrupt("key count"))?.1.to_vec());
            self.spend(size_of_name(&key))?;
            members.push(Some((key, value)));
        }
        let ranks = (0..dictionary.count).map(|index| dictionary.order.map_or(index, |order| order.get(index)));
        ranks.map(|rank| members.get_mut(rank).and_then(Option::take).ok_or_else(|| end.corrupt("order"))).collect()
    }
}

fn size_of_name(name: &Text) -> u64 {
    SCALAR_SIZE + name.as_bytes().len() as u64
}

fn items_of_array(value: Option<Value>, end: Cursor) -> Result<Vec<Value>> {
    match value {
        Some(Value::Array(items)) => Ok(items),
        _ => Err(end.corrupt("array")),
    }
}
