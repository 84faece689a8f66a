package trpkit

// A column packs its integers in blocks. A block has a base, and a few bits for each integer's distance from it, or from
// the integer before plus a fixed step. So 100, 101, 102 is the base 99, the step 1, and no bits at all.

const (
	varintFields = 32 // in place of a number of bits
	errInteger   = corrupt("a column's integer is out of range")
)

type integers struct {
	data    []byte // the values section, up to the end of the blocks
	count   int
	shift   int
	offsets row
	blocks  int // position
}

func readIntegers(c *cursor, count int) integers {
	shift := c.u8()
	if shift > 7 {
		panic(corrupt("a column's shift is out of range"))
	}
	offsets, length := readOffsets(c, (count-1)>>shift)
	c.pos += length
	return integers{c.data[:c.pos], count, shift, offsets, c.pos - length}
}

// at gives an integer, where the one before the first is 0.
func (s *integers) at(index int) int64 {
	if index < 0 {
		return 0
	}
	c := cursor{s.data, s.blocks}
	number := index >> s.shift
	if number > 0 {
		c.take(uint64(s.offsets.field(s.data, number-1)))
	}
	b := s.readBlock(&c, number)
	within := index - number<<s.shift
	if !b.hasSteps && b.fields.bits != varintFields {
		return b.next(&c, within)
	}
	for i := range within {
		b.next(&c, i)
	}
	return b.next(&c, within)
}

// each visits all integers in order.
func (s *integers) each(visit func(int64)) {
	c := cursor{s.data, s.blocks}
	for number := range (s.count-1)>>s.shift + 1 {
		b := s.readBlock(&c, number)
		for i := range b.count {
			visit(b.next(&c, i))
		}
	}
}

type integerBlock struct {
	count      int
	hasSteps   bool
	base, step int64
	fields     row
}

// readBlock leaves the cursor at the block's first varint if it has those, and else after the block.
func (s *integers) readBlock(c *cursor, number int) integerBlock {
	head := c.u8()
	b := integerBlock{count: min(1<<s.shift, s.count-number<<s.shift), hasSteps: head >= 64, fields: row{bits: head & 63}}
	if head >= 128 || b.fields.bits > varintFields {
		panic(corrupt("a block's bits or steps are out of range"))
	}
	if b.base = readTerm(c); b.hasSteps {
		b.step = readTerm(c)
	}
	if b.fields.bits != varintFields {
		b.fields = c.row(b.count, b.fields.bits)
	}
	return b
}

// next gives integer i of the block. With steps or varints, all before it must have been read.
func (b *integerBlock) next(c *cursor, i int) int64 {
	x := b.base + b.step
	if b.fields.bits == varintFields {
		x += readTerm(c)
	} else {
		x += int64(b.fields.field(c.data, i))
	}
	if x < -mostDigits || x > mostDigits {
		panic(errInteger)
	}
	if b.hasSteps {
		b.base = x
	}
	return x
}

func readTerm(c *cursor) int64 {
	term := unzigzag(c.varint())
	if term < -4*mostDigits || term > 4*mostDigits {
		panic(errInteger)
	}
	return term
}
