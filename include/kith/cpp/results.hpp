// Wrappers for <kith/edges.h>, <kith/row_lists.h> and <kith/id_lists.h>. Spans live as long as
// their result.
#pragma once

#include <kith/edges.h>
#include <kith/id_lists.h>
#include <kith/row_lists.h>
#include <kith/cpp/handle.hpp>

#include <span>

namespace kith {
namespace detail {

/// One list's part of the entries; empty if there are none, as with distances never measured.
template <class T>
std::span<const T> list_of(std::span<const T> entries, std::span<const int64_t> offsets,
                           size_t list) noexcept {
  if (entries.empty()) return entries;
  return {entries.data() + offsets[list], entries.data() + offsets[list + 1]};
}

}  // namespace detail

/// Pairs of rows with their distances.
class Edges : public detail::Handle<kith_edges, kith_edges_free> {
 public:
  using Handle::Handle;
  size_t count() const noexcept { return kith_edges_count(get()); }
  std::span<const int32_t> first() const noexcept { return {kith_edges_first(get()), count()}; }
  std::span<const int32_t> second() const noexcept { return {kith_edges_second(get()), count()}; }
  std::span<const double> distances() const noexcept {
    return {kith_edges_distances(get()), count()};
  }
};

/// One list of rows for each input row or query.
class RowLists : public detail::Handle<kith_row_lists, kith_row_lists_free> {
 public:
  using Handle::Handle;
  size_t count() const noexcept { return kith_row_lists_count(get()); }
  size_t total() const noexcept { return kith_row_lists_total(get()); }
  std::span<const int64_t> offsets() const noexcept {
    return {kith_row_lists_offsets(get()), count() + 1};
  }
  std::span<const int32_t> rows() const noexcept { return {kith_row_lists_rows(get()), total()}; }
  std::span<const int32_t> rows(size_t list) const noexcept {
    return detail::list_of(rows(), offsets(), list);
  }
  /// Empty if the call measures no distances.
  std::span<const double> distances() const noexcept {
    const double* values = kith_row_lists_distances(get());
    return {values, values != nullptr ? total() : 0};
  }
  std::span<const double> distances(size_t list) const noexcept {
    return detail::list_of(distances(), offsets(), list);
  }
};

/// One list of ids for each query.
class IdLists : public detail::Handle<kith_id_lists, kith_id_lists_free> {
 public:
  using Handle::Handle;
  size_t count() const noexcept { return kith_id_lists_count(get()); }
  size_t total() const noexcept { return kith_id_lists_total(get()); }
  std::span<const int64_t> offsets() const noexcept {
    return {kith_id_lists_offsets(get()), count() + 1};
  }
  std::span<const int64_t> ids() const noexcept { return {kith_id_lists_ids(get()), total()}; }
  std::span<const int64_t> ids(size_t list) const noexcept {
    return detail::list_of(ids(), offsets(), list);
  }
  /// Empty if the call measures no distances.
  std::span<const double> distances() const noexcept {
    const double* values = kith_id_lists_distances(get());
    return {values, values != nullptr ? total() : 0};
  }
  std::span<const double> distances(size_t list) const noexcept {
    return detail::list_of(distances(), offsets(), list);
  }
};

}  // namespace kith
