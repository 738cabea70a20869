package kith_test

import (
	"math"
	"sort"
	"testing"

	"kith"
)

var line = []float64{0, 1, 2, 5}

func TestProximityMatchesBruteForce(t *testing.T) {
	coords := uniform(300, 2, 1)
	found := must(euclidean(t, coords, 2).AllNearest(ctx, 3))
	for row := 0; row < 300; row++ {
		distance := func(other int32) float64 {
			x, y := coords[2*row]-coords[2*other], coords[2*row+1]-coords[2*other+1]
			return math.Sqrt(float64(x*x) + float64(y*y)) // the conversions forbid fusing
		}
		others := make([]int32, 300)
		for i := range others {
			others[i] = int32(i)
		}
		sort.Slice(others, func(a, b int) bool { return distance(others[a]) < distance(others[b]) })
		rows, distances := found.Of(row)
		equal(t, rows, others[1:4])
		equal(t, distances, []float64{distance(others[1]), distance(others[2]), distance(others[3])})
	}
}

// cgo's own check would panic on these, because the struct holds a pointer too.
func TestProximityFillsArraysInsideAStruct(t *testing.T) {
	result := &struct {
		name      *string
		rows      [4]int32
		distances [4]float64
	}{name: new(string)}
	check(euclidean(t, []float64{0, 3}, 1).AllNearestInto(ctx, 2, result.rows[:], result.distances[:]))
	equal(t, result.rows, [4]int32{1, -1, 0, -1})
	equal(t, result.distances, [4]float64{3, infinity, 3, infinity})
}

func TestProximityListsTies(t *testing.T) {
	ties := must(euclidean(t, line, 1).AllNearestTies(ctx))
	rows, distances := ties.Of(1)
	equal(t, ties.Len(), 4)
	equal(t, rows, []int32{0, 2})
	equal(t, distances, []float64{1, 1})
}

func TestProximityGraphsDifferBySymmetry(t *testing.T) {
	points := euclidean(t, line, 1)
	equal(t, must(points.NearestGraph(ctx, 1, kith.SymmetryUnion)), kith.Edges{
		First: []int32{0, 1, 2}, Second: []int32{1, 2, 3}, Distances: []float64{1, 1, 3}})
	equal(t, must(points.NearestGraph(ctx, 1, kith.SymmetryMutual)).Len(), 1)
}

func TestProximityPairs(t *testing.T) {
	points := euclidean(t, line, 1)
	equal(t, must(points.PairsWithin(ctx, 2)).Distances, []float64{1, 2, 1})
	equal(t, must(points.PairsWithin(ctx, 0.5)).Len(), 0)
	equal(t, must(points.CountPairsWithin(ctx, 2)), 3)
	equal(t, must(points.ClosestPairs(ctx, 4)).Distances, []float64{1, 1, 2, 3})
}

func TestProximityNamesBadArguments(t *testing.T) {
	points := euclidean(t, line, 1)
	fails(t, points.AllNearestInto(ctx, 1, make([]int32, 4), nil),
		kith.ErrInvalidArgument, "distances has length 0")
	fails(t, errorOf(points.AllNearest(ctx, -1)), kith.ErrInvalidArgument, "k is -1")
	fails(t, errorOf(points.ClosestPairs(ctx, -2)), kith.ErrInvalidArgument, "count is -2")
	fails(t, errorOf(points.AllNearest(ctx, 1<<42)), kith.ErrMemoryLimit, "can hold")
	fails(t, errorOf(points.AllNearest(ctx, math.MaxInt)), kith.ErrMemoryLimit, "can hold")
}
