#include "partition/layout.hpp"

#include "core/error.hpp"
#include "partition/celltree.hpp"

namespace kith::impl {

Layout lay_out(Job& job, const PointSet& points, Method method) {
  switch (method) {
    case Method::brute_force:
      return {method, build_unsorted_tree(job, points.positions())};
    case Method::celltree:
      return {method, build_celltree(job, points.positions())};
    default:
      fail(ErrorCode::unsupported, "the ", name_of(method), " method is not available");
  }
}

}  // namespace kith::impl
