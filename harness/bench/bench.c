#include "bench/bench.h"

#include <unistd.h>

#define PEER "divsufsort"

typedef LIST(input_t) input_list_t;

static void print_row(FILE *out, const row_t *row, const row_t *first)
{
    estimate_t cost = unit_cost_of(row);
    double cpu = estimate_median(row->cpu_costs.items, repetitions_of(row)).median;

    progress_done();
    if (row->state != ROW_DONE) {
        fprintf(out, "%s\t%s\t%s\n", row->name, row->state == ROW_SKIPPED ? "skipped" : "FAILED",
                row->reason);
        return;
    }
    int digits = row->metric == METRIC_IO ? 5 : 2;
    fprintf(out, "%s\t%.*f\t%s/%s\t%.*f-%.*f\t%.2f\t%.2f\t", row->name, digits, cost.median,
            metric_unit(row->metric), row->unit, digits, cost.low, digits, cost.high,
            cpu / MAX(cost_of(row).median, 1e-9),
            (double)row->peak_bytes / (double)MAX(row->size, 1));
    if (first->state == ROW_DONE && cost.median > 0)
        fprintf(out, "%.2fx", unit_cost_of(first).median / cost.median);
    else
        fputc('-', out);
    if (row->span)
        fprintf(out, "\t%.1f%% on the longest path",
                100 * (double)row->span / MAX(cost_of(row).median, 1));
    if (row->disk.block)
        fprintf(out, "\t%.1f scratch bytes/%s",
                (double)row->disk.scratch_bytes / (double)MAX(row->units, 1), row->unit);
    if (row->disk.disks > 1 || row->settings[SET_DISKS].given)
        fprintf(out, "\t%.5f parallel steps/%s",
                (double)row->disk.steps / (double)MAX(row->units, 1), row->unit);
    fputc('\n', out);
}

static void print_classes(FILE *out, const results_t *results)
{
    FOR_EACH (row, results->rows) {
        if (!leads_sweep(results, row))
            continue;
        fit_t fit = fit_sweep(results, row, COST);
        SCOPED(chars_t) growth = describe_growth(fit.least, fit.most);
        SCOPED(chars_t) name = sweep_name(row);
        fprintf(out, "%s_BigO\t%s\texponent %.2f\n", name, growth, fit.exponent);
    }
}

/* The peer comes first, since the table gives speeds against the first back-end. */
static void choose_with_peer(plan_t *plan)
{
    const bench_options_t *options = &plan->options;
    bool counts_transfers = options->metric == METRIC_IO;

    check_backend_names(&plan->launch, &(job_list_t){&plan->options.job, .count = 1});
    SCOPED(words_t) chosen = choose_backends(&plan->launch, options->job, true);
    if (options->job->flags & HAS_PEER && !options->no_peer && !counts_transfers)
        add_word(&plan->backends, PEER);
    FOR_EACH (name, chosen) {
        const entry_t *entry = find_entry(&plan->launch, options->job, *name);
        bool on_disk = entry && entry->flags & SXL_ON_DISK;
        /* Unless they are named, back-ends on disk and in memory are not measured side by side. */
        if ((options->subjects.backends.count || on_disk == counts_transfers) &&
            !has_word(&plan->backends, *name))
            add_word(&plan->backends, *name);
    }
    if (plan->backends.count == 0)
        bad_usage(options->subjects.command, "no back-end of this kind works on disk");
    plan->contract = options->subjects.contract;
    FOR_EACH (entry, plan->launch.entries)
        plan->contract = contract_with(&entry->traits, &plan->contract);
}

static void check_metric(const plan_t *plan)
{
    const bench_options_t *options = &plan->options;
    const subjects_t *subjects = &options->subjects;

    if (options->processes && (options->metric != METRIC_TIME || has_code(subjects, PLUGIN) ||
                               has_code(subjects, SOURCE) || options->job != &sa_job))
        bad_usage(subjects->command, "--process times --kind sa, for our back-ends and --command");
    if (plan->launch.sanitized)
        note("bench: warning: this code is built with ASan, which slows it and all beside it");
    if (options->metric != METRIC_INSTRUCTIONS)
        return;
    if (plan->launch.sanitized)
        bad_usage(subjects->command,
                  "Valgrind cannot count the instructions of code that is built with ASan");
    FOR_EACH (entry, plan->launch.entries)
        if (entry->traits.runs >= IN_ADAPTER)
            bad_usage(subjects->command, "instructions are counted for C, C++ and Rust; time a "
                                         "--command or a script, or make it a --plugin");
}

static input_list_t open_inputs(const bench_options_t *options)
{
    input_list_t inputs = {0};

    FOR_EACH (typed, options->inputs) {
        open_input(*typed, options->job, &options->reading, EXTEND(&inputs, 1));
        for (size_t k = 0; k + 1 < inputs.count; k++)
            if (strcmp(inputs.items[k].label, LAST(inputs).label) == 0)
                bad_usage(options->subjects.command,
                          "two inputs are named %s, and their rows could not be told apart",
                          LAST(inputs).label);
    }
    return inputs;
}

/* A file that is shorter than several of the sizes has one group for them all. */
static void measure_inputs(plan_t *plan, results_t *results, FILE *out)
{
    SCOPED_LIST input_list_t inputs = open_inputs(&plan->options);
    uint64_t groups = 0;

    if (out && isatty(fileno(out)))
        note("columns: NAME, median COST for each UNIT, its interval, processor over wall time, "
             "peak BYTES for each item, SPEED against the first back-end");
    FOR_EACH (input, inputs) {
        FOR_EACH (size, plan->options.sizes) {
            const uint64_t *same = plan->options.sizes.items;
            while (swept_number(input, *same) != swept_number(input, *size))
                same++;
            if (same != size || !is_own_part(plan->options.shard, groups++))
                continue;
            const row_t *first = measure_group(plan, input, swept_number(input, *size), results);
            for (const row_t *row = first; out && row <= &LAST(results->rows); row++)
                print_row(out, row, first);
            fflush(out);
        }
        free_corpus(&input->corpus);
    }
}

/* The rows that a run is for: the foreign code's if there is any, and never just the peer's. */
static bool is_wanted(const plan_t *plan, const row_t *row)
{
    const words_t *named = &plan->options.subjects.backends;
    bool any_foreign = false, foreign = false;

    FOR_EACH (name, plan->backends) {
        const entry_t *entry = find_entry(&plan->launch, plan->options.job, *name);
        any_foreign |= entry && entry->foreign;
        foreign |= entry && entry->foreign && strcmp(*name, row->backend) == 0;
    }
    return any_foreign ? foreign
                       : strcmp(row->backend, PEER) != 0 || !named->count || has_word(named, PEER);
}

static exit_t conclude(const plan_t *plan, const results_t *results)
{
    const row_t *skipped = NULL;
    bool measured = false;

    FOR_EACH (row, results->rows) {
        if (row->state == ROW_FAILED)
            return EXIT_FINDING;
        if (!is_wanted(plan, row))
            continue;
        measured |= row->state == ROW_DONE;
        skipped = skipped ? skipped : row;
    }
    if (measured || !skipped || plan->options.shard.count > 1)
        return EXIT_DONE;
    note("bench: nothing was measured; %s was skipped: %s", skipped->name, skipped->reason);
    return EXIT_USAGE;
}

void free_bench_options(bench_options_t *options)
{
    free_subjects(&options->subjects);
    free_words(&options->inputs);
    FREE_LIST(&options->sizes), FREE_LIST(&options->threads);
}

exit_t bench(const bench_options_t *options, results_t *results, FILE *out)
{
    SCOPED(plan_t) plan = {*options, .launch = launch_for_measuring(&options->subjects, 300)};

    choose_with_peer(&plan);
    check_metric(&plan);
    set_text(results->context, "metric", metric_name(options->metric));
    start_plan(&plan, results);
    measure_inputs(&plan, results, out);
    finish_plan(&plan, results);
    if (out && options->shard.count < 2)
        print_classes(out, results);
    return conclude(&plan, results);
}
