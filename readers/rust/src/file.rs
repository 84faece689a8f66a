//! An open file.

use std::fmt;

use crate::cursor::Cursor;
use crate::dictionary::Dictionary;
use crate::error::{Error, ErrorKind, Result};
use crate::header::Header;
use crate::item::Item;
use crate::key::KeyCodec;
use crate::keys::{KeySection, Trie};
use crate::values::{Container, Found, StoredDictionary, ValueSection};

/// How to open a file.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    verify: bool,
    max_unpacked_size: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self { verify: true, max_unpacked_size: 1 << 30 }
    }
}

impl Options {
    /// The defaults, with which [`File::open`] opens a file.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether to check the checksum, which reads the whole file. Without it a damaged file may give wrong answers,
    /// though never a panic.
    pub fn verify(self, verify: bool) -> Self {
        Self { verify, ..self }
    }

    /// The limit on the unpacked size of one decoded value, 2^30 by default. That size is about the value's bytes as
    /// JSON, and a [`Value`](crate::Value) of many small items takes up to 16 times as much memory.
    pub fn max_unpacked_size(self, max_unpacked_size: u64) -> Self {
        Self { max_unpacked_size, ..self }
    }

    /// Opens a file's bytes.
    pub fn open(self, bytes: &[u8]) -> Result<File<'_>> {
        let header = Header::read(bytes, self.verify)?;
        let keys = header.key_book.zip(header.key_section);
        let file = File {
            keys: keys.map(|(book, section)| KeySection::read(book, section, header.longest_key)).transpose()?,
            values: ValueSection::read(header.value_book, header.values)?,
            weights: header.weights,
            key_codec: header.key_codec,
            depth: header.depth,
            unpacked_size: header.unpacked_size,
            max_unpacked_size: self.max_unpacked_size,
        };
        let keys = match file.values.container_at(file.values.root(file.depth))? {
            Some(Container::Object { .. }) => return Err(header.values.corrupt("root")),
            Some(Container::Dictionary(root)) => root.count,
            _ => 0,
        };
        header.values.check(keys == header.keys, "key count")?;
        Ok(file)
    }
}

/// A `.trp` file whose bytes are borrowed. It never changes, so any number of threads may query it.
pub struct File<'a> {
    keys: Option<KeySection<'a>>,
    pub(crate) values: ValueSection<'a>,
    pub(crate) weights: Option<Cursor<'a>>,
    pub(crate) key_codec: KeyCodec,
    pub(crate) depth: usize,
    pub(crate) unpacked_size: u64,
    pub(crate) max_unpacked_size: u64,
}

impl<'a> File<'a> {
    /// Opens a file's bytes, and checks its checksum. [`Options`] has other ways.
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        Options::new().open(bytes)
    }

    /// The value that the file holds, not yet decoded.
    pub fn root(&self) -> Item<'_> {
        Item { file: self, found: Found::Stored(self.values.root(self.depth)), is_root: true }
    }

    /// The root as a dictionary. It is an error if the root is an array or a scalar.
    pub fn dictionary(&self) -> Result<Dictionary<'_>> {
        let refusal =
            || Error::new(ErrorKind::NotADictionary, "the file holds an array or a scalar, which has no keys");
        self.root().dictionary()?.ok_or_else(refusal)
    }

    pub(crate) fn trie_of(&self, dictionary: &StoredDictionary) -> Result<Trie<'_>> {
        let root = match (dictionary.address, &self.keys) {
            (0, _) => None,
            (address, Some(keys)) => Some((keys, keys.root_at(address)?)),
            (_, None) => return Err(Error::new(ErrorKind::Corrupt, "damaged file: it lacks its keys or their book")),
        };
        Ok(Trie { root, has_empty_key: dictionary.has_empty_key, count: dictionary.count })
    }
}

impl fmt::Debug for File<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("File").field("unpacked_size", &self.unpacked_size).finish_non_exhaustive()
    }
}
