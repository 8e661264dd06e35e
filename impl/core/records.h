/* Stable radix sort from the highest digit, for records that lie in a cache. */
#ifndef CORE_RECORDS_H
#define CORE_RECORDS_H

#include "core/base.h"
#include "core/width.h"

/* Keys have 63 bits. Once records are sorted, MARK in a position says that its key equals that of
 * the record before. */
typedef struct __attribute__((packed, aligned(4), may_alias)) {
    uint64_t key;
    index_t position;
} record_t;

/* Sorts unmarked records by key, and marks the ties. `spare` has room for as many. */
void sort_records(record_t *records, record_t *spare, size_t count) WIDE(sort_records);

/* One pass of that: copies records in the order of the first bits in which their keys differ, and
 * notes where each digit's end. Returns the number of digits; or 0, if all keys are equal. */
size_t split_records(const record_t *from, size_t count, unsigned most_bits, index_t *ends,
                     record_t *to) WIDE(split_records);

#endif
