//! Reading values into types of the user's.
#![cfg(feature = "serde")]

use std::collections::BTreeMap;

use serde::de::DeserializeOwned;
use serde::Deserialize;
use trpkit::{ErrorKind, File, Result, Value};

fn read<T: DeserializeOwned>(value: Value) -> Result<T> {
    T::deserialize(value)
}

#[test]
fn a_document_fills_structs_options_and_tuples() -> Result<()> {
    #[derive(Deserialize, Debug, PartialEq)]
    struct Example {
        #[serde(rename = "tea")]
        count: u8,
        ten: (bool, char),
        absent: Option<String>,
    }
    let file = File::open(include_bytes!("../../../fixtures/v1/example.trp"))?;
    assert_eq!(file.root().deserialize::<Example>()?, Example { count: 1, ten: (true, 'x'), absent: None });
    Ok(())
}

#[test]
fn integer_keys_become_the_keys_of_a_map() -> Result<()> {
    let file = File::open(include_bytes!("../../../fixtures/v1/int-keys.trp"))?;
    let expected = [(i64::MIN.into(), 2), (9, 4), (10, 1), (u64::MAX.into(), 3)];
    assert_eq!(file.root().deserialize::<BTreeMap<i128, u8>>()?, expected.into());
    Ok(())
}

#[test]
fn a_variant_is_a_name_or_an_object_of_one_member() {
    #[derive(Deserialize, Debug, PartialEq)]
    enum Shape {
        Point,
        Circle(f32),
    }
    assert_eq!(read(Value::String("Point".into())), Ok(Shape::Point));
    assert_eq!(read(Value::Object(vec![("Circle".into(), Value::Numeral("2.0".into()))])), Ok(Shape::Circle(2.0)));
}

#[test]
fn values_that_json_lacks_come_through_unchanged() {
    assert_eq!(read(Value::BigInteger(u128::MAX.to_string())), Ok(u128::MAX));
    assert_eq!(read(Value::Bytes(vec![0, 255])), Ok(vec![0u8, 255]));
    assert_eq!(read(Value::Number(-0.0)).map(f64::to_bits), Ok((-0.0f64).to_bits()));
}

#[test]
fn a_value_that_does_not_fit_is_refused() {
    let errors = [
        read::<u8>(Value::Number(256.0)).err(),
        read::<i64>(Value::Number(1.5)).err(),
        read::<u64>(Value::BigInteger("18446744073709551616".into())).err(),
        read::<f64>(Value::Numeral("1e999".into())).err(),
        read::<String>(Value::String(vec![0xed, 0xa0, 0x80].into())).err(),
    ];
    assert_eq!(errors.map(|error| error.map(|error| error.kind())), [Some(ErrorKind::BadInput); 5]);
}
