/*
 * Judges of search with a tolerance, and on strands. Hits come from trying every position. Where
 * that would take too long, all are checked to be real, but checked to be complete only for a
 * sample of the patterns.
 */
#include <ctype.h>

#include "jobs/suffixes.h"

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
static void list_expected(const case_t *c, const answer_t *answer, size_t fields,
                          buffer_t *expected)
{
    matcher_t matcher = {&c->settings.question, .text = case_text(c)};
    uint64_t strands = fields == 3 ? matcher.question->strands : SXL_PLUS;
    size_t n = matcher.text.length;
    size_t stride = 1 + (size_t)((double)n * (double)pattern_count(c) / BRUTE_FORCE);

    for (size_t k = 0; k < COUNT_OF(letters); k++)
        matcher.entries[(uint8_t)letters[k][0]] = matcher.entries[tolower(letters[k][0])] =
            letters[k];
    matcher.is_rna =
        strands != SXL_PLUS && has_letter(&matcher.text, 'U') && !has_letter(&matcher.text, 'T');
    for (size_t q = 0, at = 0; q < pattern_count(c); q++) {
        sxl_pattern pattern = case_pattern(c, q);
        for (size_t i = 0; q % stride == 0 && i < n; i++)
            for (uint64_t strand = SXL_PLUS; strand <= strands && strand <= SXL_MINUS; strand++)
                if (strands & strand && fits_at(&matcher, pattern, i, strand))
                    append_bytes(expected, (uint64_t[]){q, i, strand}, fields * sizeof(uint64_t));
        for (size_t last = 0; at + fields <= answer_count(answer) && answer_at(answer, at) == q;
             at += fields) {
            uint64_t i = answer_at(answer, at + 1),
                     strand = fields == 3 ? answer_at(answer, at + 2) : SXL_PLUS;
            if (q % stride && strand <= SXL_MINUS && strands & strand && 2 * i + strand > last &&
                fits_at(&matcher, pattern, i, strand))
                append_bytes(expected, (uint64_t[]){q, i, strand}, fields * sizeof(uint64_t));
            last = 2 * i + strand;
        }
    }
}

bool judge_match(const case_t *c, const answer_t *answer, fault_t *fault)
{
    buffer_t expected = {0};

    list_expected(c, answer, 2, &expected);
    return same_records(&expected, "pattern, position", answer, fault);
}

bool judge_sites(const case_t *c, const answer_t *answer, fault_t *fault)
{
    buffer_t expected = {0};

    list_expected(c, answer, 3, &expected);
    return same_records(&expected, "pattern, position, strand", answer, fault);
}
