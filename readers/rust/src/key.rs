//! From what a user has, a string or an integer, to the bytes that a trie stores.

use crate::error::{Error, ErrorKind, Result};
use crate::value::Text;

/// What the bytes of the root's keys stand for. The keys of a nested dictionary are always text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum KeyCodec {
    /// Strings.
    Text,
    /// Any bytes.
    Bytes,
    /// Integers from −2^63 to 2^64 − 1.
    Int,
    /// Arrays of integers. Ask with their stored bytes.
    Sequence,
    /// Digests. Ask with the digest.
    Md5,
    /// Digests. Ask with the digest.
    Sha1,
    /// Digests. Ask with the digest.
    Sha256,
}

impl KeyCodec {
    pub(crate) fn numbered(number: u64) -> Option<Self> {
        let all = [Self::Text, Self::Bytes, Self::Int, Self::Sequence, Self::Md5, Self::Sha1, Self::Sha256];
        all.get(usize::try_from(number).ok()?).copied()
    }

    #[cold]
    pub(crate) fn refuse(self, given: &str) -> Error {
        Error::new(ErrorKind::KeyCodec, format!("the dictionary has {self:?} keys, not {given}"))
    }
}

/// What a dictionary can be asked about: a string, an integer, or for any codec the bytes of a key as they are stored.
pub trait Key {
    /// The bytes that a dictionary of this codec stores for the key.
    fn stored(&self, codec: KeyCodec) -> Result<impl AsRef<[u8]>>;
}

impl<K: Key + ?Sized> Key for &K {
    #[inline]
    fn stored(&self, codec: KeyCodec) -> Result<impl AsRef<[u8]>> {
        (**self).stored(codec)
    }
}

impl Key for str {
    #[inline]
    fn stored(&self, codec: KeyCodec) -> Result<impl AsRef<[u8]>> {
        matches!(codec, KeyCodec::Text | KeyCodec::Bytes).then_some(self).ok_or_else(|| codec.refuse("strings"))
    }
}

impl Key for String {
    #[inline]
    fn stored(&self, codec: KeyCodec) -> Result<impl AsRef<[u8]>> {
        self.as_str().stored(codec)
    }
}

impl Key for [u8] {
    #[inline]
    fn stored(&self, _: KeyCodec) -> Result<impl AsRef<[u8]>> {
        Ok(self)
    }
}

impl<const N: usize> Key for [u8; N] {
    fn stored(&self, _: KeyCodec) -> Result<impl AsRef<[u8]>> {
        Ok(self)
    }
}

impl Key for Vec<u8> {
    fn stored(&self, _: KeyCodec) -> Result<impl AsRef<[u8]>> {
        Ok(self)
    }
}

impl Key for Text {
    fn stored(&self, _: KeyCodec) -> Result<impl AsRef<[u8]>> {
        Ok(self.as_bytes())
    }
}

macro_rules! integer_keys {
    ($($integer:ty),*) => {$(
        impl Key for $integer {
            fn stored(&self, codec: KeyCodec) -> Result<impl AsRef<[u8]>> {
                encode_int(i128::from(*self), codec)
            }
        }
    )*};
}

integer_keys!(i8, i16, i32, i64, i128, u8, u16, u32, u64);

fn encode_int(integer: i128, codec: KeyCodec) -> Result<[u8; 9]> {
    if codec != KeyCodec::Int {
        return Err(codec.refuse("integers"));
    }
    if integer < i64::MIN.into() || integer > u64::MAX.into() {
        return Err(Error::new(
            ErrorKind::BadInput,
            format!("a key lies from -2^63 to 2^64 - 1, and {integer} does not"),
        ));
    }
    let mut bytes = [u8::from(integer >= 0); 9];
    bytes[1..].copy_from_slice(&(integer as u64).to_be_bytes());
    Ok(bytes)
}

pub(crate) fn decode_int(bytes: &[u8]) -> Result<i128> {
    match *bytes {
        [0, a, b, c, d, e, f, g, h] => Ok(i64::from_be_bytes([a, b, c, d, e, f, g, h]).into()),
        [1, a, b, c, d, e, f, g, h] => Ok(u64::from_be_bytes([a, b, c, d, e, f, g, h]).into()),
        _ => Err(Error::new(ErrorKind::Corrupt, format!("damaged file: {bytes:02x?} is no integer key"))),
    }
}
