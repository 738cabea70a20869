/* Nearest neighbours and close pairs within one point set, for every metric.
 *
 *   int32_t rows[3 * 2];
 *   double distances[3 * 2];
 *   kith_error* error = kith_all_nearest(three_points, 2, NULL, rows, 6, distances, 6);
 *
 * Equal points are separate rows at distance 0: a row is never its own neighbour, but its twin is.
 * Ties go to the lower row. A radius is closed and judged on the reported distance, so a distance
 * that one call returned, passed as a radius, finds that pair. It may be 0 or INFINITY.
 */
#ifndef KITH_PROXIMITY_H
#define KITH_PROXIMITY_H

#include <kith/edges.h>
#include <kith/options.h>
#include <kith/points.h>
#include <kith/row_lists.h>

KITH_BEGIN_DECLS

/** Which pairs a nearest-neighbour graph joins. @since 0.1 */
enum {
  KITH_SYMMETRY_UNION = 0, /**< Either row is among the other's k nearest. */
  KITH_SYMMETRY_MUTUAL = 1 /**< Each row is among the other's k nearest. */
};

/**
 * Every row's k nearest other rows, nearest first. Each array has count * k elements, and row i's
 * neighbours start at i * k. Places beyond the rows that exist hold -1 and +infinity. The answer
 * for k is a prefix of the answer for k + 1.
 * @since 0.1
 */
KITH_API kith_error* kith_all_nearest(const kith_points* points, size_t k,
                                      const kith_options* options, int32_t* rows,
                                      size_t rows_length, double* distances,
                                      size_t distances_length);

/**
 * For every row, all the other rows that tie for nearest, ascending, with their distance.
 * @since 0.1
 */
KITH_API kith_error* kith_all_nearest_ties(const kith_points* points, const kith_options* options,
                                           kith_row_lists** out);

/**
 * The symmetric k-nearest-neighbour graph, each edge once, sorted by (first, second). `symmetry` is
 * KITH_SYMMETRY_UNION or KITH_SYMMETRY_MUTUAL.
 * @since 0.1
 */
KITH_API kith_error* kith_nearest_graph(const kith_points* points, size_t k, int32_t symmetry,
                                        const kith_options* options, kith_edges** out);

/** Every pair no farther apart than `radius`, sorted by (first, second). @since 0.1 */
KITH_API kith_error* kith_pairs_within(const kith_points* points, double radius,
                                       const kith_options* options, kith_edges** out);

/**
 * How many pairs kith_pairs_within would find, in memory that does not grow with the answer.
 * @since 0.1
 */
KITH_API kith_error* kith_count_pairs_within(const kith_points* points, double radius,
                                             const kith_options* options, int64_t* count);

/**
 * The `count` closest pairs, or all pairs if there are fewer: closest first, ties by (first,
 * second). A count of 1 gives the closest pair.
 * @since 0.1
 */
KITH_API kith_error* kith_closest_pairs(const kith_points* points, size_t count,
                                        const kith_options* options, kith_edges** out);

KITH_END_DECLS

#endif
