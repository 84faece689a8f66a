package trpkit

import "reflect"

// A Value is a place in a file. Nothing is decoded until a method asks for it, and then no more than it needs.
type Value struct {
	file          *File
	tag, argument int
	pos           int // after the code
	context       int
	depth         int   // the number of containers around it
	unpackedSize  int64 // as declared, or 0

	// An item of a column may be stored nowhere. For a list or a record, the fields above describe the column's part.
	origin origin
	index  int // where a list starts in the part, or which record this is
	count  int // the items of a list, or the number of records
	digits int64
}

type origin uint8

const (
	stored origin = iota
	fromNumbers
	fromLists
	fromRecords
)

// A Kind is what a value is, however it is stored.
type Kind string

// The kinds of value: those of JSON, and bytes.
const (
	Null   Kind = "null"
	Bool   Kind = "boolean"
	Number Kind = "number"
	String Kind = "string"
	Bytes  Kind = "bytes"
	Array  Kind = "array"
	Object Kind = "object"
)

// Root returns the one value that the file holds.
func (f *File) Root() Value {
	root := f.root
	root.file = f // also once it is closed
	return root
}

// Kind tells what the value is.
func (v Value) Kind() Kind {
	if v.file == nil {
		return Null
	}
	return v.kind()
}

func (v *Value) kind() Kind {
	switch v.tag {
	case tagText, tagTextEnd, tagRaw:
		return String
	case tagConstant:
		if v.argument == 0 {
			return Null
		}
		return Bool
	case tagDecimal:
		if (decimal{style: v.argument >> 7}).isString() {
			return String
		}
	case tagBlob:
		return Bytes
	case tagArray, tagColumn:
		return Array
	case tagObject, tagDictionary:
		return Object
	}
	return Number
}

// Len returns the number of items of an array, or [ErrType] for another kind.
func (v Value) Len() (_ int, err error) {
	defer catch(&err)
	if v.file.mustBeOpen(); v.kind() != Array {
		return 0, ErrType.errorf("the value is no array, but of the kind %s", v.kind())
	}
	return v.arrayLen(), nil
}

// Path finds a nested value without decoding what lies around it. A step is a string, which names a member, or an int,
// which is a position in an array. If there is no such value, the error is [ErrNotFound].
func (v Value) Path(steps ...any) (_ Value, err error) {
	defer catch(&err)
	v.file.mustBeOpen()
	for _, step := range steps {
		var isFound bool
		switch step := step.(type) {
		case string:
			v, isFound = v.member(step)
		case int:
			if isFound = v.kind() == Array && step >= 0 && step < v.arrayLen(); isFound {
				v = v.item(step)
			}
		default:
			return Value{}, ErrType.errorf("a step of a path is a string or an int, not %v", reflect.TypeOf(step))
		}
		if !isFound {
			return Value{}, ErrNotFound
		}
	}
	return v, nil
}

// Path is [Value.Path] from the root.
func (f *File) Path(steps ...any) (Value, error) { return f.Root().Path(steps...) }

func (v Value) arrayLen() int {
	if v.origin == fromLists {
		return v.count
	}
	return v.storedLen()
}

// item takes an index below arrayLen.
func (v Value) item(index int) Value {
	switch v.origin {
	case fromLists:
		return v.storedItem(v.index + index)
	case fromRecords:
		item, _ := v.ofRecord(v.storedItem(index))
		return item
	}
	return v.storedItem(index)
}

func (v Value) member(name string) (Value, bool) {
	switch v.tag {
	case tagDictionary:
		c := v.body()
		d := v.readDictionary(&c)
		return d.get(name)
	case tagObject:
		member, isFound := v.storedMember(name)
		if isFound && v.origin == fromRecords {
			return v.ofRecord(member)
		}
		return member, isFound
	}
	return Value{}, false
}
