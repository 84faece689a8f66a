package trpkit

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"unicode/utf8"
)

// MarshalJSON writes the value as JSON, with members in their order and numbers unchanged. Bytes become base64, and
// integer keys their decimal text. NaN, an infinity, and keys that are no text or integer are [ErrType].
func (v Value) MarshalJSON() (_ []byte, err error) {
	defer catch(&err)
	decoded, err := v.decodeWithTextKeys()
	if err != nil {
		return nil, err
	}
	return appendJSON(nil, decoded), nil
}

// MarshalJSON writes the members as a JSON object, as [Value.MarshalJSON] does.
func (m Members) MarshalJSON() (_ []byte, err error) {
	defer catch(&err)
	return appendJSON(nil, m), nil
}

// decodeWithTextKeys is Decode, but the root's integer keys become their decimal text, as they would be in JSON.
func (v Value) decodeWithTextKeys() (any, error) {
	decoded, err := v.Decode()
	if members, isObject := decoded.(Members); isObject && v.depth == 0 && v.file.keyCodec == IntKeys {
		for i := range members {
			members[i].Name = spellIntKey(members[i].Name)
		}
	}
	return decoded, err
}

// appendJSON does not leave strings to encoding/json, which would put U+FFFD for a lone surrogate without a word.
func appendJSON(text []byte, decoded any) []byte {
	switch value := decoded.(type) {
	case string:
		return appendQuoted(text, value)
	case []byte:
		return appendQuoted(text, base64.StdEncoding.EncodeToString(value))
	case []any:
		text = append(text, '[')
		for i, item := range value {
			if i > 0 {
				text = append(text, ',')
			}
			text = appendJSON(text, item)
		}
		return append(text, ']')
	case Members:
		text = append(text, '{')
		for i, member := range value {
			if i > 0 {
				text = append(text, ',')
			}
			text = appendJSON(append(appendQuoted(text, member.Name), ':'), member.Value)
		}
		return append(text, '}')
	case float64:
		if size := math.Abs(value); size >= 1e-6 && size < 1e21 {
			return strconv.AppendFloat(text, value, 'f', -1, 64)
		}
	}
	scalar, err := json.Marshal(decoded)
	if err != nil {
		panic(failure{ErrType.errorf("JSON cannot hold %v", decoded)})
	}
	return append(text, scalar...)
}

func appendQuoted(text []byte, s string) []byte {
	text = append(text, '"')
	for rest := s; rest != ""; {
		r, size := utf8.DecodeRuneInString(rest)
		switch {
		case r == '"' || r == '\\':
			text = append(text, '\\', byte(r))
		case r < ' ':
			text = fmt.Appendf(text, `\u%04x`, r)
		case r != utf8.RuneError || size > 1:
			text = append(text, rest[:size]...)
		case len(rest) >= 3 && rest[0] == 0xed && rest[1]&0xe0 == 0xa0 && rest[2]&0xc0 == 0x80: // a lone surrogate
			text, size = fmt.Appendf(text, `\u%04x`, 0xd000|int(rest[1]&63)<<6|int(rest[2]&63)), 3
		default:
			panic(failure{ErrType.errorf("JSON cannot hold %q, which is no text", s)})
		}
		rest = rest[size:]
	}
	return append(text, '"')
}
