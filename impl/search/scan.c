/* Tries the pattern at every position. The suffixes that sort before it tell its first row. */
#include "core/width.h"
#include "search/search.h"

static void search(const void *state, const sxl_pattern *patterns, size_t count, sxl_pair *rows)
{
    const text_t *text = &((const sxl_index *)state)->text;

    for (size_t q = 0; q < count; q++) {
        rows[q] = (sxl_pair){0, 0};
        for (size_t i = 0; i < text->length; i++) {
            int order = compare_suffix(text, i, patterns[q], &(size_t){0});
            rows[q].first += order < 0;
            rows[q].second += order <= 0;
        }
    }
}

BACKEND(search_scan, .kind = SXL_KIND_SEARCH, .name = "scan", .time = "O(1) + O(np) a pattern",
        .space = "O(1)", .flags = SXL_INTEGERS | SXL_COLLECTIONS | SXL_SCANS_TEXT,
        .prepare = keep_index, .search = search);
