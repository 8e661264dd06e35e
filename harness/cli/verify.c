/* The command `verify`. */
#include "verify/verify.h"

#include <stdlib.h>

#include "bench/input.h"
#include "case/mapping.h"
#include "case/queries.h"
#include "cli/session.h"
#include "cli/subjects.h"

typedef struct {
    session_t session;
    verify_options_t options;
    buffer_t entries;
    buffer_t verdicts;
} verification_t;

static bool names_job(const call_t *call, const char *name)
{
    words_t names = option_list(call, "kind", ',');
    bool named = has_word(&names, name);

    free_words(&names);
    return named;
}

/* Named or foreign back-ends are tried in their own kinds, not underneath every application. For
 * foreign code, the kind sa stands for all that a sorter offers. */
static buffer_t chosen_jobs(const call_t *call)
{
    bool narrowed = option_given(call, "backend") || has_foreign_code(call);
    words_t names = option_list(call, "kind", ',');
    buffer_t jobs = {0};

    for (size_t i = 0; i < names.count; i++)
        APPEND(&jobs, const job_t *, require_job(names.items[i]));
    for (size_t i = 0; job_at(i); i++) {
        unsigned flags = job_at(i)->flags;
        bool implied = flags & (OWN_LCP | STREAMS) && has_word(&names, "sa") &&
                       !has_word(&names, job_at(i)->name) && has_foreign_code(call);
        if (implied ||
            (names.count == 0 && has_foreign_code(call) &&
             strcmp(job_at(i)->name, "locate") == 0) ||
            (names.count == 0 && !(flags & (narrowed ? BENCH_ONLY | APPLICATION : BENCH_ONLY))))
            APPEND(&jobs, const job_t *, job_at(i));
    }
    free_words(&names);
    return jobs;
}

/* A kind that checks something optional goes to the back-ends that offer it, unless it is asked
 * for. `auto` has a way of its own to both arrays at once. */
static words_t choose_offering(const verification_t *v, const job_t *job)
{
    const call_t *call = v->session.call;
    words_t names = choose_backends(call, &v->entries, job);
    words_t offering = {0};
    bool own_locate = strcmp(job->name, "locate") == 0 && has_foreign_code(call);

    if (!(job->flags & (OWN_LCP | STREAMS) || own_locate) ||
        (names_job(call, job->name) && !(job->flags & STREAMS)))
        return names;
    if (!(job->flags & STREAMS) && !option_given(call, "backend") && !has_foreign_code(call))
        add_word(&names, "auto");
    for (size_t i = 0; i < names.count; i++) {
        const entry_t *entry = find_entry(&v->entries, job->kind, names.items[i]);
        if (own_locate ? entry && entry->flags & HAS_LOCATE
                       : !entry || offers_job(entry->flags, job))
            add_word(&offering, names.items[i]);
    }
    free_words(&names);
    return offering;
}

static verdict_t *add_verdict(verification_t *v, const job_t *job, const char *name)
{
    const entry_t *entry = find_entry(&v->entries, job->kind, name);
    verdict_t *verdict = extend_buffer(&v->verdicts, sizeof *verdict);

    *verdict = (verdict_t){job, .backend = entry ? *entry : (entry_t){.name = "auto"}};
    return verdict;
}

static void conclude(verification_t *v, verdict_t *verdict)
{
    const char *folder = option_text(v->session.call, "out");

    for (size_t k = 0; k < ITEM_COUNT(verdict->findings, finding_t); k++) {
        const finding_t *finding = ITEMS(verdict->findings, finding_t) + k;
        char *path = save_finding(folder ? folder : "suffixlab-findings", finding);
        describe_saved(&v->options.launch, finding, path, verdict);
        free(path);
    }
    print_verdict(v->session.out, verdict);
}

/* A contract's limit is the top, so that it is tried itself; unless our back-ends take part too. */
static size_t largest_size(const verification_t *v, size_t otherwise)
{
    const contract_t *contract = &v->options.launch.contract;
    size_t top = option_number(v->session.call, "max-size", otherwise, 0, SIZE_MAX);
    words_t names = option_list(v->session.call, "backend", ',');
    bool limited = contract->flags & HAS_MAX;

    for (size_t i = 0; i < ITEM_COUNT(v->entries, entry_t); i++) {
        const entry_t *entry = ITEMS(v->entries, entry_t) + i;
        limited &= entry->foreign || !has_word(&names, entry->name);
    }
    free_words(&names);
    return limited ? MIN(top, contract->max) : top;
}

static void make_from_family(const verification_t *v, const job_t *job, case_t *c)
{
    const char *name = option_text(v->session.call, "input");
    char *typed = format_text("%s%s", name, strstr(name, ":queries=") ? "" : ":queries=256");
    input_t input;

    open_family(typed, job, &input);
    if (!input.family || v->session.call->operands.count)
        bad_usage(v->session.call,
                  "--input takes a family, in place of a TEXT; gen --help lists them");
    reset_case(c, job);
    build_case(&input, largest_size(v, 1 << 14), v->options.seed, c);
    free(typed);
}

static void verify_chosen(verification_t *v, const job_t *job)
{
    const call_t *call = v->session.call;
    words_t names = choose_offering(v, job);
    size_t first = ITEM_COUNT(v->verdicts, verdict_t);
    case_t given = {0};

    for (size_t i = 0; i < names.count; i++)
        add_verdict(v, job, names.items[i]);
    if (names.count && call->operands.count) {
        progress("verify %s", job->name);
        reset_case(&given, job);
        derive_case(&given, &v->session.text, largest_size(v, SIZE_MAX), 0);
        given.settings.threads = 0;
        given.settings.seed = v->options.seed;
        ask_thoroughly(&given, v->options.seed);
    }
    if (names.count && option_given(call, "input"))
        make_from_family(v, job, &given);
    if (names.count)
        verify_job(&v->options, given.job ? &given : NULL, ITEMS(v->verdicts, verdict_t) + first,
                   names.count);
    for (size_t i = 0; i < names.count; i++)
        conclude(v, ITEMS(v->verdicts, verdict_t) + first + i);
    free_case(&given);
    free_words(&names);
}

/* The finding's own contract holds, unless the options give another. */
static bool map_finding(const verification_t *v, const entry_t *entry, finding_t *finding)
{
    contract_t contract = finding->c.settings.contract;

    if (option_given(v->session.call, "contract"))
        contract = v->options.launch.contract;
    contract = entry->foreign ? contract_for(entry->flags, &contract) : (contract_t){0};
    finding->c.settings.contract = finding->earlier.settings.contract = contract;
    if (finding->earlier.job && !map_into_contract(&finding->earlier))
        finding->earlier.job = NULL;
    return map_into_contract(&finding->c);
}

static void replay(verification_t *v, const char *path, finding_t finding)
{
    const char *other = option_text(v->session.call, "backend");

    if (other)
        snprintf(finding.backend, NAME_SIZE, "%s", other);
    if (strcmp(finding.backend, "auto") != 0 &&
        !find_entry(&v->entries, finding.c.job->kind, finding.backend))
        die(EXIT_USAGE,
            "%s: there is no back-end '%s'; give its --plugin, --source or --command, or another "
            "--backend",
            path, finding.backend);
    verdict_t *verdict = add_verdict(v, finding.c.job, finding.backend);
    if (verdict->backend.only_width)
        finding.c.settings.width = finding.earlier.settings.width = verdict->backend.only_width;
    result_t result = OUTSIDE_CONTRACT;
    if (map_finding(v, &verdict->backend, &finding))
        result = replay_finding(&v->options.launch, &finding, NULL);
    finding.fault = result.fault;
    verdict->passed = result.outcome == ANSWERED;
    verdict->refused = result.outcome == REFUSED;
    memcpy(verdict->refusal, result.fault.detail, sizeof verdict->refusal);
    if (result.outcome == FAILED) {
        APPEND(&verdict->findings, finding_t, finding);
        describe_saved(&v->options.launch, &finding, path, verdict);
    } else {
        free_finding(&finding);
    }
    print_verdict(v->session.out, verdict);
}

static exit_t finish(verification_t *v)
{
    const call_t *call = v->session.call;
    verdict_t *verdicts = ITEMS(v->verdicts, verdict_t);
    size_t count = ITEM_COUNT(v->verdicts, verdict_t);
    standing_t worst = VERDICT_SKIPPED;
    size_t incomplete = 0;

    if (option_given(call, "json"))
        save_json(
            option_text(call, "json"),
            json_pack("{s:o, s:o}", "context", describe_call(call), "verdicts",
                      export_verdicts(verdicts, count,
                                      call->operands.count ? base_name(call->operands.items[0])
                                                           : "generated")));
    if (option_given(call, "junit"))
        write_junit(option_text(call, "junit"), verdicts, count);
    for (size_t i = 0; i < count; i++) {
        worst = MAX(worst, standing_of(&verdicts[i]));
        incomplete += standing_of(&verdicts[i]) == VERDICT_INCOMPLETE;
        free_verdict(&verdicts[i]);
    }
    if (incomplete)
        note("verify: %zu of %zu verdicts are incomplete; raise --seconds or lower --max-size",
             incomplete, count);
    end_session(&v->session);
    free_buffer(&v->verdicts);
    free_buffer(&v->entries);
    free_launch(&v->options.launch);
    if (worst == VERDICT_SKIPPED && v->options.shard.count < 2)
        die(EXIT_USAGE, "verify: no back-end answered any case, so nothing was verified");
    return worst == VERDICT_FAILED || (incomplete && option_given(call, "strict")) ? EXIT_FINDING
                                                                                   : EXIT_DONE;
}

static exit_t run_verify(const call_t *call)
{
    buffer_t jobs = chosen_jobs(call);
    finding_t finding = {.recurs = true};
    problem_t problem = {0};
    verification_t v = {0};

    start_session(&v.session, call, NO_KIND);
    for (size_t i = 0; i < call->names.count; i++)
        if (in_list("json junit", call->names.items[i]))
            check_writable(call->values.items[i]);
    load_text(&v.session, call->operands.count, 4);
    if (option_given(call, "replay"))
        read_finding(option_text(call, "replay"), &finding, &problem);
    insist(&problem);
    v.options = (verify_options_t){guarded_launch(call, v.session.text.length, finding.c.job),
                                   0,
                                   option_real(call, "seconds", 10),
                                   option_real(call, "shrink", 10),
                                   v.session.options.seed,
                                   v.session.options.threads,
                                   v.session.options.width,
                                   shard_option(call),
                                   option_given(call, "first"),
                                   option_given(call, "memory")};
    v.entries = list_backends(&v.options.launch);
    v.options.top = largest_size(&v, 1048579);
    check_backend_names(call, &v.entries, &jobs);
    if (finding.c.job)
        replay(&v, option_text(call, "replay"), finding);
    for (size_t k = 0; !finding.c.job && k < ITEM_COUNT(jobs, const job_t *); k++)
        verify_chosen(&v, ITEMS(jobs, const job_t *)[k]);
    free_buffer(&jobs);
    return finish(&v);
}

const command_t verify_command = {
    "verify",
    "[TEXT...] [--source FILE:FUNCTION]",
    0,
    ANY,
    "whether back-ends are right",
    "Runs back-ends on generated inputs, from the simplest upwards, or on your TEXT, and checks "
    "every answer. Prints KIND BACKEND VERDICT CASES NOTE. The verdict is ok, FAILED, skipped, or "
    "incomplete if time ran out before the largest inputs. Each different fault follows on "
    "indented lines, with the smallest input that shows it.",
    "suffixlab verify --source mine.py:suffix_array",
    "kind backend max-size seconds strict first junit json out replay shrink input timeout seed "
    "shard output threads width memory scratch " FOREIGN_OPTIONS TEXT_OPTIONS,
    run_verify,
    print_jobs};
