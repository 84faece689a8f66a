package trpkit

import (
	"errors"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

// exercise asks every kind of question. Any answer will do, but an error must have a code.
func exercise(t *testing.T, data []byte) {
	isSound := func(err error) bool {
		if code := Code(""); err != nil && !errors.As(err, &code) {
			t.Fatalf("the error %v has no code, for %x", err, data)
		}
		return err == nil
	}
	f, err := Open(data, SkipChecksum(), MaxUnpackedSize(1<<16))
	if !isSound(err) {
		return
	}
	var whole any
	isSound(f.Root().Unmarshal(&whole))
	for _, path := range [][]any{{0}, {16, "on"}, {3, "name"}, {"ten", 1}, {1, 1}} {
		if value, err := f.Path(path...); isSound(err) {
			isSound(errorOf(value.MarshalJSON()))
		}
	}
	for _, key := range []string{"ten", "talking", "u"} {
		isSound(errorOf(f.Has(key)))
		isSound(errorOf(f.Get(key)))
		isSound(errorOf(f.Floor(key)))
	}
	for _, listing := range []iter.Seq2[Entry, error]{f.All(), f.Complete("t")} {
		left := 30
		for entry, err := range listing {
			if left--; left < 0 || !isSound(err) {
				break
			}
			isSound(errorOf(entry.Value()))
			isSound(errorOf(entry.Int()))
		}
	}
}

func specExamples() (files [][]byte) {
	for _, path := range append(must(filepath.Glob(fixtures+"level-2/example-*.trp")), fixtures+"example.trp") {
		files = append(files, must(os.ReadFile(path)))
	}
	return files
}

func TestNoFlippedBitCausesAPanic(t *testing.T) {
	for _, sound := range specExamples() {
		for bit := range 8 * len(sound) {
			damaged := slices.Clone(sound)
			damaged[bit/8] ^= 1 << (bit % 8)
			exercise(t, damaged)
		}
	}
}

// FuzzFile searches further with: go test -fuzz File
func FuzzFile(f *testing.F) {
	for _, sound := range specExamples() {
		f.Add(sound)
	}
	f.Fuzz(exercise)
}
