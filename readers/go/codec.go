package trpkit

import (
	"encoding/binary"
	"strconv"
)

// A KeyCodec says what the bytes of the root's keys stand for. Queries take and give those bytes, whatever the codec.
type KeyCodec int

// The key codecs of the format.
const (
	TextKeys     KeyCodec = iota // UTF-8, where a lone surrogate takes the three bytes of its code point
	BytesKeys                    // any bytes
	IntKeys                      // what IntKey and UintKey give
	SequenceKeys                 // a series of integers
	MD5Keys                      // the digest of a text
	SHA1Keys                     // the digest of a text
	SHA256Keys                   // the digest of a text
)

// KeyCodec returns the codec of the root's keys.
func (f *File) KeyCodec() KeyCodec { return f.keyCodec }

const intKeyBytes = 9

// IntKey returns the key that stands for an integer in a file of [IntKeys]. Such keys are in the order of their numbers.
func IntKey(n int64) string {
	key := intKey(n >= 0, uint64(n))
	return string(key[:])
}

// UintKey is [IntKey] for an unsigned integer.
func UintKey(n uint64) string {
	key := intKey(true, n)
	return string(key[:])
}

func intKey(isNatural bool, low uint64) (key [intKeyBytes]byte) {
	if isNatural {
		key[0] = 1
	}
	binary.BigEndian.PutUint64(key[1:], low)
	return key
}

// GetInt is [File.Get] for an integer key. In a file with other keys it gives [ErrKeyCodec].
func (f *File) GetInt(n int64) (Value, error) { return f.getInt(intKey(n >= 0, uint64(n))) }

// GetUint is [File.GetInt] for an unsigned integer.
func (f *File) GetUint(n uint64) (Value, error) { return f.getInt(intKey(true, n)) }

func (f *File) getInt(key [intKeyBytes]byte) (_ Value, err error) {
	defer catch(&err)
	f.mustHaveIntKeys()
	return f.Get(string(key[:]))
}

// Int returns the integer that the key stands for. It gives [ErrKeyCodec] in a file with other keys, and [ErrType] if
// the integer is 2^63 or more.
func (e Entry) Int() (_ int64, err error) {
	defer catch(&err)
	e.file.mustHaveIntKeys()
	isNatural, low := splitIntKey(e.Key)
	if isNatural && int64(low) < 0 {
		return 0, ErrType.errorf("the key %d does not fit an int64", low)
	}
	return int64(low), nil
}

// Uint is [Entry.Int] for an unsigned integer. It gives [ErrType] if the integer is negative.
func (e Entry) Uint() (_ uint64, err error) {
	defer catch(&err)
	e.file.mustHaveIntKeys()
	isNatural, low := splitIntKey(e.Key)
	if !isNatural {
		return 0, ErrType.errorf("the key %d does not fit a uint64", int64(low))
	}
	return low, nil
}

func (f *File) mustHaveIntKeys() {
	if f.dictionary(); f.keyCodec != IntKeys {
		panic(failure{ErrKeyCodec.errorf("the file's keys are not integers")})
	}
}

func splitIntKey(key string) (isNatural bool, low uint64) {
	if len(key) != intKeyBytes || key[0] > 1 || key[0] == 0 && key[1] < 128 {
		panic(corrupt("a key is no integer, though the key codec says so"))
	}
	return key[0] == 1, binary.BigEndian.Uint64([]byte(key[1:]))
}

func spellIntKey(key string) string {
	isNatural, low := splitIntKey(key)
	if isNatural {
		return strconv.FormatUint(low, 10)
	}
	return strconv.FormatInt(int64(low), 10)
}
