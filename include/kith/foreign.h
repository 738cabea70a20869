/* Nearest neighbours across groups: rows with different labels, or the rows of two point sets.
 *
 *   const int32_t labels[3] = {7, 7, 9};
 *   int32_t rows[3];
 *   double distances[3];
 *   kith_error* error = kith_nearest_foreign(three_points, labels, 3, NULL, rows, 3, distances, 3);
 *
 * A label is any 32-bit value; none is special. Two point sets must have the same dimension and
 * metric. Every metric is served, and every method up to its own limit on axes.
 */
#ifndef KITH_FOREIGN_H
#define KITH_FOREIGN_H

#include <kith/edges.h>
#include <kith/options.h>
#include <kith/points.h>

KITH_BEGIN_DECLS

/**
 * Every row's nearest row with another label, ties going to the lower row. Each array has one
 * element a row. If all labels are the same, every place holds -1 and +infinity.
 * @since 0.1
 */
KITH_API kith_error* kith_nearest_foreign(const kith_points* points, const int32_t* labels,
                                          size_t labels_length, const kith_options* options,
                                          int32_t* rows, size_t rows_length, double* distances,
                                          size_t distances_length);

/**
 * The closest pair of rows with different labels, ties going to the lowest (first, second): one
 * edge, or none if all labels are the same.
 * @since 0.1
 */
KITH_API kith_error* kith_closest_foreign_pair(const kith_points* points, const int32_t* labels,
                                               size_t labels_length, const kith_options* options,
                                               kith_edges** out);

/**
 * The closest pair of a row of `first` and a row of `second`, ties going to the lowest (first,
 * second): one edge, or none if a set is empty.
 * @since 0.1
 */
KITH_API kith_error* kith_closest_pair_between(const kith_points* first, const kith_points* second,
                                               const kith_options* options, kith_edges** out);

/**
 * Every pair of a row of `first` and a row of `second` no farther apart than `radius`, sorted by
 * (first, second). The radius may be 0 or INFINITY.
 * @since 0.1
 */
KITH_API kith_error* kith_pairs_between(const kith_points* first, const kith_points* second,
                                        double radius, const kith_options* options,
                                        kith_edges** out);

KITH_END_DECLS

#endif
