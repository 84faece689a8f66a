//! Looking a key up. This loop spells only the labels that it follows, and checks only what keeps it inside the file
//! and moving forward.

use super::section::{AFTER_ARC, SHARED_NODE};
use super::table::{Table, TABLE};
use super::Trie;
use crate::error::Result;

impl Trie<'_> {
    pub fn contains(&self, key: &[u8]) -> Result<bool> {
        Ok(self.find::<false>(key)?.is_some())
    }

    pub fn rank(&self, key: &[u8]) -> Result<Option<usize>> {
        let rank = self.find::<true>(key)?;
        if let (Some(rank), Some((_, root))) = (rank, self.root) {
            root.check(rank < self.count, "key count")?;
        }
        Ok(rank)
    }

    /// Gives the key's rank if `RANKED`, and else any number for a key that is there.
    fn find<const RANKED: bool>(&self, key: &[u8]) -> Result<Option<usize>> {
        let Some(&(mut byte)) = key.first() else { return Ok(self.has_empty_key.then_some(0)) };
        let Some((keys, mut cursor)) = self.root else { return Ok(None) };
        let mut context = SHARED_NODE;
        let mut rank = usize::from(self.has_empty_key);
        let mut matched = 0;
        loop {
            // Find the arc that starts with `byte`, and read its first code.
            let mut code;
            if cursor.peek()? == TABLE {
                let table = Table::read(cursor)?;
                let Some(index) = table.index_of(byte) else { return Ok(None) };
                if RANKED {
                    rank = rank.wrapping_add(table.keys_before(index));
                }
                cursor = table.arc(index);
                matched += 1;
                code = keys.book.code(&mut cursor, byte.into())?;
            } else {
                loop {
                    code = keys.book.code(&mut cursor, context)?;
                    let first = keys.first_byte(code, cursor)?;
                    if first == byte {
                        break;
                    }
                    let end = keys.pass_label(code, &mut cursor)?;
                    if first > byte || end.is_last() {
                        return Ok(None);
                    }
                    let below = keys.pass_link::<RANKED>(end, &mut cursor)?;
                    rank = rank.wrapping_add(below + usize::from(end.is_final()));
                    context = AFTER_ARC + usize::from(first);
                }
            }

            // The key must go on with its label. From here `byte` is the last one matched.
            loop {
                if let Some((length, first, last)) = code.short_text() {
                    // Most codes spell 0, 1 or 2 bytes. Taking those without a loop spares a mispredicted branch.
                    let start = matched;
                    matched += length;
                    let Some(&end) = key.get(matched.wrapping_sub(1)) else { return Ok(None) };
                    let differences = (key[start.min(matched - 1)] ^ first) | (end ^ last);
                    if usize::from(differences) * length != 0 {
                        return Ok(None);
                    }
                    byte = end;
                } else {
                    for &spelled in keys.spell(code, &mut cursor)? {
                        if key.get(matched) != Some(&spelled) {
                            return Ok(None);
                        }
                        matched += 1;
                        byte = spelled;
                    }
                }
                if code.ends_arc() {
                    break;
                }
                code = keys.book.code(&mut cursor, byte.into())?;
            }

            let Some(&next) = key.get(matched) else { return Ok(code.is_final().then_some(rank)) };
            if code.is_leaf() {
                return Ok(None);
            }
            rank = rank.wrapping_add(code.is_final().into());
            (cursor, context) = keys.follow(code, cursor, byte)?;
            byte = next;
        }
    }
}
