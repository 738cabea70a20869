package kith

import (
	"context"

	"kith/internal/native"
)

// TwoSampleResult is the outcome of a test of whether two samples come from one distribution.
//
// F(z) and G(z) are the shares of each sample's n and m rows that z dominates under
// [DominanceWeak]. The p-value is (1 + k) / (1 + permutations), where k random splits of the pooled
// rows have a statistic at least as large. A seed gives the same p-value everywhere.
type TwoSampleResult struct {
	Statistic float64
	PValue    float64 // NaN with no permutations
}

// KolmogorovSmirnov tests the largest |F(z) - G(z)| at a pooled row; see [TwoSampleResult].
func (p *Points) KolmogorovSmirnov(ctx context.Context, second *Points, senses []Sense,
	permutations int, seed int64, options ...Option) (TwoSampleResult, error) {
	var result TwoSampleResult
	err := run(ctx, p, options, func(first, how uintptr) error {
		return use(second, func(other uintptr) error {
			return native.Kith_kolmogorov_smirnov(first, other, signsOf(senses), permutations, seed,
				how, &result.Statistic, &result.PValue)
		})
	})
	return result, err
}

// CramerVonMises tests the sum of (F(z) - G(z))^2 over the pooled rows, times nm / (n + m)^2; see
// [TwoSampleResult]. In one dimension, tied rows share their mean rank.
func (p *Points) CramerVonMises(ctx context.Context, second *Points, senses []Sense,
	permutations int, seed int64, options ...Option) (TwoSampleResult, error) {
	var result TwoSampleResult
	err := run(ctx, p, options, func(first, how uintptr) error {
		return use(second, func(other uintptr) error {
			return native.Kith_cramer_von_mises(first, other, signsOf(senses), permutations, seed,
				how, &result.Statistic, &result.PValue)
		})
	})
	return result, err
}
