package trpkit

import "math"

// A shape is the names of an object's members. Objects with the same names may share one.
type shape struct {
	count  int
	fields []byte // nil if all are 0
	names  int    // position
}

// readShape leaves the cursor at the object's run.
func (v Value) readShape(c *cursor) shape {
	from := *c
	if v.argument != 0 {
		from.pos = forward(c.data, c.pos, uint64(v.argument))
	}
	head := from.varint()
	if head/2 > math.MaxInt32 {
		panic(corrupt("a shape has 2^31 names or more"))
	}
	s := shape{count: int(head / 2)}
	if head&1 != 0 {
		s.fields = from.take(head / 2)
	}
	s.names = from.pos
	if v.argument == 0 {
		for range s.count {
			v.file.pass(&from, contextName, v.depth+1)
		}
		*c = from
	}
	return s
}

// appendName reads the name at the cursor.
func (f *File) appendName(name []byte, c *cursor) []byte {
	v, isInPlace := f.resolve(c, contextName, 0)
	if v.kind() != String {
		panic(corrupt("a name is no string"))
	}
	body := v.body()
	name, fits := v.appendString(name, &body, mostKeyBytes)
	if !fits {
		panic(corrupt("a name has more than 65,535 bytes"))
	}
	if isInPlace {
		*c = body
	}
	return name
}

// storedMember gives a member of a value of tag 13.
func (v Value) storedMember(name string) (Value, bool) {
	c := v.body()
	s := v.readShape(&c)
	names := cursor{c.data, s.names}
	var buffer [64]byte
	for i := range s.count {
		if string(v.file.appendName(buffer[:0], &names)) == name {
			return v.runItem(c, s.count, s.fields, i), true
		}
	}
	return Value{}, false
}
