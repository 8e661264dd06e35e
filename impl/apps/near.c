/* Proximity: both patterns' occurrences in text order, and one pass over the two lists. */
#include "search/hits.h"
#include "search/search.h"

typedef struct {
    const sxl_index *index;
    uint64_t within;
    sxl_near_visitor *visit;
    void *user;
    void *others; /* the second pattern's positions */
    size_t count;
    size_t next; /* the first of them that is not before the current occurrence */
} near_t;

static int keep_other(void *state, size_t pattern, uint64_t position)
{
    near_t *near = state;

    (void)pattern;
    store_entry(near->others, near->index->width, near->count++, position);
    return 0;
}

static int pair_up(void *state, size_t pattern, uint64_t position)
{
    near_t *near = state;
    const sxl_index *index = near->index;
    size_t document = document_of(&index->text, position);
    uint64_t best = 0;
    uint64_t least = UINT64_MAX;

    (void)pattern;
    while (near->next < near->count &&
           load_entry(near->others, index->width, near->next) < position)
        near->next++;
    for (size_t k = near->next - (near->next > 0); k <= near->next && k < near->count; k++) {
        uint64_t other = load_entry(near->others, index->width, k);
        uint64_t distance = MAX(other, position) - MIN(other, position);
        if (distance < least && document_of(&index->text, other) == document) {
            best = other;
            least = distance;
        }
    }
    return least != UINT64_MAX && least <= near->within && near->visit(near->user, position, best);
}

static sxl_status find_near(context_t *context, const sxl_search *search,
                            const sxl_pattern patterns[2], near_t near)
{
    sxl_pair rows[2];

    TRY(check_patterns(context, patterns, 2));
    TRY(find_rows(context, search, patterns, 2, rows));
    NEW_ENTRIES(context, near.others, rows[1].second - rows[1].first, near.index->width);
    TRY(report_rows(context, near.index, rows[1], keep_other, &near));
    return report_rows(context, near.index, rows[0], pair_up, &near);
}

sxl_status sxl_near(const sxl_search *search, sxl_pattern pattern, sxl_pattern other,
                    uint64_t within, sxl_near_visitor *visit, void *user,
                    const sxl_options *options)
{
    RETURN_DONE(options, find_near(&context, search, (sxl_pattern[]){pattern, other},
                                   (near_t){&search->index, within, visit, .user = user}));
}
