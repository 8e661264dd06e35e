#include "core/batch.h"
#include "core/backend_flags.h"

#include <inttypes.h>

#include "core/parallel.h"
#include "core/text.h"

/* Queries that a thread takes at once: few enough to stay in cache between check and answer. */
enum {
    CHUNK = TUNED(2048, 8)
};

static sxl_status check_unit_steps(context_t *context, const sxl_backend *backend,
                                   const sxl_values *values)
{
    for (size_t i = 1; i < values->length; i++) {
        unsigned width = values->type == SXL_UINT32 ? 32 : 64;
        int64_t a = (int64_t)load_entry(values->data, width, i - 1);
        int64_t b = (int64_t)load_entry(values->data, width, i);
        if (a == b || MIN(a, b) + 1 != MAX(a, b))
            return REFUSE(context, SXL_FOR_ITS_STEPS,
                          "rmq back-end %s takes only arrays whose neighbours differ by 1, and "
                          "values %zu and %zu are %" PRId64 " and %" PRId64
                          "; try back-end cartesian",
                          backend->name, i - 1, i, a, b);
    }
    return SXL_OK;
}

sxl_status build_structure(context_t *context, sxl_kind kind, const char *name,
                           const sxl_values *values, structure_t *structure)
{
    request_t request = {.kind = kind, .name = name, .size = values->length};

    *structure = (structure_t){.size = values->length, .ordered = kind == SXL_KIND_RMQ};
    TRY(choose_width(context, values->length, &request.width));
    TRY(choose_backend(context, request, &structure->backend));
    if (kind == SXL_KIND_LCA && values->length == 0) /* no tree, and so no valid query */
        return SXL_OK;
    if (structure->backend->flags & SXL_UNIT_STEPS)
        TRY(check_unit_steps(context, structure->backend, values));
    TRY(structure->backend->build(&context->job, values, &structure->state));
    return defer(context, structure->backend->destroy, structure->state);
}

static bool all_valid(const structure_t *structure, const sxl_pair *queries, size_t count)
{
    bool invalid = false;

    for (size_t q = 0; q < count; q++)
        invalid |= (MAX(queries[q].first, queries[q].second) >= structure->size) |
                   (structure->ordered & (queries[q].first > queries[q].second));
    return !invalid;
}

static sxl_status name_invalid(context_t *context, const structure_t *structure,
                               const sxl_pair *queries)
{
    size_t q = 0;

    while (all_valid(structure, &queries[q], 1))
        q++;
    return FAIL(context, SXL_BAD_INPUT,
                "query %zu is (%" PRIu64 ", %" PRIu64 "): both must be below %zu%s", q,
                queries[q].first, queries[q].second, structure->size,
                structure->ordered ? ", and the smaller comes first" : "");
}

static bool answer_chunk(const structure_t *structure, const sxl_pair *queries, size_t count,
                         size_t chunk, uint64_t *answers)
{
    size_t from = chunk * CHUNK;
    size_t size = MIN(count - from, (size_t)CHUNK);

    if (!all_valid(structure, queries + from, size))
        return false;
    structure->backend->query(structure->state, queries + from, size, answers + from);
    return true;
}

sxl_status run_batch(context_t *context, const structure_t *structure, const sxl_pair *queries,
                     size_t count, uint64_t *answers)
{
    const sxl_backend *backend = structure->backend;
    size_t chunks = divide_up(count, CHUNK);
    size_t invalid = 0;

    if (count && (!queries || !answers))
        return FAIL(context, SXL_BAD_INPUT, "the queries or the answers are NULL");
    if (backend->afford && count > 0) {
        if (!all_valid(structure, queries, count))
            return name_invalid(context, structure, queries);
        context->job.backend = backend;
        TRY(backend->afford(&context->job, structure->state, queries, count));
    }
    if (backend->flags & TAKES_WHOLE_BATCHES && count > 0 && all_valid(structure, queries, count)) {
        backend->query(structure->state, queries, count, answers);
        return SXL_OK;
    }
    unsigned team = team_for(context->job.threads, chunks);
    for (size_t chunk = 0; team == 1 && chunk < chunks; chunk++)
        invalid += !answer_chunk(structure, queries, count, chunk, answers);
    if (team > 1) { /* even a team of one makes a system call */
        OMP(parallel for schedule(dynamic) num_threads(team) reduction(+ : invalid))
        for (size_t chunk = 0; chunk < chunks; chunk++)
            invalid += !answer_chunk(structure, queries, count, chunk, answers);
    }
    return invalid ? name_invalid(context, structure, queries) : SXL_OK;
}

sxl_status afford_queries(context_t *context, const structure_t *structure, uint64_t count)
{
    context->job.backend = structure->backend;
    if (structure->backend->afford &&
        (double)count * (double)structure->size / 2 > (double)work_budget(count))
        return over_budget(context, count);
    return SXL_OK;
}

sxl_status query_structure(const structure_t *structure, const sxl_pair *queries, size_t count,
                           uint64_t *answers, const sxl_options *options)
{
    if (count == 1 && queries && answers && !structure->backend->afford &&
        all_valid(structure, queries, 1)) {
        structure->backend->query(structure->state, queries, 1, answers);
        return succeed(options);
    }
    RETURN_DONE(options, run_batch(&context, structure, queries, count, answers));
}
