package kith_test

import (
	"math"
	"testing"

	"kith"
)

func TestExtremesClosestTripleIsMeasuredAsAsked(t *testing.T) {
	points := euclidean(t, []float64{20, 0, 1, 3}, 1)
	rows := [3]int32{1, 2, 3}
	equal(t, must(points.ClosestTriple(ctx, kith.TriplePerimeter)), kith.Triple{Rows: rows, Size: 6})
	equal(t, must(points.ClosestTriple(ctx, kith.TripleDiameter)), kith.Triple{Rows: rows, Size: 3})
	fails(t, errorOf(points.ClosestTriple(ctx, 9)), kith.ErrInvalidArgument, "measure")
}

func TestExtremesFarthestPairIsTheLeastOfItsTies(t *testing.T) {
	equal(t, must(euclidean(t, grid(), 2).FarthestPair(ctx)),
		kith.Edges{First: []int32{0}, Second: []int32{24}, Distances: []float64{math.Sqrt(32)}})
}

func TestExtremesOfOnePointAreNone(t *testing.T) {
	points := euclidean(t, []float64{1}, 1)
	equal(t, must(points.ClosestTriple(ctx, kith.TripleDiameter)),
		kith.Triple{Rows: [3]int32{-1, -1, -1}, Size: infinity})
	equal(t, must(points.FarthestPair(ctx)).Len(), 0)
}
