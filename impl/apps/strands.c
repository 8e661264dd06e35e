/* Search on the strands of DNA. The text is the plus strand, so the other is searched with each
 * pattern's reverse complement. */
#include "apps/match.h"

typedef struct {
    context_t *context;
    const sxl_index *index;
    const sxl_tolerance *tolerance;
    unsigned strands;
    sxl_site_visitor *visit;
    void *user;

    /* With both strands, each pattern is followed by its reverse complement. */
    const sxl_pattern *patterns;
    size_t count;

    /* One pattern's hits on the plus strand wait here for those on the other. Each is its distance
     * from the last, seven bits a byte. */
    VECTOR(uint8_t) waiting;
    size_t pattern, read;
    uint64_t last_kept, last_read;
    sxl_status status; /* why a visit stopped */
} sites_t;

static bool takes_both(const sites_t *sites)
{
    return sites->strands == (SXL_PLUS | SXL_MINUS);
}

static void list_complements(const sxl_index *index, uint8_t complements[256])
{
    static const char letters[] = "ACGTURYKMBVDHacgturykmbvdh";
    static const char others[] = "TGCAAYRMKVBHDtgcaayrmkvbhd";

    for (unsigned byte = 0; byte < 256; byte++)
        complements[byte] = (uint8_t)byte;
    for (size_t k = 0; letters[k]; k++)
        complements[(uint8_t)letters[k]] = (uint8_t)others[k];
    if ((occurs(index, 'U') || occurs(index, 'u')) && !occurs(index, 'T') && !occurs(index, 't')) {
        complements['A'] = 'U';
        complements['a'] = 'u';
    }
}

static sxl_status turn_patterns(context_t *context, sites_t *sites)
{
    const sxl_tolerance *tolerance = sites->tolerance;
    uint8_t complements[256], *symbols;
    sxl_pattern *turned;
    size_t total = 0, count = 0;

    TRY(check_patterns(context, sites->patterns, sites->count));
    if (!sites->strands || sites->strands > (SXL_PLUS | SXL_MINUS))
        return FAIL(context, SXL_BAD_INPUT, "the strands are SXL_PLUS, SXL_MINUS or both");
    if (sites->strands == SXL_PLUS)
        return SXL_OK;
    if (sites->index->text.shift)
        return FAIL(context, SXL_BAD_INPUT, "only a text of bytes has a minus strand");
    list_complements(sites->index, complements);
    if (tolerance && tolerance->has_wildcard && tolerance->wildcard < 256 &&
        complements[tolerance->wildcard] != tolerance->wildcard)
        return FAIL(
            context, SXL_BAD_INPUT,
            "the wildcard %c has a complement, so it cannot be used on the minus strand; try N",
            (int)tolerance->wildcard);
    for (size_t q = 0; q < sites->count; q++)
        total += sites->patterns[q].length;
    NEW(context, symbols, total);
    NEW(context, turned, sites->count << takes_both(sites));
    for (size_t q = 0; q < sites->count; q++) {
        sxl_pattern pattern = sites->patterns[q];
        if (takes_both(sites))
            turned[count++] = pattern;
        turned[count++] = (sxl_pattern){symbols, pattern.length};
        for (size_t k = pattern.length; k-- > 0;)
            *symbols++ = complements[((const uint8_t *)pattern.symbols)[k]];
    }
    sites->patterns = turned;
    sites->count = count;
    return SXL_OK;
}

static sxl_status keep_waiting(sites_t *sites, uint64_t position)
{
    uint64_t distance = position - sites->last_kept;

    sites->last_kept = position;
    for (; distance >= 128; distance >>= 7)
        PUSH(sites->context, sites->waiting, (uint8_t)(distance | 128));
    PUSH(sites->context, sites->waiting, (uint8_t)distance);
    return SXL_OK;
}

/* Visits the waiting hits up to a position. */
static sxl_status visit_waiting(sites_t *sites, uint64_t last)
{
    while (sites->read < sites->waiting.count) {
        uint64_t position = sites->last_read;
        size_t next = sites->read;
        for (unsigned shift = 0; shift == 0 || sites->waiting.items[next - 1] & 128; shift += 7)
            position += (uint64_t)(sites->waiting.items[next++] & 127) << shift;
        if (position > last)
            break;
        sites->read = next;
        sites->last_read = position;
        if (sites->visit(sites->user, sites->pattern, position, SXL_PLUS))
            return SXL_STOPPED;
    }
    return SXL_OK;
}

static sxl_status merge_hit(sites_t *sites, size_t turned, uint64_t position)
{
    if (!takes_both(sites))
        return sites->visit(sites->user, turned, position, sites->strands) ? SXL_STOPPED : SXL_OK;
    if (turned / 2 != sites->pattern) {
        TRY(visit_waiting(sites, UINT64_MAX));
        sites->pattern = turned / 2;
        sites->waiting.count = sites->read = sites->last_kept = sites->last_read = 0;
    }
    if (turned % 2 == 0)
        return keep_waiting(sites, position);
    TRY(visit_waiting(sites, position));
    return sites->visit(sites->user, sites->pattern, position, SXL_MINUS) ? SXL_STOPPED : SXL_OK;
}

static int take_hit(void *state, size_t turned, uint64_t position)
{
    sites_t *sites = state;

    sites->status = merge_hit(sites, turned, position);
    return sites->status != SXL_OK;
}

static sxl_status match_turned(const sites_t *sites, sxl_hit_visitor *visit, void *user)
{
    return match(sites->context, (matching_t){sites->index, sites->patterns, sites->count,
                                              *sites->tolerance, visit, .user = user});
}

static sxl_status prepare_search(const sites_t *sites, sxl_search *search)
{
    sites->context->options.patterns = MAX(sites->count, 1);
    return build_search(sites->context, sites->index, search);
}

static sxl_status find_sites(context_t *context, sites_t *sites)
{
    sxl_search search;

    TRY(turn_patterns(context, sites));
    if (!sites->tolerance)
        TRY(prepare_search(sites, &search));
    sxl_status status =
        sites->tolerance ? match_turned(sites, take_hit, sites)
                         : locate(context, &search, sites->patterns, sites->count, take_hit, sites);
    if (status != SXL_OK)
        return sites->status != SXL_OK ? sites->status : status;
    return visit_waiting(sites, UINT64_MAX);
}

sxl_status sxl_sites(const sxl_index *index, const sxl_pattern *patterns, size_t count,
                     const sxl_tolerance *tolerance, unsigned strands, sxl_site_visitor *visit,
                     void *user, const sxl_options *options)
{
    RETURN_DONE(options, find_sites(&context, &(sites_t){&context, index, tolerance, strands, visit,
                                                         user, patterns, .count = count}));
}

static int count_hit(void *counts, size_t turned, uint64_t position)
{
    (void)position;
    ((uint64_t *)counts)[turned]++;
    return 0;
}

static sxl_status count_sites(context_t *context, sites_t sites, uint64_t *counts)
{
    size_t count = sites.count;
    sxl_search search;
    uint64_t *each;

    TRY(turn_patterns(context, &sites));
    NEW(context, each, sites.count);
    if (sites.tolerance) {
        TRY(match_turned(&sites, count_hit, each));
    } else {
        TRY(prepare_search(&sites, &search));
        TRY(count_occurrences(context, &search, sites.patterns, sites.count, each));
    }
    for (size_t q = 0; q < count; q++)
        counts[q] = takes_both(&sites) ? each[2 * q] + each[2 * q + 1] : each[q];
    return SXL_OK;
}

sxl_status sxl_count_sites(const sxl_index *index, const sxl_pattern *patterns, size_t count,
                           const sxl_tolerance *tolerance, unsigned strands, uint64_t *counts,
                           const sxl_options *options)
{
    RETURN_DONE(options, count_sites(&context,
                                     (sites_t){&context, index, tolerance, strands,
                                               .patterns = patterns, .count = count},
                                     counts));
}
