package trpkit

// The tags of the value book.
const (
	tagText = iota
	tagTextEnd
	tagRaw
	tagConstant
	tagInteger
	tagDecimal
	tagDouble
	tagNumeral
	tagBlob
	tagShared
	tagRepeat
	tagSized
	tagArray
	tagObject
	tagDictionary
	tagColumn
)

const (
	contextRoot  = 256 // also behind shared
	contextField = 256 // plus a member's field
	contextName  = 257
)

func (f *File) valueCode(c *cursor, context int) (tag, argument int) {
	var number int
	number, c.pos = f.valueBook.code(c.data, c.pos, context)
	entry := f.valueBook.entry(number)
	return int(entry & 15), int(entry >> 4)
}

// resolve reads a value's code, through shared, repeat and sized. If the value itself stands at the cursor, it leaves
// the cursor at the value's body and says so. Else it leaves the cursor after the reference.
func (f *File) resolve(c *cursor, context, depth int) (v Value, isInPlace bool) {
	v = Value{file: f, context: context, depth: depth}
	v.tag, v.argument = f.valueCode(c, context)
	isInPlace = v.tag != tagShared && v.tag != tagRepeat
	if !isInPlace {
		target := cursor{data: c.data}
		if v.tag == tagShared {
			target.pos, v.context = forward(c.data, c.pos, uint64(v.argument)), contextRoot
		} else {
			distance := c.varint()
			target.pos = c.pos
			target.take(distance)
		}
		c = &target
		v.tag, v.argument = f.valueCode(c, v.context)
	}
	if v.tag == tagSized {
		v.unpackedSize, _ = readSized(c, v.argument)
		v.tag, v.argument = f.valueCode(c, v.context)
	}
	if v.tag >= tagShared && v.tag <= tagSized {
		panic(corrupt("a reference leads to a reference"))
	}
	v.pos = c.pos
	v.checkDepth()
	return v, isInPlace
}

func readSized(c *cursor, argument int) (unpackedSize int64, length uint64) {
	if argument > 1 {
		panic(corrupt("a sized value's argument is not known"))
	}
	if argument == 1 {
		unpackedSize = int64(c.varint())
	}
	return unpackedSize, c.varint()
}

func (v *Value) checkDepth() {
	if v.tag >= tagArray && v.depth >= v.file.depth {
		panic(corrupt("a value is deeper than the header declares"))
	}
}

func (f *File) valueAt(pos, context, depth int) Value {
	v, _ := f.resolve(&cursor{f.values, pos}, context, depth)
	return v
}

// inner resolves the array of a dictionary, or the part of a column.
func (v Value) inner(pos int) Value { return v.file.valueAt(pos, v.context, v.depth+1) }

// body is what follows the value's code.
func (v Value) body() cursor { return cursor{v.file.values, v.pos} }

func (f *File) null() Value { return Value{file: f, tag: tagConstant} }
