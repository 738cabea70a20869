package kith_test

import (
	"testing"

	"kith"
)

func TestMethodsResolveAutoAndKeepANamedOne(t *testing.T) {
	points := euclidean(t, uniform(500, 2, 1), 2)
	for asked := kith.MethodAuto; asked <= kith.MethodSpheres; asked++ {
		option := kith.WithMethod(asked)
		for _, chosen := range []kith.Method{
			must(points.MethodForAllNearest(ctx, 3, option)),
			must(points.MethodForPairsWithin(ctx, 0.1, option)),
			must(points.MethodForClosestPairs(ctx, 3, option)),
		} {
			equal(t, chosen == asked, asked != kith.MethodAuto)
		}
	}
}

func TestMethodsOfTheIndexesAgreeWithBruteForce(t *testing.T) {
	points, queries := euclidean(t, uniform(2000, 2, 1), 2), uniform(50, 2, 2)
	plain := kith.WithMethod(kith.MethodBruteForce)
	index := must(kith.BuildPointIndex(ctx, points, nil))
	defer index.Close()
	equal(t, must(index.Nearest(ctx, queries, 3, kith.WithMethod(kith.MethodCells))),
		must(index.Nearest(ctx, queries, 3, plain)))
	spheres := kith.WithMethod(kith.MethodSpheres)
	balls := must(kith.RegionIndexFromNearest(ctx, points, 3, nil, spheres))
	defer balls.Close()
	equal(t, must(balls.Holding(ctx, queries, spheres)), must(balls.Holding(ctx, queries, plain)))
}
