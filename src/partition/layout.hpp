// A tree together with the method that searches it.
#pragma once

#include "core/job.hpp"
#include "metric/point_set.hpp"
#include "partition/tree.hpp"

namespace kith::impl {

struct Layout {
  Method method;  // never `automatic`
  Tree tree;
};

/// Splits the points by `method`, which is not `automatic`. Throws if it cannot serve them.
Layout lay_out(Job& job, const PointSet& points, Method method);

/// How many leaves make a task worth scheduling.
inline size_t leaves_a_task(const Layout& layout) noexcept {
  return layout.method == Method::brute_force || layout.tree.dim > 4 ? 2 : 32;
}

}  // namespace kith::impl
