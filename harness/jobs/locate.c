/* Locating patterns. An answer is a pattern and a position for each hit. A back-end that has
 * locate() is called without the library. */
#include <stdio.h>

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

static answer_t solve_locate(const case_t *c)
{
    SCOPED(finder_t) finder = open_finder(c);
    pair_list_t hits = {0};

    for (size_t q = 0; q < c->pattern_ends.count; q++) {
        find_all(&finder, q);
        FOR_EACH (position, finder.found)
            ADD(&hits, (sxl_pair){q, *position});
    }
    return AS_ANSWER(hits);
}

DEFINE_JOB(locate, "locate", SXL_KIND_SEARCH, OF_TEXT,
           ASKS_PATTERNS | PER_QUERY | LISTS_HITS | APPLICATION, .title = "Locating patterns",
           .prepare = prepare_locate, .execute = execute_locate, .collect = collect_locate,
           .state_size = sizeof(state_t), .release = release, .solve = solve_locate,
           .fields = "pattern, position", .function.role = CALLED_BY_JOB, .target = FUZZ_SEARCH);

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
           .solve = solve_locate, .fields = "pattern, position", .prepares = &locate_job);
