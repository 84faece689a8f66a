package trpkit

import (
	"encoding/json"
	"math"
	"math/big"
	"net/netip"
	"reflect"
	"testing"
	"time"
)

// into assigns a decoded value to a new T.
func into[T any](decoded any) any {
	var target T
	if m := assign(reflect.ValueOf(&target).Elem(), decoded); m != nil {
		return m
	}
	return target
}

func TestValuesThatFitArriveUnchanged(t *testing.T) {
	for i, c := range []struct{ got, want any }{
		{into[int8](-128.0), int8(-128)},
		{into[uint](json.Number("1.0")), uint(1)},
		{into[int](json.Number("-2.5E3")), -2500},
		{into[int64](1e18), int64(1e18)},
		{into[uint64](json.Number("18446744073709551615")), uint64(math.MaxUint64)},
		{into[float64](json.Number("18446744073709551616")), float64(1 << 64)},
		{into[float64](json.Number("0.10")), 0.1},
		{into[float32](0.1), float32(0.1)},
		{into[float32](math.Inf(-1)), float32(math.Inf(-1))},
		{into[json.Number](1500000.0), json.Number("1500000")},
		{into[string]("\xed\xa0\x80"), "\xed\xa0\x80"},
		{into[[]byte]("AQI="), []byte{1, 2}},
		{into[[2]byte]([]byte{1, 2}), [2]byte{1, 2}},
		{into[[]*int]([]any{nil}), []*int{nil}},
		{into[map[int8]bool](Members{{"-3", true}}), map[int8]bool{-3: true}},
		{into[any](Members{{"a", []any{Members{}, json.Number("1.0")}}}), map[string]any{"a": []any{map[string]any{}, json.Number("1.0")}}},
		{into[Members](Members{{"b", 1.0}, {"a", nil}}), Members{{"b", 1.0}, {"a", nil}}},
		{into[*big.Int](json.Number("18446744073709551616")), new(big.Int).Lsh(big.NewInt(1), 64)},
		{into[time.Time]("2020-01-02T00:00:00Z"), time.Date(2020, 1, 2, 0, 0, 0, 0, time.UTC)},
		{into[netip.Addr]("192.0.2.1"), netip.MustParseAddr("192.0.2.1")},
		{into[json.RawMessage]([]any{"\xed\xa0\x80\"\né", 1e21, nil}), json.RawMessage(`["\ud800\"\u000aé",1e+21,null]`)},
	} {
		if !reflect.DeepEqual(c.got, c.want) {
			t.Errorf("case %d gives %#v, not %#v", i, c.got, c.want)
		}
	}
}

func TestValuesThatWouldChangeAreRefused(t *testing.T) {
	for i, got := range []any{
		into[int](1.5),
		into[int8](128.0),
		into[uint](-1.0),
		into[int64](1e19),
		into[int](math.NaN()),
		into[int](nil),
		into[int]("1"),
		into[string](1.0),
		into[string]([]byte{1}),
		into[int](json.Number("1e999999999999")),
		into[float64](json.Number("9007199254740993")),
		into[float64](json.Number("1e400")),
		into[float64](json.Number("1e-400")),
		into[float32](16777217.0),
		into[json.Number]("x"),
		into[[2]int]([]any{1.0, 2.0, 3.0}),
		into[[2]byte]([]byte{1}),
		into[map[int]bool](Members{{"1", true}, {"01", false}}),
		into[struct{ Id int }](Members{{"ID", 1.0}, {"iD", 2.0}}),
		into[netip.Addr](Members{}),
		into[error]("a"),
		into[json.RawMessage]("\xff"),
	} {
		if _, isRefused := got.(*mismatch); !isRefused {
			t.Errorf("case %d gives %#v", i, got)
		}
	}
}

func TestStructFieldsAreChosenAsByEncodingJSON(t *testing.T) {
	type Left struct {
		Tie, Hidden, Deep int
		Tagged            int `json:"Won"`
	}
	type right struct{ Tie, Won, Own int }
	type record struct {
		*Left
		right
		Hidden  int
		Renamed int `json:"name,omitempty"`
		Skipped int `json:"-"`
		Dash    int `json:"-,"`
		Quoted  int `json:",string"`
		Folded  int
		private int
	}
	members := Members{{"Quoted", "12"}}
	for i, name := range []string{"Tie", "Hidden", "Deep", "Won", "Own", "name", "Renamed", "Skipped", "-", "fOLDED", "private", "other"} {
		members = append(members, Member{name, float64(i + 1)})
	}
	want := record{private: 0}
	expectError(t, json.Unmarshal(must(json.Marshal(members)), &want), nil)
	if got := into[record](members); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, not %+v", got, want)
	}
}

func TestAMismatchNamesItsPath(t *testing.T) {
	var menu map[string]struct{ Tags []int }
	err := open(menuPath).Root().Unmarshal(&menu)
	expectError(t, err, ErrType)
	if want := `trpkit: TYPE: at $["tart"]["tags"][0]: int cannot hold the string "sweet"`; err.Error() != want {
		t.Errorf("the error is %v", err)
	}
}
