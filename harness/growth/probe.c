#include "growth/probe.h"

#include <stdio.h>

#include "base/system.h"
#include "case/mapping.h"
#include "worker/counter.h"

/* A run this long is steady enough without a second. */
static const double STEADY_SECONDS = 0.05;

/* For starting a worker and an interpreter, and preparing a case. */
static const double GRACE_SECONDS = 10;

/* For a run under callgrind, where an ordinary one takes milliseconds. */
static const double COUNTING_PATIENCE = 4;

void end_probe(probe_t *probe)
{
    stop_worker(&probe->timer);
    stop_worker(&probe->counter);
    free_words(&probe->counted.command);
    free(probe->profile);
    json_decref(probe->seen);
}

bool is_first_try(probe_t *probe, const expression_t *expression, char letter)
{
    SCOPED(chars_t) name = format_expression(expression);

    probe->seen = probe->seen ? probe->seen : json_object();
    const char *letters = get_text(probe->seen, name);
    bool first = !strchr(letters, letter);
    if (first)
        json_object_set_new(probe->seen, name, json_sprintf("%s%c", letters, letter));
    return first;
}

/* One of ours that has spent its budget of steps was too slow as well. */
static bool took_too_long(const result_t *result)
{
    return result->fault.cause == HANG || result->fault.cause == OVER_BUDGET;
}

static void note_failure(probe_t *probe, const expression_t *expression, size_t n,
                         const result_t *result)
{
    if (result->outcome == FAILED && probe->failures++ == 0) {
        SCOPED(chars_t) name = format_expression(expression);
        probe->first_failure = (failing_input_t){.n = n, result->fault};
        snprintf(probe->first_failure.family, sizeof probe->first_failure.family, "%s", name);
    }
}

static result_t load(const plan_t *plan, worker_t *worker, const expression_t *expression, size_t n,
                     double patience)
{
    input_t input = {
        .family = &(family_t){"", expression->shape, .expression = expression},
        .settings[SET_QUERIES] = {.given = true, .value = few_queries(plan->options.job)}};
    row_t row = {.threads = 1};
    case_t whole = {0}, c;
    result_t result = OUTSIDE_CONTRACT;

    snprintf(row.backend, sizeof row.backend, "%s", plan->backends.items[0]);
    reset_case(&whole, plan->options.job);
    build_case(&input, n, plan->options.seed, &whole);
    whole.settings.measured = true;
    whole.settings.contract = plan->contract;
    map_into_contract(&whole);
    if (case_for_row(plan, &whole, &row, &c))
        result = ask_worker(worker,
                            (order_t){LOAD, &c, row.backend, .patience = patience + GRACE_SECONDS});
    free_case(&whole);
    return result;
}

double time_expression(probe_t *probe, const expression_t *expression, size_t n, unsigned runs,
                       double patience)
{
    double least = patience;

    probe->timer.launch = &probe->plan->launch;
    result_t result = load(probe->plan, &probe->timer, expression, n, patience);
    for (unsigned run = 0;
         run < runs && result.outcome == ANSWERED && (run == 0 || least < STEADY_SECONDS); run++) {
        result = ask_worker(&probe->timer, (order_t){MEASURE, .patience = 2 * patience});
        least = result.outcome == ANSWERED ? MIN(least, MAX(result.sample.cpu, 1e-7)) : least;
    }
    if (result.outcome == ANSWERED || took_too_long(&result)) {
        probe->tried += is_first_try(probe, expression, 'a');
        return least;
    }
    note_failure(probe, expression, n, &result);
    return 0;
}

/* Valgrind has failures of its own, so one is the back-end's only if a plain run shows it too. */
counting_t count_expression(probe_t *probe, const expression_t *expression, size_t n,
                            site_list_t *sites)
{
    if (!probe->profile) {
        SCOPED(chars_t) folder = make_scratch_folder();
        SCOPED(chars_t) dumps = make_scratch_folder();
        probe->profile = format_text("%s/profile", folder);
        probe->counted = probe->plan->launch;
        probe->counted.command = under_callgrind(&probe->plan->launch.command,
                                                 (counter_t){dumps, .profile = probe->profile});
        probe->counter.launch = &probe->counted;
    }
    result_t result = load(probe->plan, &probe->counter, expression, n, COUNTING_PATIENCE);
    if (result.outcome == ANSWERED)
        result = ask_worker(&probe->counter, (order_t){MEASURE, .patience = COUNTING_PATIENCE});
    read_profile(probe->profile, sites);
    probe->tried +=
        (sites->count || took_too_long(&result)) && is_first_try(probe, expression, 'a');
    if (result.outcome == ANSWERED && sites->count)
        return COUNTED;
    sites->count = 0;
    if (took_too_long(&result))
        return TOO_SLOW;
    if (result.outcome == FAILED)
        time_expression(probe, expression, n, 1, 1);
    return NO_ANSWER;
}
