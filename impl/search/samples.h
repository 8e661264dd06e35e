/*
 * The keys (core/code.h) of every few rows, as a search tree whose nodes are cache lines. It
 * narrows a pattern down to a few rows without touching the suffix array or the text.
 */
#ifndef SEARCH_SAMPLES_H
#define SEARCH_SAMPLES_H

#include "core/code.h"
#include "search/index.h"

enum {
    FAN_OUT = 8,
    MOST_LEVELS = 22,
    MOST_NARROWED = TUNED(128, 2) /* patterns at once */
};

typedef struct {
    const sxl_index *index;
    code_t code;
    size_t longest_key; /* the most bytes that a key can stand for */
    size_t stride;      /* key k is that of row k * stride */
    unsigned height;
    uint64_t *levels[MOST_LEVELS]; /* [0]: the keys; [h + 1]: the last of each node of [h] */
} samples_t;

/* O(n / stride). The fewer patterns options->patterns announces, the longer the stride. */
sxl_status build_samples(context_t *context, const sxl_index *index, samples_t *samples);

/* For each pattern, rows that contain all its occurrences. */
sxl_pair narrow_one(const samples_t *samples, sxl_pattern pattern);
void narrow_rows(const samples_t *samples, const sxl_pattern *patterns, size_t count,
                 sxl_pair *rows);

#endif
