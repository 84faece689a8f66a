package trpkit

import (
	"bytes"
	"encoding/json"
)

// missing stands in the arrays of a column of records for a member that a record lacks.
type missing struct{}

// column decodes the integers and the part once, which is much quicker than taking each item by its position.
func (d *decoder) column(col column, c *cursor, as role) []any {
	if col.form == formRecords {
		return d.records(col, c)
	}
	sizeOfEach := [...]int{formNumbers: scalarSize, formPicks: col.detail, formLists: containerSize, formSparse: scalarSize}
	d.spend(col.count, int64(sizeOfEach[col.form]))
	var part []any
	if col.form != formNumbers {
		part = d.innerArray(col.Value, c)
	}
	var gap any
	if as == recordsMember && col.detail == 1 {
		gap = missing{}
	}
	items := withRoom[any](col.count)
	var used int64
	col.integers.each(func(x int64) {
		item := gap
		switch col.form {
		case formNumbers:
			item = newDecimal(x, col.detail).decode()
		case formPicks:
			item = pick(part[checkPick(x, len(part))], col.detail)
		default:
			from, to := col.checkUsed(used, x, len(part))
			if used = x; col.form == formLists {
				item = part[from:to:to]
			} else if from < to {
				item = part[from]
			}
		}
		items = append(items, item)
	})
	return items
}

// pick gives an item of the part for one more use. Only most has been spent for it, so it must not be larger.
func pick(item any, most int) any {
	length := 0
	switch scalar := item.(type) {
	case []any, Members:
		panic(errPickContainer)
	case string:
		length = len(scalar)
	case json.Number:
		length = len(scalar)
	case []byte:
		length, item = len(scalar), bytes.Clone(scalar)
	}
	// A decimal counts as no bytes, though it may give a string or a numeral.
	if most < scalarSize || length > max(most-scalarSize, mostSpellingBytes) {
		panic(corrupt("a column picks an item that is larger than it declares"))
	}
	return item
}

func (d *decoder) records(col column, c *cursor) []any {
	d.spend(col.count, containerSize)
	part := d.next(c, col.context, col.depth+1, recordsPart)
	members, isObject := part.(Members)
	if !isObject {
		for _, array := range part.([]any) {
			members = append(members, Member{Value: array})
		}
	}
	if len(members) == 0 {
		panic(errRecordsPart)
	}
	arrays := make([][]any, len(members))
	for j, member := range members {
		if arrays[j], _ = member.Value.([]any); len(arrays[j]) != col.count {
			panic(errColumnFit)
		}
		if isObject {
			d.spend(col.count, int64(scalarSize+len(member.Name)))
		}
	}
	records := make([]any, col.count)
	for i := range records {
		if isObject {
			records[i] = recordOfMembers(members, arrays, i)
		} else {
			records[i] = recordOfItems(arrays, i)
		}
	}
	return records
}

func recordOfMembers(part Members, arrays [][]any, index int) Members {
	record := make(Members, 0, len(arrays))
	for j, array := range arrays {
		if _, isMissing := array[index].(missing); !isMissing {
			record = append(record, Member{part[j].Name, array[index]})
		}
	}
	return record
}

func recordOfItems(arrays [][]any, index int) []any {
	record := make([]any, len(arrays))
	for j, array := range arrays {
		record[j] = array[index]
	}
	return record
}

// columnItem decodes one list or one record, without the rest of its column.
func (d *decoder) columnItem(v Value) any {
	d.spend(1, containerSize)
	if v.tag != tagObject {
		count := v.arrayLen()
		items := withRoom[any](count)
		for i := range count {
			items = append(items, d.value(v.item(i)))
		}
		return items
	}
	c := v.body()
	s := v.readShape(&c)
	members := make(Members, 0, min(s.count, shortRun))
	// The names of missing members count too, as they do in the column, so that the budget bounds the work.
	for j, name := range d.namesOf(s) {
		if item, isPresent := v.ofRecord(v.runItem(c, s.count, s.fields, j)); isPresent {
			members = append(members, Member{name, d.value(item)})
		}
	}
	return members
}
