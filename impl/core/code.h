/*
 * An alphabetic code: frequent bytes get short codewords, and codewords sort as their bytes do. A
 * word of packed codewords, a key, then stands for as long a prefix as 64 bits can. Of two strings,
 * the smaller never has the larger key.
 */
#ifndef CORE_CODE_H
#define CORE_CODE_H

#include "core/base.h"

typedef struct {
    uint64_t words[256]; /* in the highest bits */
    uint8_t lengths[256];
} code_t;

/* No codeword is longer than this. */
enum {
    LONGEST_CODEWORD = 24
};

/* Bytes with count 0 get no codeword. At least two have one; callers see to that. */
void build_code(const uint64_t counts[256], code_t *code);

#endif
