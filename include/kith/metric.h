/* How distance is measured. A metric belongs to the points, which keep their own copy of it.
 *
 * Distances are computed in double, axis 0 first, with no fused multiply-add, and are reported as
 * true distances, never squared. L1, L2 and L-infinity give the same bits on every platform; other
 * powers and great-circle distances use the C library's pow, sin, cos and asin.
 */
#ifndef KITH_METRIC_H
#define KITH_METRIC_H

#include <kith/error.h>

KITH_BEGIN_DECLS

typedef struct kith_metric kith_metric;

/** The Lp distance, for p from 1 to INFINITY: 1 is Manhattan and 2 is Euclidean. @since 0.1 */
KITH_API kith_error* kith_metric_minkowski(double p, kith_metric** out);

/**
 * The Lp distance in a box whose opposite sides meet. `periods` has one positive length an axis,
 * or INFINITY for an axis that does not wrap. Coordinates outside [0, period) are wrapped into it.
 * @since 0.1
 */
KITH_API kith_error* kith_metric_periodic(double p, const double* periods, size_t periods_length,
                                          kith_metric** out);

/**
 * The distance along a sphere, in the unit of `sphere_radius` (the Earth's mean radius is
 * 6,371,008.8 m). Points are (latitude, longitude) in degrees: latitudes from -90 to 90, and any
 * longitude.
 * @since 0.1
 */
KITH_API kith_error* kith_metric_great_circle(double sphere_radius, kith_metric** out);

/** Frees a metric. @since 0.1 */
KITH_API void kith_metric_free(kith_metric* metric);

KITH_END_DECLS

#endif
