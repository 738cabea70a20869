package kith_test

import (
	"testing"

	"kith"
)

func TestRegionsBallsAreClosedAndKeepTheirIDs(t *testing.T) {
	centres := euclidean(t, []float64{0, 1, 5}, 1)
	balls := must(kith.RegionIndexFromBalls(ctx, centres, []float64{2, 0, 3}, []int64{30, 20, 10}))
	defer balls.Close()
	ids, _ := must(balls.Holding(ctx, []float64{9, 2})).Of(1)
	equal(t, ids, []int64{10, 30})
	equal(t, must(balls.CountHolding(ctx, []float64{9, 2})), []int64{0, 2})
	fails(t, errorOf(kith.RegionIndexFromBalls(ctx, centres, nil, nil)), kith.ErrInvalidArgument, "radii")
}

func TestRegionsBoxesMayBeInfiniteAndAreNotUsedAfterClose(t *testing.T) {
	lows, highs := []float64{0, 0, 1, 1}, []float64{1, 1, 2, infinity}
	boxes := must(kith.RegionIndexFromBoxes(ctx, lows, highs, 2, nil))
	equal(t, [2]int{boxes.Len(), boxes.Dim()}, [2]int{2, 2})
	equal(t, must(boxes.Holding(ctx, []float64{1, 1, 2, 99})).IDs, []int64{0, 1, 1})
	check(boxes.Close())
	fails(t, errorOf(boxes.Holding(ctx, []float64{0, 0})), kith.ErrClosed, "closed")
	var none *kith.RegionIndex
	fails(t, errorOf(none.CountHolding(ctx, lows)), kith.ErrInvalidArgument, "nil")
}

func TestRegionsOfReverseNeighbours(t *testing.T) {
	reverse := must(kith.RegionIndexFromNearest(ctx, euclidean(t, []float64{0, 1, 5}, 1), 1, nil))
	defer reverse.Close()
	equal(t, must(reverse.Holding(ctx, []float64{1.5})).IDs, []int64{1, 2})
}
