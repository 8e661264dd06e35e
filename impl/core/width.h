/*
 * A source that includes this header is compiled twice, with INDEX_BITS 32 and 64. WIDE(name)
 * after a declaration gives the two copies different link names, while callers write the plain one.
 */
#ifndef CORE_WIDTH_H
#define CORE_WIDTH_H

#include <stdint.h>

#if defined(SHOWN) /* a third copy, for `explain`: see core/shown.h */
#define INDEX_BITS 32
typedef uint32_t index_t;
#define WIDE(name) __asm__(#name "_shown")
#elif INDEX_BITS == 64
typedef uint64_t index_t;
#define WIDE(name) __asm__(#name "_64")
#else
#undef INDEX_BITS
#define INDEX_BITS 32
typedef uint32_t index_t;
#define WIDE(name) __asm__(#name "_32")
#endif

#define NONE ((index_t)-1)

/* Lengths stay below this bit, so an algorithm may use it to mark an index. */
#define MARK ((index_t)1 << (INDEX_BITS - 1))

/* Defines the descriptor that core/backends.h lists as `symbol`. */
#define BACKEND(symbol, ...)                                                                       \
    extern const sxl_backend symbol WIDE(symbol);                                                  \
    const sxl_backend symbol = {.size = sizeof(sxl_backend), .width = INDEX_BITS, __VA_ARGS__}

#endif
