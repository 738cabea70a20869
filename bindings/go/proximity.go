package kith

import (
	"context"

	"kith/internal/native"
)

// Symmetry says which pairs a nearest-neighbour graph joins.
type Symmetry int32

// The symmetries.
const (
	SymmetryUnion  Symmetry = native.KITH_SYMMETRY_UNION  // either row is among the other's k nearest
	SymmetryMutual Symmetry = native.KITH_SYMMETRY_MUTUAL // each row is among the other's k nearest
)

// AllNearest finds every row's k nearest other rows, nearest first. Ties go to the lower row. A row
// is never its own neighbour, but an equal point is, at distance 0.
func (p *Points) AllNearest(ctx context.Context, k int, options ...Option) (Neighbours, error) {
	found, err := newNeighbours(p.Len(), k)
	if err == nil {
		err = p.AllNearestInto(ctx, k, found.Rows, found.Distances, options...)
	}
	return orZero(found, err)
}

// AllNearestInto is AllNearest into slices of Len()*k elements.
func (p *Points) AllNearestInto(ctx context.Context, k int, rows []int32, distances []float64,
	options ...Option) error {
	return run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_all_nearest(points, k, how, rows, distances)
	})
}

// AllNearestTies finds, for every row, all the other rows that tie for nearest, ascending.
func (p *Points) AllNearestTies(ctx context.Context, options ...Option) (RowLists, error) {
	var out uintptr
	err := run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_all_nearest_ties(points, how, &out)
	})
	return takeRowLists(out), err
}

// NearestGraph finds the k-nearest-neighbour graph, each edge once, sorted by (first, second).
func (p *Points) NearestGraph(ctx context.Context, k int, symmetry Symmetry,
	options ...Option) (Edges, error) {
	var out uintptr
	err := run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_nearest_graph(points, k, int32(symmetry), how, &out)
	})
	return takeEdges(out), err
}

// PairsWithin finds every pair no farther apart than radius, sorted by (first, second).
func (p *Points) PairsWithin(ctx context.Context, radius float64, options ...Option) (Edges, error) {
	var out uintptr
	err := run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_pairs_within(points, radius, how, &out)
	})
	return takeEdges(out), err
}

// CountPairsWithin counts the pairs that PairsWithin would find, without listing them.
func (p *Points) CountPairsWithin(ctx context.Context, radius float64,
	options ...Option) (int64, error) {
	var count int64
	err := run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_count_pairs_within(points, radius, how, &count)
	})
	return count, err
}

// ClosestPairs finds the count closest pairs, or all if there are fewer: closest first, ties by
// (first, second).
func (p *Points) ClosestPairs(ctx context.Context, count int, options ...Option) (Edges, error) {
	var out uintptr
	err := run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_closest_pairs(points, count, how, &out)
	})
	return takeEdges(out), err
}
