#include "growth/worst.h"

#include <inttypes.h>

#include "base/escape.h"
#include "base/system.h"
#include "case/mapping.h"
#include "growth/search.h"
#include "verify/finding.h"

/* Of the time; the rest is for the sweeps. */
static const double SEARCH_SHARE = 0.72;

/* The first finalist gets half the time, and each other half of what is left. When the time is up,
 * one that was seen to rise steeply is still swept, unless another has settled the verdict. */
static sweep_list_t sweep_finalists(plan_t *plan, const search_t *search, growth_t bound,
                                    double deadline, results_t *results)
{
    size_t count = search->finalists.count;
    sweep_list_t sweeps = {0};

    for (size_t k = 0, alarms = 0; k < count; k++) {
        const finalist_t *finalist = search->finalists.items + k;
        if (k > 0 && wall_seconds() > deadline && (!finalist->reach || alarms))
            continue;
        sweep_t sweep =
            sweep_family(plan, search, finalist, bound,
                         (deadline - wall_seconds()) / (k + 1 < count ? 2 : 1), results);
        alarms += sweep.exceeds || sweep.failed || bound == O_BEYOND;
        if (sweep.largest || sweep.failed)
            ADD(&sweeps, sweep);
    }
    SORT_LIST(sweeps, by_harm);
    progress_done();
    return sweeps;
}

static exit_t print_sweeps(const worst_options_t *options, const plan_t *plan,
                           const sweep_list_t *sweeps, json_t *found, FILE *out)
{
    exit_t status = EXIT_DONE;

    for (size_t k = 0; k < sweeps->count; k++) {
        const sweep_t *sweep = sweeps->items + k;
        SCOPED(chars_t) growth = describe_growth(sweep->fit.least, sweep->fit.most);
        fprintf(out, "%s\t%s\t%s\t%.2f\t%s\n", options->job->name, plan->backends.items[0], growth,
                sweep->fit.exponent, sweep->family);
        json_t *entry = json_pack("{s:s, s:s, s:f, s:I, s:b, s:b, s:b}", "family", sweep->family,
                                  "class", growth, "exponent", sweep->fit.exponent, "largest",
                                  (json_int_t)sweep->largest, "exceeds", sweep->exceeds, "unsure",
                                  sweep->unsure, "failed", sweep->failed);
        json_array_append_new(found, entry);
        set_text(entry, "class_least", growth_code(sweep->fit.least));
        set_text(entry, "class_most", growth_code(sweep->fit.most));
        if (sweep->exceeds)
            note("worst: on %s it grows faster than %s, up to size %" PRIu64, sweep->family,
                 options->bound_name, sweep->largest);
        if (sweep->unsure)
            note("worst: on %s its cost rose steeply up to size %" PRIu64
                 ", too late to be judged; the bound still fits",
                 sweep->family, sweep->largest);
        if (sweep->stalled)
            note("worst: on %s it hangs at size %" PRIu64 ": no answer within %g s", sweep->family,
                 sweep->stalled, plan->launch.seconds);
        else if (sweep->failed)
            note("worst: on %s it crashed or gave a wrong answer", sweep->family);
        if (!sweep->judged && !sweep->failed)
            note("worst: %s ran at too few sizes to be judged", sweep->family);
        status = sweep->exceeds || sweep->failed ? EXIT_FINDING : status;
    }
    return status;
}

/* The build that `verify` checks explains a fault best, but it may show only in the optimized one.
 */
static void keep_fault(const worst_options_t *options, const plan_t *plan,
                       const failing_input_t *failing, json_t *context, FILE *out)
{
    static const double SHRINK_SECONDS = 10;
    SCOPED(chars_t) typed =
        format_text("%s:queries=%u", failing->family, few_queries(options->job));
    SCOPED(launch_t) checking = launch_for_checking(&options->subjects, failing->n);
    const entry_t *entry = find_entry(&checking, options->job, plan->backends.items[0]);
    const launch_t *launch = &checking;
    SCOPED(finding_t) finding = {.calls = 1};
    SCOPED(buffer_t) description = {0};
    input_t input;

    snprintf(finding.backend, sizeof finding.backend, "%s", plan->backends.items[0]);
    open_family(typed, options->job, &input);
    reset_case(&finding.c, options->job);
    build_case(&input, failing->n, options->seed, &finding.c);
    finding.c.settings.contract = entry && entry->foreign ? plan->contract : (contract_t){0};
    finding.c.settings.width =
        entry && entry->only_width ? entry->only_width : finding.c.settings.width;
    map_into_contract(&finding.c);
    result_t result = replay_finding(launch, &finding, NULL);
    if (result.outcome != FAILED)
        result = replay_finding(launch = &plan->launch, &finding, NULL);
    finding.fault = result.outcome == FAILED ? result.fault : failing->fault;
    if (result.outcome == FAILED)
        shrink_finding(launch, SHRINK_SECONDS, &(finding_list_t){0}, &finding);
    if (entry && entry->foreign)
        advise_contract(launch, ADVICE_SECONDS, &entry->traits, "", &finding);
    SCOPED(chars_t) path = save_finding(options->findings, &finding);
    SCOPED(chars_t) detail = without_folders(finding.fault.detail);
    describe_finding(launch, &finding, path, &description);
    fprintf(out, "\tfault\t%s: ", cause_name(finding.fault.cause));
    put_escaped(out, finding.fault.detail, strlen(finding.fault.detail), 1, '\n');
    fputs(buffer_text(&description), out);
    json_t *saved = json_pack("{s:s, s:s}", "fault", cause_name(finding.fault.cause), "file",
                              base_name(path ? path : ""));
    set_text(saved, "detail", detail);
    json_object_set_new(context, "fault", saved);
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

exit_t find_worst(const worst_options_t *options, results_t *results, FILE *out)
{
    double deadline = wall_seconds() + options->seconds;
    SCOPED(plan_t) plan = {{.job = options->job,
                            .threads = {&(uint64_t){1}, .count = 1},
                            .seed = options->seed,
                            .repetitions = 3},
                           .launch = launch_for_measuring(&options->subjects, 30)};
    probe_t probe = {.plan = &plan};
    json_t *found = json_array();

    plan.backends = only_backend(&plan.launch, options->job);
    const entry_t *entry = find_entry(&plan.launch, options->job, plan.backends.items[0]);
    bool countable = !plan.launch.sanitized && !(entry && entry->traits.runs >= IN_ADAPTER);
    plan.contract =
        contract_with(entry ? &entry->traits : &(traits_t){0}, &options->subjects.contract);
    search_t search = search_families(&probe, countable, SEARCH_SHARE * options->seconds);
    end_probe(&probe);
    plan.options.metric = search.counted ? METRIC_INSTRUCTIONS : METRIC_TIME;
    if (countable && !search.counted && search.timed)
        note("worst: Valgrind could not run it, so times stand in for instruction counts");
    sweep_list_t sweeps = sweep_finalists(&plan, &search, options->bound, deadline, results);
    exit_t status = print_sweeps(options, &plan, &sweeps, found, out);

    failing_input_t failing = probe.first_failure;
    if (probe.failures)
        note("worst: it failed %zu times, first by %s: %.500s, on %.300s at size %zu",
             probe.failures, cause_name(failing.fault.cause), failing.fault.detail, failing.family,
             failing.n);
    FOR_EACH (sweep, sweeps)
        failing = !failing.n && sweep->failed ? sweep->failing : failing;
    if (failing.n)
        keep_fault(options, &plan, &failing, results->context, out);
    status = probe.failures ? EXIT_FINDING : status;
    fflush(out); /* so that a log of both streams ends with the reason to stop */
    if (!status && !(sweeps.count && sweeps.items->judged))
        die(EXIT_USAGE, "worst: %s ran on too few inputs, so nothing was measured",
            plan.backends.items[0]);
    tell_extent(&search);
    json_object_set_new(results->context, "worst", found);
    set_count(results->context, "families_tried", search.tried);
    if (options->bound < O_BEYOND)
        set_text(results->context, "bound", growth_code(options->bound));
    set_count(results->context, "failures", probe.failures);
    set_text(results->context, "metric", metric_name(plan.options.metric));
    FREE_LIST(&sweeps), FREE_LIST(&search.finalists);
    return status;
}
