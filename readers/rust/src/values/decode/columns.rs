//! Decoding columns. For a whole one, the integers and the part are decoded once and put together. A single list or
//! record is gathered item by item.

use std::ops::Range;

use super::{items_of_array, size_of_name, Decoder, CONTAINER_SIZE, SCALAR_SIZE};
use crate::error::Result;
use crate::value::Value;
use crate::values::decimal::MOST_SPELLING_BYTES;
use crate::values::layout::{Column, Container, Form};
use crate::values::section::Place;

impl<'f> Decoder<'f> {
    pub(super) fn column(&mut self, column: &Column<'f>, part: Option<Value>) -> Result<Vec<Value>> {
        match column.form {
            Form::Records => self.records(column, part.unwrap_or_default()),
            Form::Numbers(_) => self.items_of(column, Vec::new()),
            _ => self.items_of(column, items_of_array(part, column.part.cursor)?),
        }
    }

    /// Makes a column's items from its integers and its decoded part.
    fn items_of(&mut self, column: &Column<'f>, mut part: Vec<Value>) -> Result<Vec<Value>> {
        let each = match column.form {
            Form::Picks { largest_size } => largest_size as u64,
            Form::Lists => CONTAINER_SIZE,
            _ => SCALAR_SIZE,
        };
        let mut items = self.room_for(column.count)?;
        self.spend(each.max(SCALAR_SIZE) * column.count as u64)?;
        let misfit = || column.part.cursor.corrupt("position in a column");
        let mut previous = 0;
        column.integers.each(|integer| {
            items.push(match column.form {
                Form::Numbers(format) => format.value_of(integer),
                Form::Picks { largest_size } => {
                    let fits = |item: &&Value| {
                        item.scalar_bytes().is_some_and(|bytes| bytes <= largest_size.max(MOST_SPELLING_BYTES))
                    };
                    part.get(column.position(integer)?).filter(fits).ok_or_else(misfit)?.clone()
                }
                form => {
                    let span = column.span_between(std::mem::replace(&mut previous, integer), integer)?;
                    let mut taken = part.get_mut(span).ok_or_else(misfit)?.iter_mut().map(std::mem::take);
                    if matches!(form, Form::Lists) {
                        Value::Array(taken.collect())
                    } else {
                        taken.next().unwrap_or_default()
                    }
                }
            });
            Ok(())
        })?;
        Ok(items)
    }

    /// The part has an array for each field, which is dealt out to the records.
    fn records(&mut self, column: &Column<'f>, part: Value) -> Result<Vec<Value>> {
        let (run, _) = self.values.record_parts(column.part)?;
        let (arrays, empty): (Vec<_>, _) = match part {
            Value::Object(members) => {
                (members.into_iter().map(|(name, array)| (Some(name), array)).collect(), Value::Object(Vec::new()))
            }
            Value::Array(items) => (items.into_iter().map(|array| (None, array)).collect(), Value::Array(Vec::new())),
            _ => return Err(column.part.cursor.corrupt("records")),
        };
        let names_size: u64 = arrays.iter().flat_map(|(name, _)| name).map(size_of_name).sum();
        let mut records = self.room_for(column.count)?;
        self.spend((CONTAINER_SIZE + names_size).saturating_mul(column.count as u64))?;
        records.resize(column.count, empty);
        for (field, (name, array)) in arrays.into_iter().enumerate() {
            let place = self.values.item_of_run(&run, field)?;
            let Value::Array(items) = array else { return Err(place.cursor.corrupt("records")) };
            place.cursor.check(items.len() == column.count, "records")?;
            let missing = self.missing_in(place)?;
            for (index, (record, item)) in records.iter_mut().zip(items).enumerate() {
                match (record, &name) {
                    (Value::Array(items), _) => items.push(item),
                    (Value::Object(members), Some(name)) if missing.get(index) != Some(&true) => {
                        members.push((name.clone(), item))
                    }
                    _ => {}
                }
            }
        }
        Ok(records)
    }

    /// For each record, whether it lacks the member whose array is at a place. It is empty if none can.
    fn missing_in(&self, place: Place<'f>) -> Result<Vec<bool>> {
        let mut missing = Vec::new();
        if let Some(Container::Column(column)) = self.values.container_at(place)? {
            let mut previous = 0;
            if column.has_missing() {
                column.integers.each(|integer| {
                    missing.push(std::mem::replace(&mut previous, integer) == integer);
                    Ok(())
                })?;
            }
        }
        Ok(missing)
    }

    pub(super) fn list(&mut self, part: Place<'f>, span: Range<usize>) -> Result<Value> {
        self.spend(CONTAINER_SIZE)?;
        part.cursor.check(span.end <= self.values.array_at(part)?.1, "position in a column")?;
        let mut items = self.room_for(span.len())?;
        for index in span {
            items.push(self.decode(&self.values.item_of_array(part, index)?)?);
        }
        Ok(Value::Array(items))
    }

    pub(super) fn record(&mut self, part: Place<'f>, index: usize, count: usize) -> Result<Value> {
        self.spend(CONTAINER_SIZE)?;
        let (run, mut names) = self.values.record_parts(part)?;
        let (mut members, mut items) = (Vec::new(), Vec::new());
        for field in 0..run.count {
            let name = names.as_mut().map(|names| self.name(names)).transpose()?;
            let place = self.values.item_of_run(&run, field)?;
            let Some(found) = self.values.field_of_record(place, index, count, name.is_some())? else { continue };
            self.spend(name.as_ref().map_or(0, size_of_name))?;
            let value = self.decode(&found)?;
            match name {
                Some(name) => members.push((name, value)),
                None => items.push(value),
            }
        }
        Ok(if names.is_some() { Value::Object(members) } else { Value::Array(items) })
    }
}
