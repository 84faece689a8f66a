//go:build unix

package trpkit

import (
	"errors"
	"io/fs"
	"math"
	"os"
	"syscall"
)

// mapFile gives the bytes of a file and a function that releases them, or errors.ErrUnsupported.
func mapFile(source *os.File) ([]byte, func() error, error) {
	info, err := source.Stat()
	if err != nil {
		return nil, nil, err
	}
	if !info.Mode().IsRegular() || info.Size() == 0 {
		return nil, nil, errors.ErrUnsupported
	}
	data, err := syscall.Mmap(int(source.Fd()), 0, int(min(info.Size(), math.MaxInt)), syscall.PROT_READ, syscall.MAP_SHARED)
	if err == syscall.ENODEV { // the file system does not map files
		return nil, nil, errors.ErrUnsupported
	}
	if err != nil {
		return nil, nil, &fs.PathError{Op: "mmap", Path: source.Name(), Err: err}
	}
	return data, func() error { return syscall.Munmap(data) }, nil
}
