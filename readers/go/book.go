package trpkit

const (
	contextCount = 513
	errNoEntry   = corrupt("a code has no entry")
)

// A book gives the meaning of the one-byte and two-byte codes in which keys or values are written.
type book struct {
	short      int
	entryBytes int
	entries    []byte
	text       []byte
	base       [contextCount]int32
}

func (b *book) read(c *cursor, mostEntryBytes int) {
	const errField = corrupt("a book's field is out of range")
	b.short = c.atMost(255, errField)
	b.entryBytes = c.atMost(mostEntryBytes, errField)
	if b.entryBytes == 0 {
		panic(errField)
	}
	total := c.atMost(len(c.data), errField)
	var isListed [contextCount]bool
	for range c.atMost(contextCount, errField) {
		context := c.atMost(contextCount-1, errField)
		if isListed[context] {
			panic(corrupt("a book lists a context twice"))
		}
		isListed[context] = true
		b.base[context] = int32(total)
		total += c.atMost(len(c.data)-total, errField)
	}
	b.entries = c.take(uint64(total) * uint64(b.entryBytes))
	b.text = c.data[c.pos:]
}

// code reads the code at pos. It gives the number of the entry, and the position after the code.
func (b *book) code(data []byte, pos, context int) (int, int) {
	first := byteAt(data, pos)
	if first < b.short {
		return int(b.base[context]) + first, pos + 1
	}
	return (first-b.short)<<8 + byteAt(data, pos+1), pos + 2
}

func (b *book) entry(number int) uint64 {
	start := uint64(number) * uint64(b.entryBytes)
	if start >= uint64(len(b.entries)) {
		panic(errNoEntry)
	}
	return littleEndian(b.entries[start:][:b.entryBytes])
}

func (b *book) phrase(start, length uint64) []byte {
	if start+length > uint64(len(b.text)) {
		panic(corrupt("an entry lies outside its book's text"))
	}
	return b.text[start : start+length]
}
