package trpkit

import (
	"reflect"
	"slices"
	"strings"
	"sync"
)

// A field is a field of a struct, or of one that it embeds, as encoding/json sees it.
type field struct {
	name     string
	index    []int
	isTagged bool
	isQuoted bool // it has the option "string"
}

type fields struct {
	inOrder []*field
	byName  map[string]*field
}

// find gives the field with this name, or else the first whose name differs only in case.
func (s *fields) find(name string) (_ *field, isExact bool) {
	if f := s.byName[name]; f != nil {
		return f, true
	}
	for _, f := range s.inOrder {
		if strings.EqualFold(f.name, name) {
			return f, false
		}
	}
	return nil, false
}

var fieldsByType sync.Map

func fieldsOf(t reflect.Type) *fields {
	if known, isKnown := fieldsByType.Load(t); isKnown {
		return known.(*fields)
	}
	all := appendFields(nil, t, nil, nil)
	s := &fields{byName: map[string]*field{}}
	for _, f := range all {
		if !slices.ContainsFunc(all, f.isHiddenBy) {
			s.inOrder, s.byName[f.name] = append(s.inOrder, f), f
		}
	}
	fieldsByType.Store(t, s)
	return s
}

// isHiddenBy has the rule for fields of one name: the least deep wins, then the tagged one, and in a tie none.
func (f *field) isHiddenBy(other *field) bool {
	if other == f || other.name != f.name {
		return false
	}
	return len(other.index) < len(f.index) || len(other.index) == len(f.index) && (other.isTagged || !f.isTagged)
}

func appendFields(all []*field, t reflect.Type, index []int, around []reflect.Type) []*field {
	if slices.Contains(around, t) {
		return all
	}
	for i := range t.NumField() {
		declared := t.Field(i)
		tag := declared.Tag.Get("json")
		name, options, _ := strings.Cut(tag, ",")
		inner := declared.Type
		if inner.Kind() == reflect.Pointer {
			inner = inner.Elem()
		}
		f := &field{name: name, index: append(slices.Clip(index), i), isTagged: name != ""}
		switch {
		case tag == "-":
		case declared.Anonymous && !f.isTagged && inner.Kind() == reflect.Struct:
			all = appendFields(all, inner, f.index, append(around, t))
		case declared.IsExported() || declared.Anonymous && declared.Type.Kind() == reflect.Struct:
			if !f.isTagged {
				f.name = declared.Name
			}
			isScalar := inner.Kind() == reflect.String || inner.Kind() >= reflect.Bool && inner.Kind() <= reflect.Float64
			f.isQuoted = isScalar && slices.Contains(strings.Split(options, ","), "string")
			all = append(all, f)
		}
	}
	return all
}
