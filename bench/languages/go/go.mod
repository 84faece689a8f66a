module bench

go 1.23

require (
	github.com/blevesearch/vellum v1.1.0
	trpkit v0.0.0
)

require (
	github.com/bits-and-blooms/bitset v1.2.0 // indirect
	github.com/blevesearch/mmap-go v1.0.4 // indirect
	golang.org/x/sys v0.0.0-20220520151302-bc2c85ada10a // indirect
)

replace trpkit => ../../../readers/go
