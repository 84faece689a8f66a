//! The heaviest keys of a span of ranks, without reading every weight.
//!
//! Level 0 has each key's weight, and each later level the largest of every 16 items below it. A queue holds blocks of
//! ranks by their largest weight. Taking out the heaviest either gives a key, or puts in the 16 blocks below it.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::iter::FusedIterator;
use std::ops::Range;

use crate::cursor::Cursor;
use crate::dictionary::{Dictionary, Entries, Entry};
use crate::error::Result;
use crate::value::Value;
use crate::values::{Decoder, Found, Place};

/// Each level has one item for every 2^4 of the level below.
const LEVEL_SHIFT: usize = 4;
const FAN_OUT: usize = 1 << LEVEL_SHIFT;
/// An array of arrays.
const WEIGHTS_DEPTH: usize = 2;

/// Entries from the heaviest down, from [`Dictionary::complete`]. It ends after an error.
pub struct Completions<'f>(Order<'f>);

enum Order<'f> {
    ByKey(Box<Entries<'f>>),
    ByWeight(Box<Search<'f>>),
}

impl<'f> Completions<'f> {
    pub(crate) fn new(dictionary: &Dictionary<'f>, ranks: Range<usize>, weights: Option<Cursor<'f>>) -> Result<Self> {
        Ok(Self(match weights {
            Some(section) if !ranks.is_empty() => Order::ByWeight(Box::new(Search::new(dictionary, ranks, section)?)),
            _ => Order::ByKey(Box::new(dictionary.list(ranks))),
        }))
    }
}

impl<'f> Iterator for Completions<'f> {
    type Item = Result<Entry<'f>>;

    fn next(&mut self) -> Option<Self::Item> {
        match &mut self.0 {
            Order::ByKey(entries) => entries.next(),
            Order::ByWeight(search) => {
                let next = search.next_entry();
                if next.is_err() {
                    search.queue.clear();
                }
                next.transpose()
            }
        }
    }
}

impl FusedIterator for Completions<'_> {}

struct Search<'f> {
    dictionary: Dictionary<'f>,
    ranks: Range<usize>,
    levels: Vec<Place<'f>>,
    queue: BinaryHeap<Block>,
}

impl<'f> Search<'f> {
    fn new(dictionary: &Dictionary<'f>, ranks: Range<usize>, mut section: Cursor<'f>) -> Result<Self> {
        let values = &dictionary.file.values;
        let all_levels = values.at_address(section.count()?, WEIGHTS_DEPTH)?;
        let mut levels = Vec::new();
        let mut count = dictionary.len();
        loop {
            let Found::Stored(level) = values.item_of_array(all_levels, levels.len())? else {
                return Err(section.corrupt("weights"));
            };
            level.cursor.check(values.array_at(level)?.1 == count, "number of weights")?;
            levels.push(level);
            if count <= FAN_OUT {
                break;
            }
            count = count.div_ceil(FAN_OUT);
        }
        let mut search = Self { dictionary: dictionary.clone(), ranks, levels, queue: BinaryHeap::new() };
        search.push_blocks(search.levels.len() - 1, 0)?;
        Ok(search)
    }

    fn next_entry(&mut self) -> Result<Option<Entry<'f>>> {
        while let Some(Block { level, index, .. }) = self.queue.pop() {
            match level.checked_sub(1) {
                Some(below) => self.push_blocks(below, index * FAN_OUT)?,
                None => return self.dictionary.entry_at(index),
            }
        }
        Ok(None)
    }

    /// Queues those of a level's 16 items from `first` on that cover some of the ranks.
    fn push_blocks(&mut self, level: usize, first: usize) -> Result<()> {
        let (file, place, shift) = (self.dictionary.file, self.levels[level], level * LEVEL_SHIFT);
        for index in first.max(self.ranks.start >> shift)..(first + FAN_OUT).min(((self.ranks.end - 1) >> shift) + 1) {
            match Decoder::unlimited(file).decode(&file.values.item_of_array(place, index)?)? {
                // Adding 0 turns −0 into 0.
                Value::Number(weight) if weight.is_finite() => {
                    self.queue.push(Block { weight: weight + 0.0, level, index })
                }
                _ => return Err(place.cursor.corrupt("weight")),
            }
        }
        Ok(())
    }
}

/// An item of a level. The greater of two is the heavier, or else the one whose ranks start lower.
struct Block {
    weight: f64,
    level: usize,
    index: usize,
}

impl Ord for Block {
    fn cmp(&self, other: &Self) -> Ordering {
        let first_rank = |block: &Self| block.index << (block.level * LEVEL_SHIFT);
        self.weight.total_cmp(&other.weight).then_with(|| first_rank(other).cmp(&first_rank(self)))
    }
}

impl PartialOrd for Block {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Block {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Block {}
