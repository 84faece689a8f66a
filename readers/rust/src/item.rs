//! A value that has been found but not decoded, and paths into it.

use std::fmt;

use crate::dictionary::Dictionary;
use crate::error::Result;
use crate::file::File;
use crate::value::Value;
use crate::values::{Container, Decoder, Found, Place};

/// One step of a path. [`path!`](crate::path) makes these from strings and numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step<'s> {
    /// A member's name, or a key's bytes as they are stored.
    Name(&'s [u8]),
    /// A position in an array, from 0.
    Index(usize),
}

impl<'s> From<&'s str> for Step<'s> {
    fn from(name: &'s str) -> Self {
        Self::Name(name.as_bytes())
    }
}

impl<'s> From<&'s String> for Step<'s> {
    fn from(name: &'s String) -> Self {
        Self::Name(name.as_bytes())
    }
}

impl From<usize> for Step<'_> {
    fn from(index: usize) -> Self {
        Self::Index(index)
    }
}

/// A path for [`Item::at`], such as `path!["cities", 0, "name"]`.
#[macro_export]
macro_rules! path {
    ($($step:expr),* $(,)?) => { &[$($crate::Step::from($step)),*] };
}

/// A value where it lies in the file. Nothing of it is decoded until you ask.
#[derive(Clone)]
pub struct Item<'f> {
    pub(crate) file: &'f File<'f>,
    pub(crate) found: Found<'f>,
    pub(crate) is_root: bool,
}

impl<'f> Item<'f> {
    /// Decodes all of it.
    pub fn decode(&self) -> Result<Value> {
        let mut decoder = Decoder::new(self.file);
        if self.is_root {
            decoder.expect(self.file.unpacked_size)?;
        }
        decoder.decode(&self.found)
    }

    /// The nested value at a path, or `None` if there is none.
    pub fn at(&self, path: &[Step]) -> Result<Option<Self>> {
        let mut item = self.clone();
        for step in path {
            let next = match *step {
                Step::Name(name) => item.member(name)?,
                Step::Index(index) => self.file.values.item(&item.found, index)?,
            };
            let Some(found) = next else { return Ok(None) };
            item = Self { file: self.file, found, is_root: false };
        }
        Ok(Some(item))
    }

    /// The value as a dictionary, if it is stored as one. The root is if it is an object, and so is a nested object
    /// with many members. [`at`](Self::at) and [`decode`](Self::decode) work on any object.
    pub fn dictionary(&self) -> Result<Option<Dictionary<'f>>> {
        match self.container()? {
            Some(Container::Dictionary(stored)) => Dictionary::new(self.file, stored, self.is_root).map(Some),
            _ => Ok(None),
        }
    }

    fn container(&self) -> Result<Option<Container<'f>>> {
        match self.found {
            Found::Stored(place) => self.file.values.container_at(place),
            _ => Ok(None),
        }
    }

    fn member(&self, name: &[u8]) -> Result<Option<Found<'f>>> {
        let values = &self.file.values;
        if let Found::Record { part, index, count } = self.found {
            let (arrays, Some(names)) = values.record_parts(part)? else { return Ok(None) };
            let Some(field) = self.position_of(name, names, arrays.count)? else { return Ok(None) };
            return values.field_of_record(values.item_of_run(&arrays, field)?, index, count, true);
        }
        match self.container()? {
            Some(Container::Dictionary(stored)) => {
                self.file.trie_of(&stored)?.rank(name)?.map(|rank| values.value_of_rank(&stored, rank)).transpose()
            }
            Some(Container::Object { names, members }) => {
                let position = self.position_of(name, names, members.count)?;
                position.map(|position| values.item_of_run(&members, position).map(Found::Stored)).transpose()
            }
            _ => Ok(None),
        }
    }

    fn position_of(&self, name: &[u8], mut names: Place<'f>, count: usize) -> Result<Option<usize>> {
        let decoder = Decoder::unlimited(self.file);
        for position in 0..count {
            if decoder.name(&mut names)?.as_bytes() == name {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }
}

impl fmt::Debug for Item<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Item").finish_non_exhaustive()
    }
}
