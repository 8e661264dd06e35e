/* Measuring one group of rows, and keeping the result file. */
#include <inttypes.h>

#include "base/output.h"
#include "bench/measure.h"
#include "case/mapping.h"

static void describe_case(const case_t *c, row_t *row)
{
    static const char *const items[] = {
        [OF_TEXT] = "symbol", [OF_ARRAY] = "value", [OF_TREE] = "node"};

    snprintf(row->checksum, sizeof row->checksum, "xxh3:%016" PRIx64, case_checksum(c));

    snprintf(row->unit, sizeof row->unit, "%s",
             c->job->flags & PER_QUERY ? "query" : items[c->job->shape]);
    row->units = cost_units(c);
    row->size = case_size(c);
    row->disk.memory = c->settings.memory;
}

/* A job that was too much at one size is not tried at a larger one. */
static void inherit_skip(const results_t *results, row_t *row)
{
    for (const row_t *earlier = results->rows.items; earlier < row; earlier++) {
        if (was_too_slow(earlier) && earlier->size < row->size &&
            rows_agree(earlier, row, SAME_SWEEP)) {
            row->state = ROW_SKIPPED;
            row->cause = earlier->cause;
            snprintf(row->reason, sizeof row->reason, "not tried after N = %" PRIu64 ": %.600s",
                     earlier->n, earlier->reason);
            return;
        }
    }
}

static json_t *code_of(plan_t *plan, const char *backend)
{
    const entry_t *entry = find_entry(&plan->launch, plan->options.job, backend);

    plan->codes = plan->codes ? plan->codes : json_object();
    if (entry && entry->foreign && !json_object_get(plan->codes, backend))
        json_object_set_new_nocheck(plan->codes, backend, describe_code(&plan->launch, entry));
    return json_incref(json_object_get(plan->codes, backend));
}

static void add_rows(plan_t *plan, const row_t *shared, results_t *results)
{
    FOR_EACH (backend, plan->backends) {
        FOR_EACH (threads, plan->options.threads) {
            row_t *row = add_row(results);
            *row = *shared;
            row->threads = *threads;
            row->code = code_of(plan, *backend);
            snprintf(row->backend, sizeof row->backend, "%s", *backend);
            snprintf(row->name, sizeof row->name, "%s/%s/%s/%" PRIu64 "/threads:%" PRIu64,
                     shared->job, *backend, shared->input, row->n, row->threads);
            inherit_skip(results, row);
        }
    }
}

static void make_case(const plan_t *plan, const input_t *input, uint64_t swept, case_t *c)
{
    const bench_options_t *options = &plan->options;

    reset_case(c, options->job);
    build_case(input, swept, options->seed, c);
    c->settings.width = options->width ? options->width : c->settings.width;
    c->settings.memory = c->settings.memory ? c->settings.memory : options->subjects.memory;
    c->settings.block = c->settings.block ? c->settings.block : options->block;
    c->settings.measured = true;
    snprintf(c->settings.rmq, sizeof c->settings.rmq, "%s", plan->rmq ? plan->rmq : "");
    c->settings.contract = plan->contract;
    map_into_contract(c);
}

const row_t *measure_group(plan_t *plan, const input_t *input, uint64_t swept, results_t *results)
{
    row_t shared = {.n = swept, .metric = plan->options.metric, .from_file = !input->family};
    size_t first = results->rows.count;
    SCOPED(case_t) c = {0};

    memcpy(shared.input, input->label, sizeof shared.input);
    memcpy(shared.settings, input->settings, sizeof shared.settings);
    snprintf(shared.job, sizeof shared.job, "%s", plan->options.job->name);
    FOR_EACH (row, results->rows)
        if (rows_agree(row, &shared, SAME_JOB | SAME_INPUT | SAME_N) &&
            has_word(&plan->backends, row->backend))
            return row;
    progress("bench %s: preparing %s/%" PRIu64, shared.job, input->label, swept);
    make_case(plan, input, swept, &c);
    describe_case(&c, &shared);
    add_rows(plan, &shared, results);
    row_t *rows = row_at(results, first);
    if (!resume_rows(&plan->earlier, rows, results->rows.count - first)) {
        measure_rows(plan, &c, rows, results->rows.count - first);
        if (plan->options.path)
            write_results(plan->options.path, results);
    }
    return rows;
}

void start_plan(plan_t *plan, results_t *results)
{
    if (plan->options.path)
        check_writable(plan->options.path);
    json_object_set_new(results->context, "complete", json_false());
    set_count(results->context, "seed", plan->options.seed);
    plan->earlier = unfinished_results(plan->options.path, results->context);
}

void finish_plan(plan_t *plan, results_t *results)
{
    free_results(&plan->earlier);
    json_object_set_new(results->context, "complete", json_true());
    if (plan->options.path)
        write_results(plan->options.path, results);
}

void free_plan(plan_t *plan)
{
    stop_worker(&plan->counter);
    free_words(&plan->counted.command);
    free(plan->dumps);
    json_decref(plan->codes);
    free_launch(&plan->launch);
    free_words(&plan->backends), free_words(&plan->underneath);
}
