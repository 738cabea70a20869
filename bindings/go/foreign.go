package kith

import (
	"context"

	"kith/internal/native"
)

// NearestForeign finds every row's nearest row with another label. Each row has one label, of any
// value. Ties go to the lower row. If all labels are the same, every place holds -1 and infinity.
func (p *Points) NearestForeign(ctx context.Context, labels []int32,
	options ...Option) (Neighbours, error) {
	found, err := newNeighbours(p.Len(), 1)
	if err == nil {
		err = p.NearestForeignInto(ctx, labels, found.Rows, found.Distances, options...)
	}
	return orZero(found, err)
}

// NearestForeignInto is NearestForeign into slices of Len() elements.
func (p *Points) NearestForeignInto(ctx context.Context, labels, rows []int32, distances []float64,
	options ...Option) error {
	return run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_nearest_foreign(points, labels, how, rows, distances)
	})
}

// ClosestForeignPair finds the closest pair with different labels: one edge, or none if all labels
// are the same.
func (p *Points) ClosestForeignPair(ctx context.Context, labels []int32,
	options ...Option) (Edges, error) {
	var out uintptr
	err := run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_closest_foreign_pair(points, labels, how, &out)
	})
	return takeEdges(out), err
}

// ClosestPairBetween finds the closest pair of a row of p and a row of other, which has the same
// dimension and metric: one edge, or none if a set is empty.
func (p *Points) ClosestPairBetween(ctx context.Context, other *Points,
	options ...Option) (Edges, error) {
	var out uintptr
	err := use(other, func(second uintptr) error {
		return run(ctx, p, options, func(first, how uintptr) error {
			return native.Kith_closest_pair_between(first, second, how, &out)
		})
	})
	return takeEdges(out), err
}

// PairsBetween finds every pair of a row of p and a row of other no farther apart than radius,
// sorted by (first, second).
func (p *Points) PairsBetween(ctx context.Context, other *Points, radius float64,
	options ...Option) (Edges, error) {
	var out uintptr
	err := use(other, func(second uintptr) error {
		return run(ctx, p, options, func(first, how uintptr) error {
			return native.Kith_pairs_between(first, second, radius, how, &out)
		})
	})
	return takeEdges(out), err
}
