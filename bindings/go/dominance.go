package kith

import (
	"context"

	"kith/internal/native"
)

// DominanceRule says when one point dominates another.
type DominanceRule int32

// The rules.
const (
	// DominanceStrict is better on every axis.
	DominanceStrict DominanceRule = native.KITH_DOMINANCE_STRICT
	// DominancePareto is no worse on any axis, and better on one.
	DominancePareto DominanceRule = native.KITH_DOMINANCE_PARETO
	// DominanceWeak is no worse on any axis, so a point dominates itself too.
	DominanceWeak DominanceRule = native.KITH_DOMINANCE_WEAK
)

// Sense says which values of an axis are the better. A call takes one an axis, or nil for all
// SenseLarger. Coordinates are compared as they were given, whatever the metric.
type Sense int32

// The senses.
const (
	SenseLarger  Sense = 1
	SenseSmaller Sense = -1
)

func signsOf(senses []Sense) []int32 {
	signs := make([]int32, len(senses))
	for axis, sense := range senses {
		signs[axis] = int32(sense)
	}
	return signs
}

// Ranks counts the rows that each row dominates. Under [DominanceWeak], a count divided by Len() is
// the empirical distribution function at that row.
func (p *Points) Ranks(ctx context.Context, rule DominanceRule, senses []Sense,
	options ...Option) ([]int32, error) {
	counts := make([]int32, p.Len())
	return orZero(counts, p.RanksInto(ctx, rule, senses, counts, options...))
}

// RanksInto is Ranks into a slice of Len() elements.
func (p *Points) RanksInto(ctx context.Context, rule DominanceRule, senses []Sense,
	counts []int32, options ...Option) error {
	return run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_ranks(points, int32(rule), signsOf(senses), how, counts)
	})
}

// RanksAgainst counts, for each row, the rows of others that it dominates.
func (p *Points) RanksAgainst(ctx context.Context, others *Points, rule DominanceRule,
	senses []Sense, options ...Option) ([]int32, error) {
	counts := make([]int32, p.Len())
	return orZero(counts, p.RanksAgainstInto(ctx, others, rule, senses, counts, options...))
}

// RanksAgainstInto is RanksAgainst into a slice of Len() elements.
func (p *Points) RanksAgainstInto(ctx context.Context, others *Points, rule DominanceRule,
	senses []Sense, counts []int32, options ...Option) error {
	return run(ctx, p, options, func(points, how uintptr) error {
		return use(others, func(counted uintptr) error {
			return native.Kith_ranks_against(points, counted, int32(rule), signsOf(senses), how, counts)
		})
	})
}

// WeightedRanks sums, for each row, the weights of the rows that it dominates. A sum is exact, then
// rounded once.
func (p *Points) WeightedRanks(ctx context.Context, weights []float64, rule DominanceRule,
	senses []Sense, options ...Option) ([]float64, error) {
	sums := make([]float64, p.Len())
	return orZero(sums, p.WeightedRanksInto(ctx, weights, rule, senses, sums, options...))
}

// WeightedRanksInto is WeightedRanks into a slice of Len() elements.
func (p *Points) WeightedRanksInto(ctx context.Context, weights []float64, rule DominanceRule,
	senses []Sense, sums []float64, options ...Option) error {
	return run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_weighted_ranks(points, weights, int32(rule), signsOf(senses), how, sums)
	})
}

// WeightedRanksAgainst sums, for each row, the weights of the rows of others that it dominates.
func (p *Points) WeightedRanksAgainst(ctx context.Context, others *Points, weights []float64,
	rule DominanceRule, senses []Sense, options ...Option) ([]float64, error) {
	sums := make([]float64, p.Len())
	err := p.WeightedRanksAgainstInto(ctx, others, weights, rule, senses, sums, options...)
	return orZero(sums, err)
}

// WeightedRanksAgainstInto is WeightedRanksAgainst into a slice of Len() elements.
func (p *Points) WeightedRanksAgainstInto(ctx context.Context, others *Points, weights []float64,
	rule DominanceRule, senses []Sense, sums []float64, options ...Option) error {
	return run(ctx, p, options, func(points, how uintptr) error {
		return use(others, func(counted uintptr) error {
			return native.Kith_weighted_ranks_against(points, counted, weights, int32(rule),
				signsOf(senses), how, sums)
		})
	})
}

// Maxima tells, for each row, whether no row dominates it: the Pareto front, or skyline.
// [DominanceWeak] is refused.
func (p *Points) Maxima(ctx context.Context, rule DominanceRule, senses []Sense,
	options ...Option) ([]bool, error) {
	isMaximal := make([]bool, p.Len())
	return orZero(isMaximal, p.MaximaInto(ctx, rule, senses, isMaximal, options...))
}

// MaximaInto is Maxima into a slice of Len() elements.
func (p *Points) MaximaInto(ctx context.Context, rule DominanceRule, senses []Sense,
	isMaximal []bool, options ...Option) error {
	return run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_maxima(points, int32(rule), signsOf(senses), how, isMaximal)
	})
}

// Fronts finds each row's front: 0 for the maxima, 1 for the maxima of the rest, and so on.
// [DominanceWeak] is refused.
func (p *Points) Fronts(ctx context.Context, rule DominanceRule, senses []Sense,
	options ...Option) ([]int32, error) {
	fronts := make([]int32, p.Len())
	return orZero(fronts, p.FrontsInto(ctx, rule, senses, fronts, options...))
}

// FrontsInto is Fronts into a slice of Len() elements.
func (p *Points) FrontsInto(ctx context.Context, rule DominanceRule, senses []Sense,
	fronts []int32, options ...Option) error {
	return run(ctx, p, options, func(points, how uintptr) error {
		return native.Kith_fronts(points, int32(rule), signsOf(senses), how, fronts)
	})
}
