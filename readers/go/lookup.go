package trpkit

// A lookup is the query that must be fastest. So unlike the walks of node.go it keeps no label and no span: it compares
// each code with the key where it lies, and only adds up the keys that it passes. To find "to" among tea, ten and to,
// it matches "t", passes "e" with its 2 keys, and matches "o": rank 2.

// lookup finds a key that is not empty below a root node. It gives the number of keys before it there if wantsRank is
// set. Without that, it does not visit the heads of the arcs that it passes.
func (t *trie) lookup(pos int, key string, wantsRank bool) (rank int, isFound bool) {
	data, context, matched := t.data, contextNode, 0
	for {
		var e keyEntry
		var number int
		wanted := key[matched]
		if byteAt(data, pos) == tableMark {
			var node table
			node.read(data, pos)
			index, isFound := node.search(data, wanted)
			if !isFound {
				return 0, false
			}
			if wantsRank {
				rank += node.keysBefore(data, index)
			}
			number, pos = t.book.code(data, node.position(data, index), int(wanted))
			e = t.entry(number)
			matched++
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
				switch {
				case e.isLast():
					return 0, false
				case e.link == linkLeaf, e.link >= linkHot && !wantsRank:
				case e.link == linkPointer && !wantsRank:
					_, pos = t.pointer(pos)
				default:
					var below int
					below, _, pos = t.follow(e, pos)
					rank += below
				}
				rank += e.finals()
				context = contextSibling + int(first)
			}
		}

		for {
			var piece []byte
			piece, pos = t.spell(e, pos)
			if len(piece) > len(key)-matched {
				return 0, false
			}
			// Pieces are a few bytes long, so a loop beats a call that compares memory.
			for _, b := range piece {
				if key[matched] != b {
					return 0, false
				}
				matched++
			}
			if e.link != linkNone {
				break
			}
			if len(piece) == 0 {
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
