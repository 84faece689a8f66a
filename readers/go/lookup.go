package trpkit

import "encoding/binary"

// A lookup is the query that must be fastest. So unlike the walks of node.go it keeps no label and no span: it compares
// each code with the key where it lies, and only adds up the keys that it passes. To find "to" among tea, ten and to,
// it matches "t", passes "e" with its 2 keys, and matches "o": rank 2.

// lookup finds a key that is not empty, from a node on its way. It gives the key's rank if wantsRank is set. Without
// that, it does not visit the heads of the arcs that it passes.
func (t *trie) lookup(from jump, key string, wantsRank bool) (rank int, isFound bool) {
	data, pos, context, matched, rank := t.data, from.pos, from.context, from.matched, from.rank
	tail := tailOf(key)
	for {
		var e keyEntry
		var number int
		wanted := key[matched]
		if byteAt(data, pos) == tableMark {
			var before int
			if pos, before = tableArc(data, pos, wanted, wantsRank); pos == 0 {
				return 0, false
			}
			rank += before
			number, pos = t.book.code(data, pos, int(wanted))
			e = t.entry(number)
			// Near the root, most labels are one byte and the node below follows at once.
			if matched++; e.isBareInline() && matched < len(key) {
				rank += e.finals()
				context = int(wanted)
				continue
			}
		} else {
			for {
				number, pos = t.book.code(data, pos, context)
				e = t.entry(number)
				first := e.first
				if !e.isPhrase() {
					first = t.firstRawByte(e, pos)
				}
				if first == wanted {
					break
				}
				if first > wanted {
					return 0, false
				}
				if e.link == linkNone || e.isRaw() {
					e, pos = t.passLabel(e, pos)
				}
				if e.isLast() {
					return 0, false
				}
				context = contextSibling + int(first)
				if !wantsRank && uint(pos+1) < uint(len(data)) {
					if size := linkSizes[min(e.link, linkHot)][data[pos]]; size.fixed != longHead {
						pos += int(size.fixed) + int(data[pos+1]&size.mask)
						continue
					}
				}
				if rank += e.finals(); e.link != linkLeaf {
					var below int
					below, _, pos = t.follow(e, pos)
					rank += below
				}
			}
		}

		for {
			length := e.length()
			if e.fitsWord() {
				// One comparison of words has no loop whose end the processor must guess.
				if length > len(key)-matched || (wordAt(key, tail, matched)^t.word(e))&wordMasks[length] != 0 {
					return 0, false
				}
			} else {
				var piece []byte
				piece, pos = t.spell(e, pos)
				if length = len(piece); length > len(key)-matched || string(piece) != key[matched:matched+length] {
					return 0, false
				}
			}
			matched += length
			if e.link != linkNone {
				break
			}
			if length == 0 {
				panic(errSpellsNothing)
			}
			number, pos = t.book.code(data, pos, int(key[matched-1]))
			e = t.entry(number)
		}

		if matched == len(key) {
			return rank, e.isFinal()
		}
		if e.link == linkLeaf {
			return 0, false
		}
		if e.hasHead() {
			_, pos, _ = t.follow(e, pos)
		}
		rank += e.finals()
		context = e.contextBelow(key[matched-1])
	}
}

// firstRawByte gives the first byte of a list's arc whose first code is no phrase.
func (t *trie) firstRawByte(e keyEntry, pos int) byte {
	piece, _ := t.spell(e, pos)
	if len(piece) == 0 {
		panic(errSpellsNothing)
	}
	return piece[0]
}

// passLabel goes from after an arc's first code to after its label, and gives the entry that has the link.
func (t *trie) passLabel(e keyEntry, pos int) (keyEntry, int) {
	for {
		var piece []byte
		piece, pos = t.spell(e, pos)
		if e.link != linkNone {
			return e, pos
		}
		if len(piece) == 0 {
			panic(errSpellsNothing)
		}
		e, pos = t.code(pos, int(piece[len(piece)-1]))
	}
}

// wordMasks keep the first so many bytes of a word.
var wordMasks = [16]uint64{0, 1<<8 - 1, 1<<16 - 1, 1<<24 - 1, 1<<32 - 1, 1<<40 - 1, 1<<48 - 1, 1<<56 - 1, 1<<64 - 1}

// wordAt gives 8 bytes of the key from an index, little-endian. Those beyond its end may be anything.
func wordAt(key string, tail uint64, index int) uint64 {
	if left := len(key) - index; left < 8 {
		return tail >> (8 * (8 - left) & 63)
	}
	return binary.LittleEndian.Uint64([]byte(key[index : index+8]))
}

// tailOf gives the 8 bytes that end with the key's last.
func tailOf(key string) (tail uint64) {
	if len(key) >= 8 {
		return wordAt(key, 0, len(key)-8)
	}
	for i := range len(key) {
		tail = tail>>8 | uint64(key[i])<<56
	}
	return tail
}
