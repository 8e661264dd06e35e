#include "verify/subject.h"

#include "base/system.h"
#include "case/case.h"
#include "case/mapping.h"
#include "verify/finding.h"
#include "worker/tools.h"

enum {
    MOST_FINDINGS = 8,
    LEAST_BYTES = 1 << 20 /* stands for the memory of a run that was too brief to be weighed */
};

/* Once a back-end has hung, this long and a multiple of the likely time is enough to see it again.
 */
static const double SHORT_PATIENCE = 0.5;

static void keep_offered(void *user)
{
    subject_t *subject = user;

    copy_case(&subject->waiting, subject->offered);
}

/* Makes the list hold a phrase once if it `holds`, and else not at all. Several subjects may work
 * on one verdict, and a later one may learn more. */
PRINTF(3) static void set_phrase(words_t *phrases, bool holds, const char *format, ...)
{
    FORMATTED(phrase, format);
    size_t at = 0;

    while (at < phrases->count && strcmp(phrases->items[at], phrase) != 0)
        at++;
    if (holds && at == phrases->count)
        add_word(phrases, phrase);
    if (!holds && at < phrases->count) {
        free(phrases->items[at]);
        memmove(phrases->items + at, phrases->items + at + 1,
                (--phrases->count - at) * sizeof *phrases->items);
        phrases->items[phrases->count] = NULL;
    }
}

void start_subject(subject_t *subject, const verify_options_t *options, const launch_t *launch,
                   verdict_t *verdict)
{
    const traits_t *traits = &verdict->backend.traits;

    *subject = (subject_t){options,
                           verdict,
                           {.launch = launch, .tries_tools = true},
                           .pacer = {options->rung_seconds,
                                     {launch->seconds, (double)launch->memory},
                                     options->subjects.contract.min,
                                     !verdict->backend.foreign,
                                     run_errand,
                                     keep_offered,
                                     .user = subject}};
    subject->threaded = traits->runs == AS_COMMAND; /* for all that can be seen */
    if (traits->is_built_here && launch->unsanitized)
        set_phrase(&verdict->unchecked, true, "by ASan and UBSan (%s)", launch->unsanitized);
    if (traits->is_built_here && dropped_pragmas(launch))
        set_phrase(&verdict->remarks, true, "%s", dropped_pragmas(launch));
    SCOPED(chars_t) elsewhere =
        traits->is_built_here ? defined_elsewhere(launch, traits->code) : NULL;
    if (elsewhere)
        set_phrase(&verdict->remarks, true, "%s", elsewhere);
    if (traits->largest_symbol == INT8_MAX)
        set_phrase(&verdict->remarks, true, "its type of text holds only ASCII");
    if (*traits->overload)
        set_phrase(&verdict->remarks, true, "the overload that takes %s", traits->overload);
    if (traits->is_built_here && launch->survey & HAS_FIRST_FORM_ONLY)
        set_phrase(&verdict->remarks, true,
                   "only the first type of text that it takes was checked, since it does not "
                   "compile for all");
}

void end_subject(subject_t *subject)
{
    const words_t *known = &subject->options->subjects.known;
    verdict_t *verdict = subject->verdict;

    if (subject->is_underneath && part_underneath(&verdict->backend, verdict->job))
        set_phrase(&verdict->remarks, true, WHOSE_CODE,
                   part_underneath(&verdict->backend, verdict->job), verdict->job->name);
    if (verdict->job->has_optional_part)
        set_phrase(&verdict->remarks,
                   verdict->passed && !verdict->findings.count && !verdict->gave_all, "%s",
                   verdict->job->without_optional_part);
    verdict->known |= subject->known;
    for (size_t k = 0; verdict->backend.foreign && k < known->count; k++) {
        bool has_shown = verdict->known >> MIN(k, 63) & 1;
        set_phrase(&verdict->remarks, has_shown, "the known fault %s is waived", known->items[k]);
        set_phrase(&verdict->remarks, !has_shown && !verdict->findings.count,
                   "the known fault %s no longer shows", known->items[k]);
    }
    verdict->left_out += subject->pacer.left_out;
    stop_worker(&subject->worker);
    free_case(&subject->waiting), free_case(&subject->last), free_case(&subject->largest);
    FREE_LIST(&subject->pacer.paces);
}

bool is_done(const subject_t *subject)
{
    return subject->verdict->findings.count >=
           (subject->options->stop_at_first ? 1 : MOST_FINDINGS);
}

bool has_failed_on(const subject_t *subject, const case_t *c)
{
    FOR_EACH (known, subject->verdict->findings)
        if (case_size(&known->c) == case_size(c) && case_checksum(&known->c) == case_checksum(c))
            return true;
    return false;
}

bool takes_further(subject_t *subject, tool_t tool, bool if_threaded)
{
    verdict_t *verdict = subject->verdict;
    const traits_t *traits = &verdict->backend.traits;

    if (!verdict->backend.foreign || verdict->findings.count || subject->lacks[tool] ||
        (if_threaded && !subject->threaded) ||
        (tool == RACE_DETECTOR && subject->options->subjects.contract.flags & ALLOWS_RACES))
        return false;
    if (tool == RACE_DETECTOR && !traits->has_race_build && traits->runs != AS_COMMAND)
        set_phrase(&verdict->remarks, true,
                   "races were not looked for: that takes --source, in C or C++");
    if (tool == RACE_DETECTOR && traits->is_built_here &&
        subject->worker.launch->survey & LINKS_BINARIES)
        set_phrase(&verdict->remarks, true,
                   "races were not looked for in the objects and libraries that it links");
    if (tool == MEMCHECK && traits->has_own_asan)
        set_phrase(&verdict->remarks, true,
                   "unwritten memory and leaks were not looked for: it is built with ASan");
    subject->lacks[tool] = !tool_suits(tool, traits);
    return !subject->lacks[tool];
}

/* What is no fault, but must be said. A plugin cannot be built anew to suit a tool, so there the
 * verdict stays clean. */
static void note_gaps(subject_t *subject, const case_t *c, result_t *result)
{
    static const char ended[] = "on the cases that a known fault ends";
    verdict_t *verdict = subject->verdict;
    const traits_t *traits = &verdict->backend.traits;
    bool built = traits->is_built_here ||
                 (c->settings.tool != MEMCHECK && tool_suits(c->settings.tool, traits));

    subject->threaded |= result->sample.threaded;
    subject->known |= result->sample.known;
    subject->is_underneath |= result->outcome == ANSWERED && !result->sample.is_all_theirs;
    if (result->fault.cause == KNOWN_FAULT && !has_word(&verdict->unchecked, ended))
        add_word(&verdict->unchecked, ended);
    if (result->unsanitized)
        set_phrase(&verdict->unchecked, true, "by ASan and UBSan%s",
                   subject->worker.never_starts ? " (they died as they started)"
                                                : ", on cases that finish only without them");
    for (watcher_t watcher = BY_ASAN; watcher <= BY_UBSAN; watcher++)
        if (subject->worker.blind >> watcher & 1)
            set_phrase(&verdict->unchecked, true, "by %s (it " MISSED_CANARY ")",
                       watcher_name(watcher));
    if (result->fault.cause == CANNOT_CHECK && !subject->lacks[c->settings.tool]) {
        set_phrase(built ? &verdict->unchecked : &verdict->remarks, true, "%sfor %s (%s)",
                   built ? "" : "not checked ", tool_subject(c->settings.tool),
                   result->fault.detail);
        subject->lacks[c->settings.tool] = true;
    }
    if (result->fault.cause == LEAK && !subject->options->strict) {
        if (!subject->has_leaked)
            set_phrase(&verdict->remarks, true, "leak: %s", result->fault.detail);
        subject->has_leaked = true;
        result->outcome = ANSWERED;
    }
}

/* How a case that was answered has really been run. */
static conditions_t conditions_of(const subject_t *subject, const case_t *c, const result_t *result)
{
    const entry_t *backend = &subject->verdict->backend;
    const settings_t *settings = &c->settings;
    bool is_release = settings->tool == RELEASE_BUILD || result->unsanitized ||
                      (!settings->tool && subject->worker.launch->purpose == FOR_TIMING);
    conditions_t conditions = {settings->threads, .build = AS_GIVEN};

    if (!backend->foreign)
        return conditions;
    if (settings->granted)
        conditions.threads = MIN(settings->threads, settings->granted);
    if (!subject->threaded)
        conditions.threads = 1;
    if (backend->traits.has_release_build)
        conditions.build = is_release ? AS_RELEASE : AS_DEBUG;
    if (settings->tool || (backend->traits.is_built_here && !is_release))
        conditions.watchers = watchers_of(settings->tool) & ~subject->worker.blind;
    else if (backend->traits.has_own_asan)
        conditions.watchers = 1 << BY_ASAN;
    return conditions;
}

/* An answer that equals the proved one needs no judge; and one that the judge accepts becomes it.
 */
static result_t run_case(subject_t *subject, const case_t *c, errand_t errand, answer_t *proved,
                         double *seconds)
{
    bool has_hung = is_known_fault(&subject->verdict->findings, &(fault_t){.cause = HANG}, c);
    double patience =
        MIN(SHORT_PATIENCE + 4 * errand.likely_seconds, subject->worker.launch->seconds);
    double start = wall_seconds();
    answer_t answer = {0};
    result_t result = ask_worker(
        &subject->worker, (order_t){LOAD | RUN | FETCH, c, subject->verdict->backend.name,
                                    errand.calls, &answer, .patience = has_hung ? patience : 0});
    bool known =
        proved && proved->size == answer.size && same_bytes(&proved->numbers, &answer.numbers);

    *seconds = MAX(wall_seconds() - start - result.sample.starting, 0);

    if (result.outcome == ANSWERED && !known && !judge_answer(c, &answer, &result.fault))
        result.outcome = FAILED;
    subject->verdict->gave_all |= c->job->has_optional_part && result.outcome == ANSWERED &&
                                  c->job->has_optional_part(&answer);
    bool kept = result.outcome == ANSWERED && proved && !known;
    free_buffer(kept ? &proved->numbers : &answer.numbers);
    if (kept)
        *proved = answer;
    return result;
}

/* A fault on one item might have been special to that size. If two show it too, it is not. */
static void add_finding_of(verdict_t *verdict, const finding_t *finding)
{
    FOR_EACH (known, verdict->findings) {
        if (case_size(&known->c) == 1 && case_size(&finding->c) == 2 &&
            same_sort(&known->fault, &finding->fault) &&
            strcmp(known->advice, finding->advice) == 0) {
            free_finding(known);
            *known = *finding;
            return;
        }
    }
    ADD(&verdict->findings, *finding);
}

/* `runs` is how many the process had made, for a fault that comes with their number. */
static void convict(subject_t *subject, const case_t *c, uint64_t runs, const fault_t *fault)
{
    const verify_options_t *options = subject->options;
    verdict_t *verdict = subject->verdict;
    finding_t finding = {.fault = *fault, .calls = 1};
    size_t known = verdict->findings.count;
    double share = 1 / (double)(1 + known); /* of the time */

    memcpy(finding.backend, verdict->backend.name, NAME_SIZE);
    copy_case(&finding.c, c);
    copy_case(&finding.earlier, &subject->last);
    if (fault->cause != HANG &&
        replay_finding(subject->worker.launch, &finding, NULL).outcome != FAILED)
        copy_case(&finding.earlier, &subject->largest);
    finding.calls = (unsigned)MIN(runs, MOST_CALLS);
    progress("verify %s: shrinking a fault of %s", c->job->name, finding.backend);
    shrink_finding(subject->worker.launch, share * options->shrink_seconds, &verdict->findings,
                   &finding);
    const char *advice = "";
    FOR_EACH (earlier, verdict->findings)
        advice = *earlier->advice ? earlier->advice : advice;
    if (verdict->backend.foreign &&
        (finding.c.settings.tool == NO_TOOL || finding.c.settings.tool == RELEASE_BUILD))
        advise_contract(subject->worker.launch,
                        MIN(4 * options->shrink_seconds, (double)ADVICE_SECONDS),
                        &verdict->backend.traits, advice, &finding);
    add_finding_of(verdict, &finding);
}

/* No growth excuses passing a limit on memory that the user has set. */
static bool is_excused(const subject_t *subject, const result_t *result, cost_t most)
{
    if (result->fault.cause == OUT_OF_MEMORY)
        return result->resident > 0 && most.bytes > (double)result->resident &&
               !subject->options->subjects.memory;
    return result->fault.cause == HANG && most.seconds > subject->worker.launch->seconds;
}

static attempt_t try_case(subject_t *subject, const case_t *c, errand_t errand, bool counts)
{
    verdict_t *verdict = subject->verdict;
    attempt_t attempt = {.ending = RAN};
    result_t result = run_case(subject, c, errand, c == subject->offered ? subject->proved : NULL,
                               &attempt.cost.seconds);

    note_gaps(subject, c, &result);
    attempt.cost.bytes = (double)MAX(result.resident, LEAST_BYTES);
    attempt.cut_off = result.fault.cause == HANG || result.fault.cause == OUT_OF_MEMORY;
    verdict->seconds += attempt.cost.seconds;
    if (is_excused(subject, &result, errand.most)) {
        add_formatted(&verdict->unreached, "%s at size %zu (%s, which its growth may explain)",
                      c->family, case_size(c), result.fault.detail);
        attempt.ending = UNJUDGED;
        return attempt;
    }
    if (result.outcome == ANSWERED)
        widen_scope(&verdict->scope, c, conditions_of(subject, c, &result));
    verdict->passed += counts && subject->is_counted && result.outcome == ANSWERED;
    if (result.outcome == REFUSED && subject->is_counted)
        count_refusal(verdict, &result.fault);
    if (result.outcome == FAILED)
        attempt.ending =
            is_known_fault(&verdict->findings, &result.fault, c) ? REPEATED_FAULT : FOUND_FAULT;
    if (attempt.ending == FOUND_FAULT)
        convict(subject, c, subject->worker.runs, &result.fault);
    if (!subject->largest.job || case_size(c) > case_size(&subject->largest))
        copy_case(&subject->largest, c);
    copy_case(&subject->last, c);
    return attempt;
}

/* How many prefixes lead up to a case depends on measured times, so they are judged but not
 * counted. */
attempt_t run_errand(void *user, errand_t errand)
{
    subject_t *subject = user;
    const case_t *whole = errand.waiting ? &subject->waiting : subject->offered;
    attempt_t attempt = {FOUND_FAULT, .cut_off = true};
    SCOPED(case_t) prefix = {0};

    if (is_done(subject))
        return attempt;
    if (subject->lacks[whole->settings.tool])
        return (attempt_t){.ending = RAN};
    if (errand.size == case_size(whole))
        return try_case(subject, whole, errand, true);
    copy_case(&prefix, whole);
    keep_prefix(&prefix, errand.size);
    ask_thoroughly(&prefix, whole->settings.seed);
    if (map_into_contract(&prefix))
        attempt = try_case(subject, &prefix, errand, false);
    return attempt;
}
