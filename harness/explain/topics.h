/* The back-ends that can be explained, step by step, on a small input. */
#ifndef EXPLAIN_TOPICS_H
#define EXPLAIN_TOPICS_H

#include <stdio.h>

#include "input/families.h"
#include "suffixlab_plugin.h"

/* Symbols, values or nodes. The trees of more cannot be read on a screen. */
enum {
    MOST_EXPLAINED = 64
};

/* Each topic reads those parts that suit its shape. */
typedef struct {
    sxl_text text; /* one document */
    sxl_pattern pattern;
    sxl_values values; /* SXL_INT64: an array, or a tree's parents */
    const sxl_pair *queries;
    size_t query_count;
} material_t;

typedef struct {
    const char *name, *title;
    shape_t shape;
    sxl_status (*teach)(const char *name, const material_t *material, sxl_options *options);
} topic_t;

/* NULL past the last. */
const topic_t *topic_at(size_t position);

/* Runs the back-end, and writes its steps as text, or as a page with pictures. On a failure of the
 * library it writes nothing. */
sxl_status explain(const topic_t *topic, const material_t *material, bool as_page, FILE *out,
                   sxl_error *error);

#endif
