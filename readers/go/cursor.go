package trpkit

import (
	"encoding/binary"
	"math"
	"math/bits"
)

const errPastEnd = corrupt("a field runs past the end of its section")

// A cursor reads the fields of one section in turn, and never leaves it.
type cursor struct {
	data []byte
	pos  int
}

func byteAt(data []byte, pos int) int {
	if uint(pos) >= uint(len(data)) {
		panic(errPastEnd)
	}
	return int(data[pos])
}

func (c *cursor) u8() int {
	c.pos++
	return byteAt(c.data, c.pos-1)
}

func (c *cursor) take(length uint64) []byte {
	if length > uint64(len(c.data)-c.pos) {
		panic(errPastEnd)
	}
	c.pos += int(length)
	return c.data[c.pos-int(length) : c.pos]
}

// fixed reads a little-endian integer of up to 8 bytes.
func (c *cursor) fixed(length int) uint64 {
	return littleEndian(c.take(uint64(length)))
}

func (c *cursor) varint() uint64 {
	var value uint64
	for shift := 0; shift < 56; shift += 7 {
		b := c.u8()
		value |= uint64(b&127) << shift
		if b < 128 {
			return value
		}
	}
	panic(corrupt("a varint has more than 8 bytes"))
}

// atMost reads a varint, which the format bounds.
func (c *cursor) atMost(most int, otherwise corrupt) int {
	value := c.varint()
	if value > uint64(most) {
		panic(otherwise)
	}
	return int(value)
}

func (c *cursor) count() int { return c.atMost(math.MaxInt32, "a count is 2^31 or more") }

// counted reads a varint length and that many bytes.
func (c *cursor) counted() []byte { return c.take(c.varint()) }

// forward gives the position of an address, which must not lie behind pos. That rule is why every walk ends.
func forward(data []byte, pos int, address uint64) int {
	if address == 0 || address > uint64(len(data)-pos) {
		panic(corrupt("an address does not lead forward within its section"))
	}
	return len(data) - int(address)
}

// A row is a series of fields of the same number of bits.
type row struct{ start, bits int }

func (c *cursor) row(count, bits int) row {
	if bits > 31 {
		panic(corrupt("a row's fields have more than 31 bits"))
	}
	start := c.pos
	c.take((uint64(count)*uint64(bits) + 7) / 8)
	return row{start, bits}
}

// field reads from the section in which the row was found. The index must be within the row.
func (r row) field(data []byte, index int) int {
	bit := uint64(index) * uint64(r.bits)
	rest := data[r.start+int(bit>>3):]
	var word uint64
	if len(rest) >= 8 {
		word = binary.LittleEndian.Uint64(rest)
	} else {
		word = littleEndian(rest)
	}
	return int(word >> (bit & 7) & (1<<(r.bits&31) - 1))
}

func littleEndian(bytes []byte) (value uint64) {
	for i, b := range bytes {
		value |= uint64(b) << (8 * i)
	}
	return value
}

func width(n int) int { return bits.Len(uint(n)) }

func unzigzag(n uint64) int64 { return int64(n>>1) ^ -int64(n&1) }
