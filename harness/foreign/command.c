/* Code in any language: a shell command that reads one file and writes another. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/files.h"
#include "base/output.h"
#include "base/system.h"
#include "foreign/loaders.h"
#include "foreign/remote.h"
#include "input/array_file.h"

/* The file names reach the shell as arguments, so nothing in them is ever read as syntax. */
char *command_script(const char *command)
{
    static const char *const marks[] = {"{text}", "{out}"};
    SCOPED(buffer_t) script = {0};
    char quote = '\0';

    if (!strstr(command, marks[0]))
        append_text(&script, "exec <\"$1\"\n");
    if (!strstr(command, marks[1]))
        append_text(&script, "exec >\"$2\"\n");
    while (*command) {
        size_t k = strncmp(command, marks[1], strlen(marks[1])) == 0;
        if (strncmp(command, marks[k], strlen(marks[k])) == 0) {
            append_format(&script,
                          quote == '"' ? "${%zu}" : (quote ? "'\"${%zu}\"'" : "\"${%zu}\""), k + 1);
            command += strlen(marks[k]);
            continue;
        }
        if (*command == '\\' && quote != '\'' && command[1])
            APPEND(&script, char, *command++);
        else if (quote ? *command == quote : *command == '"' || *command == '\'')
            quote = (char)(quote ? '\0' : *command);
        APPEND(&script, char, *command++);
    }
    return format_text("%s", buffer_text(&script));
}

/* One run of the command, whose files go when it is closed. */
typedef struct {
    const foreign_t *foreign;
    char *folder, *out;
    problem_t problem;
} command_run_t;

static _Noreturn void lack_room(const command_run_t *run, int error)
{
    convict(run->foreign, OUT_OF_DISK, "",
            "there is no room for the command's files in the scratch folder: %s; "
            "$TMPDIR names another",
            strerror(error));
}

/* A command that could not write its answer has no fault, whether it noticed or not. */
static void insist_on_room(const command_run_t *run, size_t bytes)
{
    SCOPED(chars_t) path = path_from(run->folder, "room");
    int file = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
    int error = file < 0 ? errno : posix_fallocate(file, 0, (off_t)bytes);

    close(file);
    if (error && exit_for_errno(error) == EXIT_RESOURCE)
        lack_room(run, error);
}

/* Returns the wait status. */
static int start_command(const foreign_backend_t *command, const command_run_t *run, bytes_t input,
                         const char *log)
{
    SCOPED(chars_t) text = path_from(run->folder, "text");
    SCOPED(words_t) team = {0};
    const char *arguments[] = {"/bin/sh", "-c", command->script, "sh", text, run->out, NULL};
    FILE *file = try_making_folder(run->folder) ? fopen(text, "we") : NULL;

    if (!file || (input.size && fwrite(input.data, 1, input.size, file) != input.size) ||
        fclose(file) != 0)
        lack_room(run, errno);
    add_team(&team, (team_t){command->c->settings.threads, command->c->settings.granted});
    return finish_program(
        start_program(&(program_t){arguments, (const char *const *)team.items,
                                   command->foreign->folder, log, .in_our_group = true}),
        0);
}

static bool is_shells_refusal(int status)
{
    return status == W_EXITCODE(126, 0) || status == W_EXITCODE(127, 0);
}

/* The shell's status for a missing program is the user's mistake only if every input gets it. */
static bool never_starts(const foreign_backend_t *command, const command_run_t *run)
{
    static const char *const texts[] = {"", "a", "banana", "abracadabraabracadabra"};
    size_t k = 0;

    while (k < COUNT_OF(texts) &&
           is_shells_refusal(
               start_command(command, run, (bytes_t){texts[k], strlen(texts[k])}, "/dev/null")))
        k++;
    return k == COUNT_OF(texts);
}

static command_run_t run_command(const foreign_backend_t *command, const void *input, size_t size)
{
    enum {
        BYTES_A_SYMBOL = 10,
        SPARE_BYTES = 4096
    };
    command_run_t run = {command->foreign,
                         .folder =
                             format_text("%s/%ld", command->foreign->scratch, (long)getpid())};
    SCOPED(chars_t) log = path_from(run.folder, "log");

    run.out = path_from(run.folder, "out");
    int status = start_command(command, &run, (bytes_t){input, size}, log);
    insist_on_room(&run, SPARE_BYTES + (status ? BYTES_A_SYMBOL * size : 0));
    SCOPED(chars_t) said = status ? last_line_of(log) : NULL;
    if (is_shells_refusal(status) && never_starts(command, &run))
        convict(run.foreign, CANNOT_RUN, "", "the command cannot be run: %s",
                without_folders(said));
    if (WIFSIGNALED(status))
        record_problem(&run.problem, EXIT_FINDING, "the command was killed by signal %d: %s",
                       WTERMSIG(status), said);
    else if (status)
        record_problem(&run.problem, EXIT_FINDING, "the command exited with status %d: %s",
                       WEXITSTATUS(status), said);
    return run;
}

/* Returns its problem's message without folders, for free(); or NULL. */
static char *close_run(command_run_t *run)
{
    remove_folder(run->folder);
    free(run->folder), free(run->out);
    return run->problem.status ? without_folders(run->problem.message) : NULL;
}

static sxl_status sort(invocation_t *call)
{
    const contract_t *contract = &call->backend->c->settings.contract;
    items_t text = call->inputs[0];
    bool as_line = contract->flags & LIBRARY_CHECKER;
    SCOPED(buffer_t) line = {0};

    if (as_line)
        append_bytes(&line, text.data, text.count), append_text(&line, "\n");
    hide_from_children(text.data, text.count);
    free_buffer(&call->listed.numbers);
    command_run_t run =
        run_command(call->backend, as_line ? line.data : text.data, text.count + as_line);
    if (!run.problem.status)
        read_array_from(base_of(contract), run.out, text.count, call->listed.size,
                        &call->listed.numbers, &run.problem);
    SCOPED(chars_t) reason = close_run(&run);
    snprintf(call->reason, sizeof call->reason, "%s", reason ? reason : "");
    return reason ? SXL_BACKEND_FAILED : SXL_OK;
}

/* Appends the whole numbers in the output. With a `row_size`, each line has that many, or one less,
 * for which -1 stands. A failure is a fault, and does not return. */
static void take_numbers(command_run_t *run, size_t row_size, buffer_t *numbers)
{
    FILE *file = run->problem.status ? NULL : fopen(run->out, "re");
    SCOPED(chars_t) line = NULL;

    if (!file)
        record_problem(&run->problem, EXIT_FINDING, "the command wrote no output");
    for (size_t room = 0, place = 1; !run->problem.status && getline(&line, &room, file) > 0;
         place++) {
        size_t count = 0;
        for (char *at = line, *end; *(at += strspn(at, " \t\r\n,;()[]")); at = end, count++) {
            APPEND(numbers, int64_t, strtoll(at, &end, 10));
            if (end == at) {
                record_problem(&run->problem, EXIT_FINDING,
                               "line %zu of its output has '%.*s' in place of a whole number",
                               place, (int)MIN(strcspn(at, " \t\r\n"), 20), at);
                break;
            }
        }
        if (count && count + 1 == row_size)
            APPEND(numbers, int64_t, -1);
        else if (count && row_size && count != row_size)
            record_problem(
                &run->problem, EXIT_FINDING,
                "line %zu of its output has %zu numbers, and not NODE PARENT START END [LINK]",
                place, count);
    }
    if (file)
        fclose(file);
    SCOPED(chars_t) reason = close_run(run);
    if (reason)
        convict(run->foreign, REPORTED_ERROR, reason, "%s", reason);
}

/* Library Checker's programs read the input and all queries at once, so building only keeps it. */
static void keep_values(invocation_t *call)
{
    items_t values = call->inputs[0];
    size_t first = call->form->inputs->content == HOLDS_PARENTS;

    if (!(call->backend->c->settings.contract.flags & LIBRARY_CHECKER))
        convict(call->backend->foreign, CANNOT_RUN, "",
                "a --command for this kind needs --contract io=library-checker");
    for (size_t i = first; i < values.count; i++)
        append_format(&call->structure.kept, "%s%" PRId64, i > first ? " " : "",
                      (int64_t)(get_number(values.data, values.size, i) + values.base));
}

static sxl_status call_command(invocation_t *call)
{
    call->listed.size = sizeof(uint64_t);
    if (call->form->asked) {
        keep_values(call);
    } else if (gives_rows(call->form)) {
        command_run_t run = run_command(call->backend, call->inputs->data, call->inputs->count);
        take_numbers(&run, ROW_NUMBERS, &call->listed.numbers);
    } else {
        return sort(call);
    }
    return SXL_OK;
}

/* They are promised two different nodes, the lesser first. */
static void ask_program(const structure_t *structure, const sxl_pair *queries, size_t count,
                        uint64_t *answers)
{
    SCOPED(buffer_t) lines = {0};
    SCOPED(buffer_t) input = {0};
    SCOPED(buffer_t) given = {0};
    size_t asked = 0;

    for (const sxl_pair *query = queries; query < queries + count;
         asked += query->first != query->second, query++)
        if (query->first != query->second)
            append_format(&lines, "%" PRIu64 " %" PRIu64 "\n", MIN(query->first, query->second),
                          MAX(query->first, query->second));
    append_format(&input, "%zu %zu\n", structure->length, asked);
    append_bytes(&input, structure->kept.data, structure->kept.size), append_text(&input, "\n");
    append_bytes(&input, lines.data, lines.size);
    if (asked) {
        command_run_t run = run_command(structure->backend, input.data, input.size);
        take_numbers(&run, 0, &given);
    }
    if (ITEM_COUNT(given, uint64_t) != asked)
        convict(structure->backend->foreign, WRONG_ANSWER, "count",
                "it gave %zu numbers in place of %zu", ITEM_COUNT(given, uint64_t), asked);
    for (size_t q = 0, next = 0; q < count; q++)
        answers[q] = queries[q].first == queries[q].second || !given.data
                         ? queries[q].first
                         : ITEMS(given, uint64_t)[next++];
}

static void query(const structure_t *structure, const sxl_pair *queries, size_t count,
                  uint64_t *answers)
{
    for (size_t q = 0; q < count; q += LIBRARY_CHECKER_MOST)
        ask_program(structure, queries + q, MIN(count - q, LIBRARY_CHECKER_MOST), answers + q);
}

void adopt_command(foreign_t *foreign, const char *command)
{
    static const caller_t as_command = {call_command, .query = query};
    const form_t *form = foreign->job->form;
    bool sorts = form->outputs->content == HOLDS_POSITIONS && !form->outputs[1].content;

    if (!sorts && !gives_rows(form) && foreign->job->shape == OF_TEXT)
        die(EXIT_USAGE, "a --command has no form for --kind %s; give the function with --source",
            foreign->job->name);
    foreign_backend_t *backend = add_function(foreign, foreign->job, "command", 0, 0);
    backend->caller = &as_command;
    backend->script = command_script(command);
    backend->lists = true;
    backend->traits.runs = AS_COMMAND;
}
