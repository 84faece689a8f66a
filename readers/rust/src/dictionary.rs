//! The queries about keys.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::{Bound, Range, RangeBounds};

use crate::complete::Completions;
use crate::error::Result;
use crate::file::File;
use crate::item::Item;
use crate::key::{decode_int, Key, KeyCodec};
use crate::keys::{Listing, Trie};
use crate::value::{Text, Value};
use crate::values::StoredDictionary;

/// Keys in byte order, each with a value. A key's **rank** is its position in that order, from 0.
#[derive(Clone)]
pub struct Dictionary<'f> {
    pub(crate) file: &'f File<'f>,
    stored: StoredDictionary<'f>,
    trie: Trie<'f>,
    codec: KeyCodec,
    is_root: bool,
}

impl<'f> Dictionary<'f> {
    pub(crate) fn new(file: &'f File<'f>, stored: StoredDictionary<'f>, is_root: bool) -> Result<Self> {
        let codec = if is_root { file.key_codec } else { KeyCodec::Text };
        Ok(Self { file, stored, trie: file.trie_of(&stored)?, codec, is_root })
    }

    /// How many keys there are.
    pub fn len(&self) -> usize {
        self.trie.count
    }

    /// Whether there are no keys.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// What kind of keys it has.
    pub fn key_codec(&self) -> KeyCodec {
        self.codec
    }

    /// Whether a key is there. This allocates nothing.
    #[inline]
    pub fn contains(&self, key: impl Key) -> Result<bool> {
        self.trie.contains(key.stored(self.codec)?.as_ref())
    }

    /// A key's rank. This allocates nothing.
    #[inline]
    pub fn rank(&self, key: impl Key) -> Result<Option<usize>> {
        self.trie.rank(key.stored(self.codec)?.as_ref())
    }

    /// A key's value, decoded.
    pub fn get(&self, key: impl Key) -> Result<Option<Value>> {
        self.item(key)?.map(|item| item.decode()).transpose()
    }

    /// A key's value, not decoded: to follow a path into it, or to read it into a type of your own.
    pub fn item(&self, key: impl Key) -> Result<Option<Item<'f>>> {
        self.rank(key)?.map(|rank| self.item_of(rank)).transpose()
    }

    /// The entry at a rank.
    pub fn entry_at(&self, rank: usize) -> Result<Option<Entry<'f>>> {
        self.list(rank..rank.saturating_add(1).min(self.len())).next().transpose()
    }

    /// The entry with the last key that is not after this one.
    pub fn floor(&self, key: impl Key) -> Result<Option<Entry<'f>>> {
        self.keys_up_to(key, true)?.checked_sub(1).map_or(Ok(None), |rank| self.entry_at(rank))
    }

    /// The entry with the longest key that a text starts with.
    pub fn longest_prefix(&self, text: impl Key) -> Result<Option<Entry<'f>>> {
        let text = text.stored(self.codec)?;
        let longest = self.trie.locate(text.as_ref())?.longest_prefix;
        Ok(longest.map(|(length, rank)| self.entry(rank, &text.as_ref()[..length])))
    }

    /// All entries, in key order.
    pub fn iter(&self) -> Entries<'f> {
        self.list(0..self.len())
    }

    /// The entries whose keys start with a prefix, in key order.
    pub fn prefix(&self, prefix: impl Key) -> Result<Entries<'f>> {
        Ok(self.list(self.ranks_with(prefix)?))
    }

    /// The entries whose keys lie in a range, such as `"a".."c"` or `100..`, in key order.
    pub fn range<K: Key>(&self, range: impl RangeBounds<K>) -> Result<Entries<'f>> {
        let start = match range.start_bound() {
            Bound::Included(key) => self.keys_up_to(key, false)?,
            Bound::Excluded(key) => self.keys_up_to(key, true)?,
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound() {
            Bound::Included(key) => self.keys_up_to(key, true)?,
            Bound::Excluded(key) => self.keys_up_to(key, false)?,
            Bound::Unbounded => self.len(),
        };
        Ok(self.list(start..end))
    }

    /// The entries whose keys start with a prefix, heaviest first. Ties, and dictionaries without weights, go in key
    /// order. It does only the work for the entries that you take.
    pub fn complete(&self, prefix: impl Key) -> Result<Completions<'f>> {
        Completions::new(self, self.ranks_with(prefix)?, self.file.weights.filter(|_| self.is_root))
    }

    fn ranks_with(&self, prefix: impl Key) -> Result<Range<usize>> {
        Ok(self.trie.locate(prefix.stored(self.codec)?.as_ref())?.span)
    }

    /// How many keys come before this one, with itself if it is there and `is_included`.
    fn keys_up_to(&self, key: impl Key, is_included: bool) -> Result<usize> {
        let key = key.stored(self.codec)?;
        let location = self.trie.locate(key.as_ref())?;
        let is_there = location.longest_prefix.is_some_and(|(length, _)| length == key.as_ref().len());
        Ok(location.span.start + usize::from(is_included && is_there))
    }

    pub(crate) fn list(&self, ranks: Range<usize>) -> Entries<'f> {
        Entries { dictionary: self.clone(), listing: Listing::new(self.trie, ranks) }
    }

    fn entry(&self, rank: usize, key: &[u8]) -> Entry<'f> {
        Entry { dictionary: self.clone(), rank, key: key.to_vec().into() }
    }

    fn item_of(&self, rank: usize) -> Result<Item<'f>> {
        Ok(Item { file: self.file, found: self.file.values.value_of_rank(&self.stored, rank)?, is_root: false })
    }
}

impl<'f> IntoIterator for &Dictionary<'f> {
    type Item = Result<Entry<'f>>;
    type IntoIter = Entries<'f>;

    fn into_iter(self) -> Entries<'f> {
        self.iter()
    }
}

impl fmt::Debug for Dictionary<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Dictionary").field("len", &self.len()).finish_non_exhaustive()
    }
}

/// A key that a query has found. Its value is read when you ask for it.
#[derive(Clone)]
pub struct Entry<'f> {
    dictionary: Dictionary<'f>,
    rank: usize,
    key: Text,
}

impl<'f> Entry<'f> {
    /// The key.
    pub fn key(&self) -> &Text {
        &self.key
    }

    /// The key of a dictionary with integer keys.
    pub fn int_key(&self) -> Result<i128> {
        match self.dictionary.codec {
            KeyCodec::Int => decode_int(self.key.as_bytes()),
            codec => Err(codec.refuse("integers")),
        }
    }

    /// The key's rank.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The value, decoded.
    pub fn value(&self) -> Result<Value> {
        self.item()?.decode()
    }

    /// The value, not decoded.
    pub fn item(&self) -> Result<Item<'f>> {
        self.dictionary.item_of(self.rank)
    }
}

impl fmt::Debug for Entry<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Entry").field("rank", &self.rank).field("key", &self.key).finish()
    }
}

/// Entries in key order. Skipping some takes one step, however many they are. It ends after an error.
#[derive(Clone)]
pub struct Entries<'f> {
    dictionary: Dictionary<'f>,
    listing: Listing<'f>,
}

impl Entries<'_> {
    /// The ranks of the entries that are still to come. Its length counts them without visiting any.
    pub fn ranks(&self) -> Range<usize> {
        self.listing.ranks.clone()
    }
}

impl<'f> Iterator for Entries<'f> {
    type Item = Result<Entry<'f>>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.listing.next_key().transpose()?.map(|(rank, key)| self.dictionary.entry(rank, key)))
    }

    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        if skipped > 0 {
            let Range { start, end } = self.ranks();
            self.listing = Listing::new(self.dictionary.trie, start.saturating_add(skipped)..end);
        }
        self.next()
    }

    /// A damaged file may claim any count, so nothing is promised for `collect` to make room for.
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.listing.ranks.len()))
    }
}

impl FusedIterator for Entries<'_> {}
