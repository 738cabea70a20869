// The wrapper for <kith/regions.h>.
#pragma once

#include <kith/regions.h>
#include <kith/cpp/results.hpp>

#include <span>
#include <vector>

namespace kith {

/// An unchanging index of balls or boxes.
class RegionIndex : public detail::Handle<kith_region_index, kith_region_index_free> {
 public:
  using Handle::Handle;
  static RegionIndex from_balls(const kith_points* centres, std::span<const double> radii,
                                std::span<const int64_t> ids = {},
                                const kith_options* options = nullptr) {
    return RegionIndex(detail::receive<kith_region_index*>(kith_region_index_from_balls, centres,
                                                           radii.data(), radii.size(), ids.data(),
                                                           ids.size(), options));
  }
  static RegionIndex from_boxes(std::span<const double> lows, std::span<const double> highs,
                                size_t dim, std::span<const int64_t> ids = {},
                                const kith_options* options = nullptr) {
    return RegionIndex(detail::receive<kith_region_index*>(
        kith_region_index_from_boxes, lows.data(), lows.size(), highs.data(), highs.size(), dim,
        ids.data(), ids.size(), options));
  }
  static RegionIndex from_nearest(const kith_points* points, size_t k,
                                  std::span<const int64_t> ids = {},
                                  const kith_options* options = nullptr) {
    return RegionIndex(detail::receive<kith_region_index*>(kith_region_index_from_nearest, points,
                                                           k, ids.data(), ids.size(), options));
  }

  size_t count() const noexcept { return kith_region_index_count(get()); }
  size_t dim() const noexcept { return kith_region_index_dim(get()); }

  IdLists holding(std::span<const double> queries, const kith_options* options = nullptr) const {
    return IdLists(detail::receive<kith_id_lists*>(kith_region_index_holding, get(), queries.data(),
                                                   queries.size(), options));
  }
  std::vector<int64_t> count_holding(std::span<const double> queries,
                                     const kith_options* options = nullptr) const {
    std::vector<int64_t> counts(detail::rows_in(queries.size(), dim()));
    check(kith_region_index_count_holding(get(), queries.data(), queries.size(), options,
                                          counts.data(), counts.size()));
    return counts;
  }
};

}  // namespace kith
