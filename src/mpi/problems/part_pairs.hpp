// The pairs within a radius whose lower row one part holds.
#pragma once

#include "mpi/borders/region.hpp"
#include "mpi/problems/problems.hpp"

namespace kith::impl::mpi {

struct CrossingPair {
  int32_t point;  // of the part
  Neighbour other;
};

/// Each kind is sorted by its point, and then by the other's row.
struct PartPairs {
  // Those within the part, in CSR form.
  Array<int64_t> offsets;
  Array<int32_t> others;

  Array<CrossingPair> crossing;

  // The sort's scratch. Fresh pages are dear, so the answer's distances take it over if they can.
  Array<double> spare;
};

/// Collective. The region must have kept its points, and loses its tree.
PartPairs find_part_pairs(Region& region, double key_limit);

}  // namespace kith::impl::mpi
