package kith_test

import (
	"math"
	"testing"

	"kith"
)

var unsortedLine = []float64{7, 0, 1, 3}

func TestSpanningTreesListTheirShortestEdgeFirst(t *testing.T) {
	points := euclidean(t, unsortedLine, 1)
	equal(t, must(points.SpanningTree(ctx)), kith.Edges{
		First: []int32{1, 2, 0}, Second: []int32{2, 3, 3}, Distances: []float64{1, 2, 4}})
	equal(t, must(points.ReachabilityTree(ctx, 3)).Distances, []float64{3, 3, 6})
}

func TestSpanningConesHaveTheirOwnPlaces(t *testing.T) {
	graph := must(euclidean(t, grid(), 2).YaoGraph(ctx, 4))
	middle, _ := graph.Of(12)
	_, corner := graph.Of(0)
	equal(t, middle, []int32{17, 13, 7, 11})
	equal(t, corner, []float64{1, 1, infinity, infinity})
}

func TestSpanningForeignNeighboursHaveAnotherLabel(t *testing.T) {
	points := euclidean(t, unsortedLine, 1)
	labels, same := []int32{5, -1, -1, 5}, make([]int32, 4)
	equal(t, must(points.NearestForeign(ctx, labels)), kith.Neighbours{
		K: 1, Rows: []int32{2, 3, 3, 2}, Distances: []float64{6, 3, 2, 2}})
	equal(t, must(points.ClosestForeignPair(ctx, labels)).First, []int32{2})
	equal(t, must(points.NearestForeign(ctx, same)).Rows, []int32{-1, -1, -1, -1})
	equal(t, must(points.ClosestForeignPair(ctx, same)).Len(), 0)
}

func TestSpanningPairsBetweenSets(t *testing.T) {
	first, second := euclidean(t, unsortedLine, 1), euclidean(t, []float64{9, 4}, 1)
	equal(t, must(first.ClosestPairBetween(ctx, second)), kith.Edges{
		First: []int32{3}, Second: []int32{1}, Distances: []float64{1}})
	equal(t, must(first.PairsBetween(ctx, second, 2)).Distances, []float64{2, 1})
	equal(t, must(first.PairsBetween(ctx, first, 0)).Second, []int32{0, 1, 2, 3})
}

func TestSpanningNamesBadArguments(t *testing.T) {
	line, plane := euclidean(t, unsortedLine, 1), euclidean(t, unsortedLine, 2)
	const invalid = kith.ErrInvalidArgument
	fails(t, errorOf(line.ReachabilityTree(ctx, 0)), invalid, "min_samples is 0")
	fails(t, errorOf(plane.YaoGraph(ctx, -1)), invalid, "cones is -1")
	fails(t, errorOf(plane.YaoGraph(ctx, math.MaxInt)), invalid, "from 3 to 1024")
	fails(t, errorOf(line.YaoGraph(ctx, 8)), kith.ErrUnsupported, "2 axes")
	fails(t, errorOf(line.NearestForeign(ctx, nil)), invalid, "labels has length 0")
	fails(t, errorOf(line.PairsBetween(ctx, plane, 1)), invalid, "second has 2")
}
