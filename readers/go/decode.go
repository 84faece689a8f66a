package trpkit

import "bytes"

// Members is a decoded object, in the order in which it was written.
type Members []Member

// A Member is a name or a key with its decoded value.
type Member struct {
	Name  string
	Value any
}

// Decode builds the whole value, and loses nothing:
//
//	nil, bool, string    a lone surrogate stays in a string as its three bytes
//	float64              a number
//	json.Number          a number that a double would change, such as 1.0 or 12345678901234567890
//	[]byte, []any        bytes, an array
//	Members              an object; the root's keys are their stored bytes, whatever the KeyCodec
//
// The result shares no memory with the file. A value above [MaxUnpackedSize] is [ErrLimit].
func (v Value) Decode() (_ any, err error) {
	defer catch(&err)
	v.file.mustBeOpen()
	d := decoder{file: v.file, budget: min(v.file.limit, v.file.unpackedSize)}
	return d.value(v), nil
}

// What things count towards the unpacked size.
const (
	scalarSize    = 2
	containerSize = 8
)

// A decoder builds one result. It takes what each thing counts from its budget before it makes that thing.
type decoder struct {
	file    *File
	budget  int64
	scratch []byte
	names   map[int][]string // by the position of a shape's names
}

// A role tells what a stored value is to the column of records around it, if any.
type role uint8

const (
	plain         role = iota
	recordsPart        // an array or an object of arrays
	recordsMember      // one of that object's arrays, in which a gap may be a missing member
)

func (d *decoder) spend(count int, each int64) {
	if d.budget -= int64(count) * each; d.budget < 0 {
		d.overspend()
	}
}

func (d *decoder) overspend() {
	if d.file.limit < d.file.unpackedSize {
		panic(failure{ErrLimit.errorf("the value unpacks to more than the limit of %d", d.file.limit)})
	}
	panic(corrupt("a value is larger than the header declares"))
}

// withRoom makes room for items, but not for all of a count that a few damaged bytes could claim.
func withRoom[T any](count int) []T { return make([]T, 0, min(count, 1<<12)) }

func (d *decoder) value(v Value) any {
	if v.origin == fromLists || v.origin == fromRecords {
		return d.columnItem(v)
	}
	c := v.body()
	return d.body(v, &c, plain)
}

// next decodes the value at the cursor, and moves the cursor past it.
func (d *decoder) next(c *cursor, context, depth int, as role) any {
	v, isInPlace := d.file.resolve(c, context, depth)
	if as == recordsPart && v.tag != tagArray && v.tag != tagObject {
		panic(errRecordsPart)
	}
	after := c.pos
	c.pos = v.pos
	result := d.body(v, c, as)
	if !isInPlace {
		c.pos = after
	}
	return result
}

func (d *decoder) body(v Value, c *cursor, as role) any {
	if v.unpackedSize > d.budget {
		d.overspend()
	}
	if v.tag < tagArray {
		d.spend(1, scalarSize)
		return d.scalar(v, c)
	}
	d.spend(1, containerSize)
	switch v.tag {
	case tagArray:
		return d.run(v, c, v.readArrayLen(c))
	case tagObject:
		return d.object(v, c, as)
	case tagDictionary:
		return d.dictionary(v.readDictionary(c), c)
	}
	return d.column(v.readColumn(c), c, as)
}

func (d *decoder) scalar(v Value, c *cursor) any {
	switch v.tag {
	case tagConstant:
		if v.argument > 2 {
			panic(corrupt("a constant is not known"))
		}
		return [...]any{nil, false, true}[v.argument]
	case tagInteger, tagDouble:
		number, _ := v.double()
		if v.tag == tagDouble {
			c.take(8)
		}
		return number
	case tagDecimal:
		return v.readDecimal(c).decode()
	case tagNumeral:
		numeral := v.readNumeral(c)
		d.spend(len(numeral), 1)
		return numeral
	case tagBlob:
		blob := c.counted()
		d.spend(len(blob), 1)
		return bytes.Clone(blob)
	}
	var fits bool
	if d.scratch, fits = v.appendString(d.scratch[:0], c, d.budget); !fits {
		d.overspend()
	}
	d.spend(len(d.scratch), 1)
	return string(d.scratch)
}

func (d *decoder) run(v Value, c *cursor, count int) []any {
	if count > shortRun {
		readLongRun(c, count)
	}
	items := withRoom[any](count)
	for range count {
		items = append(items, d.next(c, v.context, v.depth+1, plain))
	}
	return items
}

func (d *decoder) object(v Value, c *cursor, as role) Members {
	s := v.readShape(c)
	names := d.namesOf(s)
	if s.count > shortRun {
		readLongRun(c, s.count)
	}
	memberRole := plain
	if as == recordsPart {
		memberRole = recordsMember
	}
	members := make(Members, s.count)
	for i, name := range names {
		members[i] = Member{name, d.next(c, v.itemContext(s.fields, i), v.depth+1, memberRole)}
	}
	return members
}

// namesOf decodes a shape's names once, but spends for them each time.
func (d *decoder) namesOf(s shape) []string {
	if names, isKnown := d.names[s.names]; isKnown && len(names) == s.count {
		for _, name := range names {
			d.spend(scalarSize+len(name), 1)
		}
		return names
	}
	names := withRoom[string](s.count)
	c := cursor{d.file.values, s.names}
	for range s.count {
		d.scratch = d.file.appendName(d.scratch[:0], &c)
		d.spend(scalarSize+len(d.scratch), 1)
		names = append(names, string(d.scratch))
	}
	if d.names == nil {
		d.names = map[int][]string{}
	}
	d.names[s.names] = names
	return names
}

func (d *decoder) dictionary(from dictionary, c *cursor) Members {
	d.spend(from.count, scalarSize)
	members := Members(withRoom[Member](from.count))
	w := from.walk()
	for rank := range from.count {
		w.moveTo(rank)
		d.spend(len(w.key), 1)
		members = append(members, Member{Name: string(w.key)})
	}

	var values []any
	switch {
	case from.has(flagRun):
		values = d.run(from.Value, c, from.count)
	case from.has(flagArray):
		if values = d.innerArray(from.Value, c); len(values) != from.count {
			panic(errValueCount)
		}
	default:
		d.spend(from.count, scalarSize)
	}
	for rank, value := range values {
		members[rank].Value = value
	}
	if from.has(flagOrder) {
		return from.inWrittenOrder(members)
	}
	return members
}

// innerArray decodes the array of a dictionary, or the part of a column that is not of records.
func (d *decoder) innerArray(outer Value, c *cursor) []any {
	items, isArray := d.next(c, outer.context, outer.depth+1, plain).([]any)
	if !isArray {
		panic(errNoArray)
	}
	return items
}

func (d *dictionary) inWrittenOrder(byRank Members) Members {
	members, isUsed := make(Members, len(byRank)), make([]bool, len(byRank))
	for i := range members {
		rank := d.order.field(d.file.values, i)
		if rank >= len(byRank) || isUsed[rank] {
			panic(corrupt("a dictionary's order does not have each rank once"))
		}
		members[i], isUsed[rank] = byRank[rank], true
	}
	return members
}
