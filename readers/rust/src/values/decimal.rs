//! Numbers that are stored by their digits: decimals, and numerals that keep their text.

use crate::cursor::Cursor;
use crate::error::Result;
use crate::value::Value;

/// The largest digits of a decimal, and the largest integer of a column.
pub const MOST_DIGITS: i64 = 1_000_000_000_000_000;
/// The longest spelling of a decimal: a sign, 16 digits and a point.
pub const MOST_SPELLING_BYTES: usize = 18;
const MOST_NUMERAL_DIGITS: usize = 10_000;

#[derive(Clone, Copy)]
enum Style {
    Number,
    Numeral,
    Text,
    Float,
    ShortText,
}

/// How digits become a value.
#[derive(Clone, Copy)]
pub struct Format {
    scale: usize,
    style: Style,
}

impl Format {
    /// From `scale + 16 × style`.
    pub fn new(packed: usize, cursor: &Cursor) -> Result<Self> {
        let scale = packed & 15;
        let style = match packed >> 4 {
            0 => Style::Number,
            1 if scale > 0 => Style::Numeral,
            2 => Style::Text,
            3 => Style::Float,
            4 => Style::ShortText,
            _ => return Err(cursor.corrupt("style")),
        };
        Ok(Self { scale, style })
    }

    pub fn value_of(self, digits: i64) -> Value {
        let unit = 10i64.pow(self.scale as u32);
        match self.style {
            Style::Float if digits % unit == 0 => Value::Numeral(format!("{}.0", digits / unit)),
            Style::Number | Style::Float => Value::Number(digits as f64 / unit as f64),
            Style::Numeral => Value::Numeral(self.spell(digits)),
            Style::ShortText if self.scale > 0 => {
                Value::String(self.spell(digits).trim_end_matches('0').trim_end_matches('.').into())
            }
            Style::Text | Style::ShortText => Value::String(self.spell(digits).as_str().into()),
        }
    }

    fn spell(self, digits: i64) -> String {
        let sign = if digits < 0 { "-" } else { "" };
        let mut text = format!("{sign}{:0width$}", digits.abs(), width = self.scale + 1);
        if self.scale > 0 {
            text.insert(text.len() - self.scale, '.');
        }
        text
    }
}

/// The value of a numeral's text, unless that is no JSON number of the kind that `is_integer` says.
pub fn numeral_of(bytes: &[u8], is_integer: bool) -> Option<Value> {
    fn after_digits(text: &str) -> Option<&str> {
        Some(text.trim_start_matches(|c: char| c.is_ascii_digit())).filter(|rest| rest.len() < text.len())
    }
    let text = std::str::from_utf8(bytes).ok()?;
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let mut rest = unsigned.strip_prefix('0').or_else(|| after_digits(unsigned))?;
    let is_whole = rest.is_empty();
    if let Some(fraction) = rest.strip_prefix('.') {
        rest = after_digits(fraction)?;
    }
    if let Some(exponent) = rest.strip_prefix(['e', 'E']) {
        rest = after_digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent))?;
    }
    let digits = bytes.iter().filter(|byte| byte.is_ascii_digit()).count();
    let kind = if is_integer { Value::BigInteger } else { Value::Numeral };
    (rest.is_empty() && is_whole == is_integer && digits <= MOST_NUMERAL_DIGITS).then(|| kind(text.into()))
}
