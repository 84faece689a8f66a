//! The one error type.

use std::borrow::Cow;
use std::fmt;

/// The result of anything that reads a file.
pub type Result<T> = std::result::Result<T, Error>;

/// What went wrong, in the terms of the format's error codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The bytes are no `.trp` file.
    NotTrp,
    /// The file needs a newer reader.
    Unsupported,
    /// The file does not match its checksum.
    Checksum,
    /// The file is cut short or breaks a rule of the format.
    Corrupt,
    /// A value is larger than [`Options::max_unpacked_size`](crate::Options::max_unpacked_size), or than memory.
    Limit,
    /// A value without keys was asked about keys.
    NotADictionary,
    /// A key is not of the kind that the dictionary has.
    KeyCodec,
    /// A value does not fit the type into which it is read.
    BadInput,
}

impl ErrorKind {
    /// The code that all readers of the format share, such as `CORRUPT`.
    pub fn code(self) -> &'static str {
        match self {
            Self::NotTrp => "NOT_TRP",
            Self::Unsupported => "UNSUPPORTED",
            Self::Checksum => "CHECKSUM",
            Self::Corrupt => "CORRUPT",
            Self::Limit => "LIMIT",
            Self::NotADictionary => "NOT_A_DICTIONARY",
            Self::KeyCodec => "KEY_CODEC",
            Self::BadInput => "BAD_INPUT",
        }
    }
}

/// An error, with its cause and, where there is one, its place in the file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

/// Boxed, so that a result fits in registers.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: Cow<'static, str>,
    offset: Option<usize>,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<Cow<'static, str>>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), offset: None }))
    }

    #[cold]
    pub(crate) fn corrupt(what: &'static str, offset: usize) -> Self {
        let message = format!("damaged file: bad {what} at byte {offset}").into();
        Self(Box::new(Details { kind: ErrorKind::Corrupt, message, offset: Some(offset) }))
    }

    /// The kind of error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The byte of the file at which damage was noticed.
    pub fn offset(&self) -> Option<usize> {
        self.0.offset
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {}
