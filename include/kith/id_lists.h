/* A result that holds one list of ids for each query.
 *
 * List i is the entries from offsets[i] up to offsets[i + 1]. The arrays live until the result is
 * freed, whatever happens to the index, and may be NULL when they are empty.
 */
#ifndef KITH_ID_LISTS_H
#define KITH_ID_LISTS_H

#include <kith/export.h>

KITH_BEGIN_DECLS

/** A result that holds lists of ids. @since 0.1 */
typedef struct kith_id_lists kith_id_lists;

/** The number of lists. @since 0.1 */
KITH_API size_t kith_id_lists_count(const kith_id_lists* lists);

/** The number of entries in all lists together. @since 0.1 */
KITH_API size_t kith_id_lists_total(const kith_id_lists* lists);

/** Where each list starts: count + 1 values, from 0 to the total. @since 0.1 */
KITH_API const int64_t* kith_id_lists_offsets(const kith_id_lists* lists);

/** Each entry's id. @since 0.1 */
KITH_API const int64_t* kith_id_lists_ids(const kith_id_lists* lists);

/** Each entry's distance, or NULL if the call that made the result measures none. @since 0.1 */
KITH_API const double* kith_id_lists_distances(const kith_id_lists* lists);

/** Frees a result. @since 0.1 */
KITH_API void kith_id_lists_free(kith_id_lists* lists);

KITH_END_DECLS

#endif
