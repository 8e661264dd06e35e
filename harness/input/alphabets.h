/* Texts in the alphabets that real code has fast paths for. */
#ifndef INPUT_ALPHABETS_H
#define INPUT_ALPHABETS_H

#include "base/buffer.h"

typedef struct {
    const char *name;
    const char *letters; /* "a-z" stands for a range; NULL: the characters of UTF-8 */
    const char *in_runs; /* unless NULL, letters that also come many in a row */
} alphabet_t;

/* NULL past the last. */
const alphabet_t *alphabet_at(size_t i);

/* Appends exactly n bytes: a repetitive text for an odd seed, and a random one for an even seed. */
void generate_in_alphabet(const alphabet_t *alphabet, size_t n, uint64_t seed, buffer_t *text);

#endif
