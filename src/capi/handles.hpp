// What lies behind the handles that more than one entry-point file uses.
#pragma once

#include <variant>

#include "capi/boundary.hpp"
#include "core/results.hpp"
#include "metric/point_set.hpp"

struct kith_progress {
  std::shared_ptr<kith::impl::Progress> value;
};

struct kith_metric {
  kith::impl::Metric value;
};

struct kith_points {
  /// Borrowed float32 rows, which each call widens for itself.
  struct Narrow {
    kith::impl::Rows<float> rows;
    kith::impl::Metric metric;
  };
  std::variant<kith::impl::PointSet, Narrow> value;
};

struct kith_edges {
  kith::impl::Edges value;
};

struct kith_row_lists {
  kith::impl::RowLists value;
};

struct kith_id_lists {
  kith::impl::IdLists value;
};

namespace kith::impl {

/// The points behind a handle, refusing NULL.
PointSet points_of(Job& job, const kith_points* points, const char* name = "points");

/// An array argument as rows of `dim` numbers. Only its shape is checked.
template <class Number>
Rows<Number> rows_of(const Number* data, size_t length, size_t dim, const char* name) {
  if (length == dim && data != nullptr) return {data, 1, dim, dim};  // spares a division
  array_of(data, length, name);
  require(length % dim == 0, name, " has length ", length, ", which is not a multiple of dim, ",
          dim);
  return {data, length / dim, dim, dim};
}

}  // namespace kith::impl
