package trpkit

// A textReader gives the pieces of a string: phrases of the book, and raw bytes.
type textReader struct {
	file          *File
	tag, argument int // of the code before the cursor
	isDone        bool
}

func (r *textReader) next(c *cursor) (piece []byte) {
	switch r.tag {
	case tagText, tagTextEnd:
		piece, r.isDone = r.file.valueBook.phrase(uint64(r.argument>>6), uint64(r.argument&63)), r.tag == tagTextEnd
	case tagRaw:
		piece, r.isDone = c.counted(), r.argument != 0
	default:
		panic(corrupt("a string goes on with a code that is no text"))
	}
	if len(piece) == 0 && r.tag != tagTextEnd {
		panic(corrupt("a code of a string spells nothing"))
	}
	if !r.isDone {
		r.tag, r.argument = r.file.valueCode(c, int(piece[len(piece)-1]))
	}
	return piece
}

// appendString reads a value of the kind String from its body. It gives false if the pieces have more than most bytes.
func (v Value) appendString(text []byte, c *cursor, most int64) ([]byte, bool) {
	if v.tag == tagDecimal {
		return v.readDecimal(c).appendSpelling(text), true
	}
	for r := (textReader{v.file, v.tag, v.argument, false}); !r.isDone; {
		piece := r.next(c)
		if most -= int64(len(piece)); most < 0 {
			return text, false
		}
		text = append(text, piece...)
	}
	return text, true
}
