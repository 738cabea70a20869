#include <kith/metric.h>

#include "capi/handles.hpp"

using namespace kith::impl;

kith_error* kith_metric_minkowski(double p, kith_metric** out) {
  return make_handle(nullptr, out, [&](Job&) { return Metric::minkowski(p); });
}

kith_error* kith_metric_periodic(double p, const double* periods, size_t periods_length,
                                 kith_metric** out) {
  return make_handle(nullptr, out, [&](Job&) {
    return Metric::periodic(p, array_of(periods, periods_length, "periods"));
  });
}

kith_error* kith_metric_great_circle(double sphere_radius, kith_metric** out) {
  return make_handle(nullptr, out, [&](Job&) { return Metric::great_circle(sphere_radius); });
}

void kith_metric_free(kith_metric* metric) { delete metric; }
