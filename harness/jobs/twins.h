/*
 * Each job on a whole text has two twins, which append the expected records as uint64_t. One is
 * brute force, straight from the definition, and judges short texts. The other starts from proved
 * suffix and LCP arrays, and judges long ones.
 */
#ifndef JOBS_TWINS_H
#define JOBS_TWINS_H

#include "jobs/suffixes.h"

typedef enum {
    LONGEST,
    MAXIMAL,
    OF_LENGTH,
    IN_DOCUMENTS
} sought_t;

typedef struct {
    void (*repeats)(const case_t *c, sought_t sought, buffer_t *out);
    void (*prefixes)(const case_t *c, buffer_t *out);
    void (*palindromes)(const case_t *c, buffer_t *out);
    void (*lz77)(const case_t *c, buffer_t *out);
} twins_t;

extern const twins_t brute_force_twins, array_twins;

/* Whether the symbols at two positions may face each other in a palindrome. */
bool mirror_each_other(const case_t *c, const sxl_text *text, size_t i, size_t j);

#endif
