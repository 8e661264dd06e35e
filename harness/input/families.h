/* Generated inputs: texts, arrays and trees, each a function of its size and a seed. */
#ifndef INPUT_FAMILIES_H
#define INPUT_FAMILIES_H

#include "base/buffer.h"

typedef enum {
    OF_TEXT,
    OF_ARRAY,
    OF_TREE
} shape_t;

typedef struct {
    size_t n;
    uint64_t sigma; /* texts: the alphabet's size, at most 2^32; 0: the family's own */
    uint64_t seed;
} recipe_t;

typedef struct expression expression_t;

typedef struct {
    const char *name;
    shape_t shape;
    const char *summary;
    uint64_t sigma;
    /* Item i, from the items before it. Texts count their symbols from 0. */
    uint64_t (*item)(const recipe_t *recipe, const buffer_t *out, size_t size, size_t i,
                     uint64_t *random);
    void (*whole)(const recipe_t *recipe, buffer_t *out, size_t size); /* if `item` is NULL */
    const expression_t *expression;                                    /* if both are */
} family_t;

/* The families in order; NULL past the last. */
const family_t *family_at(size_t position);
const family_t *find_family(const char *name, shape_t shape);

/* The same, but the name may be an expression; that family lasts as long as the process. NULL
 * without a problem if it is neither. */
const family_t *read_family(const char *name, shape_t shape, problem_t *problem);

/* Replaces the content of `out`, and returns the size of an item. Texts of up to 26 symbols are
 * letters from 'a', those of up to 256 are bytes from 0, and others are 32-bit numbers. Arrays and
 * the parents of trees are int64_t. */
unsigned generate(const family_t *family, recipe_t recipe, buffer_t *out);

#endif
