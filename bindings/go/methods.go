package kith

import (
	"context"

	"kith/internal/native"
)

// MethodForAllNearest is the method that AllNearest and NearestGraph would use. Asking costs about
// as much as building the tree. The choice may differ between machines and versions.
func (p *Points) MethodForAllNearest(ctx context.Context, k int,
	options ...Option) (Method, error) {
	var method int32
	err := run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_method_for_all_nearest(points, k, how, &method)
	})
	return Method(method), err
}

// MethodForPairsWithin is the method that PairsWithin would use.
func (p *Points) MethodForPairsWithin(ctx context.Context, radius float64,
	options ...Option) (Method, error) {
	var method int32
	err := run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_method_for_pairs_within(points, radius, how, &method)
	})
	return Method(method), err
}

// MethodForClosestPairs is the method that ClosestPairs would use.
func (p *Points) MethodForClosestPairs(ctx context.Context, count int,
	options ...Option) (Method, error) {
	var method int32
	err := run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_method_for_closest_pairs(points, count, how, &method)
	})
	return Method(method), err
}
