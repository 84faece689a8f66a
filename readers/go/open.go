package trpkit

import (
	"encoding/binary"
	"hash/crc32"
	"io/fs"
	"strings"
)

// A File is an open .trp file. Its methods about keys give [ErrNotDictionary] if the root is an array or a scalar.
type File struct {
	header
	options
	trie      trie
	valueBook book
	values    []byte
	weights   []byte // nil if keys have no weights
	root      Value
	top       dictionary // the root, if it is a dictionary
	isOpen    bool
	release   func() error
}

// An Option changes how a file is opened.
type Option func(*options)

type options struct {
	skipsChecksum bool
	limit         int64
}

// SkipChecksum opens a file without reading all of it to check its checksum. Damage still causes no panic, but it may
// cause a wrong answer.
func SkipChecksum() Option { return func(o *options) { o.skipsChecksum = true } }

// MaxUnpackedSize sets the limit on one decoded value, which is 2^30 at first. A larger one is [ErrLimit]. The size is
// the format's rough count of bytes: 2 for a number, 2 more than its bytes for a string, and so on. Go takes 8 to 30
// times as much memory for small items, so set a low limit for files that you do not trust.
func MaxUnpackedSize(size int64) Option { return func(o *options) { o.limit = size } }

// Open reads the header of a file and checks its checksum. The bytes are not copied, and must not change while the
// File is in use.
func Open(data []byte, with ...Option) (_ *File, err error) {
	defer catch(&err)
	f := &File{options: options{limit: 1 << 30}, isOpen: true}
	for _, option := range with {
		option(&f.options)
	}
	body, err := unframe(data, f.skipsChecksum)
	if err != nil {
		return nil, err
	}
	sections := f.header.read(body)
	if sections[sectionValueBook] == nil {
		panic(corrupt("the value book is missing"))
	}
	f.valueBook.read(&cursor{data: sections[sectionValueBook]}, 4)
	f.values, f.weights = sections[sectionValues], sections[sectionWeights]
	if sections[sectionKeyBook] != nil {
		f.trie.read(sections[sectionKeyBook], sections[sectionKeys], f.longestKey)
	}
	f.readRoot()
	return f, nil
}

func (f *File) readRoot() {
	f.root = f.valueAt(0, contextRoot, 0)
	f.root.unpackedSize = f.unpackedSize
	switch f.root.tag {
	case tagObject:
		panic(corrupt("the root is an object that is no dictionary"))
	case tagDictionary:
		c := f.root.body()
		f.top = f.root.readDictionary(&c)
	}
	if f.top.count != f.keyCount {
		panic(corrupt("the header's key count is not the root's"))
	}
	f.top.jumps = jumpsFor(f.keyCount)
}

// Close releases the memory that [OpenFile] mapped. It must not run at the same time as a query. Later queries give
// [fs.ErrClosed], while keys and decoded values stay valid. A File from [Open] need not be closed.
func (f *File) Close() error {
	release := f.release
	*f = File{}
	if release == nil {
		return nil
	}
	return release()
}

func (f *File) mustBeOpen() {
	if f == nil {
		// Only the zero Value and the zero Entry have no file. They come with an error, most often this one.
		panic(failure{ErrNotFound})
	}
	if !f.isOpen {
		panic(failure{fs.ErrClosed})
	}
}

// unframe checks the frame, in the order that the format prescribes, and gives the body.
func unframe(data []byte, skipsChecksum bool) ([]byte, error) {
	const magic, before, after, pageBytes = "\x89TRP", 10, 4, 4096
	switch {
	case len(data) == 0 || !strings.HasPrefix(magic, string(data[:min(len(data), len(magic))])):
		return nil, ErrNotTRP.errorf("the bytes do not start as a .trp file does")
	case len(data) < before+after:
		return nil, ErrCorrupt.errorf("the file is cut off after %d bytes", len(data))
	case data[4] != 1 || data[5] != 0:
		return nil, ErrUnsupported.errorf("the file has version %d and feature flags %d", data[4], data[5])
	}
	if length := binary.LittleEndian.Uint32(data[6:]); uint64(length) != uint64(len(data)) || length > 1<<31 {
		return nil, ErrCorrupt.errorf("the file has %d bytes, and says that it has %d", len(data), length)
	}
	end := len(data) - after
	if !skipsChecksum && crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) {
		return nil, ErrChecksum.errorf("the file has changed since it was written")
	}
	pages := 0
	if rest := end - before; rest > pageBytes {
		pages = (rest-1)/(pageBytes+4) + 1
	}
	return data[before+4*pages : end], nil
}
