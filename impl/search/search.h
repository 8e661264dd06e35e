/* Exact search: every back-end finds the rows whose suffixes start with a pattern. */
#ifndef SEARCH_SEARCH_H
#define SEARCH_SEARCH_H

#include "core/registry.h"
#include "search/index.h"

struct sxl_search {
    context_t memory;
    sxl_index index; /* with its LCP array, if the back-end needs that */
    const sxl_backend *backend;
    void *state;
};

/* Prepares the back-end that the options name, in the context's memory. */
sxl_status build_search(context_t *context, const sxl_index *index, sxl_search *search);

/* None may be empty. */
sxl_status check_patterns(context_t *context, const sxl_pattern *patterns, size_t count);

/* Has threads answer checked patterns. Rows that hold nothing come back as {0, 0}. */
sxl_status find_rows(context_t *context, const sxl_search *search, const sxl_pattern *patterns,
                     size_t count, sxl_pair *rows);

/* Patterns whose rows are held at once, by calls that go on to work with them. */
enum {
    PATTERN_BATCH = TUNED(1 << 15, 7)
};

/* Checks the patterns, and calls take(state, first, rows, count) with the rows of each batch. */
typedef sxl_status rows_function(void *state, size_t first, const sxl_pair *rows, size_t count);
sxl_status for_each_batch(context_t *context, const sxl_search *search, const sxl_pattern *patterns,
                          size_t count, rows_function *take, void *state);

/* sxl_count and sxl_locate, in a context. */
sxl_status count_occurrences(context_t *context, const sxl_search *search,
                             const sxl_pattern *patterns, size_t count, uint64_t *counts);
sxl_status locate(context_t *context, const sxl_search *search, const sxl_pattern *patterns,
                  size_t count, sxl_hit_visitor *visit, void *user);

static inline uint32_t pattern_symbol(const text_t *text, sxl_pattern pattern, size_t i)
{
    return load_symbol(pattern.symbols, text->shift, i);
}

/* Where the suffix at a position stands to those that start with the pattern: -1 before them, 0
 * among them, 1 after. *matched says how many symbols are known to agree, and is raised. */
static inline int compare_suffix(const text_t *text, size_t position, sxl_pattern pattern,
                                 size_t *matched)
{
    size_t available = suffix_length(text, position);
    size_t limit = MIN(available, pattern.length);
    size_t k = MIN(*matched, limit);

    k += text_match(text, position + k, (const uint8_t *)pattern.symbols + (k << text->shift),
                    limit - k);
    *matched = k;
    if (k == limit)
        return k == pattern.length ? 0 : -1;
    return text_symbol(text, position + k) < pattern_symbol(text, pattern, k) ? -1 : 1;
}

/* The prepare() of a back-end whose state is just the index. */
sxl_status keep_index(sxl_job *job, const sxl_arrays *arrays, void **state);

#endif
