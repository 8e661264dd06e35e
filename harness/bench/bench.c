#include "bench/bench.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/output.h"
#include "bench/resume.h"
#include "case/mapping.h"

const char row_columns[] =
    "NAME, median COST for each UNIT, its interval, processor over wall time, "
    "peak BYTES for each item, SPEED against the first back-end";

static void print_row(const row_t *row, const row_t *first)
{
    estimate_t cost = unit_cost_of(row);
    double cpu = estimate_median(ITEMS(row->cpu_costs, double), repetitions_of(row)).median;

    progress_done();
    if (row->state != ROW_DONE) {
        printf("%s\t%s\t%s\n", row->name, row->state == ROW_SKIPPED ? "skipped" : "FAILED",
               row->reason);
        return;
    }
    int digits = row->metric == METRIC_IO ? 5 : 2;
    printf("%s\t%.*f\t%s/%s\t%.*f-%.*f\t%.2f\t%.2f\t", row->name, digits, cost.median,
           metric_unit(row->metric), row->unit, digits, cost.low, digits, cost.high,
           cpu / MAX(cost_of(row).median, 1e-9),
           (double)row->peak_bytes / (double)MAX(row->size, 1));
    if (first->state == ROW_DONE && cost.median > 0)
        printf("%.2fx", unit_cost_of(first).median / cost.median);
    else
        putchar('-');
    if (row->disk.block)
        printf("\t%.1f scratch bytes/%s",
               (double)row->disk.scratch_bytes / (double)MAX(row->units, 1), row->unit);
    if (row->disk.disks > 1 || strstr(row->input, ":disks="))
        printf("\t%.5f parallel steps/%s", (double)row->disk.steps / (double)MAX(row->units, 1),
               row->unit);
    putchar('\n');
}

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
    for (const row_t *earlier = row_at(results, 0); earlier < row; earlier++) {
        if (earlier->state == ROW_SKIPPED && earlier->size < row->size &&
            rows_agree(earlier, row, SAME_SWEEP) &&
            (strstr(earlier->reason, "time-out") || strstr(earlier->reason, "budget"))) {
            row->state = ROW_SKIPPED;
            snprintf(row->reason, sizeof row->reason, "not tried after N = %" PRIu64 ": %.600s",
                     earlier->n, earlier->reason);
            return;
        }
    }
}

static void add_rows(const plan_t *plan, const row_t *shared, results_t *results)
{
    for (size_t b = 0; b < plan->backends.count; b++) {
        for (size_t t = 0; t < ITEM_COUNT(plan->threads, uint64_t); t++) {
            row_t *row = add_row(results);
            *row = *shared;
            row->threads = ITEMS(plan->threads, uint64_t)[t];
            snprintf(row->backend, sizeof row->backend, "%s", plan->backends.items[b]);
            snprintf(row->name, sizeof row->name, "%s/%s/%s/%" PRIu64 "/threads:%" PRIu64,
                     shared->job, plan->backends.items[b], shared->input, row->n, row->threads);
            inherit_skip(results, row);
        }
    }
}

static bool is_measured(const plan_t *plan, const results_t *results, const row_t *shared)
{
    for (size_t i = 0; i < row_count(results); i++) {
        const row_t *row = row_at(results, i);
        if (rows_agree(row, shared, SAME_JOB | SAME_INPUT | SAME_N) &&
            has_word(&plan->backends, row->backend))
            return true;
    }
    return false;
}

static void run_group(plan_t *plan, const input_t *input, uint64_t swept, results_t *results)
{
    row_t shared = {.n = swept, .metric = plan->meter.metric, .from_file = !input->family};
    size_t first = row_count(results);
    case_t c = {0};

    memcpy(shared.input, input->label, sizeof shared.input);
    snprintf(shared.job, sizeof shared.job, "%s", plan->job->name);
    if (is_measured(plan, results, &shared))
        return;
    progress("bench %s: preparing %s/%" PRIu64, plan->job->name, input->label, swept);
    reset_case(&c, plan->job);
    build_case(input, swept, plan->seed, &c);
    c.settings.width = plan->width ? plan->width : c.settings.width;
    c.settings.memory = c.settings.memory ? c.settings.memory : plan->memory;
    c.settings.block = c.settings.block ? c.settings.block : plan->block;
    c.settings.measured = true;
    snprintf(c.settings.rmq, sizeof c.settings.rmq, "%s", plan->rmq ? plan->rmq : "");
    c.settings.contract = plan->contract;
    map_into_contract(&c);
    describe_case(&c, &shared);
    add_rows(plan, &shared, results);
    bool resumed = resume_rows(&plan->earlier, row_at(results, first), row_count(results) - first);
    if (!resumed)
        measure_rows(&plan->meter, &c, row_at(results, first), row_count(results) - first);
    free_case(&c);

    if (plan->path && !resumed)
        write_results(plan->path, results);
    for (size_t i = first; !plan->quiet && i < row_count(results); i++)
        print_row(row_at(results, i), row_at(results, first));
    fflush(stdout);
}

void start_plan(plan_t *plan, results_t *results)
{
    if (plan->path)
        check_writable(plan->path);
    json_object_set_new(results->context, "complete", json_false());
    set_count(results->context, "seed", plan->seed);
    plan->earlier = unfinished_results(plan->path, results->context);
}

/* A file that is shorter than several of the sizes has one group for them all. */
void run_plan(plan_t *plan, results_t *results)
{
    const uint64_t *sizes = ITEMS(plan->sizes, uint64_t);
    uint64_t groups = 0;

    for (const input_t *input = plan->inputs; input < plan->inputs + plan->input_count; input++) {
        for (size_t i = 0; i < ITEM_COUNT(plan->sizes, uint64_t); i++) {
            size_t first = 0;
            while (swept_number(input, sizes[first]) != swept_number(input, sizes[i]))
                first++;
            if (first == i && is_own_part(plan->shard, groups++))
                run_group(plan, input, swept_number(input, sizes[i]), results);
        }
    }
}

void finish_plan(plan_t *plan, results_t *results)
{
    free_results(&plan->earlier);
    json_object_set_new(results->context, "complete", json_true());
    if (plan->path)
        write_results(plan->path, results);
}

void print_classes(const results_t *results)
{
    for (size_t i = 0; i < row_count(results); i++) {
        const row_t *row = row_at(results, i);
        if (!leads_sweep(results, row))
            continue;
        fit_t fit = fit_sweep(results, row, COST);
        char *growth = describe_growth(fit.least, fit.most);
        char *name = sweep_name(row);
        printf("%s_BigO\t%s\texponent %.2f\n", name, growth, fit.exponent);
        free(name);
        free(growth);
    }
}
