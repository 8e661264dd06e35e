/* Locating patterns. An answer is a pattern and a position for each hit. */
#include <inttypes.h>
#include <stdio.h>

#include "base/escape.h"
#include "jobs/proof.h"

static sxl_status execute_locate(run_t *run)
{
    return listed(run, sxl_locate(run->search, run->patterns.items, run->patterns.count, keep_hit,
                                  emptied(run), &run->options));
}

/* "positions 0, 2 and 5", for free(). Only the first few are named. */
static char *list_positions(const number_list_t *positions, uint64_t base)
{
    size_t shown = MIN(positions->count, 8);
    SCOPED(buffer_t) text = {0};

    append_text(&text, (const char *[]){"no position", "position ", "positions "}[MIN(shown, 2)]);
    for (size_t k = 0; k < shown; k++)
        append_format(&text, "%s%" PRId64, !k ? "" : (k + 1 == positions->count ? " and " : ", "),
                      (int64_t)(positions->items[k] + base));
    if (shown < positions->count)
        append_format(&text, " and %zu more", positions->count - shown);
    return format_text("%s", buffer_text(&text));
}

/* The contract's base has been taken off every number. Returns what was expected, for free(), or
 * NULL if it is right. */
static char *judge_one_number(const contract_t *contract, const number_list_t *found,
                              const number_list_t *given)
{
    uint64_t base = base_of(contract);
    int64_t number = given->count ? (int64_t)*given->items : -1 - (int64_t)base;
    bool alone = given->count <= 1, among = found->count == 0 && number < 0;

    for (size_t k = 0; k < (contract->flags & GIVES_FIRST ? MIN(found->count, 1) : found->count);
         k++)
        among |= (int64_t)found->items[k] == number;
    number = (int64_t)((uint64_t)number + base);
    number = number == -1 ? 0 : number;
    if (contract->flags & GIVES_COUNT)
        return alone && number == (int64_t)found->count
                   ? NULL
                   : format_text("the count %zu", found->count);
    if (contract->flags & GIVES_EXISTENCE)
        return alone && (number > 0) == (found->count > 0)
                   ? NULL
                   : format_text(found->count ? "yes" : "no");
    if (alone && among)
        return NULL;
    SCOPED(chars_t) listed = list_positions(
        &(number_list_t){found->items, .count = contract->flags & GIVES_FIRST ? MIN(found->count, 1)
                                                                              : found->count},
        base);
    return format_text("%s%s", contract->flags & GIVES_ANY && found->count > 1 ? "one of the " : "",
                       listed);
}

static bool judge_pattern(const case_t *c, size_t q, const number_list_t *found,
                          const number_list_t *given, fault_t *fault)
{
    const contract_t *contract = &c->settings.contract;
    bool same =
        found->count == given->count &&
        (!found->count || memcmp(found->items, given->items, found->count * sizeof(uint64_t)) == 0);
    SCOPED(chars_t) expected = contract->flags & GIVES_ONE_NUMBER
                                   ? judge_one_number(contract, found, given)
                                   : (same ? NULL : list_positions(found, base_of(contract)));
    sxl_pattern pattern = case_pattern(c, q);
    SCOPED(buffer_t) shown = {0};

    if (!expected)
        return true;
    SCOPED(chars_t) actual = list_positions(given, base_of(contract));
    append_escaped(&shown, pattern.symbols, MIN(pattern.length, 24), c->settings.symbol_size);
    return WRONG(fault, "the pattern \"%s%s\": expected %s, got %s", buffer_text(&shown),
                 pattern.length > 24 ? "..." : "", expected,
                 given->count ? strchr(actual, ' ') + 1 : "none");
}

static bool judge_locate(const case_t *c, const answer_t *answer, fault_t *fault)
{
    SCOPED(finder_t) finder = open_finder(c);
    SCOPED_LIST number_list_t given = {0};
    size_t at = 0;

    for (size_t q = 0; q < c->pattern_ends.count; q++) {
        find_all(&finder, q);
        for (given.count = 0; at + 1 < answer_count(answer) && answer_at(answer, at) == q; at += 2)
            ADD(&given, answer_at(answer, at + 1));
        if (!judge_pattern(c, q, &finder.found, &given, fault))
            return false;
    }
    return has_count(answer, at, fault);
}

static const form_t locate_form = {
    {TEXT_OPERAND},
    .asked = ASKED_PATTERNS,
    "text, n",
    "T *f(const uint8_t *text, int32_t n), with f_find(T *, pattern, m, positions) and f_free(T *)",
    "f(text), which gives find(pattern)"};

DEFINE_JOB(locate, "locate", SXL_KIND_SEARCH, OF_TEXT,
           ASKS_PATTERNS | PER_QUERY | LISTS_HITS | APPLICATION, .title = "Locating patterns",
           .prepare = prepare_search, .execute = execute_locate, .judge = judge_locate,
           .target = FUZZ_SEARCH, .form = &locate_form);

DEFINE_JOB(locate_build, "locate-build", SXL_KIND_SEARCH, OF_TEXT,
           ASKS_PATTERNS | LISTS_HITS | APPLICATION | BENCH_ONLY,
           .title = "Indexing a text to locate in it", .execute = prepare_search,
           .collect = execute_locate, .judge = judge_locate, .prepares = &locate_job);
