package trpkit

import "sync/atomic"

// Jumps remember where the first three letters of a key lead, so that a lookup need not walk the top of the root's trie
// each time. "tea…" and "ten…" each hash to one slot, which holds the last node that those letters reach. The first key
// to come to a slot fills it for good. So goroutines need no lock, and soon only read.
type jumps []jumpSlot

type jumpSlot struct {
	// 0 if the slot is free and slotTaken while it is filled. Then it has the letters in its high 48 bits, and below
	// them slotFilled, 10 bits of context and 3 for the matched bytes.
	state     atomic.Uint64
	pos, rank uint32
}

const (
	slotTaken  = 1
	slotFilled = 1 << 15
	mostSlots  = 1 << 14 // 256 KiB, which stays in a processor's cache
)

// A jump is a node on the way to a key, with the bytes of the key above it and the keys before it.
type jump struct{ pos, context, matched, rank int }

// jumpsFor makes about one slot for every eight keys.
func jumpsFor(keys int) jumps { return make(jumps, min(mostSlots, 1<<width(keys>>3))) }

// start gives the node at which to start looking for a key that is not empty.
func (j jumps) start(d *dictionary, key string) jump {
	root := jump{d.root, contextNode, 0, d.emptyKeys()}
	// Letters beyond ASCII take two bytes or more.
	length := 3 + 3*int(key[0]>>7)
	if len(key) <= length || len(j) == 0 {
		return root
	}
	letters := uint64(key[0]) | uint64(key[1])<<8 | uint64(key[2])<<16
	if length > 3 {
		letters |= uint64(key[3])<<24 | uint64(key[4])<<32 | uint64(key[5])<<40
	}
	slot := &j[letters*0x9e3779b97f4a7c15>>48&uint64(len(j)-1)]
	state := slot.state.Load()
	if state>>15 == letters<<1|1 {
		return jump{int(slot.pos), int(state >> 3 & 1023), int(state & 7), int(slot.rank)}
	}
	if state == 0 && slot.state.CompareAndSwap(0, slotTaken) {
		to := d.descend(root, key[:length])
		slot.pos, slot.rank = uint32(to.pos), uint32(to.rank)
		slot.state.Store(letters<<16 | slotFilled | uint64(to.context<<3|to.matched))
	}
	return root
}

// descend gives the last node that a text reaches from the root.
func (d *dictionary) descend(to jump, text string) jump {
	t := &d.file.trie
	var buffer [256]byte
	key := buffer[:0]
	n := d.rootNode()
	t.skipToByte(&n, text[0])
	for n.hasNext() {
		var a arc
		if a, key = t.nextArc(&n, key[:to.matched]); key[to.matched] < text[to.matched] {
			continue
		}
		if a.isLeaf || len(key) > len(text) || string(key) != text[:len(key)] {
			break
		}
		n = t.nodeBelow(a)
		if to = (jump{a.node, a.context, len(key), n.first}); to.matched == len(text) {
			break
		}
		t.skipToByte(&n, text[to.matched])
	}
	return to
}
