package trpkit

import (
	"encoding/json"
	"errors"
	"io/fs"
	"iter"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

// The conformance suite checks the answers to every kind of query. These tests check what is Go's own.

const (
	fixtures = "../../fixtures/v1/"
	menuPath = "examples/menu/menu.trp"
)

func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

func errorOf[T any](_ T, err error) error { return err }

func open(path string, with ...Option) *File { return must(Open(must(os.ReadFile(path)), with...)) }

func keysOf(entries iter.Seq2[Entry, error]) (keys []string) {
	for entry, err := range entries {
		keys = append(keys, must(entry, err).Key)
	}
	return keys
}

func expectError(t *testing.T, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Errorf("the error is %v, not %v", got, want)
	}
}

func TestLookupsAllocateNothing(t *testing.T) {
	words, records, ints := open(fixtures+"weights.trp"), open(menuPath), open(fixtures+"int-keys.trp")
	keys := keysOf(words.All())
	allocations := testing.AllocsPerRun(3, func() {
		for rank, key := range keys {
			if !must(words.Has(key)) || must(words.Rank(key)) != rank || must(words.LongestPrefix(key)).Rank != rank {
				t.Fatalf("%q is not found at rank %d", key, rank)
			}
			must(words.Get(key))
		}
		must(records.Path("tea", "tags", 1))
		must(ints.GetInt(10))
		if errorOf(words.Get("absent")) != ErrNotFound {
			t.Fatal("an absent key is found")
		}
	})
	if allocations != 0 || len(keys) == 0 {
		t.Errorf("%v allocations for %d keys", allocations, len(keys))
	}
}

func TestGoroutinesShareAFileAndAListing(t *testing.T) {
	f := open(fixtures + "weights.trp")
	listing := f.Complete("")
	keys, whole := keysOf(listing), must(f.Root().MarshalJSON())
	var group sync.WaitGroup
	for range 4 {
		group.Add(1)
		go func() {
			defer group.Done()
			if !slices.Equal(keysOf(listing), keys) || !slices.Equal(must(f.Root().MarshalJSON()), whole) {
				t.Error("a goroutine got another answer")
			}
		}()
	}
	group.Wait()
}

func TestCeilingIsTheFirstKeyNotBefore(t *testing.T) {
	f := open(menuPath)
	for text, want := range map[string]string{"": "tart", "tea": "tea", "teab": "teacake", "tf": "toast"} {
		if got := must(f.Ceiling(text)).Key; got != want {
			t.Errorf("the ceiling of %q is %q, not %q", text, got, want)
		}
	}
	expectError(t, errorOf(f.Ceiling("u")), ErrNotFound)
}

func TestIntKeysWorkInOrderedQueries(t *testing.T) {
	f := open(fixtures + "int-keys.trp")
	if got := must(must(f.Floor(IntKey(500))).Int()); got != 10 {
		t.Errorf("the floor of 500 is %d", got)
	}
	expectError(t, errorOf(must(f.Floor(IntKey(-1))).Uint()), ErrType)
	expectError(t, errorOf(must(f.Ceiling(UintKey(11))).Int()), ErrType)
	expectError(t, errorOf(open(menuPath).GetInt(1)), ErrKeyCodec)
}

func TestKindAndLenDescribeAValue(t *testing.T) {
	f := open(fixtures + "typed.trp")
	array := must(f.Get("a"))
	kinds := []Kind{f.Root().Kind(), array.Kind(), must(array.Path(0)).Kind(), must(array.Path(2)).Kind(), must(f.Get("b")).Kind()}
	if !slices.Equal(kinds, []Kind{Object, Array, Bytes, Number, String}) || must(array.Len()) != 7 {
		t.Errorf("the kinds are %v, and the length is %d", kinds, must(array.Len()))
	}
	expectError(t, errorOf(f.Root().Len()), ErrType)
}

func TestMisuseIsAnError(t *testing.T) {
	expectError(t, errorOf(open(fixtures+"scalar.trp").Has("a")), ErrNotDictionary)
	expectError(t, errorOf(open(menuPath).Path("tea", 1.5)), ErrType)
	expectError(t, errorOf(open(menuPath).At(-1)), ErrNotFound)
	expectError(t, errorOf(Value{}.Decode()), ErrNotFound)
	expectError(t, errorOf(Entry{}.Value()), ErrNotFound)
	expectError(t, open(menuPath).Root().Unmarshal(struct{}{}), ErrType)
}

func TestAPanicInALoopBodyIsTheCallersOwn(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "mine" {
			t.Errorf("recovered %v", cause)
		}
	}()
	for range open(menuPath).All() {
		panic("mine")
	}
}

func TestAClosedFileGivesErrorsAndKeepsItsResults(t *testing.T) {
	f := must(OpenFile(fixtures + "typed.trp"))
	value := must(f.Path("a", 1))
	blob := must(value.Decode())
	var last error
	for _, last = range f.All() {
		expectError(t, f.Close(), nil)
	}
	expectError(t, last, fs.ErrClosed)
	expectError(t, errorOf(value.Decode()), fs.ErrClosed)
	expectError(t, errorOf(f.Path("a")), fs.ErrClosed)
	if string(blob.([]byte)) != "\x00\x01\xfe\xff" {
		t.Errorf("the bytes are now %x", blob)
	}
}

func TestOpenFileNamesThePathOfABadFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "empty.trp")
	expectError(t, errorOf(OpenFile(path)), fs.ErrNotExist)
	expectError(t, os.WriteFile(path, nil, 0o600), nil)
	if _, err := OpenFile(path); !errors.Is(err, ErrNotTRP) || !strings.Contains(err.Error(), path) {
		t.Errorf("the error is %v", err)
	}
}

func TestMarshalJSONKeepsOrderAndIntegerKeys(t *testing.T) {
	for path, want := range map[string]string{
		fixtures + "example.trp":  `{"tea":1,"ten":[true,"x"],"to":1}`,
		fixtures + "int-keys.trp": `{"-9223372036854775808":2,"9":4,"10":1,"18446744073709551615":3}`,
	} {
		if got := string(must(json.Marshal(open(path).Root()))); got != want {
			t.Errorf("%s is %s", path, got)
		}
	}
	expectError(t, errorOf(open(fixtures+"typed.trp").Root().MarshalJSON()), ErrType)
}

func TestAWordListUnmarshalsIntoASet(t *testing.T) {
	f := open(fixtures + "level-2/example-table.trp")
	var set map[string]struct{}
	expectError(t, f.Root().Unmarshal(&set), nil)
	if got := slices.Sorted(maps.Keys(set)); len(got) != 18 || !slices.Equal(got, keysOf(f.All())) {
		t.Errorf("the set has %v", got)
	}
}
