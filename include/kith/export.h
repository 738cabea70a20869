/* Linkage macros shared by the public headers. They are not part of the API. */
#ifndef KITH_EXPORT_H
#define KITH_EXPORT_H

#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__) && !defined(SWIG)
#define KITH_API __attribute__((visibility("default")))
#else
#define KITH_API
#endif

#ifdef __cplusplus
#define KITH_BEGIN_DECLS extern "C" {
#define KITH_END_DECLS }
#else
#define KITH_BEGIN_DECLS
#define KITH_END_DECLS
#endif

#endif
