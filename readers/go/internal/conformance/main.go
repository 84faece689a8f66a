// Command conformance answers the line protocol of spec/conformance.md, at level 2.
package main

import (
	"bufio"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"log"
	"math"
	"os"
	"strconv"
	"strings"

	"trpkit"
)

type session struct {
	path    string
	options []trpkit.Option
	file    *trpkit.File
	failure error // of the last opening
}

func main() {
	s := session{failure: trpkit.ErrNotTRP}
	requests := bufio.NewScanner(os.Stdin)
	requests.Buffer(nil, math.MaxInt)
	for requests.Scan() {
		answer, err := s.answer(requests.Text())
		var code trpkit.Code
		switch {
		case err == trpkit.ErrNotFound:
			answer = "none"
		case errors.As(err, &code):
			answer = "error " + string(code)
		case err != nil:
			log.Fatal(err)
		}
		fmt.Println(answer)
	}
	must(0, requests.Err())
}

func (s *session) open(more ...trpkit.Option) (string, error) {
	if s.file != nil {
		must(0, s.file.Close())
	}
	s.file, s.failure = trpkit.OpenFile(s.path, append(more, s.options...)...)
	return "ok", s.failure
}

func (s *session) answer(request string) (string, error) {
	verb, rest, _ := strings.Cut(request, " ")
	switch {
	case verb == "level":
		return "2", nil
	case verb == "open":
		s.path, s.options = rest, nil
		return s.open()
	case verb == "open-unchecked":
		s.path, s.options = rest, []trpkit.Option{trpkit.SkipChecksum()}
		return s.open()
	case s.failure != nil:
		return "", s.failure
	case verb == "limit":
		return s.open(trpkit.MaxUnpackedSize(int64(number(rest))))
	}
	return query(s.file, verb, strings.Fields(rest))
}

func query(f *trpkit.File, verb string, words []string) (string, error) {
	switch verb {
	case "size":
		return strconv.Itoa(f.Len()), nil
	case "get":
		return showValue(f.Get(key(words[0])))
	case "rank":
		rank, err := f.Rank(key(words[0]))
		return strconv.Itoa(rank), err
	case "prefix":
		return showList(f.Prefix(key(words[0])), math.MaxInt, showKey)
	case "path":
		return showValue(f.Path(steps(words)...))
	case "decode":
		return showValue(f.Root(), nil)
	case "key":
		return showKey(f.At(number(words[0])))
	case "floor":
		return showKey(f.Floor(key(words[0])))
	case "longest":
		return showKey(f.LongestPrefix(key(words[0])))
	case "range":
		// The bound "-" reads as the empty key, which no key is before.
		entries := f.From(key(words[0]))
		if words[1] != "-" {
			entries = f.Range(key(words[0]), key(words[1]))
		}
		return showList(entries, number(words[2]), showEntry)
	case "complete":
		return showList(f.Complete(key(words[0])), number(words[1]), showKey)
	case "int":
		if strings.HasPrefix(words[0], "-") {
			return showValue(f.GetInt(must(strconv.ParseInt(words[0], 10, 64))))
		}
		return showValue(f.GetUint(must(strconv.ParseUint(words[0], 10, 64))))
	case "int-key":
		return showIntKey(f.At(number(words[0])))
	}
	return "", fmt.Errorf("unknown request %q", verb)
}

func must[T any](result T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return result
}

func key(word string) string { return string(must(hex.DecodeString(word[1:]))) }

func number(word string) int { return must(strconv.Atoi(word)) }

func steps(words []string) (path []any) {
	for _, word := range words {
		if word[0] == 'x' {
			path = append(path, key(word))
		} else {
			path = append(path, number(word))
		}
	}
	return path
}

func showKey(entry trpkit.Entry, err error) (string, error) {
	return "x" + hex.EncodeToString([]byte(entry.Key)), err
}

func showIntKey(entry trpkit.Entry, err error) (string, error) {
	if err != nil {
		return "", err
	}
	if n, err := entry.Int(); !errors.Is(err, trpkit.ErrType) {
		return strconv.FormatInt(n, 10), err
	}
	n, err := entry.Uint()
	return strconv.FormatUint(n, 10), err
}

func showEntry(entry trpkit.Entry, err error) (string, error) {
	name, err := showKey(entry, err)
	if err != nil {
		return "", err
	}
	value, err := showValue(entry.Value())
	return name + " " + value, err
}

func showList(entries iter.Seq2[trpkit.Entry, error], most int, show func(trpkit.Entry, error) (string, error)) (string, error) {
	var text strings.Builder
	count := 0
	for entry, err := range entries {
		if count == most {
			break
		}
		word, err := show(entry, err)
		if err != nil {
			return "", err
		}
		text.WriteString(" " + word)
		count++
	}
	return strconv.Itoa(count) + text.String(), nil
}

func showValue(value trpkit.Value, err error) (string, error) {
	if err != nil {
		return "", err
	}
	decoded, err := value.Decode()
	return string(appendValue(nil, decoded)), err
}

func appendValue(text []byte, value any) []byte {
	switch value := value.(type) {
	case bool:
		return strconv.AppendBool(text, value)
	case float64:
		if math.IsNaN(value) {
			return append(text, "d7ff8000000000000"...)
		}
		return fmt.Appendf(text, "d%016x", math.Float64bits(value))
	case json.Number:
		if strings.ContainsAny(string(value), ".eE") {
			return append(text, "n"+value...)
		}
		return append(text, "i"+value...)
	case string:
		return fmt.Appendf(text, "s%x", value)
	case []byte:
		return fmt.Appendf(text, "b%x", value)
	case []any:
		text = append(text, '[')
		for _, item := range value {
			text = appendValue(append(text, ' '), item)
		}
		return append(text, " ]"...)
	case trpkit.Members:
		text = append(text, '{')
		for _, member := range value {
			text = appendValue(fmt.Appendf(text, " x%x ", member.Name), member.Value)
		}
		return append(text, " }"...)
	}
	return append(text, "null"...)
}
