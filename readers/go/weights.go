package trpkit

import (
	"container/heap"
	"math"
)

// Completion wants the few heaviest of perhaps a million keys. Level 0 of the weights has one for each rank, and each
// later level has the largest of every 16 before it. So a search keeps a queue of such blocks, heaviest first, and
// opens only the front one. With 300 keys, the best is found by reading 2, then 16, then 16 weights.

const (
	levelShift = 4
	levelFan   = 1 << levelShift
	errLevels  = corrupt("the levels of weights do not fit the number of keys")
)

// A weightBlock is an item of a level.
type weightBlock struct {
	weight       float64
	level, index int
}

func (b weightBlock) firstRank() int { return b.index << (levelShift * b.level) }

// weightQueue implements heap.Interface.
type weightQueue []weightBlock

func (q weightQueue) Len() int      { return len(q) }
func (q weightQueue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *weightQueue) Push(b any)   { *q = append(*q, b.(weightBlock)) }

func (q weightQueue) Less(i, j int) bool {
	return q[i].weight > q[j].weight || q[i].weight == q[j].weight && q[i].firstRank() < q[j].firstRank()
}

func (q *weightQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

func (f *File) byWeight(s span) ranks {
	if s.first >= s.end {
		return inOrder(s)
	}
	levels := f.levels()
	queue := weightQueue{{level: len(levels)}} // a block above the last level, which covers all of it
	return func() (int, bool) {
		for len(queue) > 0 {
			block := heap.Pop(&queue).(weightBlock)
			if block.level == 0 {
				return block.index, true
			}
			level := block.level - 1
			first := max(block.index*levelFan, s.first>>(levelShift*level))
			last := min(block.index*levelFan+levelFan-1, (s.end-1)>>(levelShift*level))
			for index := first; index <= last; index++ {
				heap.Push(&queue, weightBlock{weightAt(levels[level], index), level, index})
			}
		}
		return 0, false
	}
}

func (f *File) levels() []Value {
	c := cursor{data: f.weights}
	// The header's depth does not count the weights, so start where just their two arrays fit.
	all := f.valueAt(forward(f.values, 0, c.varint()), contextRoot, f.depth-2)
	var levels []Value
	for count := f.keyCount; ; count = (count-1)/levelFan + 1 {
		if all.tag != tagArray || all.storedLen() <= len(levels) {
			panic(errLevels)
		}
		level := all.storedItem(len(levels))
		if level.tag != tagArray || level.storedLen() != count {
			panic(errLevels)
		}
		if levels = append(levels, level); count <= levelFan {
			return levels
		}
	}
}

func weightAt(level Value, index int) float64 {
	weight, isNumber := level.storedItem(index).double()
	if !isNumber || math.IsNaN(weight) || math.IsInf(weight, 0) {
		panic(corrupt("a weight is no finite number"))
	}
	return weight
}
