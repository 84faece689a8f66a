package trpkit

// A column stores an array as one packed integer for each item and one more value, its part. The picks 1, 0, 1 over the
// part ["a", "b"] are ["b", "a", "b"]. This file finds one item, and decode_column.go makes them all.

const (
	formNumbers = iota
	formPicks
	formLists
	formSparse
	formRecords
)

const (
	errColumnFit     = corrupt("a column's integers or arrays do not fit its part or its count")
	errPickContainer = corrupt("a column picks a container")
	errRecordsPart   = corrupt("the part of a column of records is no array or object with items")
)

type column struct {
	Value
	form, detail int
	count        int
	integers     integers
	part         int // position
}

// readColumn reads up to the column's part.
func (v Value) readColumn(c *cursor) column {
	col := column{Value: v, form: v.argument & 7, detail: v.argument >> 3, count: c.count()}
	if col.form > formRecords || col.count == 0 {
		panic(corrupt("a column has no items, or its form is not known"))
	}
	if col.form != formRecords {
		col.integers = readIntegers(c, col.count)
	}
	col.part = c.pos
	return col
}

// item gives an item, and tells whether it is a gap that stands for a missing member in records.
func (col column) item(index int) (item Value, isMissing bool) {
	if col.form == formNumbers {
		digits := col.integers.at(index)
		return Value{file: col.file, tag: tagDecimal, argument: col.detail << 3, origin: fromNumbers, digits: digits}, false
	}
	part := col.inner(col.part)
	part.unpackedSize = 0 // an item that is made from the part is smaller than it
	if col.form == formRecords {
		if part.tag != tagArray && part.tag != tagObject {
			panic(errRecordsPart)
		}
		part.origin, part.index, part.count = fromRecords, index, col.count
		return part, false
	}
	x := col.integers.at(index)
	if col.form == formPicks {
		if item = part.storedItem(checkPick(x, part.storedLen())); item.tag >= tagArray {
			panic(errPickContainer)
		}
		return item, false
	}
	from, to := col.checkUsed(col.integers.at(index-1), x, part.storedLen())
	switch {
	case col.form == formLists:
		part.origin, part.index, part.count = fromLists, from, to-from
		return part, false
	case from == to:
		return col.file.null(), col.detail == 1
	}
	return part.storedItem(from), false
}

func checkPick(x int64, partLen int) int {
	if x < 0 || x >= int64(partLen) {
		panic(errColumnFit)
	}
	return int(x)
}

// checkUsed gives the items of the part that one item of lists or of a sparse column uses.
func (col *column) checkUsed(from, to int64, partLen int) (int, int) {
	if from < 0 || to < from || to > int64(partLen) || col.form == formSparse && to > from+1 {
		panic(errColumnFit)
	}
	return int(from), int(to)
}

// ofRecord takes this record's item from an item or a member of the part. It gives false if the member is missing.
func (v Value) ofRecord(array Value) (Value, bool) {
	if array.storedLen() != v.count {
		panic(errColumnFit)
	}
	if array.tag != tagColumn {
		return array.storedItem(v.index), true
	}
	c := array.body()
	item, isMissing := array.readColumn(&c).item(v.index)
	return item, !isMissing || v.tag != tagObject
}
