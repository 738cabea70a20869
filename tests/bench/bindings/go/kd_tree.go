package main

import (
	"math"
	"sync"
)

const leafSize = 10

// tree is the baseline: a textbook k-d tree, cut at the median of each axis in turn. The cut of
// positions [low, high) is at their middle. Its queries run on all threads, in the order of its
// leaves, and allocate nothing.
type tree struct {
	coords []float64
	dim    int
	order  []int32
}

func newTree(coords []float64, dim int) *tree {
	t := &tree{coords, dim, make([]int32, len(coords)/dim)}
	for row := range t.order {
		t.order[row] = int32(row)
	}
	t.build(0, len(t.order), 0)
	return t
}

func (t *tree) at(position, axis int) float64 { return t.coords[int(t.order[position])*t.dim+axis] }

func (t *tree) build(low, high, axis int) {
	if high-low <= leafSize {
		return
	}
	middle := (low + high) / 2
	t.selectMedian(low, high-1, middle, axis)
	t.build(low, middle, (axis+1)%t.dim)
	t.build(middle+1, high, (axis+1)%t.dim)
}

// selectMedian is Hoare's selection, on positions first to last.
func (t *tree) selectMedian(first, last, middle, axis int) {
	for first < last {
		pivot, left, right := t.at(middle, axis), first, last
		for left <= right {
			for t.at(left, axis) < pivot {
				left++
			}
			for t.at(right, axis) > pivot {
				right--
			}
			if left <= right {
				t.order[left], t.order[right] = t.order[right], t.order[left]
				left, right = left+1, right-1
			}
		}
		if right < middle {
			first = left
		}
		if middle < left {
			last = right
		}
	}
}

// search is one row's best so far, sorted by squared distance.
type search struct {
	*tree
	row     int32
	query   []float64
	rows    []int32
	squares []float64
}

func (s *search) consider(position int) {
	row, square := s.order[position], 0.0
	for axis, value := range s.coords[int(row)*s.dim:][:s.dim] {
		square += (value - s.query[axis]) * (value - s.query[axis])
	}
	place := neighbours - 1
	if square >= s.squares[place] || row == s.row {
		return
	}
	for ; place > 0 && s.squares[place-1] > square; place-- {
		s.rows[place], s.squares[place] = s.rows[place-1], s.squares[place-1]
	}
	s.rows[place], s.squares[place] = row, square
}

func (s *search) visit(low, high, axis int) {
	if high-low <= leafSize {
		for position := low; position < high; position++ {
			s.consider(position)
		}
		return
	}
	middle, next := (low+high)/2, axis+1
	if next == s.dim {
		next = 0
	}
	gap := s.query[axis] - s.at(middle, axis)
	nearLow, nearHigh, farLow, farHigh := low, middle, middle+1, high
	if gap > 0 {
		nearLow, nearHigh, farLow, farHigh = farLow, farHigh, nearLow, nearHigh
	}
	s.visit(nearLow, nearHigh, next)
	if gap*gap < s.squares[neighbours-1] {
		s.consider(middle)
		s.visit(farLow, farHigh, next)
	}
}

func (t *tree) allNearest(rows []int32, distances []float64) []float64 {
	var group sync.WaitGroup
	for thread := 0; thread < threads; thread++ {
		group.Add(1)
		go func(share []int32) {
			defer group.Done()
			for _, row := range share {
				start := int(row) * neighbours
				s := search{t, row, t.coords[int(row)*t.dim:][:t.dim],
					rows[start:][:neighbours], distances[start:][:neighbours]}
				for place := range s.squares {
					s.squares[place] = math.Inf(1)
				}
				s.visit(0, len(t.order), 0)
				for place, square := range s.squares {
					s.squares[place] = math.Sqrt(square)
				}
			}
		}(t.order[len(t.order)*thread/threads : len(t.order)*(thread+1)/threads])
	}
	group.Wait()
	return distances
}
