#include "verify/verify.h"

#include <stdlib.h>

#include "base/system.h"
#include "verify/ladder.h"

/* A refusal that took this long came from a spent work budget, which is not worth spending again.
 */
static const double COSTLY_REFUSAL = 0.5;

typedef struct {
    verdict_t *verdict;
    worker_t worker;
    double rung_seconds; /* spent on the current rung */
    bool gave_up;        /* on the current rung, after a costly refusal */
} subject_t;

typedef struct {
    const trial_t *trial;
    subject_t *subjects;
    size_t count;
} panel_t;

result_t try_backend(worker_t *worker, const case_t *c, const char *backend, unsigned calls,
                     answer_t *proved)
{
    answer_t answer = {0};
    result_t result = ask_worker(worker, (order_t){LOAD | RUN | FETCH, c, backend, calls, &answer});
    bool known =
        proved && proved->size == answer.size && same_bytes(&proved->numbers, &answer.numbers);

    if (result.outcome == ANSWERED && !known && !c->kind->judge(c, &answer, &result.fault))
        result.outcome = FAILED;
    if (result.outcome == ANSWERED && proved && !known) {
        free_buffer(&proved->numbers);
        *proved = answer;
    } else {
        free_buffer(&answer.numbers);
    }
    return result;
}

static void try_subject(subject_t *subject, const case_t *c, unsigned calls, answer_t *proved)
{
    verdict_t *verdict = subject->verdict;
    double start = wall_seconds();
    result_t result = try_backend(&subject->worker, c, verdict->backend, calls, proved);
    double seconds = wall_seconds() - start;

    verdict->seconds += seconds;
    subject->rung_seconds += seconds;
    if (result.outcome == ANSWERED) {
        verdict->passed++;
    } else if (result.outcome == REFUSED) {
        if (verdict->refused++ == 0)
            memcpy(verdict->refusal, result.fault.detail, sizeof verdict->refusal);
        subject->gave_up = seconds > COSTLY_REFUSAL;
    } else {
        verdict->failed = true;
        verdict->fault = result.fault;
        copy_case(&verdict->witness, c);
    }
}

/* Returns whether any back-end is still in the running. */
static bool try_all(const panel_t *panel, const case_t *original, unsigned calls)
{
    const trial_t *trial = panel->trial;
    case_t c = *original;
    answer_t proved = {0};
    bool any = false;

    c.settings.threads = trial->threads ? trial->threads : c.settings.threads;
    c.settings.width = trial->width ? trial->width : c.settings.width;
    for (subject_t *subject = panel->subjects; subject < panel->subjects + panel->count;
         subject++) {
        if (subject->verdict->failed)
            continue;
        if (subject->gave_up || subject->rung_seconds > trial->rung_seconds)
            subject->verdict->left_out++;
        else
            try_subject(subject, &c, calls, &proved);
        any |= !subject->verdict->failed;
    }
    free_buffer(&proved.numbers);
    return any;
}

static void start_rung(ladder_t *ladder, const char *name)
{
    const panel_t *panel = ladder->user;

    progress("verify %s: %s", ladder->kind->name, name);
    for (size_t i = 0; i < panel->count; i++) {
        panel->subjects[i].rung_seconds = 0;
        panel->subjects[i].gave_up = false;
    }
}

static bool try_case(ladder_t *ladder, const case_t *c, unsigned calls)
{
    return try_all(ladder->user, c, calls);
}

void verify_kind(const trial_t *trial, const case_t *given, verdict_t *verdicts, size_t count)
{
    panel_t panel = {trial, new_array(count, sizeof(subject_t)), count};

    for (size_t i = 0; i < count; i++)
        panel.subjects[i] = (subject_t){&verdicts[i], .worker.launch = &trial->launch};
    if (given)
        try_all(&panel, given, 1);
    else
        climb(&(ladder_t){verdicts->kind, trial->top, trial->seed, start_rung, try_case,
                          .user = &panel});
    for (size_t i = 0; i < count; i++)
        stop_worker(&panel.subjects[i].worker);
    free(panel.subjects);
    progress_done();
}
