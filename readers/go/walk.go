package trpkit

// A walk lists keys in order without going back to the root for each. It keeps the nodes on the way to the current key,
// each ready to read its next arc. From tea to ten, it cuts the key back to "te" and reads one arc.
type walk struct {
	dictionary *dictionary
	trie       *trie
	stack      []walkedNode
	arc        arc // with which the key ends
	key        []byte
}

type walkedNode struct {
	node
	above int // bytes of the key
}

func (d *dictionary) walk() walk { return walk{dictionary: d, trie: &d.file.trie} }

// moveTo goes to the key of a rank, which must be one of the dictionary's. That is quickest for the next rank.
func (w *walk) moveTo(rank int) {
	if len(w.stack) > 0 && rank == w.arc.first+1 {
		w.advance()
	} else {
		w.seek(rank)
	}
}

func (w *walk) seek(rank int) {
	w.stack, w.key = w.stack[:0], w.key[:0]
	if rank < w.dictionary.emptyKeys() {
		return
	}
	for w.push(w.dictionary.rootNode()); ; w.push(w.trie.nodeBelow(w.arc)) {
		w.trie.skipToRank(&w.top().node, rank)
		for w.takeArc(); w.arc.end <= rank; {
			w.takeArc()
		}
		if rank < w.arc.first {
			panic(errKeyCount)
		}
		if w.arc.isFinal && rank == w.arc.first {
			return
		}
	}
}

func (w *walk) advance() {
	for {
		if w.arc.isLeaf {
			for len(w.stack) > 1 && !w.top().hasNext() {
				w.stack = w.stack[:len(w.stack)-1]
			}
		} else {
			w.push(w.trie.nodeBelow(w.arc))
		}
		if w.takeArc(); w.arc.isFinal {
			return
		}
	}
}

func (w *walk) top() *walkedNode { return &w.stack[len(w.stack)-1] }

func (w *walk) push(n node) { w.stack = append(w.stack, walkedNode{n, len(w.key)}) }

func (w *walk) takeArc() {
	top := w.top()
	if !top.hasNext() {
		panic(errKeyCount)
	}
	w.arc, w.key = w.trie.nextArc(&top.node, w.key[:top.above])
}
