#include "cli/audit_parts.h"

#include <inttypes.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/escape.h"
#include "base/files.h"
#include "base/inputs.h"
#include "base/system.h"
#include "input/reader.h"
#include "report/report.h"

/* Shares of the time. A rung takes up to twice its own, and few are slow. */
static const double RUNG_SHARE = 1.0 / 60;
static const double FUZZ_SHARE = 0.1;
static const double BENCH_SHARE = 0.07;

enum {
    BENCH_SIZE = 1 << 18
};

typedef struct {
    const audit_t *audit;
    words_t sentences, files;
    struct {
        json_t *root;
        teller_t *tell;
    } parts[4];
    size_t part_count;
    bool found, faulty, unfinished;
} progress_t;

#define LOG_MARK "This is a log of suffixlab audit.\n"

/* The logs of earlier releases have no mark, but lie beside their result and the page. */
static void check_folder(const char *folder)
{
    static const char *const parts[][2] = {{"verify.log", "verify.json"},
                                           {"fuzz.log", "fuzz/summary.json"},
                                           {"worst.log", "worst.json"},
                                           {"bench.log", "bench.json"}};
    SCOPED(chars_t) page = path_from(folder, "index.html");

    check_page_folder(folder, "figures/", REPORT_TITLE);
    check_own_folder(folder, "fuzz");
    check_own_folder(folder, "findings");
    for (size_t k = 0; k < COUNT_OF(parts); k++) {
        SCOPED(chars_t) log = path_from(folder, parts[k][0]);
        SCOPED(chars_t) result = path_from(folder, parts[k][1]);
        bool is_ours = has_mark(result, RESULT_MARK);
        check_own_file(result, is_ours);
        check_own_file(log, has_mark(log, LOG_MARK) || (is_ours && access(page, F_OK) == 0));
    }
}

/* Runs a command on the back-end, with more options, in which a tab parts the words. What it prints
 * goes to NAME.log, and `file` is its result; both are in the folder. Returns its exit status. */
static int run_part(progress_t *state, const char *name, char *options, const char *file,
                    teller_t *tell)
{
    const audit_t *audit = state->audit;
    SCOPED(chars_t) program = own_path();
    SCOPED(chars_t) log = format_text("%s/%s.log", audit->folder, name);
    SCOPED(chars_t) path = format_text("%s/%s", audit->folder, file);
    SCOPED(words_t) command = {0};

    add_word(&command, program);
    add_word(&command, name);
    FOR_EACH (option, audit->options)
        add_word(&command, *option);
    split_words(&command, options, '\t');
    unlink(path);
    write_file(log, LOG_MARK, strlen(LOG_MARK));
    progress("audit: %s", name);
    int status = finish_program(
        start_program(&(program_t){(const char *const *)command.items, .log = log}), 0);
    status = WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_RESOURCE;
    json_auto_t *root = status <= EXIT_FINDING ? load_json(path, &(problem_t){0}) : NULL;
    if (root) {
        state->parts[state->part_count].root = json_incref(root);
        state->parts[state->part_count++].tell = tell;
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
    free(options);
    return status;
}

/* Times of code that is wrong would mean nothing. */
exit_t run_audit(const audit_t *audit)
{
    const char *folder = audit->folder;
    double deadline = wall_seconds() + audit->seconds;
    SCOPED(chars_t) campaign = format_text("%s/fuzz", folder);
    progress_t state = {.audit = audit};

    check_folder(folder);
    make_folder(folder);
    run_part(&state, "verify",
             format_text("--seconds\t%g\t--shrink\t%g\t--json\t%s/verify.json\t--out\t%s/findings",
                         RUNG_SHARE * audit->seconds, 2 * RUNG_SHARE * audit->seconds, folder,
                         folder),
             "verify.json", tell_verdicts);
    if (!state.found)
        run_part(
            &state, "fuzz",
            format_text("--seconds\t%g\t--first\t--out\t%s", FUZZ_SHARE * audit->seconds, campaign),
            "fuzz/summary.json", tell_campaigns);
    if (!state.found) {
        double left =
            MAX(deadline - wall_seconds() - BENCH_SHARE * audit->seconds, audit->seconds / 4);
        run_part(&state, "worst",
                 format_text("--seconds\t%g\t--out\t%s%s%s", left, folder,
                             audit->bound ? "\t--bound\t" : "", audit->bound ? audit->bound : ""),
                 "worst.json", tell_growth);
        if (!state.faulty)
            run_part(&state, "bench",
                     format_text("--metric\ttime\t--threads\t1\t--backend\tauto\t--input\trandom:"
                                 "queries=4K\t--sizes\t%" PRIu64
                                 "\t--repetitions\t3\t-o\t%s/bench.json",
                                 MIN(audit->largest, BENCH_SIZE), folder),
                     "bench.json", tell_speed);
    }
    audit_t told = *audit;
    told.is_faulty = state.faulty;
    for (size_t k = 0; k < state.part_count; k++) {
        state.parts[k].tell(&told, state.parts[k].root, &state.sentences);
        json_decref(state.parts[k].root);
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
