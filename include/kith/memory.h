/* The memory that the library keeps between calls. */
#ifndef KITH_MEMORY_H
#define KITH_MEMORY_H

#include <kith/export.h>

KITH_BEGIN_DECLS

/**
 * Gives the system back, at once, the freed memory that the library is keeping for later calls, and
 * returns its bytes. No program needs to call this: that memory goes back by itself after
 * about ten seconds. It may be called from any thread at any time.
 * @since 0.2
 */
KITH_API size_t kith_trim_memory(void);

KITH_END_DECLS

#endif
