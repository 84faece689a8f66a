package trpkit

import (
	"errors"
	"fmt"
	"io"
	"os"
)

// OpenFile opens the file at a path. On Unix it is mapped into memory, so that processes share it, and with
// [SkipChecksum] only the pages that queries touch are read. Elsewhere, and for a pipe, it is read whole.
//
// Call [File.Close] when done. Until then nothing may write to the file or cut it short: to replace it, rename a new
// one over it.
func OpenFile(path string, with ...Option) (*File, error) {
	source, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer source.Close()
	data, release, err := mapFile(source)
	if errors.Is(err, errors.ErrUnsupported) {
		data, err = io.ReadAll(source)
	}
	if err != nil {
		return nil, err
	}
	f, err := Open(data, with...)
	if err != nil {
		if release != nil {
			err = errors.Join(err, release())
		}
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	f.release = release
	return f, nil
}
