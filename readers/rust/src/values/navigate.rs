//! Stepping to one item of a container without decoding the others.

use std::ops::Range;

use super::decimal::Format;
use super::layout::{Column, Container, DictionaryValues, Form, Run, StoredDictionary};
use super::section::{Place, ValueSection};
use crate::error::Result;

/// A value that has been found. An item of a column need not be stored anywhere as a value.
#[derive(Clone)]
pub enum Found<'f> {
    Stored(Place<'f>),
    Null,
    Number(Format, i64),
    /// Some items of the array at a place.
    List(Place<'f>, Range<usize>),
    /// Item `index` of each array in the part of a column of `count` records.
    Record {
        part: Place<'f>,
        index: usize,
        count: usize,
    },
}

impl<'a> ValueSection<'a> {
    /// The array or column at a place, and its length.
    pub fn array_at(&self, place: Place<'a>) -> Result<(Container<'a>, usize)> {
        let array = self.container_at(place)?;
        array.and_then(|array| Some((array, array.array_length()?))).ok_or_else(|| place.cursor.corrupt("array"))
    }

    /// The arrays that make up the part of records, and their names if the records are objects.
    pub fn record_parts(&self, part: Place<'a>) -> Result<(Run<'a>, Option<Place<'a>>)> {
        match self.container_at(part)? {
            Some(Container::Array(run)) if run.count > 0 => Ok((run, None)),
            Some(Container::Object { names, members }) if members.count > 0 => Ok((members, Some(names))),
            _ => Err(part.cursor.corrupt("records")),
        }
    }

    /// An item of the array at a place, which must have it.
    pub fn item_of_array(&self, mut place: Place<'a>, mut index: usize) -> Result<Found<'a>> {
        let mut is_picked = false;
        // Picks and sparse columns only lead on to an item of their part.
        let found = loop {
            let (array, length) = self.array_at(place)?;
            place.cursor.check(index < length, "position in an array")?;
            let column = match array {
                Container::Column(column) => column,
                Container::Array(run) => break Found::Stored(self.item_of_run(&run, index)?),
                _ => return Err(place.cursor.corrupt("array")),
            };
            place = column.part;
            match column.form {
                Form::Numbers(format) => break Found::Number(format, column.integers.get(index)?),
                Form::Records => break Found::Record { part: place, index, count: length },
                Form::Lists => break Found::List(place, column.span_of(index)?),
                Form::Sparse { .. } => match column.span_of(index)? {
                    span if span.is_empty() => break Found::Null,
                    span => index = span.start,
                },
                Form::Picks { .. } => {
                    index = column.position(column.integers.get(index)?)?;
                    is_picked = true;
                }
            }
        };
        place.cursor.check(!is_picked || self.is_scalar(&found)?, "pick")?;
        Ok(found)
    }

    fn is_scalar(&self, found: &Found<'a>) -> Result<bool> {
        Ok(match found {
            Found::Stored(place) => !self.resolve(*place)?.tag.is_container(),
            other => matches!(other, Found::Null | Found::Number(..)),
        })
    }

    /// What one of `count` records has in the array at a place. In an object, that may be nothing.
    pub fn field_of_record(
        &self,
        place: Place<'a>,
        index: usize,
        count: usize,
        is_named: bool,
    ) -> Result<Option<Found<'a>>> {
        let (array, length) = self.array_at(place)?;
        place.cursor.check(length == count, "records")?;
        match array {
            Container::Column(column) if is_named && column.has_missing() && column.span_of(index)?.is_empty() => {
                Ok(None)
            }
            _ => self.item_of_array(place, index).map(Some),
        }
    }

    /// The value of a rank below the dictionary's count.
    pub fn value_of_rank(&self, dictionary: &StoredDictionary<'a>, rank: usize) -> Result<Found<'a>> {
        match dictionary.values {
            DictionaryValues::Nulls(_) => Ok(Found::Null),
            DictionaryValues::Run(run) => self.item_of_run(&run, rank).map(Found::Stored),
            DictionaryValues::Array(place) => self.item_of_array(place, rank),
        }
    }

    /// An item of a value, if that is an array and has it.
    pub fn item(&self, found: &Found<'a>, position: usize) -> Result<Option<Found<'a>>> {
        match *found {
            Found::Stored(place) => {
                let length = self.container_at(place)?.and_then(|container| container.array_length());
                (position < length.unwrap_or(0)).then(|| self.item_of_array(place, position)).transpose()
            }
            Found::List(part, ref span) => {
                span.clone().nth(position).map(|at| self.item_of_array(part, at)).transpose()
            }
            Found::Record { part, index, count } => match self.record_parts(part)? {
                (run, None) if position < run.count => {
                    self.field_of_record(self.item_of_run(&run, position)?, index, count, false)
                }
                _ => Ok(None),
            },
            Found::Null | Found::Number(..) => Ok(None),
        }
    }
}

impl Column<'_> {
    pub fn has_missing(&self) -> bool {
        matches!(self.form, Form::Sparse { gaps_are_missing: true })
    }

    /// An integer as a position in the part.
    pub fn position(&self, integer: i64) -> Result<usize> {
        usize::try_from(integer).map_err(|_| self.part.cursor.corrupt("position in a column"))
    }

    /// The items of the part that lie between two integers of lists or of a sparse column.
    pub fn span_between(&self, start: i64, end: i64) -> Result<Range<usize>> {
        let is_sound = start <= end && (end - start <= 1 || matches!(self.form, Form::Lists));
        self.part.cursor.check(is_sound, "position in a column")?;
        Ok(self.position(start)?..self.position(end)?)
    }

    fn span_of(&self, index: usize) -> Result<Range<usize>> {
        let start = index.checked_sub(1).map_or(Ok(0), |before| self.integers.get(before))?;
        self.span_between(start, self.integers.get(index)?)
    }
}
