/* Stable sorting of tuples of indexes by their first few. Tuples stay where they are; what is
 * sorted is their keys, 63 bits at a time. */
#ifndef CORE_ORDER_H
#define CORE_ORDER_H

#include "core/records.h"

enum {
    MOST_KEYS = 4
};

typedef struct {
    const index_t *indexes;
    size_t count, words, keys;
} tuples_t;

/* Fills `order` with the tuples' places in sorted order, with MARK on each whose key equals the one
 * before. Adds to spread[k] the bits that are set in any tuple's k-th index. */
void order_tuples(const tuples_t *tuples, index_t spread[MOST_KEYS], record_t *order,
                  record_t *spare, unsigned threads) WIDE(order_tuples);

static inline void copy_words(index_t *to, const index_t *from, size_t words)
{
    for (size_t k = 0; k + 1 < words; k += 2)
        memcpy(to + k, from + k, 2 * sizeof *to);
    to[words - 1] = from[words - 1];
}

#endif
