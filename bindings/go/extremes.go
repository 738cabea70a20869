package kith

import (
	"context"

	"kith/internal/native"
)

// TripleMeasure says how the size of a triple of rows a < b < c is measured.
type TripleMeasure int32

// The measures.
const (
	TriplePerimeter TripleMeasure = native.KITH_TRIPLE_PERIMETER // ab + ac + bc, added in that order
	TripleDiameter  TripleMeasure = native.KITH_TRIPLE_DIAMETER  // the largest of the three distances
)

// Triple is three rows, ascending, and their size. Under three points give -1s and infinity.
type Triple struct {
	Rows [3]int32
	Size float64
}

// ClosestTriple finds the three rows of least size; of several, the first in dictionary order.
func (p *Points) ClosestTriple(ctx context.Context, measure TripleMeasure,
	options ...Option) (Triple, error) {
	var found Triple
	err := run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_closest_triple(points, int32(measure), how, found.Rows[:], &found.Size)
	})
	return orZero(found, err)
}

// FarthestPair finds the farthest pair as one edge, or none under two points. Ties go by
// (first, second).
func (p *Points) FarthestPair(ctx context.Context, options ...Option) (Edges, error) {
	var out uintptr
	err := run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_farthest_pair(points, how, &out)
	})
	return takeEdges(out), err
}
