// When one point dominates another.
#pragma once

#include <cstdint>
#include <vector>

#include "core/job.hpp"

namespace kith::impl::dominance {

enum class Rule : int32_t { strict = 0, pareto, weak };

/// One factor an axis, +1 or -1, that makes larger better.
using Senses = std::vector<double>;

inline Senses reversed(Senses senses) {
  for (double& sense : senses) sense = -sense;
  return senses;
}

/// The methods of every all-points call.
inline void require_all_points_method(const Job& job, const char* problem) {
  job.require_method(problem, {Method::brute_force, Method::cut_planes});
}

/// How many items of a light loop make one task.
inline constexpr size_t items_a_task = size_t{1} << 14;

}  // namespace kith::impl::dominance
