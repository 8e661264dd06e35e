#include "verify/verify.h"

#include <stdlib.h>

#include "base/system.h"
#include "verify/ladder.h"

/* A refusal that took this long came from a spent work budget, which is not worth spending again.
 */
static const double COSTLY_REFUSAL = 0.5;

/* A run that takes this much longer than the quickest one says how the code scales. */
static const double TELLING_SECONDS = 0.1;

typedef struct {
    verdict_t *verdict;
    worker_t worker;
    case_t last, largest; /* of the cases so far, which may have left state behind */
    double rung_seconds;  /* spent on the current rung */
    bool gave_up;         /* on the current rung, after a costly refusal */
    double quickest;      /* of all runs: the cost of starting one */
    double pace;          /* the most seconds that it has needed for each n^2 */
} subject_t;

typedef struct {
    const trial_t *trial;
    subject_t *subjects;
    size_t count;
    bool climbing;
    uint64_t part;   /* of the job, for a shard: it counts on from the kind's own number */
    answer_t proved; /* an answer to the current case that the judge has accepted */
} panel_t;

static result_t run_case(panel_t *panel, subject_t *subject, const case_t *c, unsigned calls,
                         double *seconds)
{
    answer_t answer = {0};
    double start = wall_seconds();
    result_t result =
        ask_worker(&subject->worker, (order_t){LOAD | RUN | FETCH, c,
                                               subject->verdict->backend.name, calls, &answer});
    bool known =
        panel->proved.size == answer.size && same_bytes(&panel->proved.numbers, &answer.numbers);

    *seconds = wall_seconds() - start;
    if (result.outcome == ANSWERED && !known && !c->kind->judge(c, &answer, &result.fault))
        result.outcome = FAILED;
    if (result.outcome == ANSWERED && !known) {
        free_buffer(&panel->proved.numbers);
        panel->proved = answer;
    } else {
        free_buffer(&answer.numbers);
    }
    return result;
}

static double squared_size(const case_t *c)
{
    return (double)case_size(c) * (double)case_size(c);
}

/* Foreign code states no limits, and may be right though quadratic. Its slow runs foretell which
 * cases it cannot finish. Each is timed twice, so that a stall of the machine does not count. */
static void note_pace(panel_t *panel, subject_t *subject, const case_t *c, double seconds)
{
    double again;

    subject->quickest = subject->quickest > 0 ? MIN(subject->quickest, seconds) : seconds;
    if (!subject->verdict->backend.foreign || case_size(c) < 1000 ||
        seconds - subject->quickest < MAX(TELLING_SECONDS, 2 * subject->pace * squared_size(c)))
        return;
    run_case(panel, subject, c, 1, &again);
    if (again - subject->quickest >= TELLING_SECONDS)
        subject->pace =
            MAX(subject->pace, (MIN(seconds, again) - subject->quickest) / squared_size(c));
}

static void convict(const subject_t *subject, const case_t *c, unsigned calls, const fault_t *fault)
{
    finding_t *finding = &subject->verdict->finding;

    subject->verdict->failed = true;
    *finding = (finding_t){.fault = *fault, .calls = calls};
    memcpy(finding->backend, subject->verdict->backend.name, NAME_SIZE);
    copy_case(&finding->c, c);
    copy_case(&finding->earlier, &subject->last);
    if (strcmp(fault->name, "hang") != 0 &&
        replay_finding(subject->worker.launch, finding, NULL).outcome != FAILED)
        copy_case(&finding->earlier, &subject->largest);
}

static void try_subject(panel_t *panel, subject_t *subject, const case_t *c, unsigned calls)
{
    verdict_t *verdict = subject->verdict;
    double seconds;
    result_t result = run_case(panel, subject, c, calls, &seconds);

    verdict->seconds += seconds;
    subject->rung_seconds += seconds;
    if (result.outcome == ANSWERED) {
        verdict->passed++;
        note_pace(panel, subject, c, seconds);
    } else if (result.outcome == REFUSED) {
        if (verdict->refused++ == 0)
            memcpy(verdict->refusal, result.fault.detail, sizeof verdict->refusal);
        subject->gave_up = seconds > COSTLY_REFUSAL;
    } else if (in_list("hang memory", result.fault.name) &&
               subject->pace * squared_size(c) > seconds / 4) {
        verdict->left_out++;
        subject->pace = MAX(subject->pace, 2 * panel->trial->launch.seconds / squared_size(c));
    } else {
        convict(subject, c, calls, &result.fault);
    }
    if (!subject->largest.kind || case_size(c) > case_size(&subject->largest))
        copy_case(&subject->largest, c);
    copy_case(&subject->last, c);
}

/* Fits a case to foreign code. False if it would only repeat the last, or is not what the code is
 * for: a sorter of bytes would see a collection as one more string of bytes. */
static bool suits(const panel_t *panel, const subject_t *subject, case_t *c, unsigned calls)
{
    const entry_t *entry = &subject->verdict->backend;

    if (!entry->foreign || !panel->climbing)
        return true;
    if (c->kind->varies == SXL_KIND_SA && !(entry->flags & SXL_INTEGERS) &&
        (c->parts[ENDS].size || c->settings.symbol_size > 1))
        return false;
    return !entry->only_width || calls > 1 || !subject->last.kind ||
           subject->last.settings.threads != c->settings.threads ||
           case_checksum(c) != case_checksum(&subject->last);
}

/* Returns whether any back-end is still in the running. */
static bool try_all(panel_t *panel, const case_t *original, unsigned calls)
{
    const trial_t *trial = panel->trial;
    bool any = false;

    if (!is_own_part(trial->shard, panel->part))
        return true;

    for (subject_t *subject = panel->subjects; subject < panel->subjects + panel->count;
         subject++) {
        unsigned width = trial->width ? trial->width : subject->verdict->backend.only_width;
        case_t c = *original;
        c.settings.threads = trial->threads ? trial->threads : c.settings.threads;
        c.settings.width = width ? width : c.settings.width;
        bool wanted = !subject->verdict->failed && suits(panel, subject, &c, calls);
        if (wanted && (subject->gave_up || subject->rung_seconds > trial->rung_seconds ||
                       subject->pace * squared_size(&c) > trial->launch.seconds))
            subject->verdict->left_out++;
        else if (wanted)
            try_subject(panel, subject, &c, calls);
        any |= !subject->verdict->failed;
    }
    free_buffer(&panel->proved.numbers);
    panel->proved.size = 0;
    return any;
}

static void start_rung(ladder_t *ladder, const char *name)
{
    panel_t *panel = ladder->user;

    panel->part++;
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
    panel_t panel = {trial, new_array(count, sizeof(subject_t)), .count = count, .climbing = !given,
                     .part = (uint64_t)(verdicts->kind - kind_at(0))};

    for (size_t i = 0; i < count; i++)
        panel.subjects[i] = (subject_t){&verdicts[i], .worker.launch = &trial->launch};
    if (given)
        try_all(&panel, given, 1);
    else
        climb(&(ladder_t){verdicts->kind, trial->top, trial->seed, start_rung, try_case,
                          .user = &panel});
    for (size_t i = 0; i < count; i++) {
        stop_worker(&panel.subjects[i].worker);
        free_case(&panel.subjects[i].last);
        free_case(&panel.subjects[i].largest);
    }
    free(panel.subjects);
    progress_done();
}
