#include <kith/spanning.h>

#include "capi/handles.hpp"
#include "spanning/spanning_tree.hpp"
#include "spanning/yao_graph.hpp"

using namespace kith::impl;

kith_error* kith_spanning_tree(const kith_points* points, const kith_options* options,
                               kith_edges** out) {
  return kith_reachability_tree(points, 1, options, out);
}

kith_error* kith_reachability_tree(const kith_points* points, size_t min_samples,
                                   const kith_options* options, kith_edges** out) {
  return make_handle(options, out, [&](Job& job) {
    require_min_samples(min_samples);
    return spanning_tree(job, points_of(job, points), min_samples);
  });
}

kith_error* kith_yao_graph(const kith_points* points, size_t cones, const kith_options* options,
                           int32_t* rows, size_t rows_length, double* distances,
                           size_t distances_length) {
  return run_job(options, [&](Job& job) {
    constexpr size_t max_cones = KITH_MAX_CONES;
    require(cones >= 3 && cones <= max_cones, "cones is ", cones, ", but must be from 3 to ",
            max_cones);
    const PointSet set = points_of(job, points);
    const auto row_places = array_of(rows, rows_length, "rows", set.count(), cones);
    const auto distance_places =
        array_of(distances, distances_length, "distances", set.count(), cones);
    yao_graph(job, set, cones, row_places, distance_places);
  });
}
