package kith

import (
	"context"

	"kith/internal/native"
)

// MaxCones is the most cones that a Yao graph may have.
const MaxCones = native.KITH_MAX_CONES

// SpanningTree finds the minimum spanning tree, shortest edge first. Ties go by (first, second),
// which makes it unique: it is the one Kruskal's algorithm gives.
func (p *Points) SpanningTree(ctx context.Context, options ...Option) (Edges, error) {
	var out uintptr
	err := run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_spanning_tree(points, how, &out)
	})
	return takeEdges(out), err
}

// ReachabilityTree is SpanningTree with no edge shorter than the core distance of either row: the
// radius that holds minSamples rows, itself included.
func (p *Points) ReachabilityTree(ctx context.Context, minSamples int,
	options ...Option) (Edges, error) {
	var out uintptr
	err := run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_reachability_tree(points, minSamples, how, &out)
	})
	return takeEdges(out), err
}

// YaoGraph finds every planar row's nearest in each of 3 or more equal cones, which run
// counter-clockwise from the positive x axis. Place j is cone j, and holds -1 and infinity if that
// is empty.
func (p *Points) YaoGraph(ctx context.Context, cones int, options ...Option) (Neighbours, error) {
	places := cones
	if cones < 0 || cones > MaxCones {
		places = 0 // C refuses the number, so no room is made for it
	}
	found, err := newNeighbours(p.Len(), places)
	if err == nil {
		err = p.YaoGraphInto(ctx, cones, found.Rows, found.Distances, options...)
	}
	return orZero(found, err)
}

// YaoGraphInto is YaoGraph into slices of Len()*cones elements.
func (p *Points) YaoGraphInto(ctx context.Context, cones int, rows []int32, distances []float64,
	options ...Option) error {
	return run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_yao_graph(points, cones, how, rows, distances)
	})
}
