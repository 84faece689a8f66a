package trpkit

import (
	"encoding/binary"
	"slices"
)

// The keys are a trie: a node is some arcs, an arc has a label of bytes, and a key is the labels on a way down from the
// root. Equal subtrees are stored once. A node also says how many keys lie below it, which turns a key into its rank:
//
//	"t" ─┬─ "e" (2 below) ─┬─ "a"   tea, rank 0
//	     │                 └─ "n"   ten, rank 1
//	     └─ "o"                     to,  rank 2: the 2 below "e" come before it
//
// This file reads the pieces of an arc: codes, heads and links.

const (
	contextSibling = 256 // plus the first byte of the arc before
	contextNode    = 512
)

const (
	linkNone = iota // the arc goes on with another code
	linkLeaf
	linkInline
	linkHome
	linkPointer
	linkHot // and above
)

const errSpellsNothing = corrupt("a code of a key spells nothing where it must")

// A trie is the keys section with its book. It holds the keys of all of a file's dictionaries.
type trie struct {
	data       []byte
	entries    []keyEntry
	hot        []uint32 // addresses
	longestKey int
	book       book
}

// A keyEntry is an entry of the key book, unpacked at opening because every step of a lookup reads one.
type keyEntry struct {
	start uint32
	link  uint16
	flags uint8 // the entry's low 7 bits
	first byte  // of its phrase, if it has one
}

func (e keyEntry) length() int   { return int(e.flags & 15) }
func (e keyEntry) isRaw() bool   { return e.flags&16 != 0 }
func (e keyEntry) isLast() bool  { return e.flags&32 != 0 }
func (e keyEntry) isFinal() bool { return e.flags&64 != 0 }

// isPhrase tells whether the entry spells one or more bytes of the book's text.
func (e keyEntry) isPhrase() bool { return e.flags&31-1 < 15 }

// fitsWord tells whether the entry spells up to 8 bytes of the book's text, or nothing.
func (e keyEntry) fitsWord() bool { return e.flags&31 <= 8 }

// isBareInline tells whether the entry spells nothing, and leads to a node that follows without a head.
func (e keyEntry) isBareInline() bool { return e.flags&63 == 32 && e.link == linkInline }

// finals is the number of keys that end with the arc.
func (e keyEntry) finals() int { return int(e.flags >> 6) }

func (t *trie) read(keyBook, keys []byte, longestKey int) {
	const errHot = corrupt("the hot row is out of range")
	t.data, t.longestKey = keys, longestKey
	c := cursor{data: keyBook}
	t.hot = make([]uint32, c.atMost(1019, errHot))
	addresses := c.row(len(t.hot), c.atMost(31, errHot))
	for i := range t.hot {
		t.hot[i] = uint32(addresses.field(keyBook, i))
	}
	t.book.read(&c, 6)
	linkBits := width(len(t.hot) + 4)
	t.entries = make([]keyEntry, len(t.book.entries)/t.book.entryBytes)
	for i := range t.entries {
		packed := t.book.entry(i)
		e := keyEntry{link: uint16(packed >> 7 & (1<<linkBits - 1)), flags: uint8(packed & 127)}
		if start := packed >> (7 + linkBits); e.isPhrase() {
			e.start, e.first = uint32(start), t.book.phrase(start, uint64(e.length()))[0]
		}
		t.entries[i] = e
	}
	// With room after the text, any phrase can be loaded as a word.
	t.book.text = slices.Concat(t.book.text, make([]byte, 8))
}

func (t *trie) entry(number int) keyEntry {
	if uint(number) >= uint(len(t.entries)) {
		panic(errNoEntry)
	}
	return t.entries[number]
}

func (t *trie) code(pos, context int) (keyEntry, int) {
	number, pos := t.book.code(t.data, pos, context)
	return t.entry(number), pos
}

// word gives the 8 bytes of the text with which an entry's phrase starts, little-endian.
func (t *trie) word(e keyEntry) uint64 {
	return binary.LittleEndian.Uint64(t.book.text[e.start : e.start+8])
}

// spell gives the bytes of the code that ends at pos, and the position after them.
func (t *trie) spell(e keyEntry, pos int) ([]byte, int) {
	if !e.isRaw() {
		return t.book.text[e.start:][:e.length()], pos
	}
	c := cursor{t.data, pos}
	length := uint64(e.length())
	if length == 0 {
		length = c.varint()
	}
	bytes := c.take(length)
	return bytes, c.pos
}

// head reads the number of keys below a node and the bytes that it takes, and gives the position of the node.
func (t *trie) head(pos int) (count, size, node int) {
	b := byteAt(t.data, pos)
	switch {
	case b < 192:
		return b>>4 + 1, b&15 + 1, pos + 1
	case b < 255:
		x := (b-192)<<8 + byteAt(t.data, pos+1)
		return x>>7 + 1, x&127 + 1, pos + 2
	}
	c := cursor{t.data, pos + 1}
	size = c.atMost(len(t.data)-pos, errPastEnd)
	count = c.count()
	return count, size, c.pos
}

// pointer reads an address, and gives the position after it.
func (t *trie) pointer(pos int) (uint64, int) {
	b := byteAt(t.data, pos)
	if b < 192 {
		return uint64(b<<8 + byteAt(t.data, pos+1)), pos + 2
	}
	c := cursor{t.data, pos + 1}
	switch {
	case b < 252:
		return uint64(b-192)<<16 + c.fixed(2), pos + 3
	case b < 255:
		return uint64(b-252)<<24 + c.fixed(3), pos + 4
	}
	return c.fixed(4), pos + 5
}

// hasHead tells whether the node that an arc leads to has a head. The arc is no leaf.
func (e keyEntry) hasHead() bool { return e.link != linkInline || !e.isLast() }

// follow takes the link of an arc whose codes end at pos, and that leads to a head. It gives the number of keys below
// the arc, the position of its node, and that of the next arc of a list.
func (t *trie) follow(e keyEntry, pos int) (count, node, next int) {
	var address uint64
	switch e.link {
	case linkInline, linkHome:
		count, size, node := t.head(pos)
		return count, node, node + size
	case linkPointer:
		address, pos = t.pointer(pos)
	default:
		index := int(e.link - linkHot)
		if index >= len(t.hot) {
			panic(corrupt("a hot link lies beyond its row"))
		}
		address = uint64(t.hot[index])
	}
	count, _, node = t.head(forward(t.data, pos, address))
	return count, node, pos
}

// A linkSize says how far it is from the end of an arc's codes to the next arc of its list: fixed bytes, and the
// second byte there under a mask. A fixed of longHead means that the head must be read.
type linkSize struct{ fixed, mask uint8 }

const longHead = 255

// linkSizes goes by the link and the first byte after the codes. Which link comes next is hard for a processor to
// predict, so a table is quicker than the branches of follow.
var linkSizes = func() (sizes [linkHot + 1][256]linkSize) {
	for b := range 256 {
		head, pointer := linkSize{fixed: longHead}, uint8(5)
		switch {
		case b < 192:
			head, pointer = linkSize{fixed: uint8(1 + b&15 + 1)}, 2
		case b < 252:
			head, pointer = linkSize{2 + 1, 127}, 3
		case b < 255:
			head, pointer = linkSize{2 + 1, 127}, 4
		}
		sizes[linkInline][b], sizes[linkHome][b], sizes[linkPointer][b] = head, head, linkSize{fixed: pointer}
	}
	return sizes
}()

// contextBelow is the context of the first code in the node that an arc leads to.
func (e keyEntry) contextBelow(lastOfLabel byte) int {
	if e.link == linkInline {
		return int(lastOfLabel)
	}
	return contextNode
}
