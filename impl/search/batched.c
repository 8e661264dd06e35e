/*
 * Many binary searches at once. Sampled keys first narrow each pattern's rows. Then all searches
 * take one step together, in two passes that each prefetch what the other will read. A search looks
 * for both ends of its rows as one, until it meets an occurrence and splits in two.
 */
#include "core/vector.h"
#include "core/width.h"
#include "search/samples.h"
#include "search/search.h"

/* Enough searches to hide a miss; few enough that what they prefetch stays in the first cache. */
enum {
    GROUP = MOST_NARROWED
};

/* A lone search fetches the suffixes of this many rows at once, not one after another. */
enum {
    FETCHED_ROWS = TUNED(16, 3)
};

/* A pattern, with its first bytes where a vector can be read from. */
typedef struct {
    uint8_t start[32];
    sxl_pattern pattern;
} padded_t;

typedef enum {
    BOTH_ENDS,
    FIRST_ROW,
    PAST_LAST_ROW,
    UNUSED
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
    index_t (*ends)[UNUSED + 1]; /* for each pattern and target */
    probe_t *next;               /* the searches that go on to the next step */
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

SPECIALIZE void pad(const text_t *text, sxl_pattern pattern, padded_t *padded)
{
    *padded = (padded_t){.pattern = pattern};
    memcpy(padded->start, pattern.symbols,
           MIN(pattern.length << text->shift, sizeof padded->start));
}

/* compare_suffix, without a branch on the symbols where the first 32 bytes decide. */
SPECIALIZE int compare(const text_t *text, size_t position, const padded_t *padded, size_t *matched)
{
    if (text->shift == 0 && position + sizeof padded->start <= text->length) {
        size_t limit = text->ends ? MIN(suffix_length(text, position), padded->pattern.length)
                                  : padded->pattern.length;
        size_t k = MIN(common_of_32(text->symbols + position, padded->start), limit);
        if (k < sizeof padded->start) {
            *matched = k;
            return (k < padded->pattern.length) *
                   (2 * ((k < limit) & (text->symbols[position + k] > padded->start[k])) - 1);
        }
    }
    return compare_suffix(text, position, padded->pattern, matched);
}

/* Keeps the half of the rows that the search's target is in. */
SPECIALIZE probe_t halve(probe_t probe, int order, size_t matched)
{
    index_t middle = middle_of(&probe);
    index_t above = -(index_t)(order < (probe.target == PAST_LAST_ROW));

    probe.low += (middle + 1 - probe.low) & above;
    probe.high -= (probe.high - middle) & ~above;
    probe.low_matched ^= (probe.low_matched ^ (index_t)matched) & above;
    probe.high_matched ^= (probe.high_matched ^ (index_t)matched) & ~above;
    return probe;
}

/* Enters a search for the next step, unless no rows are left or it is not `real`. The answer is
 * written each time, and the last is right. */
SPECIALIZE void carry_on(round_t *round, probe_t probe, bool real)
{
    PREFETCH(&round->sa[middle_of(&probe)]);
    round->next[round->count] = probe;
    round->count += real & (probe.low < probe.high);
    round->ends[probe.pattern][real ? probe.target : UNUSED] = probe.low;
}

SPECIALIZE void step(const text_t *text, const padded_t *padded, probe_t probe, round_t *round)
{
    size_t matched = MIN(probe.low_matched, probe.high_matched);
    int order = compare(text, probe.position, padded, &matched);
    bool splits = (order == 0) & (probe.target == BOTH_ENDS);
    probe_t upper = probe;

    upper.target = PAST_LAST_ROW;
    carry_on(round, halve(upper, 0, matched), splits);
    probe.target = (uint16_t)(probe.target + splits);
    carry_on(round, halve(probe, order, matched), true);
}

SPECIALIZE void search_anywhere(const samples_t *samples, const sxl_pattern *patterns, size_t count,
                                sxl_pair *rows)
{
    const text_t text = samples->index->text;
    probe_t lists[2][2 * GROUP + 1];
    padded_t padded[GROUP];
    index_t ends[GROUP][UNUSED + 1] = {0};
    round_t round = {samples->index->arrays.sa, ends, lists[0], 0};

    narrow_rows(samples, patterns, count, rows);
    for (size_t q = 0; q < count; q++) {
        pad(&text, patterns[q], &padded[q]);
        carry_on(&round,
                 (probe_t){(index_t)rows[q].first, (index_t)rows[q].second, .pattern = (uint16_t)q},
                 true);
    }
    while (round.count > 0) {
        probe_t *probes = round.next;
        size_t active = round.count;
        round.next = lists[probes == lists[0]];
        round.count = 0;
        for (probe_t *probe = probes; probe < probes + active; probe++) {
            probe->position = (index_t)MIN(round.sa[middle_of(probe)], text.length - 1);
            PREFETCH(text_address(&text, probe->position));
            PREFETCH(beside(text_address(&text, probe->position), 31));
        }
        for (const probe_t *probe = probes; probe < probes + active; probe++)
            step(&text, &padded[probe->pattern], *probe, &round);
    }
    for (size_t q = 0; q < count; q++)
        rows[q] = (sxl_pair){ends[q][FIRST_ROW], ends[q][PAST_LAST_ROW]};
}

VECTORIZED(search_group, search_anywhere,
           (const samples_t *samples, const sxl_pattern *patterns, size_t count, sxl_pair *rows),
           (samples, patterns, count, rows))

/* Goes on until no rows are left, or a search for both ends meets an occurrence. It reads ahead:
 * the few rows that are left, or else those that the next two steps may look at. */
static probe_t search_alone(const sxl_index *index, const padded_t *padded, probe_t probe)
{
    const index_t *sa = index->arrays.sa;

    for (bool fetched = false; probe.low < probe.high;) {
        size_t count = probe.high - probe.low;
        for (size_t k = 0, steps = count <= FETCHED_ROWS ? count : 4; !fetched && k < steps; k++)
            PREFETCH(beside(
                index->text.symbols,
                (ptrdiff_t)((size_t)sa[probe.low + (count <= FETCHED_ROWS ? k : k * count / 4)]
                            << index->text.shift)));
        fetched = count <= FETCHED_ROWS;
        size_t matched = MIN(probe.low_matched, probe.high_matched);
        int order = compare(&index->text, position_at(index, middle_of(&probe)), padded, &matched);
        if (order == 0 && probe.target == BOTH_ENDS)
            break;
        probe = halve(probe, order, matched);
    }
    return probe;
}

static sxl_pair search_one(const samples_t *samples, sxl_pattern pattern)
{
    sxl_pair rows = narrow_one(samples, pattern);
    padded_t padded;

    pad(&samples->index->text, pattern, &padded);
    probe_t lower = search_alone(samples->index, &padded,
                                 (probe_t){(index_t)rows.first, .high = (index_t)rows.second});
    probe_t upper = lower;
    if (lower.low >= lower.high)
        return (sxl_pair){0, 0};
    lower.target = FIRST_ROW;
    upper.target = PAST_LAST_ROW;
    return (sxl_pair){search_alone(samples->index, &padded, halve(lower, 0, pattern.length)).low,
                      search_alone(samples->index, &padded, halve(upper, 0, pattern.length)).low};
}

static void search(const void *state, const sxl_pattern *patterns, size_t count, sxl_pair *rows)
{
    if (count == 1)
        *rows = search_one(state, *patterns);
    for (size_t q = 0; count > 1 && q < count; q += GROUP)
        search_group(state, patterns + q, MIN(count - q, (size_t)GROUP), rows + q);
}

BACKEND(search_batched, .kind = SXL_KIND_SEARCH, .name = "batched",
        .time = "O(n) + O(p log n) a pattern", .space = "O(n)",
        .flags = SXL_INTEGERS | SXL_COLLECTIONS, .words = 0.15, .prepare = prepare,
        .search = search);
