/* The command `verify`. */
#include "verify/verify.h"

#include "cli/session.h"
#include "cli/subjects.h"
#include "trial/queries.h"

static buffer_t chosen_kinds(const call_t *call)
{
    words_t names = option_list(call, "kind", ',');
    buffer_t kinds = {0};

    for (size_t i = 0; i < names.count; i++)
        APPEND(&kinds, const kind_t *, require_kind(names.items[i]));
    for (size_t i = 0; names.count == 0 && kind_at(i); i++)
        if (!(kind_at(i)->flags &
              (option_given(call, "backend") ? BENCH_ONLY | APPLICATION : BENCH_ONLY)))
            APPEND(&kinds, const kind_t *, kind_at(i));
    free_words(&names);
    return kinds;
}

/* Appends a verdict for each chosen back-end of a kind, and prints them. */
static void verify_chosen(const session_t *session, const trial_t *trial, const kind_t *kind,
                          const buffer_t *entries, buffer_t *verdicts)
{
    const call_t *call = session->call;
    words_t names = choose_backends(call, entries, kind);
    size_t bytes = names.count * sizeof(verdict_t);
    verdict_t *first = memset(extend_buffer(verdicts, bytes), 0, bytes);
    case_t given = {0};

    for (size_t i = 0; i < names.count; i++) {
        first[i].kind = kind;
        snprintf(first[i].backend, NAME_SIZE, "%s", names.items[i]);
    }
    if (names.count && call->operands.count) {
        progress("verify %s", kind->name);
        reset_case(&given, kind);
        derive_case(&given, &session->text, option_number(call, "max-size", SIZE_MAX, 0, SIZE_MAX),
                    0);
        given.settings.threads = 0;
        given.settings.seed = trial->seed;
        ask_thoroughly(&given, trial->seed);
        snprintf(given.label, sizeof given.label, "%s", base_name(call->operands.items[0]));
    }
    if (names.count)
        verify_kind(trial, call->operands.count ? &given : NULL, first, names.count);
    for (size_t i = 0; i < names.count; i++)
        print_verdict(session->out, &first[i]);
    free_case(&given);
    free_words(&names);
}

static exit_t run_verify(const call_t *call)
{
    buffer_t kinds = chosen_kinds(call);
    buffer_t verdicts = {0};
    size_t failed = 0;
    size_t passed = 0;
    session_t session;

    start_session(&session, call, NO_KIND);
    load_text(&session, call->operands.count, 4);
    trial_t trial = {launch_options(call, 20 + (double)session.text.length * 5e-6),
                     option_number(call, "max-size", 1048579, 0, SIZE_MAX),
                     option_real(call, "seconds", 10),
                     session.options.seed,
                     session.options.threads,
                     session.options.width};
    buffer_t entries = list_backends(&trial.launch);

    check_backend_names(call, &entries, &kinds);
    for (size_t k = 0; k < ITEM_COUNT(kinds, const kind_t *); k++)
        verify_chosen(&session, &trial, ITEMS(kinds, const kind_t *)[k], &entries, &verdicts);
    if (option_given(call, "json"))
        write_verdicts(option_text(call, "json"), ITEMS(verdicts, verdict_t),
                       ITEM_COUNT(verdicts, verdict_t),
                       call->operands.count ? base_name(call->operands.items[0]) : "generated");
    for (size_t i = 0; i < ITEM_COUNT(verdicts, verdict_t); i++) {
        verdict_t *verdict = ITEMS(verdicts, verdict_t) + i;
        failed += verdict->failed;
        passed += verdict->passed;
        free_case(&verdict->witness);
    }
    end_session(&session);
    free_buffer(&kinds);
    free_buffer(&verdicts);
    free_buffer(&entries);
    free_words(&trial.launch.command);
    if (!failed && !passed)
        die(EXIT_USAGE, "verify: no back-end answered any case, so nothing was verified");
    return failed ? EXIT_FINDING : EXIT_DONE;
}

const command_t verify_command = {"verify",
                                  "[TEXT...]",
                                  0,
                                  ANY,
                                  "whether back-ends are right",
                                  "Tries back-ends on the text, or without one on a ladder of "
                                  "generated inputs, and has a judge check each "
                                  "whole answer. Prints KIND BACKEND VERDICT CASES NOTE, where the "
                                  "verdict is ok, skipped or FAILED. "
                                  "--kind and --backend take lists.",
                                  "suffixlab verify --kind sa --backend dc3,sais",
                                  "kind backend max-size seconds timeout json seed " TEXT_OPTIONS,
                                  run_verify,
                                  print_kinds};
