#include "search/search.h"

#include "core/backend_flags.h"
#include "core/parallel.h"

/* Patterns that a thread takes at once: enough for a back-end to interleave. */
enum {
    CHUNK = TUNED(256, 3)
};

sxl_status keep_index(sxl_job *job, const sxl_arrays *arrays, void **state)
{
    (void)job;
    *state = (void *)index_of(arrays);
    return SXL_OK;
}

sxl_status build_search(context_t *context, const sxl_index *index, sxl_search *search)
{
    TRY(choose_for_index(context, index, SXL_KIND_SEARCH, context->options.search, &search->backend,
                         &search->index));
    if (!search->backend->search)
        return FAIL(context, SXL_REFUSED, "search back-end %s gives no rows; try back-end batched",
                    search->backend->name);
    TRY(search->backend->prepare(&context->job, &search->index.arrays, &search->state));
    return defer(context, search->backend->destroy, search->state);
}

sxl_status check_patterns(context_t *context, const sxl_pattern *patterns, size_t count)
{
    for (size_t q = 0; q < count; q++)
        if (!patterns || !patterns[q].length || !patterns[q].symbols)
            return FAIL(context, SXL_BAD_INPUT, "pattern %zu is empty or NULL", q);
    return SXL_OK;
}

/* A back-end without an index pays for each pattern with a pass over the text. */
static sxl_status afford(context_t *context, const sxl_search *search, const sxl_pattern *patterns,
                         size_t count)
{
    size_t n = search->index.text.length;
    double passes = 0;

    if (!(search->backend->flags & SXL_SCANS_TEXT))
        return SXL_OK;
    for (size_t q = 0; q < count; q++)
        passes += 1 + (double)MIN(patterns[q].length, n) / 32;
    context->job.backend = search->backend;
    return passes * (double)n > (double)work_budget(n) ? over_budget(context, n) : SXL_OK;
}

static bool has_break(const text_t *text, sxl_pattern pattern)
{
    for (size_t i = 0; text->break_count && i < pattern.length; i++)
        if (is_break(text, pattern_symbol(text, pattern, i)))
            return true;
    return false;
}

static void search_chunk(const sxl_search *search, const sxl_pattern *patterns, size_t count,
                         sxl_pair *rows)
{
    search->backend->search(search->state, patterns, count, rows);
    for (size_t q = 0; q < count; q++)
        if (rows[q].first >= rows[q].second || rows[q].second > search->index.text.length ||
            has_break(&search->index.text, patterns[q]))
            rows[q] = (sxl_pair){0, 0};
}

sxl_status find_rows(context_t *context, const sxl_search *search, const sxl_pattern *patterns,
                     size_t count, sxl_pair *rows)
{
    unsigned flags = search->backend->flags;
    size_t chunk =
        flags & TAKES_WHOLE_BATCHES ? MAX(count, 1) : (flags & SXL_SCANS_TEXT ? 1 : CHUNK);
    unsigned team = team_for(context->job.threads, divide_up(count, chunk));

    TRY(afford(context, search, patterns, count));
    for (size_t from = 0; team == 1 && from < count; from += chunk)
        search_chunk(search, patterns + from, MIN(count - from, chunk), rows + from);
    if (team > 1) { /* even a team of one makes a system call */
        OMP(parallel for schedule(dynamic) num_threads(team))
        for (size_t from = 0; from < count; from += chunk)
            search_chunk(search, patterns + from, MIN(count - from, chunk), rows + from);
    }
    return SXL_OK;
}

sxl_status for_each_batch(context_t *context, const sxl_search *search, const sxl_pattern *patterns,
                          size_t count, rows_function *take, void *state)
{
    sxl_pair few[CHUNK];
    sxl_pair *rows = few;

    TRY(check_patterns(context, patterns, count));
    TRY(afford(context, search, patterns, count));
    if (count > CHUNK)
        NEW(context, rows, MIN(count, (size_t)PATTERN_BATCH));
    for (size_t first = 0; first < count; first += PATTERN_BATCH) {
        size_t size = MIN(count - first, (size_t)PATTERN_BATCH);
        TRY(find_rows(context, search, patterns + first, size, rows));
        TRY(take(state, first, rows, size));
    }
    if (rows != few)
        release(context, rows);
    return SXL_OK;
}

static sxl_status build(context_t *context, const sxl_index *index, sxl_search **search)
{
    NEW(context, *search, 1);
    return build_search(context, index, *search);
}

sxl_status sxl_search_build(const sxl_index *index, const sxl_options *options, sxl_search **search)
{
    RETURN_BUILT(options, search, build(&context, index, search));
}

void sxl_search_free(sxl_search *search)
{
    if (search)
        close_context(&search->memory, SXL_OK);
}

static sxl_status search_rows(context_t *context, const sxl_search *search,
                              const sxl_pattern *patterns, size_t count, sxl_pair *rows)
{
    TRY(check_patterns(context, patterns, count));
    return find_rows(context, search, patterns, count, rows);
}

sxl_status sxl_search_rows(const sxl_search *search, const sxl_pattern *patterns, size_t count,
                           sxl_pair *rows, const sxl_options *options)
{
    RETURN_DONE(options, search_rows(&context, search, patterns, count, rows));
}

static sxl_status count_rows(void *state, size_t first, const sxl_pair *rows, size_t count)
{
    uint64_t *counts = state;

    for (size_t q = 0; q < count; q++)
        counts[first + q] = rows[q].second - rows[q].first;
    return SXL_OK;
}

sxl_status count_occurrences(context_t *context, const sxl_search *search,
                             const sxl_pattern *patterns, size_t count, uint64_t *counts)
{
    return for_each_batch(context, search, patterns, count, count_rows, counts);
}

sxl_status sxl_count(const sxl_search *search, const sxl_pattern *patterns, size_t count,
                     uint64_t *counts, const sxl_options *options)
{
    RETURN_DONE(options, count_occurrences(&context, search, patterns, count, counts));
}

sxl_pair sxl_search_one(const sxl_search *search, const void *symbols, size_t length)
{
    sxl_pair rows = {0, length ? 0 : search->index.text.length};

    if (length && symbols)
        search_chunk(search, &(sxl_pattern){symbols, length}, 1, &rows);
    return rows;
}

uint64_t sxl_count_one(const sxl_search *search, const void *symbols, size_t length)
{
    sxl_pair rows = sxl_search_one(search, symbols, length);

    return rows.second - rows.first;
}
