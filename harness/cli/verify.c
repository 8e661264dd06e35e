/* The command `verify`. */
#include "verify/verify.h"

#include "cli/project.h"
#include "cli/subjects.h"
#include "worker/lines.h"

verify_options_t verify_options(const command_line_t *line)
{
    const char *folder = option_text(line, "out");

    return (verify_options_t){.subjects = subject_options(line, true),
                              .replay = option_text(line, "replay"),
                              .has_max_size = option_given(line, "max-size"),
                              .max_size = option_number(line, "max-size", 0, 0, SIZE_MAX),
                              .rung_seconds = option_real(line, "seconds", 10),
                              .shrink_seconds = option_real(line, "shrink", 10),
                              .seed = option_number(line, "seed", 1, 0, UINT64_MAX),
                              .shard = shard_option(line),
                              .strict = option_given(line, "strict"),
                              .stop_at_first = option_given(line, "first"),
                              .folder = folder ? folder : "suffixlab-findings"};
}

static exit_t run_verify(const command_line_t *typed)
{
    const char *json = option_text(typed, "json"), *junit = option_text(typed, "junit");
    verdict_list_t verdicts = {0};
    const char *coverage = option_text(typed, "coverage");
    json_auto_t *context = NULL, *counts = coverage ? json_object() : NULL;
    exit_t status = EXIT_DONE;
    session_t session;

    start_session(&session, typed, NO_KIND);
    if (json)
        check_writable(json);
    if (junit)
        check_writable(junit);
    if (coverage)
        check_writable(coverage);
    load_text(&session, typed->operands.count, 4);
    SCOPED(line_list_t) lines = lines_to_run(typed);
    FOR_EACH (line, lines) {
        verify_options_t options = verify_options(line);
        options.text = line->operands.count ? &session.text : NULL;
        options.family = option_text(line, "input");
        options.threads = session.options.threads;
        options.width = session.options.width;
        options.lines = counts;
        status = worse_exit(status, verify(&options, &verdicts, session.out));
        if (json && !context)
            context = describe_context(line, &options.subjects);
        free_subjects(&options.subjects);
    }
    if (coverage) {
        json_auto_t *summary = summarize_lines(counts);
        write_lcov(coverage, counts);
        fprintf(session.out, "\tcoverage\t%s\n", get_text(summary, "note"));
        json_object_set(context, "coverage", summary);
    }
    if (json)
        save_json(json,
                  json_pack("{s:O, s:o}", "context", context, "verdicts",
                            export_verdicts(&verdicts, typed->operands.count
                                                           ? base_name(typed->operands.items[0])
                                                           : "generated")));
    if (junit)
        write_junit(junit, &verdicts);
    end_session(&session);
    free_verdicts(&verdicts);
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
    "kind backend max-size seconds strict first coverage junit json out replay shrink input "
    "timeout seed "
    "shard output threads width memory scratch " FOREIGN_OPTIONS PROJECT_OPTIONS TEXT_OPTIONS,
    run_verify,
    print_jobs};
