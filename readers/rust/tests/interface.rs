//! What the conformance suite does not reach: the parts of the interface that are Rust's own.

use std::ops::Bound::{Excluded, Included};

use trpkit::{path, Completions, Dictionary, Entries, Entry, Error, ErrorKind, File, Item, Options, Result, Value};

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/../../fixtures/v1/{name}.trp", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn keys<'f>(entries: impl Iterator<Item = Result<Entry<'f>>>) -> Vec<String> {
    entries.map(|entry| entry.unwrap().key().to_string()).collect()
}

#[test]
fn every_handle_is_send_and_sync() {
    fn shared<T: Send + Sync>() {}
    shared::<(File, Dictionary, Item, Entry, Entries, Completions, Value, Error)>();

    let bytes = fixture("words");
    let file = File::open(&bytes).unwrap();
    let words = file.dictionary().unwrap();
    let is_found = |entry: Result<Entry>| entry.is_ok_and(|entry| words.rank(entry.key()) == Ok(Some(entry.rank())));
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert!(words.iter().all(is_found)));
        }
    });
}

#[test]
fn a_range_takes_every_kind_of_bound() -> Result<()> {
    let bytes = fixture("example");
    let file = File::open(&bytes)?;
    let dictionary = file.dictionary()?;
    assert_eq!(keys(dictionary.range("tea".."to")?), ["tea", "ten"]);
    assert_eq!(keys(dictionary.range(..="ten")?), ["tea", "ten"]);
    assert_eq!(keys(dictionary.range::<&str>((Excluded("tea"), Included("tz")))?), ["ten", "to"]);
    assert_eq!(keys(dictionary.range("u".."a")?), [""; 0]);
    Ok(())
}

#[test]
fn skipping_entries_gives_what_listing_them_does() -> Result<()> {
    let bytes = fixture("words");
    let file = File::open(&bytes)?;
    let words = file.dictionary()?;
    let all = keys(words.iter());
    assert_eq!(keys(words.iter().step_by(37)), all.iter().step_by(37).cloned().collect::<Vec<_>>());
    assert!(words.iter().nth(usize::MAX).is_none());
    assert!(words.entry_at(usize::MAX)?.is_none());
    assert_eq!(words.prefix("a")?.ranks().len(), all.iter().filter(|key| key.starts_with('a')).count());
    Ok(())
}

#[test]
fn integer_keys_take_any_integer_type_and_refuse_strings() -> Result<()> {
    let bytes = fixture("int-keys");
    let file = File::open(&bytes)?;
    let numbers = file.dictionary()?;
    assert_eq!(numbers.get(u64::MAX)?, Some(Value::Number(3.0)));
    assert_eq!(numbers.floor(8u8)?.unwrap().int_key()?, i64::MIN.into());
    assert_eq!(numbers.range(9..=10)?.count(), 2);
    assert_eq!(numbers.get("10").unwrap_err().kind(), ErrorKind::KeyCodec);
    assert_eq!(numbers.get(i128::MAX).unwrap_err().kind(), ErrorKind::BadInput);
    Ok(())
}

#[test]
fn a_scalar_has_no_dictionary() {
    assert_eq!(File::open(&fixture("scalar")).unwrap().dictionary().unwrap_err().kind(), ErrorKind::NotADictionary);
}

#[test]
fn a_limit_refuses_the_whole_and_leaves_its_parts() -> Result<()> {
    let bytes = fixture("example");
    let file = Options::new().max_unpacked_size(20).open(&bytes)?;
    assert_eq!(file.root().decode().unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(file.root().at(path!["ten", 0])?.unwrap().decode()?, Value::Bool(true));
    Ok(())
}

#[test]
fn damage_is_reported_with_its_place_and_ends_a_listing() -> Result<()> {
    let mut bytes = fixture("example");
    // The label "a" of the key "tea" now sorts after its sibling "n".
    bytes[59] = b'z';
    assert_eq!(File::open(&bytes).unwrap_err().kind(), ErrorKind::Checksum);
    let file = Options::new().verify(false).open(&bytes)?;
    let results: Vec<_> = file.dictionary()?.iter().collect();
    let [Ok(_), Err(error)] = &results[..] else { panic!("{results:?}") };
    assert_eq!((error.kind(), error.offset()), (ErrorKind::Corrupt, Some(63)));
    Ok(())
}

/// Runs with the stack that a spawned thread gets by default.
fn in_thread(work: impl FnOnce() -> Result<()> + Send + 'static) {
    assert_eq!(std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap(), Ok(()));
}

#[test]
fn the_deepest_value_fits_in_the_stack_of_a_thread() {
    in_thread(|| File::open(&fixture("deep"))?.root().decode().map(drop));
}

#[test]
fn an_item_of_the_deepest_columns_fits_in_the_stack_of_a_thread() {
    // The book's entries: a column of lists, a column of records, an array of one item, and null.
    let book = [4, 1, 4, 0, 0x2f, 0x4f, 0x2c, 0x03];
    // One list of one item; one record of one field.
    for nested in [[0, 1, 0, 2, 0, 2].repeat(999), [1, 1, 2].repeat(499)] {
        let values = [&nested[..], &[2, 3]].concat();
        let length = [values.len() as u8 | 0x80, (values.len() >> 7) as u8];
        let header = [0, 0, 0xe8, 7, 0xff, 0xff, 3, 0, 2, 2, book.len() as u8, 5, length[0], length[1]];
        let body = [&header[..], &book, &values].concat();
        let page_checksums = vec![0; if body.len() > 4096 { 4 * body.len().div_ceil(4096) } else { 0 }];
        let size = (14 + page_checksums.len() + body.len()) as u32;
        let bytes = [&b"\x89TRP\x01\x00"[..], &size.to_le_bytes(), &page_checksums, &body, &[0; 4]].concat();
        in_thread(move || Options::new().verify(false).open(&bytes)?.root().at(path![0])?.unwrap().decode().map(drop));
    }
}
