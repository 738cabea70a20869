/* Watching and cancelling a long call from another thread.
 *
 * Put a progress handle in the call's options, then poll or cancel it from any thread. A handle
 * should watch one call at a time; cancelling it stops every call that uses it.
 */
#ifndef KITH_PROGRESS_H
#define KITH_PROGRESS_H

#include <kith/error.h>

KITH_BEGIN_DECLS

/** A fraction done and a flag that cancels, for any thread to use. @since 0.1 */
typedef struct kith_progress kith_progress;

/** Creates a handle at fraction 0, not cancelled. @since 0.1 */
KITH_API kith_error* kith_progress_create(kith_progress** out);

/**
 * An estimate of how much of the latest call is done. It starts at 0, never falls during a call,
 * and is 1 once the call has succeeded.
 * @since 0.1
 */
KITH_API double kith_progress_fraction(const kith_progress* progress);

/**
 * Makes running and later calls that use this handle fail with KITH_ERROR_CANCELLED. It cannot be
 * undone. Safe in a signal handler.
 * @since 0.1
 */
KITH_API void kith_progress_cancel(kith_progress* progress);

/** 1 once the handle has been cancelled, else 0. @since 0.1 */
KITH_API int32_t kith_progress_is_cancelled(const kith_progress* progress);

/** Frees a handle. Options and running calls that use it stay valid. @since 0.1 */
KITH_API void kith_progress_free(kith_progress* progress);

KITH_END_DECLS

#endif
