package main

import (
	"bytes"
	_ "embed"
	"os"
	"testing"
)

//go:embed main.go
var source []byte

func Example() {
	main()
	// Output:
	// {2.5 [hot vegan]}
	// tea
	// toast
	// tart
	// teacake
}

func TestReadmeShowsThisProgram(t *testing.T) {
	readme, err := os.ReadFile("../../README.md")
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Contains(readme, source) {
		t.Error("README.md does not have main.go as it is")
	}
}
