/*
 * Building Rust, Go and Java, each by a script among the adapters, and telling why a source does
 * not build. A script gets the user's flags as its arguments and all else in variables. It leaves a
 * host or an adapter at $SXL_OUT, or exits with MISFIT or another status.
 */
#include <sys/wait.h>
#include <unistd.h>

#include "base/files.h"
#include "base/system.h"
#include "foreign/sources.h"

enum {
    MISFIT = 3 /* the source compiles, but not with the function in that role */
};

void refuse_source(workshop_t *workshop, const char *path, const char *function, const char *log,
                   bool misfit)
{
    const function_shape_t *shape = &workshop->job->function;
    const language_t *language = language_of(workshop, path);
    bool in_c = language->clang, elsewhere = strcmp(language->name, "C") != 0;
    SCOPED(chars_t) error = line_with(log, "error");

    if (workshop->problem.status)
        return;
    if (!misfit) {
        workshop->said = read_whole_file(log);
        record_problem(&workshop->problem, EXIT_USAGE,
                       "--source %s does not compile; --cflags adds flags, files and libraries",
                       path);
        return;
    }
    error = error ? error : last_line_of(log);
    record_problem(&workshop->problem, EXIT_USAGE,
                   "--source %s: %s is missing, or has no form for --kind %s: %s%s%s. A function "
                   "of one line can call it. The compiler says: %.300s",
                   path, function, workshop->job->name, in_c ? shape->in_c : "",
                   in_c && elsewhere ? ", or " : "", elsewhere ? shape->elsewhere : "",
                   strstr(error, "error") ? strstr(error, "error") : base_name(error));
}

void run_builder(workshop_t *workshop, const char *path, const char *function, const char *program)
{
    static const char *const purposes[] = {[FOR_TIMING] = "timing",
                                           [FOR_CHECKING] = "checking",
                                           [FOR_RACES] = "checking",
                                           [FOR_MEMCHECK] = "memcheck"};
    const language_t *language = language_of(workshop, path);
    SCOPED(chars_t) compiler = program_for(language);
    SCOPED(chars_t) builder = adapter_of(language);
    SCOPED(chars_t) whole = realpath(path, NULL);
    SCOPED(chars_t) object = find_host_part("host.o");
    SCOPED(chars_t) log = format_text("%s.log", program);
    SCOPED(chars_t) script =
        format_text("exec bash \"$0\" %s", workshop->flags ? workshop->flags : "");
    const char *const variables[][2] = {{"SOURCE", whole},
                                        {"FUNCTION", function},
                                        {"KIND", workshop->job->name},
                                        {"PURPOSE", purposes[workshop->purpose]},
                                        {"EDGES", workshop->coverage ? "1" : ""},
                                        {"COMPILER", compiler},
                                        {"HOST_OBJECT", object},
                                        {"OUT", program}};
    SCOPED(words_t) environment = {0};

    for (size_t k = 0; k < COUNT_OF(variables); k++)
        add_formatted(&environment, "SXL_%s=%s", variables[k][0], variables[k][1]);
    unlink(log);
    int status =
        finish_program(start_program(&(program_t){
                           (const char *[]){"/bin/sh", "-c", script, builder, NULL},
                           (const char *const *)environment.items, workshop->home, .log = log}),
                       0);
    if (status != 0)
        refuse_source(workshop, path, function, log, status == W_EXITCODE(MISFIT, 0));
}
