package trpkit

// A run is the values of an array, an object or a dictionary, one after another. A long run also stores where every
// eighth value starts. So to reach value 19, a reader goes to value 16 and passes over three.

const (
	shortRun  = 16
	runStride = 8
)

// readLongRun leaves the cursor at the first value, and gives the offsets and the bytes that the values take.
func readLongRun(c *cursor, count int) (offsets row, length int) {
	return readOffsets(c, (count-1)/runStride)
}

// readOffsets reads a length and a row of offsets within it, as long runs and the integers of columns have.
func readOffsets(c *cursor, count int) (offsets row, length int) {
	length = c.atMost(len(c.data), errPastEnd)
	offsets = c.row(count, width(length))
	if length > len(c.data)-c.pos {
		panic(errPastEnd)
	}
	return offsets, length
}

// runItem gives a value of this container's run, which starts at the cursor.
func (v Value) runItem(c cursor, count int, fields []byte, index int) Value {
	from := 0
	if count > shortRun {
		if offsets, _ := readLongRun(&c, count); index >= runStride {
			from = index - index%runStride
			c.take(uint64(offsets.field(c.data, index/runStride-1)))
		}
	}
	for i := from; i < index; i++ {
		v.file.pass(&c, v.itemContext(fields, i), v.depth+1)
	}
	return v.file.valueAt(c.pos, v.itemContext(fields, index), v.depth+1)
}

func (v *Value) itemContext(fields []byte, index int) int {
	switch {
	case v.tag != tagObject:
		return v.context
	case fields == nil:
		return contextField
	}
	return contextField + int(fields[index])
}

func (v Value) readArrayLen(c *cursor) int {
	if v.argument == 0 {
		return c.count()
	}
	return v.argument - 1
}

const errNoArray = corrupt("a column or a dictionary holds something else where it needs an array")

// storedLen gives the number of items of a value that must be an array or a column.
func (v Value) storedLen() int {
	c := v.body()
	switch v.tag {
	case tagArray:
		return v.readArrayLen(&c)
	case tagColumn:
		return v.readColumn(&c).count
	}
	panic(errNoArray)
}

// storedItem gives an item of an array or a column, at an index below its storedLen.
func (v Value) storedItem(index int) Value {
	c := v.body()
	if v.tag == tagColumn {
		item, _ := v.readColumn(&c).item(index)
		return item
	}
	count := v.readArrayLen(&c)
	return v.runItem(c, count, nil, index)
}
