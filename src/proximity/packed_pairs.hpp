// From pairs packed by pack_pair to the results that callers see.
#pragma once

#include <span>

#include "core/results.hpp"
#include "metric/point_set.hpp"

namespace kith::impl {

/// The most memory that a pair takes on its way to becoming an edge.
inline constexpr size_t bytes_a_packed_edge = sizeof(uint64_t) + Edges::bytes_each;

/// The pairs as edges, in the same order. First rows are of `firsts` and second rows of `seconds`,
/// which have the same metric and may be the same set.
Edges edges_of(Job& job, const PointSet& firsts, const PointSet& seconds,
               std::span<const uint64_t> pairs);

/// The pairs of one set as edges, in ascending order. Many pairs are sorted in the edges' own
/// memory, and so take no more than the edges do.
Edges sorted_edges_of(Job& job, const PointSet& points, Array<uint64_t> pairs);

}  // namespace kith::impl
