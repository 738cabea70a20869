// Wrappers for <kith/edges.h> and <kith/row_lists.h>. Spans live as long as their result.
#pragma once

#include <kith/edges.h>
#include <kith/row_lists.h>
#include <kith/cpp/handle.hpp>

#include <span>

namespace kith {

class Edges : public Handle<kith_edges, kith_edges_free> {
 public:
  using Handle::Handle;
  size_t count() const noexcept { return kith_edges_count(get()); }
  std::span<const int32_t> first() const noexcept { return {kith_edges_first(get()), count()}; }
  std::span<const int32_t> second() const noexcept { return {kith_edges_second(get()), count()}; }
  std::span<const double> distances() const noexcept {
    return {kith_edges_distances(get()), count()};
  }
};

class RowLists : public Handle<kith_row_lists, kith_row_lists_free> {
 public:
  using Handle::Handle;
  size_t count() const noexcept { return kith_row_lists_count(get()); }
  size_t total() const noexcept { return kith_row_lists_total(get()); }
  std::span<const int64_t> offsets() const noexcept {
    return {kith_row_lists_offsets(get()), count() + 1};
  }
  std::span<const int32_t> rows() const noexcept { return {kith_row_lists_rows(get()), total()}; }
  std::span<const int32_t> rows(size_t list) const noexcept {
    return {rows().data() + offsets()[list], rows().data() + offsets()[list + 1]};
  }
  /// Empty if the call measures no distances.
  std::span<const double> distances() const noexcept {
    const double* values = kith_row_lists_distances(get());
    return {values, values != nullptr ? total() : 0};
  }
};

}  // namespace kith
