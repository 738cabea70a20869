package kith

import (
	"context"

	"kith/internal/native"
)

// RegionIndex is an unchanging index of balls or boxes that answers: which of them hold this point?
//
// Regions are closed, and may overlap or repeat. Ids are 0 or more and distinct; with no ids, a
// region's id is its row. Queries are rows of the index's dimension laid end to end.
type RegionIndex struct {
	resource
	dim int
}

func takeRegionIndex(index uintptr, err error) (*RegionIndex, error) {
	if err != nil {
		return nil, err
	}
	dim := native.Kith_region_index_dim(index)
	return &RegionIndex{own(index, native.Kith_region_index_free), dim}, nil
}

// RegionIndexFromBalls indexes a ball around each centre, in the centres' metric, with one radius a
// row.
func RegionIndexFromBalls(ctx context.Context, centres *Points, radii []float64, ids []int64,
	options ...Option) (*RegionIndex, error) {
	var out uintptr
	err := run(ctx, centres, options, func(points, how uintptr) error {
		return native.Kith_region_index_from_balls(points, radii, ids, how, &out)
	})
	return takeRegionIndex(out, err)
}

// RegionIndexFromBoxes indexes boxes, from rows of dim numbers. A side may be infinite. No axis
// wraps.
func RegionIndexFromBoxes(ctx context.Context, lows, highs []float64, dim int, ids []int64,
	options ...Option) (*RegionIndex, error) {
	var out uintptr
	err := configured(ctx, options, func(how uintptr) error {
		return native.Kith_region_index_from_boxes(lows, highs, dim, ids, how, &out)
	})
	return takeRegionIndex(out, err)
}

// RegionIndexFromNearest makes an index for reverse k nearest neighbours: a row's region holds a
// query if the row would have it among its k nearest, were it added as the last row.
func RegionIndexFromNearest(ctx context.Context, p *Points, k int, ids []int64,
	options ...Option) (*RegionIndex, error) {
	var out uintptr
	err := run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_region_index_from_nearest(points, k, ids, how, &out)
	})
	return takeRegionIndex(out, err)
}

// Len is the number of regions, or 0 once closed.
func (x *RegionIndex) Len() int { return read(x, native.Kith_region_index_count) }

// Dim is the number of axes.
func (x *RegionIndex) Dim() int {
	if x == nil {
		return 0
	}
	return x.dim
}

// Holding finds, for each query, the ids of the regions that hold it, ascending.
func (x *RegionIndex) Holding(ctx context.Context, queries []float64,
	options ...Option) (IDLists, error) {
	var out uintptr
	err := search(ctx, x, queries, options, func(index, how uintptr) error {
		return native.Kith_region_index_holding(index, queries, how, &out)
	})
	return takeIDLists(out), err
}

// CountHolding counts, for each query, the regions that hold it.
func (x *RegionIndex) CountHolding(ctx context.Context, queries []float64,
	options ...Option) ([]int64, error) {
	counts := make([]int64, rowsIn(queries, x.Dim()))
	return orZero(counts, x.CountHoldingInto(ctx, queries, counts, options...))
}

// CountHoldingInto is CountHolding into a slice.
func (x *RegionIndex) CountHoldingInto(ctx context.Context, queries []float64, counts []int64,
	options ...Option) error {
	return search(ctx, x, queries, options, func(index, how uintptr) error {
		return native.Kith_region_index_count_holding(index, queries, how, counts)
	})
}

// Close frees the index as soon as running calls have returned. Later calls give [ErrClosed].
func (x *RegionIndex) Close() error { return release(x) }
