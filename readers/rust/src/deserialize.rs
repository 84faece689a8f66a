//! Reading a value into the user's type, with the conventions of `serde_json`.

use std::fmt::Display;

use serde::de::value::{MapAccessDeserializer, MapDeserializer, SeqDeserializer};
use serde::de::{self, DeserializeOwned, Deserializer, IntoDeserializer, Visitor};
use serde::forward_to_deserialize_any;

use crate::error::{Error, ErrorKind, Result};
use crate::item::Item;
use crate::key::{decode_int, KeyCodec};
use crate::value::{Text, Value};

impl Item<'_> {
    /// Reads the value into a type of your own, as `serde_json` would read it from JSON. Needs the feature `serde`.
    pub fn deserialize<T: DeserializeOwned>(&self) -> Result<T> {
        let mut value = self.decode()?;
        if let (Value::Object(members), true, KeyCodec::Int) = (&mut value, self.is_root, self.file.key_codec) {
            for (key, _) in members {
                *key = decode_int(key.as_bytes())?.to_string().as_str().into();
            }
        }
        T::deserialize(value)
    }
}

impl de::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        Self::new(ErrorKind::BadInput, message.to_string())
    }
}

impl IntoDeserializer<'_, Error> for Value {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

fn members_of<'de>(members: Vec<(Text, Value)>) -> MapDeserializer<'de, impl Iterator<Item = (Name, Value)>, Error> {
    MapDeserializer::new(members.into_iter().map(|(name, value)| (Name(name), value)))
}

fn visit_integer<'de, V: Visitor<'de>>(integer: i128, visitor: V) -> Result<V::Value> {
    match (u64::try_from(integer), i64::try_from(integer)) {
        (Ok(integer), _) => visitor.visit_u64(integer),
        (_, Ok(integer)) => visitor.visit_i64(integer),
        _ => visitor.visit_i128(integer),
    }
}

fn visit_text<'de, V: Visitor<'de>>(text: Text, visitor: V) -> Result<V::Value> {
    match String::from_utf8(text.into_bytes()) {
        Ok(string) => visitor.visit_string(string),
        Err(error) => visitor.visit_byte_buf(error.into_bytes()),
    }
}

impl<'de> Deserializer<'de> for Value {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let is_negative_zero = matches!(self, Self::Number(number) if number == 0.0 && number.is_sign_negative());
        if let Some(integer) = self.as_i128().filter(|_| !is_negative_zero) {
            return visit_integer(integer, visitor);
        }
        match self {
            Self::Null => visitor.visit_unit(),
            Self::Bool(truth) => visitor.visit_bool(truth),
            Self::Number(number) => visitor.visit_f64(number),
            Self::Numeral(_) => self.deserialize_f64(visitor),
            // One that no integer type holds is not rounded unless a float is asked for.
            Self::BigInteger(digits) => match digits.parse() {
                Ok(integer) => visitor.visit_u128(integer),
                Err(_) => visitor.visit_string(digits),
            },
            Self::String(text) => visit_text(text, visitor),
            Self::Bytes(bytes) => visitor.visit_byte_buf(bytes),
            Self::Array(items) => SeqDeserializer::new(items.into_iter()).deserialize_any(visitor),
            Self::Object(members) => members_of(members).deserialize_any(visitor),
        }
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match (self.as_f64(), self) {
            (Some(number), Self::BigInteger(text) | Self::Numeral(text)) if number.is_infinite() => {
                Err(de::Error::custom(format!("the number {text:.40} is too large for a float")))
            }
            (Some(number), _) => visitor.visit_f64(number),
            (None, other) => other.deserialize_any(visitor),
        }
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_f64(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self {
            Self::Null => visitor.visit_none(),
            other => visitor.visit_some(other),
        }
    }

    /// A `Vec<u8>` asks for a sequence, and takes a blob.
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self {
            Self::Bytes(bytes) => SeqDeserializer::new(bytes.into_iter()).deserialize_any(visitor),
            other => other.deserialize_any(visitor),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    /// A variant is its name, or an object with that one member.
    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match self {
            Self::String(text) => Name(text).deserialize_enum(name, variants, visitor),
            Self::Object(members) if members.len() == 1 => {
                visitor.visit_enum(MapAccessDeserializer::new(members_of(members)))
            }
            other => other.deserialize_any(visitor),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 char str string bytes byte_buf unit unit_struct tuple tuple_struct map
        struct identifier
    }
}

/// A member's name. It gives an integer where the map's key is one.
struct Name(Text);

impl IntoDeserializer<'_, Error> for Name {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

macro_rules! parse_integers {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            match self.0.as_str().and_then(|text| text.parse().ok()) {
                Some(integer) => visit_integer(integer, visitor),
                None => visit_text(self.0, visitor),
            }
        }
    )*};
}

impl<'de> Deserializer<'de> for Name {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visit_text(self.0, visitor)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        Value::Bytes(self.0.into_bytes()).deserialize_seq(visitor)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_enum(self.0.to_string_lossy().into_deserializer())
    }

    parse_integers! {
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
    }

    forward_to_deserialize_any! {
        bool f32 f64 char str string bytes byte_buf option unit unit_struct tuple tuple_struct map struct identifier
        ignored_any
    }
}
