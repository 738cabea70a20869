// Which method serves a job.
#pragma once

#include "partition/layout.hpp"

namespace kith::impl {

/// The points laid out by the job's method or, for AUTO, by the one expected to be fastest for
/// searches that find about `neighbours` points each.
Layout lay_out_for(Job& job, const PointSet& points, size_t neighbours);

}  // namespace kith::impl
