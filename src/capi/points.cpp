#include <kith/points.h>

#include "capi/handles.hpp"
#include "core/limits.hpp"

using namespace kith::impl;

namespace {

Metric metric_for(const kith_metric* metric, size_t dim) {
  Metric value = metric != nullptr ? metric->value : Metric();
  value.require_dim(dim);
  return value;
}

void require_row_count(size_t count) {
  require(count <= most_rows, "coords has ", count, " rows, but the limit is ", most_rows);
}

template <class Number>
kith_error* copy_points(const Number* coords, size_t length, size_t dim, const kith_metric* metric,
                        kith_points** out) {
  return make_handle(nullptr, out, [&](Job& job) {
    const Metric value = metric_for(metric, dim);
    const Rows<Number> rows = rows_of(coords, length, dim, "coords");
    require_row_count(rows.count);
    return PointSet::copy(rows, value, job.budget());
  });
}

template <class Number>
kith_error* borrow_points(const Number* coords, size_t length, size_t dim, size_t stride,
                          const kith_metric* metric, kith_points** out) {
  return make_handle(nullptr, out, [&](Job& job) {
    const Metric value = metric_for(metric, dim);
    array_of(coords, length, "coords");
    require(stride >= dim, "stride is ", stride, ", but must be at least dim, ", dim);
    const size_t tail = length % stride;
    require(tail == 0 || tail >= dim, "coords has length ", length,
            ", which ends inside a row of dim ", dim, " and stride ", stride);
    const Rows<Number> rows{coords, length / stride + (tail != 0 ? 1 : 0), dim, stride};
    require_row_count(rows.count);
    require_points(rows, value, "coords");
    if constexpr (std::is_same_v<Number, double>) {
      return PointSet::view(rows, value, job.budget());
    } else {
      return kith_points::Narrow{rows, value};
    }
  });
}

}  // namespace

PointSet kith::impl::points_of(Job& job, const kith_points* points, const char* name) {
  const auto& value = required(points, name).value;
  if (const auto* narrow = std::get_if<kith_points::Narrow>(&value)) {
    return PointSet::copy(narrow->rows, narrow->metric, job.budget());
  }
  return std::get<PointSet>(value);
}

kith_error* kith_points_from_f64(const double* coords, size_t coords_length, size_t dim,
                                 const kith_metric* metric, kith_points** out) {
  return copy_points(coords, coords_length, dim, metric, out);
}

kith_error* kith_points_from_f32(const float* coords, size_t coords_length, size_t dim,
                                 const kith_metric* metric, kith_points** out) {
  return copy_points(coords, coords_length, dim, metric, out);
}

kith_error* kith_points_borrow_f64(const double* coords, size_t coords_length, size_t dim,
                                   size_t stride, const kith_metric* metric, kith_points** out) {
  return borrow_points(coords, coords_length, dim, stride, metric, out);
}

kith_error* kith_points_borrow_f32(const float* coords, size_t coords_length, size_t dim,
                                   size_t stride, const kith_metric* metric, kith_points** out) {
  return borrow_points(coords, coords_length, dim, stride, metric, out);
}

size_t kith_points_count(const kith_points* points) {
  if (points == nullptr) return 0;
  if (const auto* set = std::get_if<PointSet>(&points->value)) return set->count();
  return std::get_if<kith_points::Narrow>(&points->value)->rows.count;
}

size_t kith_points_dim(const kith_points* points) {
  if (points == nullptr) return 0;
  if (const auto* set = std::get_if<PointSet>(&points->value)) return set->coords().dim;
  return std::get_if<kith_points::Narrow>(&points->value)->rows.dim;
}

void kith_points_free(kith_points* points) { delete points; }
