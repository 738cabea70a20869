#include "metric/point_set.hpp"

#include <algorithm>
#include <bit>

#include "core/limits.hpp"

namespace kith::impl {
namespace {

// Rows are copied and checked in blocks that stay in the cache.
constexpr size_t numbers_a_block = 4096;

// Without branches, so that it vectorises: magnitudes order like their bits, with NaN above all.
template <class Number>
bool are_valid_coordinates(const Number* numbers, size_t count) noexcept {
  constexpr auto limit = std::bit_cast<uint64_t>(largest_coordinate);
  uint64_t borrows = 0;
  for (size_t i = 0; i < count; ++i) {
    borrows |= limit - std::bit_cast<uint64_t>(std::abs(static_cast<double>(numbers[i])));
  }
  return borrows >> 63 == 0;
}

template <class Number>
void require_rows(Rows<Number> rows, size_t begin, size_t end, const Metric& metric,
                  const char* array) {
  const bool are_in_range =
      rows.stride == rows.dim && are_valid_coordinates(rows[begin], (end - begin) * rows.dim);
  if (are_in_range && !metric.is_angular()) return;
  for (size_t row = begin; row < end; ++row) {
    const Number* point = rows[row];
    for (size_t column = 0; !are_in_range && column < rows.dim; ++column) {
      require_coordinate(point[column], array, row, column);
    }
    if (metric.is_great_circle()) {
      const double place[] = {point[0], point[1]};
      metric.require_point(place, array, row);
    } else if (metric.is_cosine() &&
               std::all_of(point, point + rows.dim, [](Number value) { return value == 0; })) {
      const double zero[] = {0};
      metric.require_point(zero, array, row);
    }
  }
}

Array<double> numbers_for(size_t count, size_t dim, const std::shared_ptr<MemoryBudget>& budget) {
  return Array<double>(count * dim, BudgetAllocator<double>(budget, "a copy of the points"));
}

}  // namespace

template <class Number>
void require_points(Rows<Number> rows, const Metric& metric, const char* array) {
  require_rows(rows, 0, rows.count, metric, array);
}

template <class Number>
PointSet PointSet::copy(Rows<Number> rows, const Metric& metric,
                        const std::shared_ptr<MemoryBudget>& budget, const char* array) {
  const size_t dim = rows.dim;
  auto storage =
      std::make_shared<Storage>(Storage{metric, numbers_for(rows.count, dim, budget), {}});
  double* copied = storage->coords.data();
  const Rows<double> own{copied, rows.count, dim, dim};
  const size_t rows_a_block = std::max<size_t>(1, numbers_a_block / dim);
  for (size_t begin = 0; begin < rows.count; begin += rows_a_block) {
    const size_t end = std::min(rows.count, begin + rows_a_block);
    if (rows.stride == dim) {
      std::copy_n(rows[begin], (end - begin) * dim, copied + begin * dim);
    } else {
      for (size_t row = begin; row < end; ++row) std::copy_n(rows[row], dim, copied + row * dim);
    }
    // The copy is checked, not the source, which another thread could still change.
    require_rows(own, begin, end, metric, array);
  }
  return {own, std::move(storage), budget};
}

PointSet PointSet::view(Rows<double> rows, const Metric& metric,
                        const std::shared_ptr<MemoryBudget>& budget) {
  return {rows, std::make_shared<Storage>(Storage{metric, {}, {}}), budget};
}

PointSet::PointSet(Rows<double> coords, std::shared_ptr<Storage> storage,
                   const std::shared_ptr<MemoryBudget>& budget)
    : coords_(coords), positions_(coords) {
  const Metric& metric = storage->metric;
  if (!metric.is_minkowski()) {
    const size_t dim = metric.position_dim(coords.dim);
    storage->positions = numbers_for(coords.count, dim, budget);
    metric.place_rows(coords.data, coords.count, coords.dim, coords.stride,
                      storage->positions.data());
    positions_ = {storage->positions.data(), coords.count, dim, dim};
  }
  storage_ = std::move(storage);
}

template void require_points(Rows<float>, const Metric&, const char*);
template void require_points(Rows<double>, const Metric&, const char*);
template PointSet PointSet::copy(Rows<float>, const Metric&, const std::shared_ptr<MemoryBudget>&,
                                 const char*);
template PointSet PointSet::copy(Rows<double>, const Metric&, const std::shared_ptr<MemoryBudget>&,
                                 const char*);

}  // namespace kith::impl
