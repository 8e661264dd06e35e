/* The command `verify`. */
#include "verify/verify.h"

#include "cli/subjects.h"

typedef struct {
    verify_options_t verify;
    const char *json, *junit;

} asked_t;

static asked_t read_options(const command_line_t *line, const session_t *session)
{
    const char *folder = option_text(line, "out");

    return (asked_t){{.subjects = subject_options(line, true),
                      .text = line->operands.count ? &session->text : NULL,
                      .family = option_text(line, "input"),
                      .replay = option_text(line, "replay"),
                      .has_max_size = option_given(line, "max-size"),
                      .max_size = option_number(line, "max-size", 0, 0, SIZE_MAX),
                      .rung_seconds = option_real(line, "seconds", 10),
                      .shrink_seconds = option_real(line, "shrink", 10),
                      .seed = session->options.seed,
                      .threads = session->options.threads,
                      .width = session->options.width,
                      .shard = shard_option(line),
                      .strict = option_given(line, "strict"),
                      .stop_at_first = option_given(line, "first"),
                      .folder = folder ? folder : "suffixlab-findings"},
                     option_text(line, "json"),
                     option_text(line, "junit")};
}

static exit_t conclude(const asked_t *asked, const verdict_list_t *verdicts)
{
    standing_t worst = VERDICT_SKIPPED;
    size_t incomplete = 0, slow = 0;

    FOR_EACH (verdict, *verdicts) {
        worst = MAX(worst, standing_of(verdict));
        incomplete += standing_of(verdict) == VERDICT_INCOMPLETE;
        slow += verdict->unreached.count;
    }
    if (incomplete)
        note("verify: %zu of %zu verdicts are incomplete; %s", incomplete, verdicts->count,
             slow ? "raise --seconds or lower --max-size" : "their notes say why");
    if (worst == VERDICT_SKIPPED && asked->verify.shard.count < 2) {
        note("verify: no back-end answered any case, so nothing was verified");
        return EXIT_USAGE;
    }
    return worst == VERDICT_FAILED || (incomplete && asked->verify.strict) ? EXIT_FINDING
                                                                           : EXIT_DONE;
}

static exit_t run_verify(const command_line_t *line)
{
    session_t session;

    start_session(&session, line, NO_KIND);
    asked_t asked = read_options(line, &session);
    if (asked.json)
        check_writable(asked.json);
    if (asked.junit)
        check_writable(asked.junit);
    load_text(&session, line->operands.count, 4);
    verdict_list_t verdicts = verify(&asked.verify, session.out);
    if (asked.json)
        save_json(asked.json,
                  json_pack("{s:o, s:o}", "context", describe_context(line, &asked.verify.subjects),
                            "verdicts",
                            export_verdicts(&verdicts, line->operands.count
                                                           ? base_name(line->operands.items[0])
                                                           : "generated")));
    if (asked.junit)
        write_junit(asked.junit, &verdicts);
    exit_t status = conclude(&asked, &verdicts);
    end_session(&session);
    free_verdicts(&verdicts);
    free_subjects(&asked.verify.subjects);
    return status;
}

const command_t verify_command = {
    "verify",
    "[TEXT...] [--source FILE:FUNCTION]",
    0,
    ANY,
    "whether back-ends are right",
    "Runs back-ends on generated inputs, from the simplest upwards, or on your TEXT, and checks "
    "every answer. Prints KIND BACKEND VERDICT CASES NOTE. The verdict is ok, FAILED, skipped, or "
    "incomplete if time ran out before the largest inputs or a tool could not run. Your code also "
    "gets 1 to 16 threads, and checks for races, unwritten memory and leaks. Each different fault "
    "follows on "
    "indented lines, with the smallest input that shows it.",
    "suffixlab verify --source mine.py:suffix_array",
    "kind backend max-size seconds strict first junit json out replay shrink input timeout seed "
    "shard output threads width memory scratch " FOREIGN_OPTIONS TEXT_OPTIONS,
    run_verify,
    print_jobs};
