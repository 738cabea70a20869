/* A result that lists pairs of rows with their distances, as three parallel arrays.
 *
 * The call that makes it gives the order. The arrays live until the result is freed, and may be
 * NULL when it is empty.
 */
#ifndef KITH_EDGES_H
#define KITH_EDGES_H

#include <kith/export.h>

KITH_BEGIN_DECLS

/** A result that holds pairs of rows and their distances. @since 0.1 */
typedef struct kith_edges kith_edges;

/** The number of edges: the length of each array. @since 0.1 */
KITH_API size_t kith_edges_count(const kith_edges* edges);

/** Each edge's first row. Within one point set it is the lower of the two. @since 0.1 */
KITH_API const int32_t* kith_edges_first(const kith_edges* edges);

/** Each edge's second row. @since 0.1 */
KITH_API const int32_t* kith_edges_second(const kith_edges* edges);

/** Each edge's length. @since 0.1 */
KITH_API const double* kith_edges_distances(const kith_edges* edges);

/** Frees a result. @since 0.1 */
KITH_API void kith_edges_free(kith_edges* edges);

KITH_END_DECLS

#endif
