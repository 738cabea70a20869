// Wrappers for <kith/index.h>, <kith/index_search.h>, <kith/index_storage.h> and <kith/id_lists.h>.
#pragma once

#include <kith/index_search.h>
#include <kith/index_storage.h>
#include <kith/cpp/handle.hpp>

#include <limits>
#include <span>
#include <string>
#include <vector>

namespace kith {

/// Spans live as long as their result.
class IdLists : public Handle<kith_id_lists, kith_id_lists_free> {
 public:
  using Handle::Handle;
  size_t count() const noexcept { return kith_id_lists_count(get()); }
  size_t total() const noexcept { return kith_id_lists_total(get()); }
  std::span<const int64_t> offsets() const noexcept {
    return {kith_id_lists_offsets(get()), count() + 1};
  }
  std::span<const int64_t> ids() const noexcept { return {kith_id_lists_ids(get()), total()}; }
  std::span<const int64_t> ids(size_t list) const noexcept { return part(ids(), list); }
  /// Empty if the call measures no distances.
  std::span<const double> distances() const noexcept {
    const double* values = kith_id_lists_distances(get());
    return {values, values != nullptr ? total() : 0};
  }
  std::span<const double> distances(size_t list) const noexcept { return part(distances(), list); }

 private:
  template <class T>
  std::span<const T> part(std::span<const T> all, size_t list) const noexcept {
    if (all.empty()) return all;
    return {all.data() + offsets()[list], all.data() + offsets()[list + 1]};
  }
};

class IdFilter : public Handle<kith_id_filter, kith_id_filter_free> {
 public:
  using Handle::Handle;
  static IdFilter only(std::span<const int64_t> ids) {
    return IdFilter(receive<kith_id_filter*>(kith_id_filter_only, ids.data(), ids.size()));
  }
  static IdFilter except(std::span<const int64_t> ids) {
    return IdFilter(receive<kith_id_filter*>(kith_id_filter_except, ids.data(), ids.size()));
  }
};

class Bytes : public Handle<kith_bytes, kith_bytes_free> {
 public:
  using Handle::Handle;
  /// Lives as long as this result.
  std::span<const uint8_t> data() const noexcept {
    return {kith_bytes_data(get()), kith_bytes_count(get())};
  }
};

/// k places a query, nearest first.
struct Neighbours {
  std::vector<int64_t> ids;
  std::vector<double> distances;
  bool operator==(const Neighbours&) const = default;
};

/// The conditions of kith_index_nearest_where: `index.nearest(query, 5, {.max_distance = 2})`.
struct Where {
  double max_distance = std::numeric_limits<double>::infinity();
  const kith_id_filter* filter = nullptr;
  double epsilon = 0;
};

class Index : public Handle<kith_index, kith_index_free> {
 public:
  using Coords = std::span<const double>;
  using Ids = std::span<const int64_t>;

  using Handle::Handle;
  explicit Index(const kith_points* points, Ids ids = {}, const kith_options* options = nullptr)
      : Handle(receive<kith_index*>(kith_index_build, points, ids.data(), ids.size(), options)) {}
  static Index create(size_t dim, const kith_metric* metric = nullptr) {
    return Index(receive<kith_index*>(kith_index_create, dim, metric));
  }
  static Index load(const std::string& path, const kith_options* options = nullptr) {
    return Index(receive<kith_index*>(kith_index_load, path.c_str(), options));
  }
  static Index from_bytes(std::span<const uint8_t> bytes, const kith_options* options = nullptr) {
    return Index(receive<kith_index*>(kith_index_from_bytes, bytes.data(), bytes.size(), options));
  }

  void save(const std::string& path) const { check(kith_index_save(get(), path.c_str())); }
  Bytes to_bytes(const kith_options* options = nullptr) const {
    return Bytes(receive<kith_bytes*>(kith_index_to_bytes, get(), options));
  }

  size_t count() const noexcept { return kith_index_count(get()); }
  size_t dim() const noexcept { return kith_index_dim(get()); }
  int32_t metric_kind() const noexcept { return kith_index_metric_kind(get()); }
  double metric_p() const noexcept { return kith_index_metric_p(get()); }
  double metric_sphere_radius() const noexcept { return kith_index_metric_sphere_radius(get()); }
  /// Empty unless the metric is periodic.
  Coords metric_periods() const noexcept {
    const double* periods = kith_index_metric_periods(get());
    return {periods, periods != nullptr ? dim() : 0};
  }

  void insert(Coords coords, Ids ids, const kith_options* options = nullptr) {
    check(kith_index_insert(get(), coords.data(), coords.size(), ids.data(), ids.size(), options));
  }
  void remove(Ids ids, const kith_options* options = nullptr) {
    check(kith_index_remove(get(), ids.data(), ids.size(), options));
  }
  void move(Coords coords, Ids ids, const kith_options* options = nullptr) {
    check(kith_index_move(get(), coords.data(), coords.size(), ids.data(), ids.size(), options));
  }
  void insert(Coords point, int64_t id) { insert(point, Ids(&id, 1)); }
  void remove(int64_t id) { remove(Ids(&id, 1)); }
  void move(Coords point, int64_t id) { move(point, Ids(&id, 1)); }

  bool contains(int64_t id) const {
    uint8_t is_present = 0;
    check(kith_index_contains(get(), &id, 1, &is_present, 1));
    return is_present != 0;
  }
  std::vector<uint8_t> contains(Ids ids) const {
    std::vector<uint8_t> flags(ids.size());
    check(kith_index_contains(get(), ids.data(), ids.size(), flags.data(), flags.size()));
    return flags;
  }
  std::vector<double> coords(Ids ids) const {
    std::vector<double> values(ids.size() * dim());
    check(kith_index_coords(get(), ids.data(), ids.size(), values.data(), values.size()));
    return values;
  }
  std::vector<double> coords(int64_t id) const { return coords(Ids(&id, 1)); }

  /// Into the caller's arrays: with one query, nothing is allocated.
  void nearest(Coords queries, size_t k, const Where& where, const kith_options* options,
               std::span<int64_t> ids, std::span<double> distances) const {
    check(kith_index_nearest_where(get(), queries.data(), queries.size(), k, where.max_distance,
                                   where.filter, where.epsilon, options, ids.data(), ids.size(),
                                   distances.data(), distances.size()));
  }
  Neighbours nearest(Coords queries, size_t k, const Where& where = {},
                     const kith_options* options = nullptr) const {
    const size_t rows = rows_in(queries);
    // An overflowing size stays 0, which the C function refuses with the reason.
    const size_t places = k != 0 && rows > SIZE_MAX / k ? 0 : rows * k;
    Neighbours found{std::vector<int64_t>(places), std::vector<double>(places)};
    nearest(queries, k, where, options, found.ids, found.distances);
    return found;
  }

  IdLists within(Coords queries, Coords radii, size_t cap = 0,
                 const kith_options* options = nullptr) const {
    return IdLists(receive<kith_id_lists*>(kith_index_within, get(), queries.data(), queries.size(),
                                           radii.data(), radii.size(), cap, options));
  }
  IdLists within(Coords queries, double radius, size_t cap = 0,
                 const kith_options* options = nullptr) const {
    return within(queries, Coords(&radius, 1), cap, options);
  }
  std::vector<int64_t> count_within(Coords queries, Coords radii,
                                    const kith_options* options = nullptr) const {
    std::vector<int64_t> counts(rows_in(queries));
    check(kith_index_count_within(get(), queries.data(), queries.size(), radii.data(), radii.size(),
                                  options, counts.data(), counts.size()));
    return counts;
  }
  std::vector<int64_t> count_within(Coords queries, double radius,
                                    const kith_options* options = nullptr) const {
    return count_within(queries, Coords(&radius, 1), options);
  }

  IdLists in_box(Coords lows, Coords highs, const kith_options* options = nullptr) const {
    return IdLists(receive<kith_id_lists*>(kith_index_in_box, get(), lows.data(), lows.size(),
                                           highs.data(), highs.size(), options));
  }
  std::vector<int64_t> count_in_box(Coords lows, Coords highs,
                                    const kith_options* options = nullptr) const {
    std::vector<int64_t> counts(rows_in(lows));
    check(kith_index_count_in_box(get(), lows.data(), lows.size(), highs.data(), highs.size(),
                                  options, counts.data(), counts.size()));
    return counts;
  }

 private:
  size_t rows_in(Coords coords) const noexcept { return dim() != 0 ? coords.size() / dim() : 0; }
};

}  // namespace kith
