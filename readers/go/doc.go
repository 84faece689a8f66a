// Package trpkit reads .trp files: dictionaries and JSON documents that are packed small and queried where they lie.
//
// [Open] takes bytes, such as those of go:embed, and [OpenFile] maps a file into memory. If the file holds a
// dictionary, [File] answers queries about its keys. A query leads to a [Value], which is only a place in the file
// until it is read with [Value.Unmarshal], [Value.Decode] or [Value.MarshalJSON].
//
// A key is a string of bytes, and keys are in the order of Go's < on strings. A key's rank is its position in that
// order, from 0.
//
// A File, and all that comes from it, is safe for concurrent use. A damaged file gives an error that wraps a [Code],
// and never a panic.
package trpkit
