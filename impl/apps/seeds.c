#include "apps/seeds.h"

enum {
    /* The most ways to spell a window. Each is a search, and spares the comparing of candidates. */
    MOST_SPELLINGS = TUNED(256, 6),
    /* A window that must be spelled is no longer than this. It bounds their memory. */
    LONGEST_SPELLED = TUNED(64, 5)
};

void start_seeds(seeds_t *seeds, const matching_t *matching)
{
    size_t count = 0;

    seeds->matching = matching;
    for (const char *base = "ACGTUacgtu"; matching->tolerance.flags & SXL_IUPAC && *base; base++)
        if (occurs(matching->index, (uint8_t)*base) &&
            !is_break(&matching->index->text, (uint8_t)*base))
            seeds->bases[count++] = *base;
}

/* What may stand in the text for a symbol of a pattern. A seed cannot hold one that has no choices:
 * a wildcard, or a sure mismatch. */
typedef struct {
    unsigned count;
    bool as_written; /* its one choice is the symbol itself */
    uint8_t bases[5];
} choices_t;

static inline choices_t choices_at(const seeds_t *seeds, sxl_pattern pattern, size_t i)
{
    const matching_t *matching = seeds->matching;
    uint32_t wanted = pattern_symbol(&matching->index->text, pattern, i);
    choices_t choices = {0};

    if (is_wildcard(matching, wanted))
        return choices;
    if (!is_code(matching, wanted))
        return (choices_t){1, true, {(uint8_t)wanted}};
    for (const char *base = seeds->bases; *base; base++)
        if (bases_of(wanted) & bases_of((uint8_t)*base))
            choices.bases[choices.count++] = (uint8_t)*base;
    choices.as_written = choices.count == 1 && choices.bases[0] == wanted;
    return choices;
}

/* About the half bits that a symbol tells of a place in a text of four bases. */
static size_t weight_of(choices_t choices)
{
    return (size_t[]){0, 4, 2, 1, 0, 0}[choices.count];
}

typedef struct {
    size_t from, to;
    size_t weight, spellings;
    size_t rewritten; /* symbols that are not as written */
} window_t;

/* More weight than `enough` would save no candidates, so it is not worth more searches. */
static bool is_better(window_t a, window_t b, size_t enough)
{
    if (MIN(a.weight, enough) != MIN(b.weight, enough))
        return a.weight > b.weight;
    return a.spellings != b.spellings ? a.spellings < b.spellings : a.weight > b.weight;
}

/* The best window in the share that starts at *next and has `telling` symbols with any weight. */
static window_t best_window(const seeds_t *seeds, sxl_pattern pattern, size_t *next, size_t telling)
{
    size_t enough = 2 * (size_t)bit_length(seeds->matching->index->text.length);
    window_t window = {*next, *next, .spellings = 1}, best = window;

    while (telling > 0) {
        choices_t last = choices_at(seeds, pattern, window.to++);
        if (last.count == 0) {
            window = (window_t){window.to, window.to, .spellings = 1};
            continue;
        }
        telling -= weight_of(last) > 0;
        window.weight += weight_of(last);
        window.spellings *= last.count;
        window.rewritten += !last.as_written;
        for (; window.rewritten > 0; window.from++) {
            choices_t first = choices_at(seeds, pattern, window.from);
            if (window.spellings <= MOST_SPELLINGS && window.to - window.from <= LONGEST_SPELLED &&
                weight_of(first) > 0 && window.weight - weight_of(first) < enough)
                break;
            window.weight -= weight_of(first);
            window.spellings /= MAX(first.count, 1);
            window.rewritten -= !first.as_written;
        }
        best = is_better(window, best, enough) ? window : best;
    }
    *next = window.to;
    return best;
}

static sxl_status spell_window(context_t *context, seeds_t *seeds, sxl_pattern pattern,
                               window_t window)
{
    for (size_t spelling = 0; spelling < window.spellings; spelling++) {
        PUSH(context, seeds->list,
             (seed_t){window.from, window.to - window.from,
                      window.rewritten ? seeds->spellings.count : SIZE_MAX});
        for (size_t i = window.from, digits = spelling; window.rewritten && i < window.to; i++) {
            choices_t choices = choices_at(seeds, pattern, i);
            unsigned base = MAX(choices.count, 1);
            PUSH(context, seeds->spellings, choices.bases[digits % base]);
            digits /= base;
        }
    }
    return SXL_OK;
}

sxl_status add_seeds(context_t *context, seeds_t *seeds, sxl_pattern pattern, size_t *loose)
{
    uint64_t mismatches = seeds->matching->tolerance.mismatches;
    size_t telling = 0;

    *loose = 0;
    for (size_t i = 0; i < pattern.length; i++) {
        choices_t choices = choices_at(seeds, pattern, i);
        telling += weight_of(choices) > 0;
        *loose += !choices.as_written;
    }
    if (telling <= mismatches)
        return SXL_OK;
    for (size_t shares = mismatches + 1, next = 0; shares > 0; shares--) {
        size_t share = telling / shares;
        TRY(spell_window(context, seeds, pattern, best_window(seeds, pattern, &next, share)));
        telling -= share;
    }
    return SXL_OK;
}
