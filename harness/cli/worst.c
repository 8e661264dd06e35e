/* The command `worst`. */
#include <inttypes.h>
#include <stdlib.h>

#include "base/system.h"
#include "cli/subjects.h"
#include "growth/confirm.h"
#include "growth/search.h"

/* Of the time; the rest is for the sweeps. */
static const double SEARCH_SHARE = 0.72;

/* Returns whether its instructions can be counted. */
static bool choose_subject(const call_t *call, plan_t *plan)
{
    const entry_t *entry = only_backend(call, &plan->meter.entries, plan->job, &plan->backends);

    plan->contract = contract_for(entry ? entry->flags : 0, &plan->meter.launch.contract);
    return !plan->meter.launch.sanitized && !(entry && entry->flags & (IS_SCRIPT | IS_COMMAND));
}

/* The first finalist gets half the time, and each other half of what is left. When the time is up,
 * one that was seen to rise steeply is still swept, unless another has settled the verdict. */
static buffer_t sweep_finalists(plan_t *plan, const search_t *search, growth_t bound,
                                double deadline, results_t *results)
{
    size_t count = ITEM_COUNT(search->finalists, finalist_t);
    buffer_t sweeps = {0};

    for (size_t k = 0, alarms = 0; k < count; k++) {
        const finalist_t *finalist = ITEMS(search->finalists, finalist_t) + k;
        if (k > 0 && wall_seconds() > deadline && (!finalist->reach || alarms))
            continue;
        sweep_t sweep =
            sweep_family(plan, search, finalist, bound,
                         (deadline - wall_seconds()) / (k + 1 < count ? 2 : 1), results);
        alarms += sweep.exceeds || sweep.failed || bound == O_BEYOND;
        if (sweep.largest || sweep.failed)
            APPEND(&sweeps, sweep_t, sweep);
    }
    if (sweeps.size)
        qsort(sweeps.data, ITEM_COUNT(sweeps, sweep_t), sizeof(sweep_t), by_harm);
    progress_done();
    return sweeps;
}

static exit_t print_sweeps(const call_t *call, const plan_t *plan, const buffer_t *sweeps,
                           json_t *found)
{
    output_t output = open_output(option_text(call, "output"));
    exit_t status = EXIT_DONE;

    for (size_t k = 0; k < ITEM_COUNT(*sweeps, sweep_t); k++) {
        const sweep_t *sweep = ITEMS(*sweeps, sweep_t) + k;
        char *growth = describe_growth(sweep->fit.least, sweep->fit.most);
        fprintf(output.file, "%s\t%s\t%s\t%.2f\t%s\n", plan->job->name, plan->backends.items[0],
                growth, sweep->fit.exponent, sweep->family);
        json_array_append_new(
            found, json_pack("{s:s, s:s, s:f, s:I, s:b, s:b, s:b}", "family", sweep->family,
                             "class", growth, "exponent", sweep->fit.exponent, "largest",
                             (json_int_t)sweep->largest, "exceeds", sweep->exceeds, "unsure",
                             sweep->unsure, "failed", sweep->failed));
        if (sweep->exceeds)
            note("worst: on %s it grows faster than %s, up to size %" PRIu64, sweep->family,
                 option_text(call, "bound"), sweep->largest);
        if (sweep->unsure)
            note("worst: on %s its cost rose steeply at the last size, %" PRIu64
                 ", too late to be judged",
                 sweep->family, sweep->largest);
        if (sweep->stalled)
            note("worst: on %s it hangs at size %" PRIu64 ": no answer within %g s", sweep->family,
                 sweep->stalled, plan->meter.launch.seconds);
        else if (sweep->failed)
            note("worst: on %s it crashed or gave a wrong answer; verify --input tries that family",
                 sweep->family);
        if (!sweep->judged && !sweep->failed)
            note("worst: %s ran at too few sizes to be judged", sweep->family);
        status = sweep->exceeds || sweep->failed ? EXIT_FINDING : status;
        free(growth);
    }
    close_output(&output);
    return status;
}

static void tell_extent(const search_t *search)
{
    if (search->counted)
        note("worst: tried %zu families, by instruction counts up to size %zu and by processor "
             "time up to %zu, and swept the steepest by instruction counts. A family that was not "
             "tried may be worse.",
             search->tried, search->counted, search->timed);
    else
        note("worst: tried %zu families by processor time up to size %zu, and swept the steepest "
             "by time, which cannot show a logarithm. A family that was not tried may be worse.",
             search->tried, search->timed);
}

static exit_t run_worst(const call_t *call)
{
    const char *job = option_text(call, "kind");
    double seconds = option_real(call, "seconds", 120);
    double start = wall_seconds();
    growth_t bound = bound_option(call);
    char *path =
        option_given(call, "out") ? format_text("%s/worst.json", option_text(call, "out")) : NULL;
    plan_t plan = {require_job(job ? job : "sa"),
                   .seed = option_number(call, "seed", 1, 0, INT64_MAX),
                   .meter = {launch_options(call, 30), .repetitions = 3}, .quiet = true};
    probe_t probe = {.plan = &plan};
    results_t results = {.context = describe_call(call)};
    json_t *found = json_array();

    if (path)
        make_folder(option_text(call, "out"));
    plan.meter.entries = list_backends(&plan.meter.launch);
    APPEND(&plan.threads, uint64_t, 1);
    bool countable = choose_subject(call, &plan);
    search_t search = search_families(&probe, countable, SEARCH_SHARE * seconds);
    end_probe(&probe);
    plan.meter.metric = search.counted ? METRIC_INSTRUCTIONS : METRIC_TIME;
    if (countable && !search.counted && search.timed)
        note("worst: Valgrind could not run it, so times stand in for instruction counts");
    buffer_t sweeps = sweep_finalists(&plan, &search, bound, start + seconds, &results);
    exit_t status = print_sweeps(call, &plan, &sweeps, found);

    if (probe.failures)
        note("worst: it failed %zu times, first by %s", probe.failures, probe.first_failure);
    status = probe.failures ? EXIT_FINDING : status;
    if (!status && !(sweeps.size && ITEMS(sweeps, sweep_t)->judged))
        die(EXIT_USAGE, "worst: %s ran on too few inputs, so nothing was measured",
            plan.backends.items[0]);
    tell_extent(&search);
    json_object_set_new(results.context, "worst", found);
    set_count(results.context, "families_tried", search.tried);
    if (bound < O_BEYOND)
        set_text(results.context, "bound", growth_code(bound));
    set_count(results.context, "failures", probe.failures);
    set_text(results.context, "metric", metric_name(plan.meter.metric));
    if (path)
        write_results(path, &results);
    free_results(&results);
    free_meter(&plan.meter);
    free_words(&plan.backends);
    free_buffer(&plan.sizes), free_buffer(&plan.threads), free_buffer(&sweeps),
        free_buffer(&search.finalists);
    free(path);
    return status;
}

const command_t worst_command = {
    "worst",
    "--source FILE:FUNCTION",
    0,
    0,
    "the inputs on which a back-end costs most",
    "Searches for the family of inputs on which one back-end's cost grows fastest. Prints KIND "
    "BACKEND CLASS EXPONENT FAMILY, the worst first. gen, bench --input and verify --input make "
    "that FAMILY at any size. For queries the cost is that of one; --kind rmq-build, lca-build or "
    "search-build is for preparing them. Finding nothing proves nothing.",
    "suffixlab worst --source mine.c:my_sort --bound 'n log n'",
    "kind backend bound seconds out seed timeout output memory " FOREIGN_OPTIONS,
    run_worst,
    print_jobs};
