package trpkit

import (
	"encoding"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
)

// Unmarshal decodes the value into what target points at, by the rules of [json.Unmarshal]: struct fields go by their
// json tags or names, members without a field are left out, and a [json.Unmarshaler] or [encoding.TextUnmarshaler]
// reads itself. Bytes go into a []byte, and the root's integer keys into a map with integer or string keys.
//
// Unlike json.Unmarshal, it never changes a value to make it fit. Each of these is [ErrType], and names its path:
//
//   - a number that the type would round, such as 9007199254740993 for a float64;
//   - null for a type that has no nil, such as int (use a pointer);
//   - an array of another length than the Go array;
//   - two members for one field or map key, such as "ID" and "iD" for the field Id.
//
// An any gets what [Value.Decode] gives, but with map[string]any for objects. After an error, target may be partly set.
func (v Value) Unmarshal(target any) (err error) {
	defer catch(&err)
	pointer := reflect.ValueOf(target)
	if pointer.Kind() != reflect.Pointer || pointer.IsNil() {
		return ErrType.errorf("Unmarshal needs a pointer that is not nil, and was given %T", target)
	}
	decoded, err := v.decodeWithTextKeys()
	if err != nil {
		return err
	}
	if m := assign(pointer.Elem(), decoded); m != nil {
		return fmt.Errorf("trpkit: %w: at $%s: %w", ErrType, m.path, m.cause)
	}
	return nil
}

// A mismatch gains its path on the way up, so that a value that fits costs none.
type mismatch struct {
	path  string
	cause error
}

func mismatchOf(cause error) *mismatch {
	if cause == nil {
		return nil
	}
	return &mismatch{cause: cause}
}

func cannotHold(target reflect.Value, decoded any) *mismatch {
	var what string
	switch value := decoded.(type) {
	case nil:
		what = "null"
	case string:
		what = fmt.Sprintf("the string %.40q", value)
	case []byte:
		what = fmt.Sprintf("%d bytes", len(value))
	case []any:
		what = fmt.Sprintf("an array of %d", len(value))
	case Members:
		what = "an object"
	default:
		what = fmt.Sprintf("%.40s", fmt.Sprint(value))
	}
	return mismatchOf(fmt.Errorf("%v cannot hold %s", target.Type(), what))
}

func (m *mismatch) under(step any) *mismatch {
	m.path = fmt.Sprintf("[%#v]%s", step, m.path)
	return m
}

func assign(target reflect.Value, decoded any) *mismatch {
	kind := target.Kind()
	if kind == reflect.Pointer && decoded != nil {
		if target.IsNil() {
			target.Set(reflect.New(target.Type().Elem()))
		}
		return assign(target.Elem(), decoded)
	}
	if target.CanInterface() {
		if isDone, m := assignByMethod(target, decoded); isDone {
			return m
		}
	}
	if kind == reflect.Interface && decoded != nil {
		if held := target.Elem(); held.Kind() == reflect.Pointer && !held.IsNil() && held.Elem().Kind() != reflect.Interface {
			return assign(held.Elem(), decoded)
		}
		if target.NumMethod() > 0 {
			return cannotHold(target, decoded)
		}
		target.Set(reflect.ValueOf(withMaps(decoded)))
		return nil
	}

	switch value := decoded.(type) {
	case nil:
		if kind == reflect.Pointer || kind == reflect.Interface || kind == reflect.Map || kind == reflect.Slice {
			target.SetZero()
			return nil
		}
	case bool:
		if kind == reflect.Bool {
			target.SetBool(value)
			return nil
		}
	case float64:
		if setDouble(target, value) {
			return nil
		}
	case json.Number:
		if setNumeral(target, string(value)) {
			return nil
		}
	case string:
		if setString(target, value) {
			return nil
		}
	case []byte:
		if setBytes(target, value) {
			return nil
		}
	case []any:
		if kind == reflect.Slice || kind == reflect.Array && target.Len() == len(value) {
			return assignItems(target, value)
		}
	case Members:
		if kind == reflect.Map {
			return assignMap(target, value)
		}
		if kind == reflect.Struct {
			return assignStruct(target, value)
		}
	}
	return cannotHold(target, decoded)
}

// assignByMethod lets a type read itself, if it can.
func assignByMethod(target reflect.Value, decoded any) (isDone bool, m *mismatch) {
	switch reader := target.Addr().Interface().(type) {
	case *Members:
		if members, isObject := decoded.(Members); isObject {
			*reader = members
			return true, nil
		}
	case json.Unmarshaler:
		var text []byte
		if err := attempt(func() { text = appendJSON(nil, decoded) }); err != nil {
			return true, mismatchOf(err)
		}
		return true, mismatchOf(reader.UnmarshalJSON(text))
	case encoding.TextUnmarshaler:
		if text, isString := decoded.(string); isString {
			return true, mismatchOf(reader.UnmarshalText([]byte(text)))
		}
		if decoded != nil {
			return true, cannotHold(target, decoded)
		}
	}
	return false, nil
}

func withMaps(decoded any) any {
	switch value := decoded.(type) {
	case []any:
		for i, item := range value {
			value[i] = withMaps(item)
		}
	case Members:
		object := make(map[string]any, len(value))
		for _, member := range value {
			object[member.Name] = withMaps(member.Value)
		}
		return object
	}
	return decoded
}

func setString(target reflect.Value, text string) bool {
	if target.Kind() != reflect.String {
		blob, err := base64.StdEncoding.DecodeString(text)
		return err == nil && target.Kind() == reflect.Slice && setBytes(target, blob)
	}
	if target.Type() == numeralType && !isJSONNumber([]byte(text)) {
		return false
	}
	target.SetString(text)
	return true
}

func setBytes(target reflect.Value, blob []byte) bool {
	switch kind := target.Kind(); {
	case kind == reflect.Slice && target.Type().Elem().Kind() == reflect.Uint8:
		target.SetBytes(blob)
	case kind == reflect.Array && target.Type().Elem().Kind() == reflect.Uint8 && target.Len() == len(blob):
		copy(target.Bytes(), blob)
	default:
		return false
	}
	return true
}

func assignItems(target reflect.Value, items []any) *mismatch {
	if target.Kind() == reflect.Slice {
		target.Set(reflect.MakeSlice(target.Type(), len(items), len(items)))
	}
	for i, item := range items {
		if m := assign(target.Index(i), item); m != nil {
			return m.under(i)
		}
	}
	return nil
}

var errSameTarget = errors.New("another member has the same field or key")

func assignMap(target reflect.Value, members Members) *mismatch {
	// A map of its own shows when two names give one key, which the target's earlier keys would hide.
	filled := reflect.MakeMapWithSize(target.Type(), len(members))
	key, item := reflect.New(target.Type().Key()).Elem(), reflect.New(target.Type().Elem()).Elem()
	for i, member := range members {
		key.SetZero()
		item.SetZero()
		m := assignKey(key, member.Name)
		// A word list has null for every key, and map[string]struct{} is Go's set.
		if isSet := member.Value == nil && item.Type() == reflect.TypeFor[struct{}](); m == nil && !isSet {
			m = assign(item, member.Value)
		}
		if m == nil {
			if filled.SetMapIndex(key, item); filled.Len() == i {
				m = mismatchOf(errSameTarget)
			}
		}
		if m != nil {
			return m.under(member.Name)
		}
	}
	if target.IsNil() {
		target.Set(filled)
		return nil
	}
	for entry := filled.MapRange(); entry.Next(); {
		target.SetMapIndex(entry.Key(), entry.Value())
	}
	return nil
}

func assignKey(key reflect.Value, name string) *mismatch {
	if reader, readsText := key.Addr().Interface().(encoding.TextUnmarshaler); readsText {
		return mismatchOf(reader.UnmarshalText([]byte(name)))
	}
	if key.Kind() == reflect.String {
		key.SetString(name)
	} else if !setInteger(key, name) {
		return cannotHold(key, name)
	}
	return nil
}
