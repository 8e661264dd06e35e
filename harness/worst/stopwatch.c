#include "worst/stopwatch.h"

#include <stdio.h>
#include <stdlib.h>

#include "case/fit.h"

/* A run this long is steady enough without a second. */
static const double STEADY_SECONDS = 0.05;

/* For starting a worker and an interpreter, and preparing a case. */
static const double GRACE_SECONDS = 10;

static double note_failure(stopwatch_t *stopwatch, const expression_t *expression, size_t n,
                           const result_t *result)
{
    if (result->outcome == FAILED && strcmp(result->fault.name, "hang") != 0 &&
        stopwatch->failures++ == 0) {
        char *name = format_expression(expression);
        snprintf(stopwatch->first_failure, sizeof stopwatch->first_failure,
                 "%s: %.500s, on %.300s at size %zu", result->fault.name, result->fault.detail,
                 name, n);
        free(name);
    }
    return 0;
}

double time_expression(stopwatch_t *stopwatch, const expression_t *expression, size_t n,
                       unsigned runs, double patience)
{
    const plan_t *plan = stopwatch->plan;
    source_t source = {.family = &(family_t){"", expression->shape, .expression = expression},
                       .settings[SET_QUERIES] = {.given = true, .value = FEW_QUERIES}};
    row_t row = {.threads = 1};
    case_t whole = {0}, c;
    double least = patience;

    snprintf(row.backend, sizeof row.backend, "%s", plan->backends.items[0]);
    reset_case(&whole, plan->kind);
    build_case(&source, n, plan->seed, &whole);
    whole.settings.measured = true;
    whole.settings.contract = plan->contract;
    fit_case(&whole);
    result_t result = OUTSIDE_CONTRACT;
    if (case_for_row(&plan->meter, &whole, &row, &c))
        result = ask_worker(&stopwatch->worker,
                            (order_t){LOAD, &c, row.backend, .patience = patience + GRACE_SECONDS});
    for (unsigned run = 0;
         run < runs && result.outcome == ANSWERED && (run == 0 || least < STEADY_SECONDS); run++) {
        result = ask_worker(&stopwatch->worker, (order_t){MEASURE, .patience = 2 * patience});
        least = result.outcome == ANSWERED ? MIN(least, MAX(result.sample.cpu, 1e-7)) : least;
    }
    free_case(&whole);

    /* One of ours that has spent its budget of steps was too slow. */
    if (result.outcome == ANSWERED || strcmp(result.fault.name, "hang") == 0 ||
        strstr(result.fault.detail, "budget"))
        return least;
    return note_failure(stopwatch, expression, n, &result);
}
