#include <kith/proximity.h>

#include "capi/handles.hpp"
#include "core/limits.hpp"
#include "proximity/problems.hpp"

using namespace kith::impl;

kith_error* kith_all_nearest(const kith_points* points, size_t k, const kith_options* options,
                             int32_t* rows, size_t rows_length, double* distances,
                             size_t distances_length) {
  return run_job(options, [&](Job& job) {
    const PointSet set = points_of(job, points);
    const auto rows_out = array_of(rows, rows_length, "rows", set.count(), k);
    const auto distances_out = array_of(distances, distances_length, "distances", set.count(), k);
    all_nearest(job, set, k, rows_out, distances_out);
  });
}

kith_error* kith_all_nearest_ties(const kith_points* points, const kith_options* options,
                                  kith_row_lists** out) {
  return make_handle(options, out,
                     [&](Job& job) { return all_nearest_ties(job, points_of(job, points)); });
}

kith_error* kith_nearest_graph(const kith_points* points, size_t k, int32_t symmetry,
                               const kith_options* options, kith_edges** out) {
  return make_handle(options, out, [&](Job& job) {
    require(symmetry == KITH_SYMMETRY_UNION || symmetry == KITH_SYMMETRY_MUTUAL, "symmetry is ",
            symmetry, ", which is not a KITH_SYMMETRY_ value");
    return nearest_graph(job, points_of(job, points), k, symmetry == KITH_SYMMETRY_MUTUAL);
  });
}

kith_error* kith_pairs_within(const kith_points* points, double radius, const kith_options* options,
                              kith_edges** out) {
  return make_handle(options, out, [&](Job& job) {
    require_radius(radius);
    return pairs_within(job, points_of(job, points), radius);
  });
}

kith_error* kith_count_pairs_within(const kith_points* points, double radius,
                                    const kith_options* options, int64_t* count) {
  return run_job(options, [&](Job& job) {
    require_radius(radius);
    int64_t& result = required(count, "count");
    result = static_cast<int64_t>(count_pairs_within(job, points_of(job, points), radius));
  });
}

kith_error* kith_closest_pairs(const kith_points* points, size_t count, const kith_options* options,
                               kith_edges** out) {
  return make_handle(options, out,
                     [&](Job& job) { return closest_pairs(job, points_of(job, points), count); });
}
