package trpkit

// pass moves the cursor over a value. Most values have no stored length, so it reads their codes. It never follows a
// reference, and so its work is bounded by the bytes that it passes.
func (f *File) pass(c *cursor, context, depth int) {
	tag, argument := f.valueCode(c, context)
	switch tag {
	case tagConstant, tagInteger, tagShared, tagTextEnd:
	case tagText, tagRaw:
		for text := (textReader{f, tag, argument, false}); !text.isDone; {
			text.next(c)
		}
	case tagDecimal:
		c.take(uint64(argument & 7))
	case tagDouble:
		c.take(8)
	case tagNumeral, tagBlob:
		c.counted()
	case tagRepeat:
		c.varint()
	case tagSized:
		_, length := readSized(c, argument)
		c.take(length)
	default:
		Value{file: f, tag: tag, argument: argument, context: context, depth: depth}.passContainer(c)
	}
}

func (v Value) passContainer(c *cursor) {
	v.checkDepth()
	switch v.tag {
	case tagArray:
		v.passRun(c, v.readArrayLen(c), nil)
	case tagObject:
		s := v.readShape(c)
		v.passRun(c, s.count, s.fields)
	case tagDictionary:
		if d := v.readDictionary(c); d.has(flagRun) {
			v.passRun(c, d.count, nil)
		} else if d.has(flagArray) {
			v.file.pass(c, v.context, v.depth+1)
		}
	case tagColumn:
		if v.readColumn(c).form != formNumbers {
			v.file.pass(c, v.context, v.depth+1)
		}
	}
}

func (v Value) passRun(c *cursor, count int, fields []byte) {
	if count > shortRun {
		_, length := readLongRun(c, count)
		c.pos += length
		return
	}
	for i := range count {
		v.file.pass(c, v.itemContext(fields, i), v.depth+1)
	}
}
