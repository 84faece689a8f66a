package trpkit

import (
	"encoding/binary"
	"math/bits"
)

// A node with many arcs is a table. It has a bit for each byte that starts an arc, in masks of 32, so counting bits
// gives the arc's index without a search. If arcs start with a, c and d, two bits are set below d's, so d is arc 2.
// Two rows then give where that arc is, and how many keys come before it.

const (
	tableMark  = 255
	groupBytes = 5 // a mask, and the index of the group's last arc
	errTable   = corrupt("a table's masks do not agree with its arcs")
)

type table struct {
	groups     uint8
	firstGroup int // position
	count      int
	offsets    row
	ranks      row
	arcs       int // position
}

// read takes the table whose mark is at pos.
func (t *table) read(data []byte, pos int) {
	t.groups = uint8(byteAt(data, pos+1))
	t.firstGroup = pos + 4
	rows := t.firstGroup + groupBytes*bits.OnesCount8(t.groups)
	fields := byteAt(data, rows-1)
	t.count = fields + 1
	t.offsets = row{rows, int(data[pos+2])}
	t.ranks = row{rows + (fields*t.offsets.bits+7)>>3, int(data[pos+3])}
	t.arcs = t.ranks.start + (fields*t.ranks.bits+7)>>3
	if t.groups == 0 || t.offsets.bits|t.ranks.bits > 31 || uint(t.arcs) > uint(len(data)) {
		panic(corrupt("a table's field is out of range"))
	}
}

// group gives the mask and the last arc of one of the groups that are stored.
func (t *table) group(data []byte, stored int) (uint32, int) {
	group := data[t.firstGroup+groupBytes*stored:][:groupBytes]
	return binary.LittleEndian.Uint32(group), int(group[4])
}

// search gives the index of the first arc whose first byte is not below b, and whether that byte is b.
func (t *table) search(data []byte, b byte) (index int, isFound bool) {
	groupBit := uint8(1) << (b >> 5)
	stored := bits.OnesCount8(t.groups & (groupBit - 1))
	if t.groups&groupBit != 0 {
		mask, lastArc := t.group(data, stored)
		mask >>= b & 31
		index, isFound = lastArc+1-bits.OnesCount32(mask), mask&1 != 0
	} else if stored > 0 {
		_, lastArc := t.group(data, stored-1)
		index = lastArc + 1
	}
	if index < 0 || index > t.count || isFound && index == t.count {
		panic(errTable)
	}
	return index, isFound
}

// firstByte gives the byte with which an arc starts.
func (t *table) firstByte(data []byte, index int) byte {
	for groups, stored := t.groups, 0; groups != 0; groups, stored = groups&(groups-1), stored+1 {
		mask, _ := t.group(data, stored)
		if arcs := bits.OnesCount32(mask); index >= arcs {
			index -= arcs
			continue
		}
		for range index {
			mask &= mask - 1
		}
		return byte(32*bits.TrailingZeros8(groups) + bits.TrailingZeros32(mask))
	}
	panic(errTable)
}

func (t *table) position(data []byte, index int) int {
	if index == 0 {
		return t.arcs
	}
	return t.arcs + t.offsets.field(data, index-1)
}

func (t *table) keysBefore(data []byte, index int) int {
	if index == 0 {
		return 0
	}
	return t.ranks.field(data, index-1)
}

// tableArc is read, search, position and keysBefore in one step, for lookups, which spend much of their time here. It
// gives the position of the arc that starts with b, or 0.
func tableArc(data []byte, pos int, b byte, wantsRank bool) (arc, keysBefore int) {
	if pos > len(data)-4-groupBytes {
		panic(errPastEnd)
	}
	head := data[pos : pos+4+groupBytes]
	groups, groupBit := head[1], uint8(1)<<(b>>5)
	// Most tables have one group, since the letters of a script lie together. Then there is nothing to count.
	group, rows, fields := head[4:], pos+len(head), int(head[4+groupBytes-1])
	if groups != groupBit {
		if groups&groupBit == 0 {
			return 0, 0
		}
		rows = pos + 4 + groupBytes*bits.OnesCount8(groups)
		fields = byteAt(data, rows-1)
		group = data[pos+4+groupBytes*bits.OnesCount8(groups&(groupBit-1)):][:groupBytes]
	}
	mask := binary.LittleEndian.Uint32(group) >> (b & 31)
	if mask&1 == 0 {
		return 0, 0
	}
	index := int(group[4]) + 1 - bits.OnesCount32(mask)
	offsets := row{rows, int(head[2])}
	ranks := row{rows + (fields*offsets.bits+7)>>3, int(head[3])}
	arc = ranks.start + (fields*ranks.bits+7)>>3
	if uint(index) > uint(fields) || offsets.bits|ranks.bits > 31 || uint(arc) > uint(len(data)) {
		panic(errTable)
	}
	if index == 0 {
		return arc, 0
	}
	if wantsRank {
		keysBefore = ranks.field(data, index-1)
	}
	return arc + offsets.field(data, index-1), keysBefore
}
