// The checks that the dominance entry points share.
#pragma once

#include <kith/dominance.h>

#include "capi/handles.hpp"
#include "core/limits.hpp"
#include "dominance/rule.hpp"

namespace kith::impl::dominance {

inline Rule rule_of(int32_t rule) {
  require(rule >= KITH_DOMINANCE_STRICT && rule <= KITH_DOMINANCE_WEAK, "rule is ", rule,
          ", but must be STRICT (0), PARETO (1) or WEAK (2)");
  return static_cast<Rule>(rule);
}

inline Senses senses_of(const int32_t* senses, size_t length, size_t dim) {
  require(length == 0 || length == dim, "senses has length ", length, ", but needs ", dim,
          " (one an axis) or 0");
  array_of(senses, length, "senses");
  Senses factors(dim, 1);
  for (size_t axis = 0; axis < length; ++axis) {
    const int32_t sense = senses[axis];
    require(sense == 1 || sense == -1, "senses: axis ", axis, " is ", sense,
            ", but a sense must be +1 or -1");
    factors[axis] = sense;
  }
  return factors;
}

/// Refuses two sets that cannot be ranked together.
inline void require_poolable(const PointSet& first, const char* first_name, const PointSet& second,
                             const char* second_name) {
  require(first.coords().dim == second.coords().dim, first_name, " has dim ", first.coords().dim,
          ", but ", second_name, " has dim ", second.coords().dim);
  require(first.count() + second.count() <= most_rows, first_name, " and ", second_name, " have ",
          first.count() + second.count(), " rows together, but the limit is ", most_rows);
}

}  // namespace kith::impl::dominance
