// Command bench times lookups with "trpkit FILE.trp" or "vellum KEYS.txt". It prints the size of the structure. Then,
// for each file of queries that a line of standard input names, it prints the time of a lookup in the best of five passes.
package main

import (
	"bufio"
	"bytes"
	"fmt"
	"log"
	"math"
	"os"
	"slices"
	"time"

	"github.com/blevesearch/vellum"

	"trpkit"
)

func main() {
	input := must(os.ReadFile(os.Args[2]))
	if os.Args[1] == "trpkit" {
		serve(len(input), must(trpkit.Open(input)).Has)
		return
	}
	built := buildVellum(lines[[]byte](input))
	// A Reader is vellum's quickest way: unlike FST.Contains, it keeps its state between lookups.
	reader := must(must(vellum.Load(built)).Reader())
	serve(len(built), func(key []byte) (bool, error) {
		_, isFound, err := reader.Get(key)
		return isFound, err
	})
}

func buildVellum(keys [][]byte) []byte {
	slices.SortFunc(keys, bytes.Compare)
	var built bytes.Buffer
	builder := must(vellum.New(&built, nil))
	for _, key := range slices.CompactFunc(keys, bytes.Equal) {
		must(0, builder.Insert(key, 0))
	}
	must(0, builder.Close())
	return built.Bytes()
}

// serve gives each library its queries in the type that it takes.
func serve[Key string | []byte](size int, has func(Key) (bool, error)) {
	fmt.Printf("{\"bytes\":%d}\n", size)
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); {
		queries := lines[Key](must(os.ReadFile(paths.Text())))
		best, hits := time.Duration(math.MaxInt64), 0
		for range 5 {
			start := time.Now()
			hits = 0
			for _, query := range queries {
				if must(has(query)) {
					hits++
				}
			}
			best = min(best, time.Since(start))
		}
		fmt.Printf("{\"ns\":%.1f,\"hits\":%d}\n", float64(best)/float64(len(queries)), hits)
	}
}

func lines[Key string | []byte](text []byte) (all []Key) {
	for _, line := range bytes.FieldsFunc(text, func(r rune) bool { return r == '\n' }) {
		all = append(all, Key(line))
	}
	return all
}

func must[T any](result T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return result
}
