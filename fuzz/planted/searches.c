/* Binary search and a scan for mismatches, and what can go wrong with them. */
#include "fuzz/planted/planted.h"

#define SEARCH_FAULTS(X)                                                                           \
    X(SIGNED, "search-signed-char")                                                                \
    X(OVERRUNS, "search-overruns-text")                                                            \
    X(LAST_ROW, "search-misses-last-row") X(CROSSES, "search-crosses-documents")
#define MATCH_FAULTS(X) X(ONE_MORE, "allows-one-more") X(LAST_PLACE, "misses-last-position")

enum {
    SOUND,
    SEARCH_FAULTS(AS_CONSTANT) MATCH_FAULTS(AS_CONSTANT)
};

typedef struct {
    const sxl_arrays *arrays;
    int fault;
} searcher_t;

static sxl_status prepare(sxl_job *job, const sxl_arrays *arrays, void **state)
{
    searcher_t *searcher = job->allocate(job, 1, sizeof *searcher);

    if (!searcher)
        return SXL_NO_MEMORY;
    *searcher = (searcher_t){arrays, fault_of(job)};
    *state = searcher;
    return SXL_OK;
}

static int compare(const searcher_t *searcher, size_t position, sxl_pattern pattern)
{
    const sxl_text *text = &searcher->arrays->text;
    size_t end = searcher->fault == CROSSES ? text->length : end_of_document(text, position);
    int flip = searcher->fault == SIGNED ? 0x80 : 0;

    for (size_t k = 0; k < pattern.length; k++) {
        if (position + k == end && (searcher->fault != OVERRUNS || end < text->length))
            return -1;
        int difference = (((const uint8_t *)text->symbols)[position + k] ^ flip) -
                         (((const uint8_t *)pattern.symbols)[k] ^ flip);
        if (difference)
            return difference;
    }
    return 0;
}

static size_t rows_below(const searcher_t *searcher, sxl_pattern pattern, int order)
{
    size_t n = searcher->arrays->text.length;
    size_t low = 0;

    for (size_t high = n - (n && searcher->fault == LAST_ROW); low < high;) {
        size_t middle = (low + high) / 2;
        if (compare(searcher, ((const uint32_t *)searcher->arrays->sa)[middle], pattern) < order)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void search(const void *state, const sxl_pattern *patterns, size_t count, sxl_pair *rows)
{
    for (size_t q = 0; q < count; q++)
        rows[q] = (sxl_pair){rows_below(state, patterns[q], 0), rows_below(state, patterns[q], 1)};
}

static sxl_status match(sxl_job *job, const sxl_arrays *arrays, const sxl_pattern *patterns,
                        size_t count, const sxl_tolerance *tolerance, sxl_hit_visitor *visit,
                        void *user)
{
    const uint8_t *text = arrays->text.symbols;
    uint64_t most = tolerance->mismatches + (fault_of(job) == ONE_MORE);

    for (size_t q = 0; q < count; q++) {
        const uint8_t *pattern = patterns[q].symbols;
        for (size_t i = 0;
             i + patterns[q].length + (fault_of(job) == LAST_PLACE) <= arrays->text.length; i++) {
            uint64_t mismatches = 0;
            for (size_t k = 0; k < patterns[q].length && mismatches <= most; k++)
                mismatches += text[i + k] != pattern[k] &&
                              !(tolerance->has_wildcard && pattern[k] == tolerance->wildcard);
            if (mismatches <= most && visit(user, q, i))
                return SXL_STOPPED;
        }
    }
    return SXL_OK;
}

#define SEARCH(constant, title)                                                                    \
    DESCRIPTOR(constant, title, .kind = SXL_KIND_SEARCH, .flags = SXL_COLLECTIONS,                 \
               .prepare = prepare, .search = search)
#define MATCH(constant, title) DESCRIPTOR(constant, title, .kind = SXL_KIND_MATCH, .match = match)
#define PLANTED_SEARCH(constant, name) SEARCH(constant, "planted-" name)
#define PLANTED_MATCH(constant, name) MATCH(constant, "planted-" name)

const sxl_backend planted_searches[] = {SEARCH(SOUND, "sound-search")
                                            SEARCH_FAULTS(PLANTED_SEARCH){0}};
const sxl_backend planted_matches[] = {MATCH(SOUND, "sound-match") MATCH_FAULTS(PLANTED_MATCH){0}};
