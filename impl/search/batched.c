/*
 * Many binary searches at once. Sampled keys first narrow each pattern's rows. Then all searches
 * take one step together, in two passes that each prefetch what the other will read. A search looks
 * for both ends of its rows as one, until it meets an occurrence and splits in two.
 */
#include "core/width.h"
#include "search/samples.h"
#include "search/search.h"

/* Enough searches to hide a miss; few enough that what they prefetch stays in the first cache. */
enum {
    GROUP = TUNED(128, 2)
};

typedef enum {
    BOTH_ENDS,
    FIRST_ROW,
    PAST_LAST_ROW
} target_t;

typedef struct {
    index_t low, high;                 /* the rows still in question */
    index_t position;                  /* of the suffix in the middle */
    index_t low_matched, high_matched; /* what the pattern shares with the rows just outside */
    uint16_t pattern;
    uint16_t target;
} probe_t;

typedef struct {
    const index_t *sa;
    sxl_pair *rows;
    probe_t *next; /* the searches that go on to the next step */
    size_t count;
} round_t;

static sxl_status prepare(sxl_job *job, const sxl_arrays *arrays, void **state)
{
    samples_t *samples;

    NEW(context_of(job), samples, 1);
    *state = samples;
    return build_samples(context_of(job), index_of(arrays), samples);
}

static inline index_t middle_of(const probe_t *probe)
{
    return probe->low + (probe->high - probe->low) / 2;
}

/* Enters a search for the next step, or ends it if no rows are left. */
static inline void carry_on(round_t *round, probe_t probe)
{
    if (probe.low < probe.high) {
        PREFETCH(&round->sa[middle_of(&probe)]);
        round->next[round->count++] = probe;
        return;
    }
    if (probe.target != PAST_LAST_ROW)
        round->rows[probe.pattern].first = probe.low;
    if (probe.target != FIRST_ROW)
        round->rows[probe.pattern].second = probe.low;
}

static inline void step(const text_t *text, sxl_pattern pattern, probe_t probe, round_t *round)
{
    index_t middle = middle_of(&probe);
    size_t matched = MIN(probe.low_matched, probe.high_matched);
    int order = compare_suffix(text, probe.position, pattern, &matched);

    if (order == 0 && probe.target == BOTH_ENDS) {
        carry_on(round, (probe_t){middle + 1, probe.high, 0, (index_t)matched, probe.high_matched,
                                  probe.pattern, PAST_LAST_ROW});
        probe.target = FIRST_ROW;
    }
    bool above = order < (probe.target == PAST_LAST_ROW);
    probe.low = above ? middle + 1 : probe.low;
    probe.high = above ? probe.high : middle;
    probe.low_matched = above ? (index_t)matched : probe.low_matched;
    probe.high_matched = above ? probe.high_matched : (index_t)matched;
    carry_on(round, probe);
}

static void search_group(const samples_t *samples, const sxl_pattern *patterns, size_t count,
                         sxl_pair *rows)
{
    const text_t *text = &samples->index->text;
    probe_t lists[2][2 * GROUP];
    round_t round = {samples->index->arrays.sa, rows, lists[0], 0};

    narrow_rows(samples, patterns, count, rows);
    for (size_t q = 0; q < count; q++)
        carry_on(&round, (probe_t){(index_t)rows[q].first, (index_t)rows[q].second,
                                   .pattern = (uint16_t)q});
    while (round.count > 0) {
        probe_t *probes = round.next;
        size_t active = round.count;
        round.next = lists[probes == lists[0]];
        round.count = 0;
        for (probe_t *probe = probes; probe < probes + active; probe++) {
            probe->position = (index_t)MIN(round.sa[middle_of(probe)], text->length - 1);
            const uint8_t *start = text_address(
                text,
                MIN(probe->position + MIN(probe->low_matched, probe->high_matched), text->length));
            PREFETCH(start);
            PREFETCH(beside(start, 15));
        }
        for (const probe_t *probe = probes; probe < probes + active; probe++)
            step(text, patterns[probe->pattern], *probe, &round);
    }
}

static void search(const void *state, const sxl_pattern *patterns, size_t count, sxl_pair *rows)
{
    for (size_t q = 0; q < count; q += GROUP)
        search_group(state, patterns + q, MIN(count - q, (size_t)GROUP), rows + q);
}

BACKEND(search_batched, .kind = SXL_KIND_SEARCH, .name = "batched",
        .time = "O(n) + O(p log n) a pattern", .space = "O(n)",
        .flags = SXL_INTEGERS | SXL_COLLECTIONS, .words = 0.15, .prepare = prepare,
        .search = search);
