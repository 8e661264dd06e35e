/* Locating patterns. An answer is a pattern and a position for each hit. A back-end that has
 * locate() is called without the library. */
#include <inttypes.h>
#include <stdio.h>

#include "base/escape.h"
#include "jobs/proof.h"

typedef struct {
    sxl_job services;           /* first, so that it leads back here */
    const sxl_backend *backend; /* NULL if the library locates */
    run_t *run;
    sxl_arrays arrays;
    LIST(void *) blocks; /* that were lent to the back-end */
    void *built;
    bool prepared;
} state_t;

static void *lend(sxl_job *services, size_t count, size_t size)
{
    return ADD(&((state_t *)services)->blocks, calloc(MAX(count, 1), MAX(size, 1)));
}

static void take_back(sxl_job *services, void *memory)
{
    FOR_EACH (block, ((state_t *)services)->blocks)
        *block = *block == memory ? NULL : *block;
    free(memory);
}

static sxl_status fail(sxl_job *services, sxl_status status, const char *reason)
{
    return fail_run(((state_t *)services)->run, status, "%s", reason);
}

static void release(void *memory)
{
    state_t *state = memory;

    if (state->prepared && state->backend->destroy)
        state->backend->destroy(state->built);
    FOR_EACH (block, state->blocks)
        free(*block);
    FREE_LIST(&state->blocks);
}

static const sxl_backend *find_locator(const run_t *run)
{
    const sxl_backend *found = NULL;

    for (const sxl_backend *const *plugin = run->options.plugins; plugin && *plugin; plugin++)
        if ((*plugin)->kind == SXL_KIND_SEARCH && (*plugin)->locate &&
            strcmp((*plugin)->name, run->backend) == 0 &&
            (!found || (*plugin)->width == run->options.width))
            found = *plugin;
    return found;
}

static sxl_status prepare_locate(run_t *run)
{
    const sxl_backend *backend = find_locator(run);
    state_t *state = run->state;

    if (!backend)
        return prepare_search(run);
    *state =
        (state_t){{backend, MAX(run->options.threads, 1), run->options.seed, lend, take_back, fail},
                  backend,
                  run,
                  .arrays = {run->text, .width = backend->width}};
    if ((run->text.symbol_size > 1 && !(backend->flags & SXL_INTEGERS)) ||
        (run->text.documents > 1 && !(backend->flags & SXL_COLLECTIONS)) ||
        (backend->max_size && run->text.length > backend->max_size))
        return fail_run(run, SXL_REFUSED, "it does not take such symbols, documents or sizes");
    state->arrays.text.symbols = run->text.symbols ? run->text.symbols : "";
    sxl_status status = backend->prepare(&state->services, &state->arrays, &state->built);
    state->prepared = status == SXL_OK;
    return status;
}

static sxl_status execute_locate(run_t *run)
{
    const state_t *state = run->state;
    pattern_list_t patterns = run->patterns;

    if (!state->backend)
        return listed(run, sxl_locate(run->search, patterns.items, patterns.count, keep_hit,
                                      emptied(run), &run->options));
    return patterns.count
               ? listed(run, state->backend->locate(state->built, patterns.items, patterns.count,
                                                    keep_hit, emptied(run)))
               : SXL_OK;
}

/* The library promises an order, and locate() does not. */
static sxl_status collect_locate(run_t *run)
{
    buffer_t *hits = &run->answer.numbers;

    if (((state_t *)run->state)->backend && hits->size)
        qsort(hits->data, hits->size / sizeof(sxl_pair), sizeof(sxl_pair), compare_pairs);
    return SXL_OK;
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

DEFINE_JOB(locate, "locate", SXL_KIND_SEARCH, OF_TEXT,
           ASKS_PATTERNS | PER_QUERY | LISTS_HITS | APPLICATION, .title = "Locating patterns",
           .prepare = prepare_locate, .execute = execute_locate, .collect = collect_locate,
           .state_size = sizeof(state_t), .release = release, .judge = judge_locate,
           .function = {CALLED_BY_JOB,
                        .in_c = "T *f(const uint8_t *text, int32_t n), with f_find(T *, pattern, "
                                "m, positions) and f_free(T *)",
                        "f(text), which gives find(pattern)"},
           .target = FUZZ_SEARCH);

static sxl_status build_locator(run_t *run)
{
    release(run->state);
    *(state_t *)run->state = (state_t){0};
    return prepare_locate(run);
}

static sxl_status try_locator(run_t *run)
{
    sxl_status status = execute_locate(run);

    return status ? status : collect_locate(run);
}

DEFINE_JOB(locate_build, "locate-build", SXL_KIND_SEARCH, OF_TEXT,
           ASKS_PATTERNS | LISTS_HITS | APPLICATION | BENCH_ONLY,
           .title = "Indexing a text to locate in it", .execute = build_locator,
           .collect = try_locator, .state_size = sizeof(state_t), .release = release,
           .judge = judge_locate, .prepares = &locate_job);
