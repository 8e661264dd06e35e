/*
 * Which cases each back-end gets in the time that it has. On each rung it takes the cases in order,
 * as long as they fit into its time. A size that none of them fitted is then tried on the input
 * that is cheapest for this back-end, from a reserve of as much time again.
 */
#include "verify/verify.h"

#include <stdlib.h>

#include "case/mapping.h"
#include "case/queries.h"
#include "verify/edits.h"
#include "verify/ladder.h"
#include "verify/subject.h"

/* The share of a rung's time that may go to seeing known faults again; the reserve has as much. */
static const double REPEATING_SHARE = 0.1;

/* A back-end on its way up one rung. */
typedef struct {
    subject_t subject;
    double spent, reserve_spent;
    size_t wanted, reached; /* one more than the largest size that was offered, and settled */
    case_t waiting;         /* if it has a kind: the cheapest case of a size not yet reached */
    unsigned waiting_calls;
} climber_t;

typedef struct {
    const verify_options_t *options;
    climber_t *climbers;
    size_t count;
    const rung_t *rung; /* NULL for a given case */
    uint64_t part;      /* of the job, for a shard: it counts on from the kind's own number */
    answer_t proved;
} panel_t;

static void forget_answer(answer_t *proved)
{
    free_buffer(&proved->numbers);
    proved->size = 0;
}

static double likely_seconds(subject_t *subject, const case_t *c, size_t n, unsigned calls)
{
    return calls * forecast(pace_of(&subject->paces, c->family), n);
}

/* Our own back-ends refuse what would take them too long, so they need no forecast. */
static bool has_time_for(subject_t *subject, const case_t *c, size_t n, unsigned calls,
                         double spent)
{
    const verify_options_t *options = subject->options;
    double likely = subject->verdict->backend.foreign ? likely_seconds(subject, c, n, calls) : 0;

    return !is_done(subject) && subject->repeating <= 2 * REPEATING_SHARE * options->rung_seconds &&
           spent + likely <= options->rung_seconds && likely <= options->launch.seconds / 2;
}

/* Runs a case that no other back-end gets at the same time. */
static bool try_alone(subject_t *subject, const case_t *c, unsigned calls, double *spent)
{
    answer_t *shared = subject->proved;
    answer_t own = {0};

    subject->proved = &own;
    bool settled = try_subject(subject, c, calls, spent);
    subject->proved = shared;
    free_buffer(&own.numbers);
    return settled;
}

/* Foreign code goes up to a far size in steps, on prefixes of the case, so that its pace is known
 * when it gets there. How many steps that takes depends on what was measured, so they are judged
 * but not counted as cases. Returns whether there is still time for the case itself. */
static bool approach(subject_t *subject, const case_t *c, unsigned calls, double *spent)
{
    size_t n = case_size(c), passed = subject->verdict->passed;
    case_t prefix = {0};
    bool fine = true;

    for (size_t done = 0; fine && subject->verdict->backend.foreign;) {
        size_t step = next_step(pace_of(&subject->paces, c->family), n, &subject->options->launch);
        if (step == n || step <= done)
            break;
        fine = has_time_for(subject, c, step, 1, *spent);
        if (!fine)
            break;
        copy_case(&prefix, c);
        keep_prefix(&prefix, done = step);
        ask_thoroughly(&prefix, c->settings.seed);
        fine = !map_into_contract(&prefix) || try_alone(subject, &prefix, 1, spent);
    }
    subject->verdict->passed = passed;
    free_case(&prefix);
    return fine && has_time_for(subject, c, n, calls, *spent);
}

static void run_waiting(climber_t *climber)
{
    subject_t *subject = &climber->subject;
    case_t *c = &climber->waiting;

    if (c->job && case_size(c) >= climber->reached &&
        approach(subject, c, climber->waiting_calls, &climber->reserve_spent) &&
        try_alone(subject, c, climber->waiting_calls, &climber->reserve_spent)) {
        climber->reached = case_size(c) + 1;
        subject->verdict->left_out--;
    }
    c->job = NULL;
}

static double feared_seconds(subject_t *subject, const case_t *c)
{
    return cautious_forecast(pace_of(&subject->paces, c->family), case_size(c));
}

static void leave_out(const panel_t *panel, climber_t *climber, const case_t *c, unsigned calls)
{
    subject_t *subject = &climber->subject;
    size_t n = case_size(c);

    subject->verdict->left_out++;
    if (panel->rung->exhaustive || n < climber->reached ||
        (climber->waiting.job &&
         feared_seconds(subject, &climber->waiting) <= feared_seconds(subject, c)))
        return;
    copy_case(&climber->waiting, c);
    climber->waiting_calls = calls;
}

static void offer_to(const panel_t *panel, climber_t *climber, const case_t *c, unsigned calls)
{
    subject_t *subject = &climber->subject;
    size_t n = case_size(c);

    if (climber->waiting.job && case_size(&climber->waiting) != n)
        run_waiting(climber);
    climber->wanted = MAX(climber->wanted, n + 1);
    if (subject->repeating <= REPEATING_SHARE * panel->options->rung_seconds &&
        approach(subject, c, calls, &climber->spent) &&
        try_subject(subject, c, calls, &climber->spent))
        climber->reached = MAX(climber->reached, n + 1);
    else
        leave_out(panel, climber, c, calls);
}

/* Whether the case is just the last one again, at a width that the code does not have. */
static bool repeats_last(const subject_t *subject, const case_t *c, unsigned calls)
{
    return subject->verdict->backend.only_width && calls == 1 && c->settings.width == 64 &&
           subject->last.job && subject->last.settings.threads == c->settings.threads &&
           case_checksum(c) == case_checksum(&subject->last);
}

static void give_case(const panel_t *panel, climber_t *climber, case_t c, unsigned calls)
{
    const verify_options_t *options = panel->options;
    subject_t *subject = &climber->subject;
    unsigned width = options->width ? options->width : subject->verdict->backend.only_width;

    c.settings.threads = options->threads ? options->threads : c.settings.threads;
    if (panel->rung && (repeats_last(subject, &c, calls) || has_failed_on(subject, &c)))
        return;
    c.settings.width = width ? width : c.settings.width;
    if (panel->rung)
        offer_to(panel, climber, &c, calls);
    else
        try_subject(subject, &c, calls, &climber->spent);
}

/* Foreign code gets the ladder's texts only if they are of a sort that it is for, and each case
 * mapped into its contract. That is then not the case that the others have a proved answer to. */
static void give_foreign(const panel_t *panel, climber_t *climber, const case_t *original,
                         unsigned calls)
{
    verdict_t *verdict = climber->subject.verdict;
    answer_t *shared = climber->subject.proved;
    contract_t contract = contract_for(verdict->backend.flags, &panel->options->launch.contract);
    answer_t own = {0};
    case_t c = {0};

    if (panel->rung && takes_bytes_only(verdict->backend.flags, original->job) &&
        (original->parts[ENDS].size || original->settings.symbol_size > 1))
        return;
    if (is_plain(&contract)) {
        give_case(panel, climber, *original, calls);
        return;
    }
    copy_case(&c, original);
    c.settings.contract = contract;
    climber->subject.proved = &own;
    if (map_into_contract(&c))
        give_case(panel, climber, c, calls);
    else if (verdict->refused++ == 0)
        snprintf(verdict->refusal, sizeof verdict->refusal, "%s", OUTSIDE_CONTRACT.fault.detail);
    climber->subject.proved = shared;
    free_buffer(&own.numbers);
    free_case(&c);
}

/* Returns whether any back-end is still in the running. */
static bool try_all(panel_t *panel, const case_t *original, unsigned calls)
{
    const verify_options_t *options = panel->options;
    bool any = false;

    if (!is_own_part(options->shard, panel->part))
        return true;
    for (climber_t *climber = panel->climbers; climber < panel->climbers + panel->count;
         climber++) {
        subject_t *subject = &climber->subject;
        if (!is_done(subject) && subject->verdict->backend.foreign)
            give_foreign(panel, climber, original, calls);
        else if (!is_done(subject))
            give_case(panel, climber, *original, calls);
        any |= !is_done(subject);
    }
    forget_answer(&panel->proved);
    return any;
}

static void start_rung(ladder_t *ladder, const rung_t *rung)
{
    panel_t *panel = ladder->user;

    panel->part++;
    panel->rung = rung;
    progress("verify %s: %s", ladder->job->name, rung->name);
}

static void end_rung(ladder_t *ladder)
{
    panel_t *panel = ladder->user;

    for (climber_t *climber = panel->climbers; climber < panel->climbers + panel->count;
         climber++) {
        run_waiting(climber);
        if (climber->reached < climber->wanted && !is_done(&climber->subject)) {
            char *phrase =
                format_text(climber->reached ? "%s at size %zu (it got to %zu)" : "%s at size %zu",
                            panel->rung->name, climber->wanted - 1, climber->reached - 1);
            add_word(&climber->subject.verdict->unreached, phrase);
            free(phrase);
        }
        climber->spent = climber->reserve_spent = climber->subject.repeating = 0;
        climber->wanted = climber->reached = climber->subject.repeats = 0;
    }
}

static bool try_case(ladder_t *ladder, const case_t *c, unsigned calls)
{
    return try_all(ladder->user, c, calls);
}

void verify_job(const verify_options_t *options, const case_t *given, verdict_t *verdicts,
                size_t count)
{
    panel_t panel = {options, new_array(count, sizeof(climber_t)), .count = count,
                     .part = (uint64_t)(verdicts->job - job_at(0))};

    for (size_t i = 0; i < count; i++)
        panel.climbers[i].subject =
            (subject_t){options, &verdicts[i], &panel.proved, .worker.launch = &options->launch};
    if (given)
        try_all(&panel, given, 1);
    else
        climb(&(ladder_t){verdicts->job, options->top, options->seed, start_rung, end_rung,
                          try_case, .user = &panel});
    for (size_t i = 0; i < count; i++) {
        free_subject(&panel.climbers[i].subject);
        free_case(&panel.climbers[i].waiting);
    }
    free(panel.climbers);
    progress_done();
}
