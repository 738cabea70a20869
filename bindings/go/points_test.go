package kith_test

import (
	"errors"
	"math"
	"runtime"
	"testing"

	"kith"
)

func closest(points *kith.Points, err error) float64 {
	defer must(points, err).Close()
	return must(points.ClosestPairs(ctx, 1)).Distances[0]
}

func TestPointsOutliveTheirInput(t *testing.T) {
	coords := []float64{0, 0, 3, 4}
	copied := must(kith.NewPoints(coords, 2, kith.Euclidean()))
	borrowed := must(kith.BorrowPoints([]float64{0, 0, math.NaN(), 3, 4}, 2, 3, kith.Euclidean()))
	narrow := must(kith.BorrowPoints([]float32{0, 0, 3, 4}, 2, 2, kith.Euclidean()))
	coords[3] = 9
	for round := 0; round < 1000; round++ {
		if round%100 == 0 {
			runtime.GC()
		}
		uniform(1+round%5, 1, 1)
	}
	for _, points := range []*kith.Points{copied, borrowed, narrow} {
		equal(t, closest(points, nil), 5)
	}
}

func TestPointsMeasureWithTheirMetric(t *testing.T) {
	coords := []float32{0, 0, 3, 4}
	equal(t, closest(kith.NewPoints(coords, 2, kith.Manhattan())), 7)
	equal(t, closest(kith.NewPoints(coords, 2, kith.Chebyshev())), 4)
	equal(t, closest(kith.NewPoints(coords, 2, kith.Periodic(1, []float64{4, 5}))), 2)
	dateLine := []float64{0, 179.9, 0, -179.9}
	equal(t, math.Round(closest(kith.NewPoints(dateLine, 2, kith.GreatCircle(6371008.8)))), 22239)
}

func TestPointsNameBadInput(t *testing.T) {
	invalid := kith.ErrInvalidArgument
	coords := grid()
	coords[15] = math.NaN()
	err := errorOf(kith.NewPoints(coords, 2, kith.Euclidean()))
	fails(t, err, invalid, "row 7")
	var detail *kith.Error
	equal(t, errors.As(err, &detail) && detail.Code == invalid, true)
	equal(t, errors.Is(err, kith.ErrIO), false)

	fails(t, errorOf(kith.NewPoints(line, -1, kith.Euclidean())), invalid, "dim is -1")
	fails(t, errorOf(kith.NewPoints(line, 3, kith.Euclidean())), invalid, "multiple")
	fails(t, errorOf(kith.NewPoints(line, 1, kith.Minkowski(0.5))), invalid, "0.5")
	fails(t, errorOf(kith.NewPoints(line, 1, kith.Metric{Kind: 9})), invalid, "kind")
}

func TestPointsMayBeNone(t *testing.T) {
	points := euclidean(t, nil, 3)
	equal(t, [2]int{points.Len(), points.Dim()}, [2]int{0, 3})
	equal(t, must(points.AllNearestTies(ctx)).Len(), 0)
}

func TestPointsThatAreNilOrZeroGiveErrors(t *testing.T) {
	for _, points := range []*kith.Points{nil, {}} {
		equal(t, points.Len(), 0)
		fails(t, errorOf(points.AllNearest(ctx, 1)), kith.ErrInvalidArgument, "kith.Points")
		fails(t, points.Close(), kith.ErrInvalidArgument, "kith.Points")
	}
}
