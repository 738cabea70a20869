/* Errors: every function that can fail returns one, or NULL on success.
 *
 *   kith_error* error = kith_options_create(&options);
 *   if (error) {
 *     fprintf(stderr, "%s\n", kith_error_message(error));
 *     kith_error_free(error);
 *   }
 */
#ifndef KITH_ERROR_H
#define KITH_ERROR_H

#include <kith/export.h>

KITH_BEGIN_DECLS

/** Why a call failed: a code and a message. @since 0.1 */
typedef struct kith_error kith_error;

/** Error codes. Later versions may add more. @since 0.1 */
enum {
  KITH_ERROR_INVALID_ARGUMENT = 1, /**< An argument breaks the function's contract. */
  KITH_ERROR_UNSUPPORTED = 2,      /**< The call cannot serve this dimension, metric or method. */
  KITH_ERROR_MEMORY_LIMIT = 3,     /**< The job would pass the memory limit. */
  KITH_ERROR_OUT_OF_MEMORY = 4,    /**< The system refused an allocation. */
  KITH_ERROR_CANCELLED = 5,        /**< The call's progress handle was cancelled. */
  KITH_ERROR_UNKNOWN_ID = 6,       /**< An id is not in the index. */
  KITH_ERROR_DUPLICATE_ID = 7,     /**< An id is given twice, or is in the index already. */
  KITH_ERROR_IO = 8,               /**< A file could not be read or written. */
  KITH_ERROR_BAD_FORMAT = 9,       /**< Saved data is foreign, truncated or altered. */
  KITH_ERROR_NEWER_FORMAT = 10,    /**< Saved data comes from a later version of Kith. */
  KITH_ERROR_INTERNAL = 11         /**< A fault in Kith itself. */
};

/** One of the KITH_ERROR_ codes, or 0 for NULL. @since 0.1 */
KITH_API int32_t kith_error_code(const kith_error* error);

/** The cause, in UTF-8, valid until the error is freed; "" for NULL. @since 0.1 */
KITH_API const char* kith_error_message(const kith_error* error);

/** Frees an error. @since 0.1 */
KITH_API void kith_error_free(kith_error* error);

KITH_END_DECLS

#endif
