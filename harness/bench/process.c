/* Timing whole commands through hyperfine. */

#include <inttypes.h>
#include <unistd.h>
#include <xxhash.h>

#include "base/escape.h"
#include "base/files.h"
#include "base/output.h"
#include "base/system.h"
#include "bench/measure.h"
#include "foreign/loaders.h"
#include "foreign/remote.h"
#include "input/array_file.h"
#include "input/reader.h"

typedef struct {
    const plan_t *plan;
    const case_t *c;
    char *text, *out, *log, *times; /* absolute paths */
    char *line;           /* that of the text with a line end, if the contract asks for that */
    XXH128_hash_t proved; /* of an answer that the judge has accepted, or 0 */
} stage_t;

/* The user's command that a row stands for, or NULL. All the code here is commands. */
static const char *command_of(const stage_t *stage, const row_t *row)
{
    const plan_t *plan = stage->plan;
    const entry_t *entry = find_entry(&plan->launch, plan->options.job, row->backend);

    return entry && entry->foreign ? plan->options.subjects.code.items[entry->traits.code].text
                                   : NULL;
}

static char *script_for(const stage_t *stage, const row_t *row)
{
    const settings_t *settings = &stage->c->settings;
    SCOPED(buffer_t) line = {0};

    if (command_of(stage, row))
        return command_script(command_of(stage, row));
    SCOPED(chars_t) program = own_path();
    append_text(&line, "exec ");
    append_shell_word(&line, program);
    append_format(&line, " sa \"$1\" --binary -o \"$2\" --width %u --backend ", settings->width);
    append_shell_word(&line, row->backend);
    if (settings->memory &&
        strcmp(row->backend, "divsufsort") != 0) /* the peer is the yardstick in memory */
        append_format(&line, " --memory %" PRIu64, settings->memory);
    if (settings->block)
        append_format(&line, " --block %" PRIu64, settings->block);
    FOR_EACH (item, stage->plan->options.subjects.scratch) {
        append_text(&line, " --scratch ");
        append_shell_word(&line, *item);
    }
    return format_text("%s", buffer_text(&line));
}

static int run_hyperfine(const stage_t *stage, const settings_t *settings, row_t *row)
{
    SCOPED(chars_t) script = script_for(stage, row);
    const char *folder = command_of(stage, row) ? stage->plan->options.subjects.folder : NULL;
    const char *text = settings->contract.flags & LIBRARY_CHECKER ? stage->line : stage->text;
    const char *words[] = {"/bin/sh", "-c", script, "sh", text, stage->out};
    SCOPED(words_t) team = {0};
    SCOPED(buffer_t) line = {0};
    uint64_t peak;

    for (size_t i = 0; i < COUNT_OF(words); i++) {
        append_text(&line, i ? " " : "");
        append_shell_word(&line, words[i]);
    }
    const char *arguments[] = {"hyperfine",     "--shell=none",     "--runs=1",
                               "--show-output", "--ignore-failure", "--export-json",
                               stage->times,    buffer_text(&line), NULL};
    add_team(&team, (team_t){settings->threads, settings->granted});
    unlink(stage->out);
    unlink(stage->log);
    int status =
        finish_weighing(start_program(&(program_t){arguments, (const char *const *)team.items,
                                                   folder, .log = stage->log}),
                        stage->plan->launch.seconds, &peak);
    row->peak_bytes = MAX(row->peak_bytes, peak);
    return status;
}

/* The options that ours is started with are sound, so bad usage means that it refused the text. */
static void explain_end(const stage_t *stage, const row_t *row, int status, const json_t *code,
                        result_t *result)
{
    SCOPED(chars_t) ours = line_with(stage->log, "suffixlab: sa: ");
    bool refused = !command_of(stage, row) && json_integer_value(code) == EXIT_USAGE;

    if (status == TIMED_OUT)
        record_fault(&result->fault, HANG, "no answer within %g s", stage->plan->launch.seconds);
    else
        record_fault(&result->fault, refused ? OUTSIDE_LIMITS : REPORTED_ERROR, "%s",
                     ours ? ours : "the command failed");
    result->outcome = refused ? REFUSED : FAILED;
}

static bool judge_output(stage_t *stage, uint64_t base, fault_t *fault)
{
    answer_t answer = {.size = stage->c->settings.width / 8};
    problem_t problem = {0};
    bool right = read_array_from(base, stage->out, case_size(stage->c), answer.size,
                                 &answer.numbers, &problem) ||
                 FAULT(fault, REPORTED_ERROR, "%s", problem.message);

    for (size_t row = 0; base && row < answer_count(&answer); row++)
        set_number(answer.numbers.data, answer.size, row, answer_at(&answer, row) - base);
    XXH128_hash_t digest = XXH3_128bits(answer.numbers.data, answer.numbers.size);

    right =
        right && (XXH128_isEqual(digest, stage->proved) || judge_answer(stage->c, &answer, fault));
    if (right)
        stage->proved = digest;
    free_buffer(&answer.numbers);
    return right;
}

static void run_once(stage_t *stage, row_t *row, bool counts)
{
    result_t result = {.outcome = FAILED};
    problem_t problem = {0};
    case_t c;

    if (!case_for_row(stage->plan, stage->c, row, &c)) {
        give_up(row, &OUTSIDE_CONTRACT);
        return;
    }
    progress("bench %s", row->name);
    double yardstick = time_yardstick();
    int status = run_hyperfine(stage, &c.settings, row);
    json_auto_t *root = status == 0 ? load_json(stage->times, &problem) : NULL;
    insist(&problem);
    const json_t *times = json_array_get(json_object_get(root, "results"), 0);
    const json_t *code = json_array_get(json_object_get(times, "exit_codes"), 0);
    bool succeeded = json_is_number(code) && json_number_value(code) == 0;
    if (!succeeded)
        explain_end(stage, row, status, code, &result);
    if (!succeeded || !judge_output(stage, base_of(&c.settings.contract), &result.fault))
        give_up(row, &result);
    else if (counts)
        add_sample(row, get_real(times, "mean") * 1e9,
                   (get_real(times, "user") + get_real(times, "system")) * 1e9, yardstick);
}

static void write_line(const char *path, const sxl_text *text)
{
    SCOPED(buffer_t) line = {0};

    append_bytes(&line, text->symbols, text->length);
    append_text(&line, "\n");
    write_file(path, line.data, line.size);
}

/* hyperfine would run one command after the other, so it is called for each run in turn. */
void measure_processes(const plan_t *plan, const case_t *c, row_t *rows, size_t count)
{
    sxl_text text = case_text(c);

    if (text.symbol_size > 1 || text.documents > 1)
        die(EXIT_USAGE, "bench: --process takes one document of bytes, and %s is not", rows->input);
    if (!on_path("hyperfine"))
        die(EXIT_RESOURCE, "bench: --process needs hyperfine (Debian: hyperfine)");
    SCOPED(chars_t) scratch = make_scratch_folder();
    SCOPED(chars_t) here = realpath(".", NULL);
    SCOPED(chars_t) folder = path_from(here ? here : ".", scratch);
    stage_t stage = {plan,
                     c,
                     format_text("%s/text", folder),
                     format_text("%s/out", folder),
                     format_text("%s/log", folder),
                     format_text("%s/times.json", folder),
                     .line = format_text("%s/line", folder)};
    write_file(stage.text, text.symbols, text.length);
    if (c->settings.contract.flags & LIBRARY_CHECKER)
        write_line(stage.line, &text);
    hide_from_children(text.symbols, text.length);
    for (size_t turn = 0; turn < (plan->options.repetitions + 1) * count; turn++) {
        row_t *row = &rows[(turn + turn / count) % count];
        row->iterations = 1;
        if (row->state == ROW_DONE)
            run_once(&stage, row, turn >= count);
    }
    remove_folder(folder);
    free(stage.text), free(stage.out), free(stage.log), free(stage.times), free(stage.line);
}
