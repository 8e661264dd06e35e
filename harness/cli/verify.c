/* The command `verify`. */
#include "verify/verify.h"

#include "cli/project.h"
#include "cli/subjects.h"
#include "verify/saved.h"
#include "worker/lines.h"

/* With --replay the operands are findings too, as a shell's pattern leaves them. */
static words_t replay_paths(const command_line_t *line)
{
    words_t paths = option_list(line, "replay", 0);

    for (size_t i = 0; paths.count && i < line->operands.count; i++)
        add_word(&paths, line->operands.items[i]);
    return paths;
}

static saved_t read_replays(const command_line_t *line)
{
    SCOPED(words_t) paths = replay_paths(line);
    saved_t saved = {0};

    FOR_EACH (path, paths)
        read_saved(*path, &saved);
    return saved;
}

words_t replayed_backends(const command_line_t *line)
{
    SCOPED(saved_t) saved = read_replays(line);
    words_t names = {0};

    FOR_EACH (finding, saved.findings)
        if (!has_word(&names, finding->backend))
            add_word(&names, finding->backend);
    return names;
}

/* The section of the back-end's name; else the first whose plugin names its own back-ends. */
static const command_line_t *line_for(const line_list_t *lines, const char *backend)
{
    FOR_EACH (line, *lines)
        if (line->section && strcmp(line->section, backend) == 0)
            return line;
    FOR_EACH (line, *lines)
        if (option_given(line, "plugin") && !strchr(base_name(option_text(line, "plugin")), ':'))
            return line;
    return lines->items;
}

/* Sections that were named with --backend get all findings. */
static words_t replays_for(const line_list_t *lines, const command_line_t *line,
                           const saved_t *saved, bool all)
{
    words_t files = {0};

    FOR_EACH (finding, saved->findings)
        if ((all || line_for(lines, finding->backend) == line) && !has_word(&files, finding->file))
            add_word(&files, finding->file);
    return files;
}

/* Says what cannot be replayed, and ends the program if that leaves nothing. */
static exit_t check_replays(const saved_t *saved)
{
    FOR_EACH (message, saved->unreadable)
        if (saved->findings.count || message < &LAST(saved->unreadable))
            note("%s", *message);
    if (saved->findings.count == 0)
        die(EXIT_USAGE, "%s",
            saved->unreadable.count ? LAST(saved->unreadable)
                                    : "verify: the folders of --replay hold no findings");
    return saved->unreadable.count ? EXIT_USAGE : EXIT_DONE;
}

verify_options_t verify_options(const command_line_t *line)
{
    const char *folder = option_text(line, "out");

    return (verify_options_t){.subjects = subject_options(line, true),
                              .saved = findings_path(line),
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
    bool replays = option_given(typed, "replay");
    size_t texts = replays ? 0 : typed->operands.count;
    SCOPED(saved_t) saved = read_replays(typed);
    session_t session;

    start_session(&session, typed, NO_KIND);
    if (json)
        check_writable(json);
    if (junit)
        check_writable(junit);
    if (coverage)
        check_writable(coverage);
    if (replays)
        status = check_replays(&saved);
    load_text(&session, texts, 4);
    SCOPED(line_list_t) lines = lines_to_run(typed);
    FOR_EACH (line, lines) {
        verify_options_t options = verify_options(line);
        SCOPED(chars_t) usual = usual_findings(line);
        options.folder = option_given(line, "out") ? options.folder : usual;
        options.replays = replays_for(&lines, line, &saved, option_given(typed, "backend"));
        options.text = texts ? &session.text : NULL;
        options.family = option_text(line, "input");
        options.threads = session.options.threads;
        options.width = session.options.width;
        options.lines = counts;
        if (!replays || options.replays.count)
            status = worse_exit(status, verify(&options, &verdicts, session.out));
        if (json && !context)
            context = describe_context(line, &options.subjects);
        free_subjects(&options.subjects), free_verify_options(&options);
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
                            export_verdicts(&verdicts, texts ? base_name(typed->operands.items[0])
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
    "kind backend max-size seconds strict first coverage junit json out findings replay shrink "
    "input "
    "timeout seed "
    "shard output threads width memory scratch " FOREIGN_OPTIONS PROJECT_OPTIONS TEXT_OPTIONS,
    run_verify,
    print_jobs};
