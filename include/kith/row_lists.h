/* A result that holds one list of rows for each input row or query.
 *
 * List i is the entries from offsets[i] up to offsets[i + 1]. The arrays live until the result is
 * freed, and may be NULL when they are empty.
 */
#ifndef KITH_ROW_LISTS_H
#define KITH_ROW_LISTS_H

#include <kith/export.h>

KITH_BEGIN_DECLS

/** A result that holds lists of rows. @since 0.1 */
typedef struct kith_row_lists kith_row_lists;

/** The number of lists. @since 0.1 */
KITH_API size_t kith_row_lists_count(const kith_row_lists* lists);

/** The number of entries in all lists together. @since 0.1 */
KITH_API size_t kith_row_lists_total(const kith_row_lists* lists);

/** Where each list starts: count + 1 values, from 0 to the total. @since 0.1 */
KITH_API const int64_t* kith_row_lists_offsets(const kith_row_lists* lists);

/** Each entry's row. @since 0.1 */
KITH_API const int32_t* kith_row_lists_rows(const kith_row_lists* lists);

/** Each entry's distance, or NULL if the call that made the result measures none. @since 0.1 */
KITH_API const double* kith_row_lists_distances(const kith_row_lists* lists);

/** Frees a result. @since 0.1 */
KITH_API void kith_row_lists_free(kith_row_lists* lists);

KITH_END_DECLS

#endif
