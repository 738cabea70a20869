// nanoflann at its best: a compile-time dimension, the benchmark's threads for its queries, and
// whichever query order is faster.
#pragma once

#include <cstdint>
#include <nanoflann.hpp>
#include <span>
#include <type_traits>
#include <vector>

#include "bench/support/measure.hpp"
#include "bench/support/suite.hpp"

namespace kith::bench {

template <int Dim>
struct NanoflannCloud {
  size_t kdtree_get_point_count() const { return count; }
  double kdtree_get_pt(size_t row, size_t axis) const { return coords[row * Dim + axis]; }
  template <class Box>
  bool kdtree_get_bbox(Box&) const {
    return false;
  }

  const double* coords;
  size_t count;
};

/// nanoflann recommends its simple distance for few axes, and its unrolled one for many.
template <int Dim>
using NanoflannDistance =
    std::conditional_t<(Dim <= 4), nanoflann::L2_Simple_Adaptor<double, NanoflannCloud<Dim>>,
                       nanoflann::L2_Adaptor<double, NanoflannCloud<Dim>>>;

template <int Dim>
using NanoflannTree =
    nanoflann::KDTreeSingleIndexAdaptor<NanoflannDistance<Dim>, NanoflannCloud<Dim>, Dim>;

inline const nanoflann::KDTreeSingleIndexAdaptorParams nanoflann_parameters(16);

enum class QueryOrder { input, leaf };

/// Builds a tree and finds each row's k + 1 nearest, itself included, as squared distances. The
/// cloud has 2, 3, 8 or 16 axes, and each array has count * (k + 1) places.
void nanoflann_all_nearest(const Cloud& cloud, size_t k, QueryOrder order, std::span<uint32_t> rows,
                           std::span<double> squares);

/// Builds a tree and lists the pairs within `radius`, in no order. Returns how many there are.
size_t nanoflann_pairs_within(const Cloud& cloud, double radius, QueryOrder order);

}  // namespace kith::bench
