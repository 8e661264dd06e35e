/* Manber and Myers's plain search: each of log n steps compares the pattern from its start. */
#include "core/width.h"
#include "search/search.h"

/* The first row from `low` on whose order against the pattern is at least `least`. */
static size_t first_row(const sxl_index *index, sxl_pattern pattern, size_t low, int least)
{
    for (size_t high = index->text.length; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (compare_suffix(&index->text, position_at(index, middle), pattern, &(size_t){0}) < least)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void search(const void *state, const sxl_pattern *patterns, size_t count, sxl_pair *rows)
{
    for (size_t q = 0; q < count; q++) {
        rows[q].first = first_row(state, patterns[q], 0, 0);
        rows[q].second = first_row(state, patterns[q], rows[q].first, 1);
    }
}

BACKEND(search_binary, .kind = SXL_KIND_SEARCH, .name = "binary",
        .time = "O(1) + O(p log n) a pattern", .space = "O(1)",
        .flags = SXL_INTEGERS | SXL_COLLECTIONS, .prepare = keep_index, .search = search);
