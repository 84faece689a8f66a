package trpkit

const (
	flagEmptyKey = 1 << iota
	flagRun
	flagOrder
	flagArray
)

// A dictionary is a value of tag 14: a trie that turns keys into ranks, and the values by rank.
type dictionary struct {
	Value
	count  int
	root   int // position of the root node, or 0 if there is none
	order  row
	values int   // position
	jumps  jumps // only the root has them
}

// readDictionary reads up to the dictionary's values.
func (v Value) readDictionary(c *cursor) dictionary {
	if v.argument > 15 || v.argument&(flagRun|flagArray) == flagRun|flagArray {
		panic(corrupt("a dictionary's flags are not known"))
	}
	d := dictionary{Value: v, count: c.count()}
	inTrie := 0
	if address := c.varint(); address != 0 {
		trie := &v.file.trie
		if inTrie, _, d.root = trie.head(forward(trie.data, 0, address)); inTrie == 0 {
			panic(errKeyCount)
		}
	}
	if inTrie != d.count-d.emptyKeys() {
		panic(errKeyCount)
	}
	if d.has(flagOrder) {
		d.order = c.row(d.count, width(max(d.count-1, 0)))
	}
	d.values = c.pos
	return d
}

func (d *dictionary) has(flag int) bool { return d.argument&flag != 0 }

// emptyKeys is 1 if the empty key is present, and so the first rank in the trie.
func (d *dictionary) emptyKeys() int { return d.argument & flagEmptyKey }

func (d *dictionary) rootNode() node {
	return d.file.trie.nodeAt(d.root, contextNode, span{d.emptyKeys(), d.count})
}

// find gives the rank of a key if wantsRank is set, and else only tells whether it is present.
func (d *dictionary) find(key string, wantsRank bool) (int, bool) {
	if key == "" {
		return 0, d.has(flagEmptyKey)
	}
	if d.root == 0 || len(key) > d.file.longestKey {
		return 0, false
	}
	rank, isFound := d.file.trie.lookup(d.jumps.start(d, key), key, wantsRank)
	if isFound && wantsRank && uint(rank) >= uint(d.count) {
		panic(errKeyCount)
	}
	return rank, isFound
}

func (d *dictionary) get(key string) (Value, bool) {
	rank, isFound := d.find(key, true)
	if !isFound {
		return Value{}, false
	}
	return d.valueOf(rank), true
}

const errValueCount = corrupt("a dictionary's array does not have a value for each key")

func (d *dictionary) valueOf(rank int) Value {
	switch {
	case d.has(flagRun):
		return d.runItem(cursor{d.file.values, d.values}, d.count, nil, rank)
	case d.has(flagArray):
		array := d.inner(d.values)
		if array.storedLen() != d.count {
			panic(errValueCount)
		}
		return array.storedItem(rank)
	}
	return d.file.null()
}

// A place is where a text stands among the keys. The text need not be a key.
type place struct {
	before int // the number of keys before the text
	// The longest key that the text starts with: its length, or -1 if there is none, and its rank.
	prefixLength, prefixRank int
}

func (d *dictionary) place(text string) place {
	p := place{prefixLength: d.emptyKeys() - 1}
	if text == "" {
		return p
	}
	if p.before = d.count; d.root == 0 {
		return p
	}
	t := &d.file.trie
	var buffer [64]byte
	key := buffer[:0]
	n, above := d.rootNode(), 0
	t.skipToByte(&n, text[0])
	for n.hasNext() {
		var a arc
		a, key = t.nextArc(&n, key[:above])
		label, rest := key[above:], text[above:min(len(key), len(text))]
		if string(label) < rest {
			continue
		}
		agrees := string(label) == rest
		if agrees && a.isFinal {
			p.prefixLength, p.prefixRank = len(key), a.first
		}
		if !agrees || len(key) == len(text) {
			p.before = a.first
			return p
		}
		if a.isLeaf {
			p.before = a.end
			return p
		}
		n, above = t.nodeBelow(a), len(key)
		t.skipToByte(&n, text[above])
	}
	p.before = n.end
	return p
}

// withPrefix gives the ranks of the keys that start with a prefix. They end before the first text that is after the
// prefix and does not start with it: "tf" for "te".
func (d *dictionary) withPrefix(prefix string) span {
	ranks := span{d.place(prefix).before, d.count}
	for i := len(prefix) - 1; i >= 0; i-- {
		if prefix[i] != 255 {
			ranks.end = d.place(prefix[:i] + string([]byte{prefix[i] + 1})).before
			break
		}
	}
	return ranks
}
