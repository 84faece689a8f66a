//! The frame and the header, checked in the order that decides which error a file gets.

use crate::cursor::{little_endian, Cursor, MOST_COUNT};
use crate::error::{Error, ErrorKind, Result};
use crate::key::KeyCodec;

const MAGIC: [u8; 4] = *b"\x89TRP";
const FRAME_BYTES: usize = 10;
const CHECKSUM_BYTES: usize = 4;
const PAGE_BYTES: usize = 4096;
pub const MOST_KEY_BYTES: u64 = 65_535;
const MOST_DEPTH: u64 = 1000;
const MOST_SECTIONS: u64 = 64;

pub struct Header<'a> {
    pub keys: usize,
    pub longest_key: usize,
    pub depth: usize,
    pub unpacked_size: u64,
    pub key_codec: KeyCodec,
    pub key_book: Option<Cursor<'a>>,
    pub value_book: Cursor<'a>,
    pub weights: Option<Cursor<'a>>,
    pub key_section: Option<Cursor<'a>>,
    pub values: Cursor<'a>,
}

impl<'a> Header<'a> {
    pub fn read(file: &'a [u8], verify: bool) -> Result<Self> {
        let mut body = body_of(file, verify)?;
        let keys = body.varint_to(MOST_COUNT, "key count")?;
        let longest_key = body.varint_to(MOST_KEY_BYTES, "longest key")?;
        let depth = body.varint_to(MOST_DEPTH, "depth")?;
        let unpacked_size = body.varint()?;
        body.check(unpacked_size < 1 << 53, "unpacked size")?;
        let codec = body.varint()?;
        let [key_book, value_book, weights, key_section, values] = read_sections(body)?;
        let values = values.ok_or_else(|| body.corrupt("list of sections"))?;
        let key_codec = KeyCodec::numbered(codec)
            .ok_or_else(|| Error::new(ErrorKind::Unsupported, format!("key codec {codec} needs a newer trpkit")))?;
        let value_book = value_book.ok_or_else(|| body.corrupt("list of sections"))?;
        Ok(Self {
            keys,
            longest_key,
            depth,
            unpacked_size,
            key_codec,
            key_book,
            value_book,
            weights,
            key_section,
            values,
        })
    }
}

fn body_of(file: &[u8], verify: bool) -> Result<Cursor<'_>> {
    let size = file.len();
    if size == 0 || file.iter().zip(MAGIC).any(|(&byte, magic)| byte != magic) {
        return Err(Error::new(ErrorKind::NotTrp, "not a .trp file: no magic number at byte 0"));
    }
    if size < FRAME_BYTES + CHECKSUM_BYTES {
        return Err(Error::new(ErrorKind::Corrupt, format!("the file is cut short: it has {size} bytes")));
    }
    let (version, flags, length) = (file[4], file[5], little_endian(&file[6..FRAME_BYTES]));
    if version != 1 || flags != 0 {
        let message = format!("format version {version} with feature flags {flags} needs a newer trpkit");
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    if length != size as u64 || length > 1 << 31 {
        return Err(Error::new(ErrorKind::Corrupt, format!("the file has {size} bytes, but declares {length}")));
    }
    let (checked, checksum) = file.split_at(size - CHECKSUM_BYTES);
    if verify && u64::from(crc32fast::hash(checked)) != little_endian(checksum) {
        return Err(Error::new(ErrorKind::Checksum, "the file does not match its checksum"));
    }
    let rest = checked.len() - FRAME_BYTES;
    let pages = if rest <= PAGE_BYTES { 0 } else { rest.div_ceil(PAGE_BYTES + CHECKSUM_BYTES) };
    Ok(Cursor::new(checked, FRAME_BYTES + CHECKSUM_BYTES * pages))
}

/// The sections with ids 1 to 5. Others are passed over.
fn read_sections(mut body: Cursor<'_>) -> Result<[Option<Cursor<'_>>; 5]> {
    let mut listed = Vec::new();
    let mut previous = 0;
    for _ in 0..body.varint_to(MOST_SECTIONS, "section count")? {
        let id = body.varint()?;
        body.check(id > previous, "section id")?;
        listed.push((id, body.count()?));
        previous = id;
    }
    let mut known = [None; 5];
    for (id, length) in listed {
        let section = body.section(length)?;
        if id <= known.len() as u64 {
            known[id as usize - 1] = Some(section);
        }
    }
    body.check(body.remaining() == 0, "length of the sections")?;
    Ok(known)
}
