/*
 * Search with a tolerance, and on strands. The judges' hits come from trying every position. Where
 * that would take too long, all are checked to be real, but checked to be complete only for a
 * sample of the patterns.
 */
#include <ctype.h>

#include "jobs/proof.h"

/* Positions that may be tried for one case. */
static const double BRUTE_FORCE = 2e8;

/* Each letter, its complement, and the bases that it stands for. */
static const char *const letters[] = {"AT A",    "CG C",    "GC G",   "TA TU",   "UA TU", "RY AG",
                                      "YR CTU",  "SS CG",   "WW ATU", "KM GTU",  "MK AC", "BV CGTU",
                                      "DH AGTU", "HD ACTU", "VB ACG", "NN ACGTU"};

typedef struct {
    const question_t *question;
    sxl_text text;
    const char *entries[256]; /* of `letters`, for either case */
    bool is_rna;
} matcher_t;

static bool has_letter(const sxl_text *text, int upper)
{
    return text->length && (memchr(text->symbols, upper, text->length) ||
                            memchr(text->symbols, tolower(upper), text->length));
}

static uint64_t complement_of(const matcher_t *matcher, uint64_t symbol)
{
    const char *entry = matcher->entries[symbol % 256];

    if (!entry)
        return symbol;
    int other = entry[1] == 'T' && matcher->is_rna ? 'U' : entry[1];
    return (uint64_t)(symbol >= 'a' ? tolower(other) : other);
}

static bool agree(const matcher_t *matcher, uint64_t wanted, uint64_t symbol)
{
    const char *entry = matcher->question->iupac ? matcher->entries[wanted % 256] : NULL;

    if (breaks_text(&matcher->text, symbol))
        return false;
    if (!entry || wanted + 1 == matcher->question->wildcard)
        return wanted == symbol || wanted + 1 == matcher->question->wildcard;
    return symbol && (wanted >= 'a') == (symbol >= 'a') && strchr(entry + 3, toupper((int)symbol));
}

static bool fits_at(const matcher_t *matcher, sxl_pattern pattern, size_t position, uint64_t strand)
{
    const sxl_text *text = &matcher->text;
    uint64_t most = matcher->question->mismatches, mismatches = 0;

    if (position >= text->length || pattern.length > text->length - position)
        return false;
    for (size_t k = 0; k < pattern.length && mismatches <= most; k++) {
        uint64_t wanted =
            strand == SXL_PLUS
                ? get_number(pattern.symbols, text->symbol_size, k)
                : complement_of(matcher, get_number(pattern.symbols, 1, pattern.length - 1 - k));
        mismatches += !agree(matcher, wanted, symbol_of(text, position + k));
    }
    return mismatches <= most && position + pattern.length <= end_of_suffix(text, position);
}

/* A hit is a pattern and a position, and with three `fields` also a strand. */
static answer_t list_expected(const case_t *c, const answer_t *answer, size_t fields)
{
    buffer_t expected = {0};
    matcher_t matcher = {&c->settings.question, .text = case_text(c)};
    uint64_t strands = fields == 3 ? matcher.question->strands : SXL_PLUS;
    size_t n = matcher.text.length;
    size_t stride = 1 + (size_t)((double)n * (double)c->pattern_ends.count / BRUTE_FORCE);

    for (size_t k = 0; k < COUNT_OF(letters); k++)
        matcher.entries[(uint8_t)letters[k][0]] = matcher.entries[tolower(letters[k][0])] =
            letters[k];
    matcher.is_rna =
        strands != SXL_PLUS && has_letter(&matcher.text, 'U') && !has_letter(&matcher.text, 'T');
    for (size_t q = 0, at = 0; q < c->pattern_ends.count; q++) {
        sxl_pattern pattern = case_pattern(c, q);
        for (size_t i = 0; q % stride == 0 && i < n; i++)
            for (uint64_t strand = SXL_PLUS; strand <= strands && strand <= SXL_MINUS; strand++)
                if (strands & strand && fits_at(&matcher, pattern, i, strand))
                    append_bytes(&expected, (uint64_t[]){q, i, strand}, fields * sizeof(uint64_t));
        for (size_t last = 0; at + fields <= answer_count(answer) && answer_at(answer, at) == q;
             at += fields) {
            uint64_t i = answer_at(answer, at + 1),
                     strand = fields == 3 ? answer_at(answer, at + 2) : SXL_PLUS;
            if (q % stride && strand <= SXL_MINUS && strands & strand && 2 * i + strand > last &&
                fits_at(&matcher, pattern, i, strand))
                append_bytes(&expected, (uint64_t[]){q, i, strand}, fields * sizeof(uint64_t));
            last = 2 * i + strand;
        }
    }
    return (answer_t){expected, sizeof(uint64_t)};
}

static sxl_tolerance tolerance_of(const run_t *run)
{
    return (sxl_tolerance){run->c->settings.question.mismatches,
                           run->c->settings.question.wildcard > 0,
                           (uint32_t)(run->c->settings.question.wildcard - 1),
                           .flags = run->c->settings.question.iupac ? SXL_IUPAC : 0};
}

static sxl_status execute_match(run_t *run)
{
    sxl_tolerance tolerance = tolerance_of(run);

    return listed(run, sxl_match(run->index, run->patterns.items, run->patterns.count, &tolerance,
                                 keep_hit, emptied(run), &run->options));
}

static bool judge_match(const case_t *c, const answer_t *answer, fault_t *fault)
{
    return same_records(list_expected(c, answer, 2), "pattern, position", answer, fault);
}

DEFINE_JOB(mismatches, "mismatches", SXL_KIND_MATCH, OF_TEXT,
           ASKS_PATTERNS | PER_QUERY | LISTS_HITS | MISMATCHES,
           .title = "Searching with mismatches", .prepare = prepare_index, .execute = execute_match,
           .judge = judge_match, .target = FUZZ_SEARCH);

DEFINE_JOB(wildcard, "wildcard", SXL_KIND_MATCH, OF_TEXT,
           ASKS_PATTERNS | PER_QUERY | LISTS_HITS | WILDCARDS | APPLICATION,
           .title = "Searching with wildcards", .prepare = prepare_index, .execute = execute_match,
           .judge = judge_match, .target = FUZZ_SEARCH);

static const sxl_tolerance *unless_exact(const sxl_tolerance *tolerance)
{
    return tolerance->mismatches || tolerance->has_wildcard || tolerance->flags ? tolerance : NULL;
}

static int keep_site(void *run, size_t pattern, uint64_t position, unsigned strand)
{
    return KEEP(run, ((uint64_t[]){pattern, position, strand}));
}

static sxl_status execute_sites(run_t *run)
{
    sxl_tolerance tolerance = tolerance_of(run);

    return listed(run,
                  sxl_sites(run->index, run->patterns.items, run->patterns.count,
                            unless_exact(&tolerance), (unsigned)run->c->settings.question.strands,
                            keep_site, emptied(run), &run->options));
}

/* The sites go to the judge; here they must be as many as are counted. */
static sxl_status collect_sites(run_t *run)
{
    sxl_tolerance tolerance = tolerance_of(run);
    size_t count = run->patterns.count;
    SCOPED_ARRAY uint64_t *counts = new_array(count + 1, sizeof *counts);
    sxl_status status =
        sxl_count_sites(run->index, run->patterns.items, count, unless_exact(&tolerance),
                        (unsigned)run->c->settings.question.strands, counts, &run->options);

    for (size_t i = 0; i < answer_count(&run->answer); i += 3)
        counts[MIN(answer_at(&run->answer, i), count)]--;
    for (size_t q = 0; !status && q < count; q++)
        if (counts[q])
            status = fail_run(run, SXL_BACKEND_FAILED,
                              "pattern %zu has more or fewer sites than are counted", q);
    return status;
}

static bool judge_sites(const case_t *c, const answer_t *answer, fault_t *fault)
{
    return same_records(list_expected(c, answer, 3), "pattern, position, strand", answer, fault);
}

DEFINE_JOB(sites, "sites", SXL_KIND_MATCH, OF_TEXT,
           ASKS_PATTERNS | PER_QUERY | LISTS_HITS | MISMATCHES | APPLICATION | ON_STRANDS | BREAKS,
           .prepare = prepare_index, .execute = execute_sites, .collect = collect_sites,
           .judge = judge_sites, .target = FUZZ_SEARCH, .guest_of = &wildcard_job);
