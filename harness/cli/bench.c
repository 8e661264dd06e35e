/* The commands `bench` and `report`. */
#include "bench/bench.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/system.h"
#include "cli/session.h"
#include "cli/subjects.h"
#include "report/report.h"

static void add_distinct(buffer_t *numbers, uint64_t number)
{
    for (size_t i = 0; i < ITEM_COUNT(*numbers, uint64_t); i++)
        if (ITEMS(*numbers, uint64_t)[i] == number)
            return;
    APPEND(numbers, uint64_t, number);
}

/* Numbers and doubling ranges, parted by commas. */
static buffer_t number_list(const call_t *call, const char *name, uint64_t otherwise, uint64_t most)
{
    words_t items = option_list(call, name, ',');
    buffer_t numbers = {0};

    for (size_t i = 0; i < items.count; i++) {
        char *dots = strstr(items.items[i], "..");
        uint64_t from, to;
        if (dots)
            *dots = '\0';
        if (!parse_size(items.items[i], &from) ||
            !parse_size(dots ? dots + 2 : items.items[i], &to) || from == 0 || from > to ||
            to > most)
            bad_usage(call,
                      "--%s takes a list of positive numbers such as 1,2 or 2^10..2^20, not '%s'",
                      name, option_text(call, name));
        for (; from <= to; from *= 2)
            add_distinct(&numbers, from);
    }
    if (items.count == 0)
        add_distinct(&numbers, otherwise);
    free_words(&items);
    return numbers;
}

static void open_inputs(const call_t *call, plan_t *plan)
{
    words_t inputs = option_list(call, "input", 0);
    reading_t reading = reading_options(call, 1);

    reading.memory = machine_memory();
    if (inputs.count == 0)
        add_word(&inputs, "random");
    plan->inputs = new_array(inputs.count, sizeof *plan->inputs);
    plan->input_count = inputs.count;
    for (size_t i = 0; i < inputs.count; i++) {
        open_input(inputs.items[i], plan->job, &reading, &plan->inputs[i]);
        for (size_t k = 0; k < i; k++)
            if (strcmp(plan->inputs[k].label, plan->inputs[i].label) == 0)
                bad_usage(call, "two inputs are named %s, and their rows could not be told apart",
                          plan->inputs[i].label);
    }
    free_words(&inputs);
}

/* The peer comes first, since the table gives speeds against the first back-end. */
static void choose_with_peer(const call_t *call, plan_t *plan)
{
    buffer_t entries = list_backends(&plan->meter.launch);
    buffer_t jobs = {0};

    APPEND(&jobs, const job_t *, plan->job);
    check_backend_names(call, &entries, &jobs);
    words_t chosen = choose_backends(call, &entries, plan->job);
    if (plan->job->flags & HAS_PEER && !option_given(call, "no-peer") &&
        plan->meter.metric != METRIC_IO)
        add_word(&plan->backends, "divsufsort");
    for (size_t i = 0; i < chosen.count; i++) {
        const entry_t *entry = find_entry(&entries, plan->job->kind, chosen.items[i]);
        bool on_disk = entry && entry->flags & SXL_ON_DISK;
        /* Unless they are named, back-ends on disk and in memory are not measured side by side. */
        bool fitting =
            option_given(call, "backend") || on_disk == (plan->meter.metric == METRIC_IO);
        if (fitting && !has_word(&plan->backends, chosen.items[i]))
            add_word(&plan->backends, chosen.items[i]);
    }
    if (plan->backends.count == 0)
        bad_usage(call, "no back-end of this kind works on disk");
    free_words(&chosen);
    free_buffer(&jobs);
    plan->meter.entries = entries;
    plan->contract = plan->meter.launch.contract;
    for (size_t i = 0; i < ITEM_COUNT(entries, entry_t); i++)
        plan->contract = contract_for(ITEMS(entries, entry_t)[i].flags, &plan->contract);
}

/* Settles how the rows are measured, once the back-ends have been listed. */
static void set_up_meter(const call_t *call, plan_t *plan)
{
    meter_t *meter = &plan->meter;

    meter->scratch = scratch_option(call);
    meter->processes = option_given(call, "process");
    meter->commands = option_list(call, "command", 0);
    if (meter->processes && (meter->metric != METRIC_TIME || option_given(call, "plugin") ||
                             option_given(call, "source") || strcmp(plan->job->name, "sa") != 0))
        bad_usage(call, "--process times --kind sa, for our back-ends and --command");
    if (meter->launch.sanitized)
        note("bench: warning: this code is built with ASan, which slows it and all beside it");
    if (meter->metric != METRIC_INSTRUCTIONS)
        return;
    if (meter->launch.sanitized)
        bad_usage(call, "Valgrind cannot count the instructions of code that is built with ASan");
    for (size_t i = 0; i < ITEM_COUNT(meter->entries, entry_t); i++)
        if (ITEMS(meter->entries, entry_t)[i].flags & (IS_COMMAND | IS_SCRIPT))
            bad_usage(call, "instructions are counted within one process; time a --command or a "
                            "script, or make it a --plugin");
    if (plan->threads.size != sizeof(uint64_t) || ITEMS(plan->threads, uint64_t)[0] != 1)
        bad_usage(call, "instructions are counted on one thread only, since waiting threads spin");
}

static void free_plan(plan_t *plan)
{
    for (size_t i = 0; i < plan->input_count; i++)
        free_corpus(&plan->inputs[i].corpus);
    free(plan->inputs);
    free_words(&plan->backends);
    free_meter(&plan->meter);
    free_buffer(&plan->sizes);
    free_buffer(&plan->threads);
}

/* The rows that a run is for: the foreign code's if there is any, and never just the peer's. */
static bool is_wanted(const call_t *call, const plan_t *plan, const row_t *row)
{
    bool any_foreign = false;
    bool foreign = false;

    for (size_t b = 0; b < plan->backends.count; b++) {
        const entry_t *entry =
            find_entry(&plan->meter.entries, plan->job->kind, plan->backends.items[b]);
        any_foreign |= entry && entry->foreign;
        foreign |= entry && entry->foreign && strcmp(entry->name, row->backend) == 0;
    }
    if (any_foreign)
        return foreign;
    return strcmp(row->backend, "divsufsort") != 0 || !option_given(call, "backend") ||
           strstr(option_text(call, "backend"), "divsufsort");
}

static exit_t conclude(const call_t *call, const plan_t *plan, const results_t *results)
{
    const row_t *skipped = NULL;
    bool measured = false;

    for (size_t i = 0; i < row_count(results); i++) {
        const row_t *row = row_at(results, i);
        if (row->state == ROW_FAILED)
            return EXIT_FINDING;
        if (!is_wanted(call, plan, row))
            continue;
        measured |= row->state == ROW_DONE;
        skipped = skipped ? skipped : row;
    }
    if (measured || !skipped || plan->shard.count > 1)
        return EXIT_DONE;
    note("bench: nothing was measured; %s was skipped: %s", skipped->name, skipped->reason);
    return EXIT_USAGE;
}

static exit_t run_bench(const call_t *call)
{
    const char *job = option_text(call, "kind");
    plan_t plan = {
        .job = require_job(job ? job : "sa"),
        .sizes = number_list(call, "sizes", 0, (uint64_t)1 << 40),
        .threads = number_list(call, "threads", 1, UINT32_MAX),
        .width = width_option(call),
        .seed = option_number(call, "seed", 1, 0, INT64_MAX),
        .memory = option_number(call, "memory", 0, 1, UINT64_MAX),
        .block = block_option(call),
        .shard = shard_option(call),
        .meter = {.launch = launch_options(call, 300),
                  .metric = (metric_t)option_choice(call, "metric", "time|instructions|io"),
                  .repetitions = (unsigned)option_number(call, "repetitions", 7, 1, 1000)},
        .path = option_text(call, "output")};
    results_t results = {.context = describe_call(call)};

    choose_with_peer(call, &plan);
    set_up_meter(call, &plan);
    set_text(results.context, "metric", metric_name(plan.meter.metric));
    start_plan(&plan, &results);
    open_inputs(call, &plan);
    if (isatty(STDOUT_FILENO))
        note("columns: %s", row_columns);
    run_plan(&plan, &results);
    finish_plan(&plan, &results);
    if (plan.shard.count < 2)
        print_classes(&results);
    exit_t status = conclude(call, &plan, &results);
    free_results(&results);
    free_plan(&plan);
    return status;
}

static void print_bench_help(FILE *file)
{
    print_jobs(file);
    print_families(file);
    fputs("\nsettings of an input, as in random:n=2^20:width=N, where N takes each of --sizes:\n"
          "  n            symbols, values or nodes (default: N)\n"
          "  sigma        the alphabet's size\n"
          "  documents    cut the text into this many\n"
          "  queries      in a batch\n"
          "  width        the most that the two numbers of a query are apart\n"
          "  bits         32 or 64 in each value of an array\n"
          "  pattern      symbols in a pattern, which is taken from the text (default: 20)\n"
          "  k            mismatches or wildcards in a pattern (default: 1)\n"
          "  count        the least occurrences or documents (default: 2)\n"
          "  length       of repeats and palindromes, or the distance for near (default: 20)\n"
          "  memory       as --memory\n"
          "  block        as --block\n"
          "  disks        scratch folders to stripe over; those of --scratch stand for several\n"
          "  batch        queries in one call (default: all); 1 takes the functions for single "
          "queries\n",
          file);
}

const command_t bench_command = {
    "bench",
    "--kind KIND [-o FILE]",
    0,
    0,
    "time and memory of back-ends",
    "Measures back-ends in turn, each in its own process, and checks every answer outside the "
    "measured time. Prints NAME COST UNIT INTERVAL CORES BYTES SPEED for each: the median cost, "
    "its confidence interval, processor time over wall time, peak bytes for each item, and the "
    "speed against the first back-end. For RMQ and LCA, a text stands for its LCP array and its "
    "suffix tree.",
    "suffixlab bench --kind sa --backend sais,dc3 --sizes 2^14..2^20 -o sa.json",
    "kind backend input sizes metric output repetitions no-peer process timeout seed shard threads "
    "width memory block scratch " FOREIGN_OPTIONS TEXT_OPTIONS,
    run_bench,
    print_bench_help};

static exit_t run_report(const call_t *call)
{
    if (!option_given(call, "output") || !*option_text(call, "output"))
        bad_usage(call, "it needs -o DIR");
    write_report(&call->operands, &(layout_t){option_text(call, "output"),
                                              option_given(call, "figures") ? "figures/" : "",
                                              .brief = option_given(call, "brief")});
    return EXIT_DONE;
}

const command_t report_command = {
    "report",
    "RESULTS.json... -o DIR",
    1,
    ANY,
    "a page with plots from result files",
    "Draws the files of bench, claims, verify --json and fuzz. Writes index.html, README.md and "
    "each figure as SVG, CSV and gnuplot script into DIR, and prints a summary.",
    "suffixlab report sa.json -o report",
    "output figures brief",
    run_report,
    NULL};
