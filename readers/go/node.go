package trpkit

import "sort"

// Queries about order walk the trie with spans. A node's span is the ranks of the keys below it, and its arcs divide
// that span in turn. Among tea, ten and to, the node below "t" has the span 0–3, of which "e" takes 0–2 and "o" 2–3.
// Each span is checked against its parent's, so a walk meets exactly as many keys as the dictionary claims.

const errKeyCount = corrupt("a node has more or fewer keys than its count says")

// A span is the ranks from first up to and without end.
type span struct{ first, end int }

// A node reads its arcs in turn, whether it is a list or a table.
type node struct {
	span
	isTable bool

	// In a list, the span shrinks as arcs are read.
	pos, context int

	table table
	index int
}

type arc struct {
	span
	isFinal, isLeaf bool
	node, context   int // of the node below
}

func (t *trie) nodeAt(pos, context int, ranks span) node {
	n := node{span: ranks, pos: pos, context: context}
	if n.isTable = byteAt(t.data, pos) == tableMark; n.isTable {
		n.table.read(t.data, pos)
	}
	return n
}

func (t *trie) nodeBelow(a arc) node {
	if a.isFinal {
		a.first++
	}
	return t.nodeAt(a.node, a.context, a.span)
}

func (n *node) hasNext() bool {
	if n.isTable {
		return n.index < n.table.count
	}
	return n.first < n.end
}

// skipToByte lets a table start at the first arc whose first byte is not below b. A list has no such short cut.
func (t *trie) skipToByte(n *node, b byte) {
	if n.isTable {
		n.index, _ = n.table.search(t.data, b)
	}
}

// skipToRank lets a table start at the arc whose span has the rank.
func (t *trie) skipToRank(n *node, rank int) {
	if n.isTable {
		n.index = sort.Search(n.table.count-1, func(i int) bool { return n.table.keysBefore(t.data, i+1) > rank-n.first })
	}
}

// nextArc reads an arc of a node that has one left, and appends its label to the key.
func (t *trie) nextArc(n *node, key []byte) (arc, []byte) {
	var a arc
	var e keyEntry
	var pos int
	above := len(key)
	if n.isTable {
		a.span = t.tableSpan(n)
		first := n.table.firstByte(t.data, n.index)
		e, pos, key = t.appendLabel(append(key, first), n.table.position(t.data, n.index), int(first))
		if !e.isLast() {
			panic(corrupt("a table's arc is not marked as last"))
		}
		n.index++
	} else {
		a.span = n.span
		e, pos, key = t.appendLabel(key, n.pos, n.context)
		if len(key) == above {
			panic(corrupt("an arc's label is empty"))
		}
		context := contextSibling + int(key[above])
		if n.context < contextNode && context <= n.context {
			panic(corrupt("a node's arcs are out of order"))
		}
		n.context = context
	}

	a.isFinal, a.isLeaf = e.isFinal(), e.link == linkLeaf
	a.node, a.context, n.pos = pos, e.contextBelow(key[len(key)-1]), pos
	room := a.end - a.first - e.finals()
	below := room
	if a.isLeaf {
		below = 0
		if !a.isFinal {
			panic(corrupt("a leaf is not final"))
		}
	} else if e.hasHead() {
		below, a.node, n.pos = t.follow(e, pos)
	}
	// The last arc takes all that is left of the span, and any other must leave some.
	if below > room || e.isLast() != (below == room) || below == 0 && !a.isLeaf {
		panic(errKeyCount)
	}
	a.end = a.first + e.finals() + below
	if !n.isTable {
		n.first = a.end
	}
	return a, key
}

func (t *trie) tableSpan(n *node) span {
	first, end := n.table.keysBefore(t.data, n.index), n.end-n.first
	if n.index+1 < n.table.count {
		end = n.table.keysBefore(t.data, n.index+1)
	}
	if first >= end || end > n.end-n.first {
		panic(errKeyCount)
	}
	return span{n.first + first, n.first + end}
}

// appendLabel reads an arc's codes. It gives the entry that has the link, and the position after the codes.
func (t *trie) appendLabel(key []byte, pos, context int) (keyEntry, int, []byte) {
	for {
		e, afterCode := t.code(pos, context)
		var piece []byte
		piece, pos = t.spell(e, afterCode)
		if len(piece) > t.longestKey-len(key) {
			panic(corrupt("a key is longer than the header declares"))
		}
		key = append(key, piece...)
		if e.link != linkNone {
			return e, pos, key
		}
		if len(piece) == 0 {
			panic(errSpellsNothing)
		}
		context = int(key[len(key)-1])
	}
}
