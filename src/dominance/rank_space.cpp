#include "dominance/rank_space.hpp"

#include "core/argsort.hpp"
#include "core/csr.hpp"

namespace kith::impl::dominance {
namespace {

// In lexicographic order a point follows all that it dominates. The strict rule reverses the later
// axes, so that of two points that tie on axis 0, the earlier is not below the other on axis 1.
RankSpace merge_equal_rows(Job& job, const Pool& pool, bool is_strict, const Senses& senses) {
  const auto word = [pool, is_strict, signs = senses.data()](size_t row, size_t axis) {
    return ordered_bits((is_strict && axis != 0 ? -signs[axis] : signs[axis]) * pool[row][axis]);
  };
  SortedItems order = argsort_with_ties(job, pool.count(), senses.size(), word);
  const size_t tasks = (pool.count() + items_a_task - 1) / items_a_task;
  auto firsts = job.array<int64_t>(tasks + 1, "the ranked points");  // each task's first point
  job.for_ranges(pool.count(), items_a_task, [&](size_t begin, size_t end) {
    int64_t distinct = 0;
    for (size_t place = begin; place < end; ++place)
      distinct += order.ties_with_previous(place) ? 0 : 1;
    firsts[begin / items_a_task] = distinct;
  });
  const size_t count = lengths_to_offsets(firsts);
  auto starts = job.array<int32_t>(count + 1, "the ranked points");
  job.for_ranges(pool.count(), items_a_task, [&](size_t place, size_t) {
    const int64_t* own = &firsts[place / items_a_task];
    for (int64_t point = own[0]; point < own[1]; ++place) {
      starts[point] = static_cast<int32_t>(place);
      point += order.ties_with_previous(place) ? 0 : 1;
    }
  });
  starts[count] = static_cast<int32_t>(pool.count());
  return {std::move(order.items), std::move(starts), Table(job, count, senses.size())};
}

// The places of `rows` from worst to best on one axis. Ties keep their order, so that they do not
// stand in the way of dominance; under the strict rule they are reversed, so that they do.
Array<int32_t> sort_on_axis(Job& job, const Pool& pool, std::span<const int32_t> rows, size_t axis,
                            double sense, bool is_strict) {
  const size_t last = rows.size() - 1;
  const auto value = [=](size_t item) { return pool[rows[is_strict ? last - item : item]] + axis; };
  Array<int32_t> places = argsort(job, rows.size(), 1, [=](size_t item, size_t) {
    constexpr size_t ahead = 24;  // the sort's first pass reads the items in order
    if (item + ahead <= last) __builtin_prefetch(value(item + ahead));
    return ordered_bits(sense * *value(item));
  });
  if (is_strict) {
    job.for_ranges(places.size(), 4 * items_a_task, [&](size_t begin, size_t end) {
      for (size_t i = begin; i < end; ++i) places[i] = static_cast<int32_t>(last) - places[i];
    });
  }
  return places;
}

}  // namespace

RankSpace rank_space_of(Job& job, const Pool& pool, Rule rule, const Senses& senses) {
  const bool is_strict = rule == Rule::strict;
  const size_t dim = senses.size();
  const double share = 1 / static_cast<double>(dim);
  RankSpace space = merge_equal_rows(job, pool, is_strict, senses);
  job.advance(share);
  Table& table = space.table;
  // The list is in the order of axis 1, or of the only axis.
  int32_t* sorted = table[dim == 1 ? 0 : 1];
  for_points(job, space, [&](size_t rank) { sorted[rank] = static_cast<int32_t>(rank); });
  if (dim == 1) return space;

  auto rows = job.array<int32_t>(space.count(), "the ranked points");
  for_points(job, space, [&](size_t point) { rows[point] = space.rows_of(point)[0]; });
  for (size_t axis = 1; axis < dim; ++axis) {
    Array<int32_t> places = sort_on_axis(job, pool, rows, axis, senses[axis], is_strict);
    if (axis == 1) {
      int32_t* numbers = table[0];
      for_points(job, space, [&](size_t rank) { numbers[rank] = places[rank]; });
      if (dim > 2) for_points(job, space, [&](size_t rank) { places[rank] = rows[places[rank]]; });
      rows.swap(places);
    } else {
      int32_t* ranks = table[axis];
      for_points(job, space,
                 [&](size_t rank) { ranks[places[rank]] = static_cast<int32_t>(rank); });
    }
    job.advance(share);
  }
  return space;
}

}  // namespace kith::impl::dominance
