//! Speaks the line protocol of `spec/conformance.md`, at level 2.

use std::fmt::Write as _;
use std::io::{self, BufRead, Write};
use std::ops::Bound;

use trpkit::{Entry, File, Options, Result, Step, Value};

fn main() -> io::Result<()> {
    let mut lines = io::stdin().lock().lines();
    let mut output = io::stdout().lock();
    let (mut bytes, mut options) = (Vec::new(), Options::new());
    let mut is_acknowledged = true;
    // Each turn opens the bytes anew, and answers until a request changes them or the options.
    loop {
        let file = options.open(&bytes);
        if !is_acknowledged {
            writeln!(output, "{}", line_of(file.as_ref().map(|_| "ok".into()).map_err(Clone::clone)))?;
        }
        let (request, operand) = loop {
            let Some(line) = lines.next().transpose()? else { return Ok(()) };
            let (request, operands) = line.split_once(' ').unwrap_or((&line, ""));
            let reply = match (request, &file) {
                ("open" | "open-unchecked" | "limit", _) => break (request.to_owned(), operands.to_owned()),
                ("level", _) => Ok("2".into()),
                (_, Ok(file)) => answer(file, request, &operands.split_whitespace().collect::<Vec<_>>()),
                (_, Err(error)) => Err(error.clone()),
            };
            writeln!(output, "{}", line_of(reply))?;
        };
        if request == "limit" {
            options = options.max_unpacked_size(number(&operand));
        } else {
            bytes = std::fs::read(operand)?;
            options = Options::new().verify(request == "open");
        }
        is_acknowledged = false;
    }
}

fn line_of(reply: Result<String>) -> String {
    reply.unwrap_or_else(|error| format!("error {}", error.kind().code()))
}

fn answer(file: &File, request: &str, operands: &[&str]) -> Result<String> {
    if matches!(request, "decode" | "path") {
        let names: Vec<_> = operands.iter().map(|step| step.starts_with('x').then(|| key(step))).collect();
        let steps: Vec<_> = std::iter::zip(&names, operands)
            .map(|(name, word)| name.as_deref().map_or_else(|| Step::Index(number(word)), Step::Name))
            .collect();
        return or_none(file.root().at(&steps)?, |item| Ok(spell(&item.decode()?)));
    }
    let dictionary = file.dictionary()?;
    match (request, operands) {
        ("size", []) => Ok(dictionary.len().to_string()),
        ("get", [text]) => or_none(dictionary.get(key(text))?, |value| Ok(spell(&value))),
        ("int", [text]) => or_none(dictionary.get(number::<i128>(text))?, |value| Ok(spell(&value))),
        ("rank", [text]) => {
            let rank = dictionary.rank(key(text))?;
            assert_eq!(dictionary.contains(key(text))?, rank.is_some());
            or_none(rank, |rank| Ok(rank.to_string()))
        }
        ("key", [rank]) => or_none(dictionary.entry_at(number(rank))?, key_of),
        ("int-key", [rank]) => or_none(dictionary.entry_at(number(rank))?, |entry| Ok(entry.int_key()?.to_string())),
        ("floor", [text]) => or_none(dictionary.floor(key(text))?, key_of),
        ("longest", [text]) => or_none(dictionary.longest_prefix(key(text))?, key_of),
        ("prefix", [text]) => listed(dictionary.prefix(key(text))?, key_of),
        ("complete", [text, count]) => listed(dictionary.complete(key(text))?.take(number(count)), key_of),
        ("range", [from, to, count]) => {
            let bound = |word, kind: fn(_) -> _| if word == "-" { Bound::Unbounded } else { kind(key(word)) };
            let entries = dictionary.range((bound(*from, Bound::Included), bound(*to, Bound::Excluded)))?;
            listed(entries.take(number(count)), |entry| {
                Ok(format!("{} {}", hex('x', entry.key().as_bytes()), spell(&entry.value()?)))
            })
        }
        _ => panic!("unknown request {request}"),
    }
}

fn or_none<T>(found: Option<T>, write: impl Fn(T) -> Result<String>) -> Result<String> {
    found.map_or(Ok("none".into()), write)
}

fn listed<'f>(
    entries: impl Iterator<Item = Result<Entry<'f>>>,
    write: impl Fn(Entry) -> Result<String>,
) -> Result<String> {
    let mut words = entries.map(|entry| write(entry?)).collect::<Result<Vec<_>>>()?;
    words.insert(0, words.len().to_string());
    Ok(words.join(" "))
}

fn key_of(entry: Entry) -> Result<String> {
    Ok(hex('x', entry.key().as_bytes()))
}

fn number<T: std::str::FromStr>(word: &str) -> T {
    word.parse().unwrap_or_else(|_| panic!("{word} is no number"))
}

fn key(word: &str) -> Vec<u8> {
    (1..word.len()).step_by(2).map(|at| u8::from_str_radix(&word[at..at + 2], 16).expect("hex digits")).collect()
}

fn hex(mark: char, bytes: &[u8]) -> String {
    bytes.iter().fold(mark.to_string(), |mut text, byte| {
        write!(text, "{byte:02x}").expect("a string takes any text");
        text
    })
}

fn spell(value: &Value) -> String {
    let within = |open: &str, words: Vec<String>, close| format!("{open}{} {close}", words.concat());
    match value {
        Value::Null => "null".into(),
        Value::Bool(truth) => truth.to_string(),
        Value::Number(number) if number.is_nan() => "d7ff8000000000000".into(),
        Value::Number(number) => format!("d{:016x}", number.to_bits()),
        Value::BigInteger(digits) => format!("i{digits}"),
        Value::Numeral(text) => format!("n{text}"),
        Value::String(text) => hex('s', text.as_bytes()),
        Value::Bytes(bytes) => hex('b', bytes),
        Value::Array(items) => within("[", items.iter().map(|item| format!(" {}", spell(item))).collect(), ']'),
        Value::Object(members) => {
            let member =
                |(name, value): &(trpkit::Text, Value)| format!(" {} {}", hex('x', name.as_bytes()), spell(value));
            within("{", members.iter().map(member).collect(), '}')
        }
    }
}
