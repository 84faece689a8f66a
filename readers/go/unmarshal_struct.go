package trpkit

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"
)

func assignStruct(target reflect.Value, members Members) *mismatch {
	fields := fieldsOf(target.Type())
	for i, member := range members {
		f, isExact := fields.find(member.Name)
		if f == nil {
			continue
		}
		var m *mismatch
		if !isExact {
			// The member with the field's own name has it. Among other spellings, none has a better claim.
			if members.has(func(name string) bool { return name == f.name }) {
				continue
			}
			if members[:i].has(func(name string) bool { other, _ := fields.find(name); return other == f }) {
				m = mismatchOf(errSameTarget)
			}
		}
		if m == nil {
			m = f.assign(target, member.Value)
		}
		if m != nil {
			return m.under(member.Name)
		}
	}
	return nil
}

func (m Members) has(isWanted func(name string) bool) bool {
	for _, member := range m {
		if isWanted(member.Name) {
			return true
		}
	}
	return false
}

func (f *field) assign(target reflect.Value, decoded any) *mismatch {
	for _, index := range f.index {
		if target.Kind() == reflect.Pointer {
			if target.IsNil() {
				if !target.CanSet() {
					return mismatchOf(fmt.Errorf("the embedded %v is nil and not exported", target.Type()))
				}
				target.Set(reflect.New(target.Type().Elem()))
			}
			target = target.Elem()
		}
		target = target.Field(index)
	}
	if f.isQuoted && decoded != nil {
		inner, isQuoted := unquote(decoded)
		if !isQuoted {
			return mismatchOf(errors.New(`the option "string" needs a string that holds a JSON scalar`))
		}
		decoded = inner
	}
	return assign(target, decoded)
}

// unquote reads the value for a field with the option "string".
func unquote(decoded any) (any, bool) {
	switch text, _ := decoded.(string); {
	case text == "null":
		return nil, true
	case text == "true" || text == "false":
		return text == "true", true
	case strings.HasPrefix(text, `"`):
		var inner string
		if json.Unmarshal([]byte(text), &inner) != nil {
			return nil, false
		}
		// encoding/json puts U+FFFD for a lone surrogate, which strconv refuses.
		if strings.ContainsRune(inner, '\uFFFD') {
			strict, err := strconv.Unquote(text)
			return strict, err == nil
		}
		return inner, true
	default:
		return json.Number(text), isJSONNumber([]byte(text))
	}
}
