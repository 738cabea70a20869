// Two-sample statistics from the ranks of the pooled rows, with permutation tests.
//
// The rows are ranked once. Each split of them is then a set of 0/1 weights, and as many splits as
// fit side by side in a 64-bit weight share one pass of the recursion. Statistics are compared as
// integers, so a tie with the observed one is never lost to rounding.
#pragma once

#include "dominance/rank_space.hpp"

namespace kith::impl::dominance {

enum class Statistic { kolmogorov_smirnov, cramer_von_mises };

struct TestResult {
  double statistic;
  double p_value;
};

/// Neither sample is empty.
TestResult test_samples(Job& job, const Pool& samples, Statistic statistic, const Senses& senses,
                        size_t permutations, uint64_t seed);

}  // namespace kith::impl::dominance
