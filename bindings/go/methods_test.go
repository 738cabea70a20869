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
