#include <kith/extremes.h>

#include <algorithm>

#include "capi/handles.hpp"
#include "proximity/closest_triple.hpp"
#include "proximity/farthest_pair.hpp"

using namespace kith::impl;

kith_error* kith_closest_triple(const kith_points* points, int32_t measure,
                                const kith_options* options, int32_t* rows, size_t rows_length,
                                double* size) {
  return run_job(options, [&](Job& job) {
    require(measure == KITH_TRIPLE_PERIMETER || measure == KITH_TRIPLE_DIAMETER, "measure is ",
            measure, ", which is not a KITH_TRIPLE_ value");
    const auto rows_out = array_of(rows, rows_length, "rows", 3);
    double& size_out = required(size, "size");
    const Triple triple = closest_triple(
        job, points_of(job, points),
        measure == KITH_TRIPLE_PERIMETER ? TripleMeasure::perimeter : TripleMeasure::diameter);
    std::ranges::copy(triple.rows, rows_out.begin());
    size_out = triple.size;
  });
}

kith_error* kith_farthest_pair(const kith_points* points, const kith_options* options,
                               kith_edges** out) {
  return make_handle(options, out,
                     [&](Job& job) { return farthest_pair(job, points_of(job, points)); });
}
