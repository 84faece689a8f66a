package trpkit

import "iter"

// All lists every key in order. Like each listing, it reads no further than the loop goes, and an error is its last item.
func (f *File) All() iter.Seq2[Entry, error] { return f.From("") }

// Prefix lists the keys that start with a prefix, in order.
func (f *File) Prefix(prefix string) iter.Seq2[Entry, error] {
	return f.list(func(d *dictionary) ranks { return inOrder(d.withPrefix(prefix)) })
}

// Range lists the keys with from <= key < to, in order.
func (f *File) Range(from, to string) iter.Seq2[Entry, error] {
	return f.list(func(d *dictionary) ranks { return inOrder(span{d.place(from).before, d.place(to).before}) })
}

// From lists the keys that are not before a text, in order.
func (f *File) From(from string) iter.Seq2[Entry, error] {
	return f.list(func(d *dictionary) ranks { return inOrder(span{d.place(from).before, d.count}) })
}

// Complete lists the keys that start with a prefix, heaviest first. Keys of equal weight, and those of a file without
// weights, come in key order. Leave the loop when you have enough: the first few cost little, however many there are.
func (f *File) Complete(prefix string) iter.Seq2[Entry, error] {
	return f.list(func(d *dictionary) ranks {
		if f.weights == nil {
			return inOrder(d.withPrefix(prefix))
		}
		return f.byWeight(d.withPrefix(prefix))
	})
}

// ranks gives the next rank of a listing, or false at its end.
type ranks func() (int, bool)

func inOrder(s span) ranks {
	return func() (int, bool) {
		s.first++
		return s.first - 1, s.first-1 < s.end
	}
}

func (f *File) list(start func(*dictionary) ranks) iter.Seq2[Entry, error] {
	return func(yield func(Entry, error) bool) {
		var w walk
		var next ranks
		var rank int
		var hasMore bool
		step := func() {
			d := f.dictionary()
			if next == nil {
				w, next = d.walk(), start(d)
			}
			if rank, hasMore = next(); hasMore {
				w.moveTo(rank)
			}
		}
		for {
			if err := attempt(step); err != nil {
				yield(Entry{}, err)
				return
			}
			if !hasMore || !yield(Entry{string(w.key), rank, f}, nil) {
				return
			}
		}
	}
}
