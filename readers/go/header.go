package trpkit

const (
	sectionKeyBook = 1 + iota
	sectionValueBook
	sectionWeights
	sectionKeys
	sectionValues
	sectionsKnown
)

const (
	mostKeyBytes = 65535 // also for a name
	mostDepth    = 1000
	mostSections = 64
)

// A header has the bounds that the file declares for itself.
type header struct {
	keyCount     int
	longestKey   int
	depth        int
	unpackedSize int64
	keyCodec     KeyCodec
}

// read takes the header from the body, and gives the sections by id. A missing one is nil.
func (h *header) read(body []byte) (sections [sectionsKnown][]byte) {
	const errField = corrupt("a header field is out of range")
	c := cursor{data: body}
	h.keyCount = c.count()
	h.longestKey = c.atMost(mostKeyBytes, errField)
	h.depth = c.atMost(mostDepth, errField)
	if h.unpackedSize = int64(c.varint()); h.unpackedSize >= 1<<53 {
		panic(errField)
	}
	codec := c.varint()
	listed := make([]struct{ id, length uint64 }, c.atMost(mostSections, errField))
	for i := range listed {
		listed[i].id, listed[i].length = c.varint(), c.varint()
	}
	var previous uint64
	for _, section := range listed {
		if section.id <= previous {
			panic(corrupt("section ids do not ascend"))
		}
		previous = section.id
		if bytes := c.take(section.length); section.id < sectionsKnown {
			sections[section.id] = bytes
		}
	}
	switch {
	case c.pos != len(body):
		panic(corrupt("the sections do not fill the body"))
	case sections[sectionValues] == nil:
		panic(corrupt("the values section is missing"))
	case codec > uint64(SHA256Keys):
		panic(failure{ErrUnsupported.errorf("key codec %d is not known", codec)})
	}
	h.keyCodec = KeyCodec(codec)
	return sections
}
