/* A sorter in any language: a shell command that reads one file and writes another. */
#include <sys/wait.h>
#include <unistd.h>

#include "base/files.h"
#include "base/output.h"
#include "base/system.h"
#include "foreign/loaders.h"
#include "input/array_file.h"

typedef struct {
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

static void explain_exit(int status, const char *log, problem_t *problem)
{
    SCOPED(chars_t) said = last_line_of(log);

    if (WIFSIGNALED(status))
        record_problem(problem, EXIT_FINDING, "the command was killed by signal %d: %s",
                       WTERMSIG(status), said);
    else if (WEXITSTATUS(status) == 126 || WEXITSTATUS(status) == 127)
        convict(CANNOT_RUN, "", "the command cannot be run: %s", without_folders(said));
    else
        record_problem(problem, EXIT_FINDING, "the command exited with status %d: %s",
                       WEXITSTATUS(status), said);
}

static void write_text(const char *path, const sxl_string *string)
{
    FILE *file = fopen(path, "we");

    if (!file || fwrite(string->symbols, 1, string->length, file) != string->length ||
        fclose(file) != 0)
        die(EXIT_RESOURCE, "cannot write %s", path);
}

static sxl_status sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    const command_backend_t *command = job->backend->user;
    SCOPED(chars_t) folder = format_text("%s/%ld", command->foreign->scratch, (long)getpid());
    SCOPED(chars_t) text = format_text("%s/text", folder);
    SCOPED(chars_t) out = format_text("%s/out", folder);
    SCOPED(chars_t) log = format_text("%s/log", folder);
    SCOPED(words_t) team = {0};
    const char *arguments[] = {"/bin/sh", "-c", command->script, "sh", text, out, NULL};
    problem_t problem = {0};
    SCOPED(buffer_t) rows = {0};

    (void)lcp;
    add_team(&team, (team_t){job->threads, settings_in_force()->granted});
    make_folder(folder);
    write_text(text, string);
    hide_from_children(string->symbols, string->length);
    hide_from_children(sa, string->length * job->backend->width / 8);
    int status =
        finish_program(start_program(&(program_t){arguments, (const char *const *)team.items,
                                                  .folder = command->foreign->folder, .log = log,
                                                  .in_our_group = true}),
                       0);
    if (status != 0)
        explain_exit(status, log, &problem);
    else if (read_array_from(base_of(contract_in_force()), out, string->length,
                             job->backend->width / 8, &rows, &problem) &&
             rows.size)
        memcpy(sa, rows.data, rows.size);
    remove_folder(folder);

    SCOPED(chars_t) reason = without_folders(problem.message);
    return problem.status ? job->fail(job, SXL_BACKEND_FAILED, reason) : SXL_OK;
}

void adopt_command(const foreign_t *foreign, const char *command, backend_list_t *found)
{
    command_backend_t *backend = new_array(1, sizeof *backend);

    *backend = (command_backend_t){command_script(command), foreign};
    ADD(found, (sxl_backend){sizeof(sxl_backend), SXL_KIND_SA, "command", .width = 64,
                             .flags = IS_COMMAND, .user = backend, .sort = sort});
}
