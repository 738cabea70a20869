#include "proximity/method_choice.hpp"

namespace kith::impl {

Layout lay_out_for(Job& job, const PointSet& points, size_t neighbours) {
  if (job.method() != Method::automatic) return lay_out(job, points, job.method());
  const bool needs_most = neighbours >= points.count() / 2;
  return lay_out(job, points, needs_most ? Method::brute_force : Method::celltree);
}

}  // namespace kith::impl
