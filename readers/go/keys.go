package trpkit

// An Entry is a key of the root dictionary.
type Entry struct {
	Key  string
	Rank int
	file *File
}

// Value finds the key's value.
func (e Entry) Value() (_ Value, err error) {
	defer catch(&err)
	d := e.file.dictionary()
	if uint(e.Rank) >= uint(d.count) {
		return Value{}, ErrNotFound
	}
	return d.valueOf(e.Rank), nil
}

var errNotDictionary = ErrNotDictionary.errorf("the root is an array or a scalar, which has no keys")

func (f *File) dictionary() *dictionary {
	f.mustBeOpen()
	if f.root.tag != tagDictionary {
		panic(failure{errNotDictionary})
	}
	return &f.top
}

// Len returns the number of keys, which is 0 if the root is no dictionary.
func (f *File) Len() int { return f.keyCount }

// Has tells whether a key is present. It allocates nothing, and is quicker than [File.Rank].
func (f *File) Has(key string) (_ bool, err error) {
	defer catch(&err)
	_, isFound := f.dictionary().find(key, false)
	return isFound, nil
}

// Get finds the value of a key, or gives [ErrNotFound]. It allocates nothing. In a word list every value is null.
func (f *File) Get(key string) (_ Value, err error) {
	defer catch(&err)
	return orNotFound(f.dictionary().get(key))
}

// Rank returns the number of keys before a key, or [ErrNotFound] if the key is absent. It allocates nothing.
func (f *File) Rank(key string) (_ int, err error) {
	defer catch(&err)
	return orNotFound(f.dictionary().find(key, true))
}

// At returns the key of a rank, or [ErrNotFound].
func (f *File) At(rank int) (_ Entry, err error) {
	defer catch(&err)
	d := f.dictionary()
	if uint(rank) >= uint(d.count) {
		return Entry{}, ErrNotFound
	}
	w := d.walk()
	w.seek(rank)
	return Entry{string(w.key), rank, f}, nil
}

// Floor returns the last key that is not after a text, or [ErrNotFound].
func (f *File) Floor(text string) (_ Entry, err error) {
	defer catch(&err)
	p := f.dictionary().place(text)
	if p.prefixLength == len(text) {
		return Entry{text, p.prefixRank, f}, nil
	}
	return f.At(p.before - 1)
}

// Ceiling returns the first key that is not before a text, or [ErrNotFound].
func (f *File) Ceiling(text string) (_ Entry, err error) {
	defer catch(&err)
	return f.At(f.dictionary().place(text).before)
}

// LongestPrefix returns the longest key that a text starts with, which may be all of it, or [ErrNotFound].
func (f *File) LongestPrefix(text string) (_ Entry, err error) {
	defer catch(&err)
	p := f.dictionary().place(text)
	if p.prefixLength < 0 {
		return Entry{}, ErrNotFound
	}
	return Entry{text[:p.prefixLength], p.prefixRank, f}, nil
}

func orNotFound[T any](result T, isFound bool) (T, error) {
	if !isFound {
		var none T
		return none, ErrNotFound
	}
	return result, nil
}
