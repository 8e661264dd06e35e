/* Code in any language: a shell command that reads one file and writes another. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/files.h"
#include "base/output.h"
#include "base/system.h"
#include "core/backend_flags.h"
#include "foreign/loaders.h"
#include "input/array_file.h"

typedef struct command_backend {
    char *script;
    const foreign_t *foreign;
} command_backend_t;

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
    char *folder, *out;
    problem_t problem;
} command_run_t;

static _Noreturn void lack_room(int error)
{
    convict(OUT_OF_DISK, "",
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
        lack_room(error);
}

/* Returns the wait status. */
static int start_command(const command_backend_t *command, const command_run_t *run, bytes_t input,
                         unsigned threads, const char *log)
{
    SCOPED(chars_t) text = path_from(run->folder, "text");
    SCOPED(words_t) team = {0};
    const char *arguments[] = {"/bin/sh", "-c", command->script, "sh", text, run->out, NULL};
    FILE *file = try_making_folder(run->folder) ? fopen(text, "we") : NULL;

    if (!file || (input.size && fwrite(input.data, 1, input.size, file) != input.size) ||
        fclose(file) != 0)
        lack_room(errno);
    add_team(&team, (team_t){threads, settings_in_force()->granted});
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
static bool never_starts(const command_backend_t *command, const command_run_t *run)
{
    static const char *const texts[] = {"", "a", "banana", "abracadabraabracadabra"};
    size_t k = 0;

    while (k < COUNT_OF(texts) &&
           is_shells_refusal(
               start_command(command, run, (bytes_t){texts[k], strlen(texts[k])}, 1, "/dev/null")))
        k++;
    return k == COUNT_OF(texts);
}

static command_run_t run_command(const command_backend_t *command, const void *input, size_t size,
                                 unsigned threads)
{
    enum {
        BYTES_A_SYMBOL = 10,
        SPARE_BYTES = 4096
    };
    command_run_t run = {.folder =
                             format_text("%s/%ld", command->foreign->scratch, (long)getpid())};
    SCOPED(chars_t) log = path_from(run.folder, "log");

    run.out = path_from(run.folder, "out");
    int status = start_command(command, &run, (bytes_t){input, size}, threads, log);
    insist_on_room(&run, SPARE_BYTES + (status ? BYTES_A_SYMBOL * size : 0));
    SCOPED(chars_t) said = status ? last_line_of(log) : NULL;
    if (is_shells_refusal(status) && never_starts(command, &run))
        convict(CANNOT_RUN, "", "the command cannot be run: %s", without_folders(said));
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

static sxl_status sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    bool as_line = contract_in_force()->flags & LIBRARY_CHECKER;
    size_t size = job->backend->width / 8;
    SCOPED(buffer_t) line = {0};
    SCOPED(buffer_t) rows = {0};

    (void)lcp;
    if (as_line)
        append_bytes(&line, string->symbols, string->length), append_text(&line, "\n");
    hide_from_children(string->symbols, string->length);
    hide_from_children(sa, string->length * size);
    command_run_t run = run_command(job->backend->user, as_line ? line.data : string->symbols,
                                    string->length + as_line, job->threads);
    if (!run.problem.status &&
        read_array_from(base_of(contract_in_force()), run.out, string->length, size, &rows,
                        &run.problem) &&
        rows.size)
        memcpy(sa, rows.data, rows.size);
    SCOPED(chars_t) reason = close_run(&run);
    return reason ? job->fail(job, SXL_BACKEND_FAILED, reason) : SXL_OK;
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
        convict(REPORTED_ERROR, reason, "%s", reason);
}

void list_by_command(const command_backend_t *command, const case_t *c, buffer_t *numbers)
{
    command_run_t run = run_command(command, c->symbols.data, case_size(c), c->settings.threads);

    take_numbers(&run, c->job->function.row_size, numbers);
}

/* Library Checker's programs read the input and all queries at once, so building only keeps it. */
typedef struct {
    const command_backend_t *command;
    bool is_tree;
    size_t n;
    buffer_t items; /* as their line */
} kept_t;

static sxl_status keep_values(sxl_job *job, const sxl_values *values, void **state)
{
    if (!(contract_in_force()->flags & LIBRARY_CHECKER))
        convict(CANNOT_RUN, "", "a --command for this kind needs --contract io=library-checker");
    kept_t *kept = *state = new_array(1, sizeof *kept);
    *kept = (kept_t){job->backend->user, job->backend->kind == SXL_KIND_LCA, .n = values->length};
    for (size_t i = kept->is_tree; i < kept->n; i++)
        append_format(&kept->items, "%s%" PRId64, i > kept->is_tree ? " " : "",
                      (int64_t)get_number(values->data, values->type == SXL_UINT32 ? 4 : 8, i));
    return SXL_OK;
}

/* They are promised two different nodes, the lesser first. */
static void ask_program(const kept_t *kept, const sxl_pair *queries, size_t count,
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
    append_format(&input, "%zu %zu\n", kept->n, asked);
    append_bytes(&input, kept->items.data, kept->items.size), append_text(&input, "\n");
    append_bytes(&input, lines.data, lines.size);
    if (asked) {
        command_run_t run =
            run_command(kept->command, input.data, input.size, settings_in_force()->threads);
        take_numbers(&run, 0, &given);
    }
    if (ITEM_COUNT(given, uint64_t) != asked)
        convict(WRONG_ANSWER, "count", "it gave %zu numbers in place of %zu",
                ITEM_COUNT(given, uint64_t), asked);
    for (size_t q = 0, next = 0; q < count; q++)
        answers[q] = queries[q].first == queries[q].second || !given.data
                         ? queries[q].first
                         : ITEMS(given, uint64_t)[next++];
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    for (size_t q = 0; q < count; q += LIBRARY_CHECKER_MOST)
        ask_program(state, queries + q, MIN(count - q, LIBRARY_CHECKER_MOST), answers + q);
}

static void destroy(void *state)
{
    free_buffer(&((kept_t *)state)->items);
    free(state);
}

/* For any job without a form of its own for commands, it is a sorter. */
origin_t adopt_command(const foreign_t *foreign, const char *command, backend_list_t *found)
{
    const job_t *job = foreign->job;
    bool lists = job->function.row_size, answers = job->flags & ASKS_PAIRS;
    command_backend_t *own = new_array(1, sizeof *own);
    sxl_backend backend = describe_function(lists || answers ? job : NULL, "command", 64);

    *own = (command_backend_t){command_script(command), foreign};
    backend.flags |= IS_COMMAND | TAKES_WHOLE_BATCHES;
    backend.user = own;
    backend.sort = lists || answers ? backend.sort : sort;
    backend.build = keep_values, backend.query = query, backend.destroy = destroy;
    ADD(found, backend);
    return (origin_t){.command = own, .fills = lists};
}
