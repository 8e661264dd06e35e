#include "cli/audit_parts.h"

#include <sys/wait.h>
#include <unistd.h>

#include "base/escape.h"
#include "base/files.h"
#include "base/inputs.h"
#include "base/system.h"
#include "campaign/fuzz.h"
#include "cli/project.h"
#include "cli/subjects.h"
#include "growth/worst.h"
#include "input/reader.h"
#include "report/report.h"

/* Shares of the time. A rung takes up to twice its own, and few are slow. */
static const double RUNG_SHARE = 1.0 / 60;
static const double FUZZ_SHARE = 0.1;
static const double BENCH_SHARE = 0.07;

enum {
    BENCH_SIZE = 1 << 18
};

extern const command_t verify_command, fuzz_command, worst_command, bench_command;

/* What a part is given. */
typedef struct {
    const audit_t *audit;
    const command_line_t *line; /* as the part's own command reads the project file */
    const char *path;           /* of its result */
    double seconds;
} assignment_t;

typedef struct {
    const command_t *command;
    const char *file; /* its result, in the audit's folder */
    exit_t (*run)(const assignment_t *given);
    teller_t *tell;
} audit_part_t;

/* Without --kind, a command of its own would take every job. */
static void narrow_to_job(subjects_t *subjects, const job_t *job)
{
    subjects->jobs.count = 0;
    ADD(&subjects->jobs, job);
}

/* A fault names its file without folders. One that was saved earlier also gets its path below the
 * folder of those. */
static void mark_saved(const char *folder, const verdict_list_t *verdicts, json_t *rows)
{
    for (size_t i = 0; i < verdicts->count; i++) {
        const verdict_t *verdict = &verdicts->items[i];
        json_t *faults = json_object_get(json_array_get(rows, i), "faults");
        for (size_t k = 0; k < verdict->files.count; k++) {
            if (!verdict->findings.items[k].was_saved)
                continue;
            const char *rest = verdict->files.items[k] + strlen(folder);
            set_text(json_array_get(faults, k), "saved_as", rest + strspn(rest, "/"));
        }
    }
}

static exit_t run_verify(const assignment_t *given)
{
    const audit_t *audit = given->audit;
    verify_options_t options = verify_options(given->line);
    SCOPED(chars_t) findings = format_text("%s/findings", audit->folder);
    verdict_list_t verdicts = {0};

    narrow_to_job(&options.subjects, audit->job);
    options.rung_seconds = given->seconds;
    options.shrink_seconds = 2 * given->seconds;
    options.folder = findings;
    exit_t status = verify(&options, &verdicts, stdout);
    json_t *rows = export_verdicts(&verdicts, "generated");
    mark_saved(options.saved, &verdicts, rows);
    save_json(given->path,
              json_pack("{s:o, s:o}", "context", describe_context(given->line, &options.subjects),
                        "verdicts", rows));
    free_verdicts(&verdicts);
    free_subjects(&options.subjects), free_verify_options(&options);
    return status;
}

static exit_t run_fuzz(const assignment_t *given)
{
    SCOPED(chars_t) folder = format_text("%s/fuzz", given->audit->folder);
    fuzz_options_t options = fuzz_options(given->line);

    narrow_to_job(&options.subjects, given->audit->job);
    options.seconds = given->seconds;
    options.stop_at_first = true;
    options.folder = folder;
    options.saved = given->audit->saved;
    exit_t status = fuzz(&options, stdout);
    free_fuzz_options(&options);
    return status;
}

static exit_t run_worst(const assignment_t *given)
{
    const audit_t *audit = given->audit;
    SCOPED(chars_t) findings = format_text("%s/findings", audit->folder);
    worst_options_t options = {.subjects = subject_options(given->line, true),
                               .job = audit->job,
                               .bound = bound_option(audit->line),
                               .bound_name = audit->bound,
                               .seconds = given->seconds,
                               .seed = option_number(given->line, "seed", 1, 0, INT64_MAX),
                               .findings = findings};
    SCOPED(results_t) results = {.context = describe_context(given->line, &options.subjects)};

    narrow_to_job(&options.subjects, audit->job);
    exit_t status = find_worst(&options, &results, stdout);
    write_results(given->path, &results);
    free_subjects(&options.subjects);
    return status;
}

static exit_t run_bench(const assignment_t *given)
{
    bench_options_t options = bench_options(given->line);
    SCOPED(results_t) results = {.context = describe_context(given->line, &options.subjects)};

    narrow_to_job(&options.subjects, given->audit->job);
    add_word(&options.subjects.backends, "auto");
    free_words(&options.inputs);
    add_word(&options.inputs, "random:queries=4K");
    options.sizes.count = options.threads.count = 0;
    ADD(&options.sizes, MIN(given->audit->largest, BENCH_SIZE));
    ADD(&options.threads, 1);
    options.metric = METRIC_TIME;
    options.repetitions = 3;
    options.path = given->path;
    exit_t status = bench(&options, &results, stdout);
    free_bench_options(&options);
    return status;
}

enum {
    VERIFY,
    FUZZ,
    WORST,
    BENCH,
    AUDIT_PARTS
};

static const audit_part_t parts[AUDIT_PARTS] = {
    [VERIFY] = {&verify_command, "verify.json", run_verify, tell_verdicts},
    [FUZZ] = {&fuzz_command, "fuzz/summary.json", run_fuzz, tell_campaigns},
    [WORST] = {&worst_command, "worst.json", run_worst, tell_growth},
    [BENCH] = {&bench_command, "bench.json", run_bench, tell_speed}};

typedef struct {
    const audit_t *audit;
    const char *scratch;
    words_t sentences, files;
    json_t *results[AUDIT_PARTS]; /* NULL for a part that has none */
    bool found, faulty, unfinished;
} progress_t;

#define LOG_MARK "This is a log of suffixlab audit.\n"

/* The logs of earlier releases have no mark, but lie beside their result and the page. */
static void check_folder(const char *folder)
{
    SCOPED(chars_t) page = path_from(folder, "index.html");

    check_page_folder(folder, "figures/", REPORT_TITLE);
    check_own_folder(folder, "fuzz");
    check_own_folder(folder, "findings");
    for (size_t k = 0; k < COUNT_OF(parts); k++) {
        SCOPED(chars_t) log = format_text("%s/%s.log", folder, parts[k].command->name);
        SCOPED(chars_t) result = path_from(folder, parts[k].file);
        bool is_ours = has_mark(result, RESULT_MARK);
        check_own_file(result, is_ours);
        check_own_file(log, has_mark(log, LOG_MARK) || (is_ours && access(page, F_OK) == 0));
    }
}

typedef struct {
    const audit_part_t *part;
    assignment_t given;
} part_task_t;

/* A section has keys that only some commands take, such as max-size, so it is read again for the
 * part's command. That runs no build. */
static exit_t run_task(const void *user)
{
    const part_task_t *task = user;
    assignment_t given = task->given;
    const command_line_t *own = given.audit->line;
    command_line_t typed = *given.audit->typed;
    output_t log = open_output(NULL);

    typed.command = task->part->command;
    SCOPED(line_list_t) lines = expand_project(&typed, option_text(own, "project"));
    FOR_EACH (line, lines)
        if (!own->section || strcmp(line->section, own->section) == 0)
            given.line = line;
    if (!given.line)
        die(EXIT_USAGE, "the project file no longer has the section [%s]", own->section);
    exit_t status = task->part->run(&given);
    close_output(&log);
    return status;
}

/* A part has a process of its own, so that the audit goes on if it dies. What it prints goes to
 * NAME.log in the folder. */
static void run_part(progress_t *state, size_t number, double seconds)
{
    const audit_t *audit = state->audit;
    const audit_part_t *part = &parts[number];
    const char *name = part->command->name;
    SCOPED(chars_t) log = format_text("%s/%s.log", audit->folder, name);
    SCOPED(chars_t) path = format_text("%s/%s", audit->folder, part->file);
    part_task_t task = {part, {audit, .path = path, .seconds = seconds}};

    unlink(path);
    write_file(log, LOG_MARK, strlen(LOG_MARK));
    progress_done();
    pid_t child = start_task(run_task, &task, log, state->scratch);
    progress("audit: %s", name);
    int status = finish_program(child, 0);
    status = WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_RESOURCE;
    json_auto_t *root = status <= EXIT_FINDING ? load_json(path, &(problem_t){0}) : NULL;
    if (root) {
        state->results[number] = json_incref(root);
        state->faulty |= has_fault(root);
        add_word(&state->files, path);
    } else {
        SCOPED(chars_t) why = last_line_of(log);
        add_formatted(&state->sentences,
                      "NOT CHECKED: %s could not be run; %s.log ends with \"%s\".", name, name,
                      why);
    }
    state->found |= status == EXIT_FINDING;
    state->unfinished |= !root;
}

/* Times of code that is wrong would mean nothing. */
exit_t run_audit(const audit_t *audit)
{
    const char *folder = audit->folder;
    double deadline = wall_seconds() + audit->seconds;
    SCOPED(chars_t) scratch = make_scratch_folder();
    progress_t state = {.audit = audit, .scratch = scratch};

    check_folder(folder);
    make_folder(folder);
    run_part(&state, VERIFY, RUNG_SHARE * audit->seconds);
    if (!state.found)
        run_part(&state, FUZZ, FUZZ_SHARE * audit->seconds);
    if (!state.found) {
        double for_bench = BENCH_SHARE * audit->seconds;
        run_part(&state, WORST, MAX(deadline - wall_seconds() - for_bench, audit->seconds / 4));
        if (!state.faulty)
            run_part(&state, BENCH, for_bench);
    }
    remove_folder(scratch);
    audit_t told = *audit;
    told.is_faulty = state.faulty;
    for (size_t k = 0; k < AUDIT_PARTS; k++) {
        if (state.results[k])
            parts[k].tell(&told, state.results[k], &state.sentences);
        json_decref(state.results[k]);
    }
    if (state.faulty)
        add_formatted(&state.sentences,
                      "Growth and speed were not measured, since it has a fault. The .log files "
                      "show it, with any contract that would explain it.");
    progress_done();
    write_report(&state.files,
                 &(layout_t){folder, "figures/", true, .sentences = &state.sentences});
    free_words(&state.sentences);
    free_words(&state.files);
    return state.found ? EXIT_FINDING : (state.unfinished ? EXIT_RESOURCE : EXIT_DONE);
}
