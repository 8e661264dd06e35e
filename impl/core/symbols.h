/* What the construction algorithms work on: one string of bytes, or of ranks in a dense alphabet.
 */
#ifndef CORE_SYMBOLS_H
#define CORE_SYMBOLS_H

#include "core/context.h"
#include "core/width.h"

typedef struct string {
    const void *symbols;
    index_t length;
    index_t alphabet; /* every symbol is below this */
    bool ranks;       /* symbols are index_t, not bytes */
    bool halves;      /* or ranks of 16 bits; only the induced sorters take these */
} string_t;

static inline string_t string_of(const sxl_string *string)
{
    return (string_t){string->symbols, (index_t)string->length, (index_t)string->alphabet,
                      string->symbol_size > 1, false};
}

static inline string_t string_of_ranks(const index_t *ranks, index_t length, index_t alphabet)
{
    return (string_t){ranks, length, alphabet, true, false};
}

static inline size_t symbol_size(const string_t *string)
{
    return string->ranks ? (string->halves ? 2 : sizeof(index_t)) : 1;
}

static inline const uint8_t *symbol_address(const string_t *string, size_t i)
{
    return (const uint8_t *)string->symbols + i * symbol_size(string);
}

static inline index_t symbol_at(const string_t *string, size_t i)
{
    if (!string->ranks)
        return ((const uint8_t *)string->symbols)[i];
    return string->halves ? ((const uint16_t *)string->symbols)[i]
                          : ((const index_t *)string->symbols)[i];
}

/* Calls a SPECIALIZE function with a copy of the string whose symbol size the compiler knows. */
#define BY_SYMBOL_SIZE(function, string, ...)                                                      \
    (!(string)->ranks ? function(with_size(string, 1), __VA_ARGS__)                                \
                      : BY_RANK_SIZE(function, string, __VA_ARGS__))
#define BY_RANK_SIZE(function, string, ...)                                                        \
    ((string)->halves ? function(with_size(string, 2), __VA_ARGS__)                                \
                      : function(with_size(string, sizeof(index_t)), __VA_ARGS__))

SPECIALIZE string_t with_size(const string_t *string, size_t size)
{
    return (string_t){string->symbols, string->length, string->alphabet, size > 1, size == 2};
}

/* The symbol plus one, and 0 past the end: the string as if padded with a smallest terminator. */
static inline index_t key_at(const string_t *string, size_t i)
{
    return i < string->length ? symbol_at(string, i) + 1 : 0;
}

static inline void prefetch_symbol(const string_t *string, size_t i)
{
    PREFETCH(symbol_address(string, MIN(i, string->length)));
}

/* How many symbols from i on equal those from j on, up to `limit` or the string's end. */
static inline index_t common_prefix(const string_t *string, index_t i, index_t j, index_t limit)
{
    size_t size = symbol_size(string);
    size_t most = MIN(limit, string->length - MAX(i, j));
    size_t bytes = common_bytes(symbol_address(string, i), symbol_address(string, j), most * size);

    return (index_t)(bytes >> lowest_bit(size));
}

#endif
