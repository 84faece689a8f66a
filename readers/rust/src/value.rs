//! A decoded value.

use std::borrow::Cow;
use std::fmt;

/// A value of a file, decoded.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Value {
    /// `null`. It is also the value of each key of a word list.
    #[default]
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number that a double holds exactly.
    Number(f64),
    /// The decimal digits of an integer that is stored as such, as those beyond 2^53 are.
    BigInteger(String),
    /// A number with a fraction or an exponent that keeps its exact text, such as `1.0`.
    Numeral(String),
    /// A string.
    String(Text),
    /// A blob.
    Bytes(Vec<u8>),
    /// An array.
    Array(Vec<Value>),
    /// An object's members, in their order. The names of the root are its keys as they are stored.
    Object(Vec<(Text, Value)>),
}

impl Value {
    /// The string, if it is one and has no lone surrogate.
    pub fn as_str(&self) -> Option<&str> {
        match self {
            Self::String(text) => text.as_str(),
            _ => None,
        }
    }

    /// The nearest double, for any kind of number.
    pub fn as_f64(&self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(*number),
            Self::BigInteger(text) | Self::Numeral(text) => text.parse().ok(),
            _ => None,
        }
    }

    /// The integer, for a whole number within ±(2^53 − 1) or a big integer that fits.
    pub fn as_i128(&self) -> Option<i128> {
        match self {
            Self::Number(number) if number.fract() == 0.0 && number.abs() < (1u64 << 53) as f64 => {
                Some(*number as i128)
            }
            Self::BigInteger(digits) => digits.parse().ok(),
            _ => None,
        }
    }

    /// An object's member.
    pub fn get(&self, name: &str) -> Option<&Value> {
        match self {
            Self::Object(members) => members.iter().find(|(own, _)| own == name).map(|(_, value)| value),
            _ => None,
        }
    }

    /// The bytes of text or data in a scalar, or `None` for a container.
    pub(crate) fn scalar_bytes(&self) -> Option<usize> {
        match self {
            Self::Null | Self::Bool(_) | Self::Number(_) => Some(0),
            Self::BigInteger(text) | Self::Numeral(text) => Some(text.len()),
            Self::String(Text(bytes)) | Self::Bytes(bytes) => Some(bytes.len()),
            Self::Array(_) | Self::Object(_) => None,
        }
    }
}

/// The bytes of a string or a key. They are UTF-8, except for a lone surrogate, which JSON allows and a Rust `String`
/// does not, and for the keys of a dictionary that has another [codec](crate::KeyCodec) than text.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Text(Vec<u8>);

impl Text {
    /// The text, if it is UTF-8.
    pub fn as_str(&self) -> Option<&str> {
        std::str::from_utf8(&self.0).ok()
    }

    /// The text, with U+FFFD for what is not UTF-8.
    pub fn to_string_lossy(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.0)
    }

    /// The bytes as they are stored.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    /// The bytes as they are stored.
    pub fn into_bytes(self) -> Vec<u8> {
        self.0
    }
}

impl From<Vec<u8>> for Text {
    fn from(bytes: Vec<u8>) -> Self {
        Self(bytes)
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl PartialEq<str> for Text {
    fn eq(&self, other: &str) -> bool {
        self.0 == other.as_bytes()
    }
}

impl PartialEq<&str> for Text {
    fn eq(&self, other: &&str) -> bool {
        self == *other
    }
}

impl fmt::Display for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(&self.to_string_lossy())
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.as_str() {
            Some(text) => text.fmt(formatter),
            None => write!(formatter, "b\"{}\"", self.0.escape_ascii()),
        }
    }
}
