// Must print what same_bits.c prints.
package main

import (
	"bufio"
	"context"
	"fmt"
	"log"
	"math"
	"os"

	"kith"
)

const count, dim, k = 2000, 3, 4

var (
	ctx    = context.Background()
	output = bufio.NewWriter(os.Stdout)
)

func main() {
	defer output.Flush()
	coords, narrow := make([]float64, count*dim), make([]float32, count*dim)
	state := uint64(1)
	for i := range coords {
		state = state*6364136223846793005 + 1442695040888963407
		if i < len(coords)/2 {
			coords[i] = float64(state>>11) * 0x1p-53
		} else {
			coords[i] = float64(state>>60) / 16
		}
		narrow[i] = float32(coords[i])
	}

	points := must(kith.NewPoints(coords, dim, kith.Euclidean()))
	printNearest("nearest", points)
	printNearest("periodic-floats", must(kith.NewPoints(narrow, dim, kith.Periodic(1, []float64{1, 1, 1}))))
	printNearest("sphere", must(kith.NewPoints(coords[:2*count], 2, kith.GreatCircle(1))))
	printEdges("pairs", must(points.PairsWithin(ctx, 0.0625)))
	printEdges("closest", must(points.ClosestPairs(ctx, 300)))
	found := must(must(kith.BuildPointIndex(ctx, points, nil)).Nearest(ctx, coords, k))
	printInts("index", found.IDs)
	printBits("index", found.Distances)
	printEdges("tree", must(points.SpanningTree(ctx)))
	clusters := must(points.HDBSCAN(ctx, 3, 5))
	printInts("hdbscan", clusters.Labels)
	printBits("hdbscan", clusters.Probabilities)
	senses := []kith.Sense{kith.SenseLarger, kith.SenseSmaller, kith.SenseLarger}
	printInts("fronts", must(points.Fronts(ctx, kith.DominancePareto, senses)))
	printBits("weighted-ranks", must(points.WeightedRanks(ctx, coords[:count], kith.DominanceWeak, senses)))

	plane := must(kith.NewPoints(coords[:2*count], 2, kith.Euclidean()))
	printInts("delaunay", must(plane.Delaunay(ctx)).Triangles)
	printBits("voronoi", must(plane.VoronoiCells(ctx, []float64{0, 0}, []float64{1, 1})).Vertices)
}

func must[T any](result T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return result
}

func printNearest(name string, points *kith.Points) {
	found := must(points.AllNearest(ctx, k))
	printInts(name, found.Rows)
	printBits(name, found.Distances)
}

func printEdges(name string, edges kith.Edges) {
	printInts(name, edges.First)
	printInts(name, edges.Second)
	printBits(name, edges.Distances)
}

func printInts[T int32 | int64](name string, values []T) {
	for _, value := range values {
		fmt.Fprintln(output, name, value)
	}
}

func printBits(name string, values []float64) {
	for _, value := range values {
		fmt.Fprintln(output, name, int64(math.Float64bits(value)))
	}
}
