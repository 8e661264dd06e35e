#include "verify/subject.h"

#include <stdlib.h>

#include "base/system.h"

enum {
    MOST_FINDINGS = 8,
    FREE_REPEATS = 3 /* a slow machine, too, gets past a known fault to the next */
};

/* A run that takes this long, and far longer than foretold, may have met a stall of the machine. */
static const double STALL_SECONDS = 0.05;

/* Once a back-end has hung, this long and a multiple of the likely time is enough to see it again.
 */
static const double SHORT_PATIENCE = 0.5;

bool is_done(const subject_t *subject)
{
    return ITEM_COUNT(subject->verdict->findings, finding_t) >=
           (subject->options->stop_at_first ? 1 : MOST_FINDINGS);
}

bool has_failed_on(const subject_t *subject, const case_t *c)
{
    for (size_t k = 0; k < ITEM_COUNT(subject->verdict->findings, finding_t); k++) {
        const case_t *known = &ITEMS(subject->verdict->findings, finding_t)[k].c;
        if (case_size(known) == case_size(c) && case_checksum(known) == case_checksum(c))
            return true;
    }
    return false;
}

static double patience_for(subject_t *subject, const case_t *c, unsigned calls)
{
    double likely = calls * forecast(pace_of(&subject->paces, c->family), case_size(c));

    if (!is_known_fault(&subject->verdict->findings, &(fault_t){.name = "hang"}, c))
        return 0;
    return MIN(SHORT_PATIENCE + 4 * (subject->quickest + likely), subject->options->launch.seconds);
}

static result_t run_case(subject_t *subject, const case_t *c, unsigned calls, double *seconds)
{
    answer_t *proved = subject->proved;
    answer_t answer = {0};
    double start = wall_seconds();
    result_t result = ask_worker(&subject->worker,
                                 (order_t){LOAD | RUN | FETCH, c, subject->verdict->backend.name,
                                           calls, &answer, patience_for(subject, c, calls)});
    bool known = proved->size == answer.size && same_bytes(&proved->numbers, &answer.numbers);

    *seconds = wall_seconds() - start;
    if (result.outcome == ANSWERED && !known && !c->job->judge(c, &answer, &result.fault))
        result.outcome = FAILED;
    if (result.outcome == ANSWERED && !known) {
        free_buffer(&proved->numbers);
        *proved = answer;
    } else {
        free_buffer(&answer.numbers);
    }
    return result;
}

/* A surprising time is taken twice. */
static void note_pace(subject_t *subject, const case_t *c, unsigned calls, const result_t *result,
                      double seconds)
{
    pace_t *pace = pace_of(&subject->paces, c->family);
    double again;

    subject->quickest = subject->quickest > 0 ? MIN(subject->quickest, seconds) : seconds;
    if (subject->verdict->backend.foreign && result->outcome == ANSWERED &&
        case_size(c) >= MAX(pace->size, 256) && seconds > 2 * subject->quickest + STALL_SECONDS &&
        !may_outlast(pace, case_size(c), seconds / calls) &&
        run_case(subject, c, calls, &again).outcome == ANSWERED)
        seconds = MIN(seconds, again);
    record_pace(pace, case_size(c), MAX(seconds - subject->quickest, 0) / calls, result->resident);
}

/* A fault on one item might have been special to that size. If two show it too, it is not. */
static void add_finding_of(verdict_t *verdict, const finding_t *finding)
{
    for (size_t k = 0; k < ITEM_COUNT(verdict->findings, finding_t); k++) {
        finding_t *known = ITEMS(verdict->findings, finding_t) + k;
        if (case_size(&known->c) == 1 && case_size(&finding->c) == 2 &&
            same_sort(&known->fault, &finding->fault) &&
            strcmp(known->advice, finding->advice) == 0) {
            free_finding(known);
            *known = *finding;
            return;
        }
    }
    APPEND(&verdict->findings, finding_t, *finding);
}

/* `runs` is how many the process had made, for a fault that comes with their number. */
static void convict(subject_t *subject, const case_t *c, uint64_t runs, const fault_t *fault)
{
    const verify_options_t *options = subject->options;
    verdict_t *verdict = subject->verdict;
    finding_t finding = {.fault = *fault, .calls = 1};
    size_t known = ITEM_COUNT(verdict->findings, finding_t);
    double share = 1 / (double)(1 + known); /* of the time */

    memcpy(finding.backend, verdict->backend.name, NAME_SIZE);
    copy_case(&finding.c, c);
    copy_case(&finding.earlier, &subject->last);
    if (strcmp(fault->name, "hang") != 0 &&
        replay_finding(&options->launch, &finding, NULL).outcome != FAILED)
        copy_case(&finding.earlier, &subject->largest);
    finding.calls = (unsigned)MIN(runs, MOST_CALLS);
    progress("verify %s: shrinking a fault of %s", c->job->name, finding.backend);
    shrink_finding(&options->launch, share * options->shrink_seconds, &verdict->findings, &finding);
    const char *advice = "";
    for (size_t k = 0; k < ITEM_COUNT(verdict->findings, finding_t); k++)
        advice = *ITEMS(verdict->findings, finding_t)[k].advice
                     ? ITEMS(verdict->findings, finding_t)[k].advice
                     : advice;
    if (verdict->backend.foreign)
        advise_contract(&options->launch, MIN(4 * options->shrink_seconds, (double)ADVICE_SECONDS),
                        verdict->backend.flags, advice, &finding);
    add_finding_of(verdict, &finding);
}

static bool is_excused(subject_t *subject, const case_t *c, unsigned calls, const result_t *result)
{
    const pace_t *pace = pace_of(&subject->paces, c->family);
    size_t n = case_size(c);
    bool slow = pace->size && may_outlast(pace, n, subject->options->launch.seconds / calls);
    bool large = pace->size && may_outgrow(pace, n, result->resident);

    if (!subject->verdict->backend.foreign)
        return false;
    if (strcmp(result->fault.name, "memory") == 0)
        return large && result->resident > 0 && !subject->options->memory_is_promised;
    return slow && strcmp(result->fault.name, "hang") == 0;
}

/* The family's pace is set so that nothing as large is tried again. */
static void give_up_on(subject_t *subject, const case_t *c, const fault_t *fault)
{
    char *phrase = format_text("%s at size %zu (%s, which its growth may explain)", c->family,
                               case_size(c), fault->detail);

    add_word(&subject->verdict->unreached, phrase);
    *pace_of(&subject->paces, c->family) =
        (pace_t){c->family, case_size(c), .seconds = subject->options->launch.seconds};
    free(phrase);
}

bool try_subject(subject_t *subject, const case_t *c, unsigned calls, double *spent)
{
    verdict_t *verdict = subject->verdict;
    double seconds;
    result_t result = run_case(subject, c, calls, &seconds);
    bool failed = result.outcome == FAILED;

    verdict->seconds += seconds;
    if (failed && is_excused(subject, c, calls, &result)) {
        give_up_on(subject, c, &result.fault);
        *spent += seconds;
        return false;
    }
    if (!failed)
        *spent += seconds;
    if (!failed || !in_list("hang memory", result.fault.name))
        note_pace(subject, c, calls, &result, seconds);
    verdict->passed += result.outcome == ANSWERED;
    if (result.outcome == REFUSED && verdict->refused++ == 0)
        memcpy(verdict->refusal, result.fault.detail, sizeof verdict->refusal);
    if (failed && is_known_fault(&verdict->findings, &result.fault, c))
        subject->repeating +=
            ++subject->repeats > FREE_REPEATS || seconds > subject->options->rung_seconds / 2
                ? seconds
                : 0;
    else if (failed)
        convict(subject, c, subject->worker.runs, &result.fault);
    if (!subject->largest.job || case_size(c) > case_size(&subject->largest))
        copy_case(&subject->largest, c);
    copy_case(&subject->last, c);
    return true;
}

void free_subject(subject_t *subject)
{
    stop_worker(&subject->worker);
    free_case(&subject->last);
    free_case(&subject->largest);
    free_buffer(&subject->paces);
}
