package trpkit

import "fmt"

// A Code is the kind of an error. Test for one with [errors.Is], or take it out of an error with [errors.As].
type Code string

// The error codes of the format.
const (
	ErrNotTRP      Code = "NOT_TRP"     // the bytes are not a .trp file
	ErrUnsupported Code = "UNSUPPORTED" // the file needs a later version of this package
	ErrChecksum    Code = "CHECKSUM"    // the bytes have changed since they were written
	ErrCorrupt     Code = "CORRUPT"     // the file breaks a rule of the format
	ErrLimit       Code = "LIMIT"       // a value is larger than MaxUnpackedSize allows
)

// The codes for a question that has no answer in a sound file.
const (
	ErrNotFound      Code = "NOT_FOUND"        // there is no such key, rank or path; never wrapped, so == finds it
	ErrNotDictionary Code = "NOT_A_DICTIONARY" // the root has no keys to ask about
	ErrKeyCodec      Code = "KEY_CODEC"        // the keys are not integers
	ErrType          Code = "TYPE"             // the Go type cannot hold the value unchanged
)

// Error returns the code's name.
func (c Code) Error() string { return string(c) }

func (c Code) errorf(format string, operands ...any) error {
	return fmt.Errorf("trpkit: %w: %s", c, fmt.Sprintf(format, operands...))
}

// Any read of any byte can meet damage. So that the steps of a query need not each pass an error up, they panic with
// one of these two types, and every exported function defers catch.
type (
	// corrupt says which rule the file breaks. As a constant it is cheap enough for functions that must be inlined.
	corrupt string
	// failure carries any other error.
	failure struct{ err error }
)

// catch turns this package's own panics into errors. Any other panic is a bug, and goes on.
func catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case corrupt:
		*err = ErrCorrupt.errorf("%s", cause)
	case failure:
		*err = cause.err
	default:
		panic(cause)
	}
}

// attempt runs one step of an iterator. The caller's loop body stays outside it, so its panics are left alone.
func attempt(step func()) (err error) {
	defer catch(&err)
	step()
	return nil
}
