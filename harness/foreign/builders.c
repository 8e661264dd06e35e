/*
 * Building Rust, Go and Java, each by a script among the adapters, and reading what any compiler
 * says: which files went in, and why a source does not build. A script gets the user's flags as its
 * arguments and all else in variables. It leaves a host or an adapter at $SXL_OUT, or exits with
 * MISFIT or another status.
 */
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/files.h"
#include "base/system.h"
#include "foreign/sources.h"

enum {
    MISFIT = 3 /* the source compiles, but not with the function in that role */
};

static bool add_if_file(const char *path, const char *home, words_t *files)
{
    SCOPED(chars_t) whole = home || *path == '/' ? path_from(home ? home : "/", path) : NULL;
    SCOPED(chars_t) real = whole ? realpath(whole, NULL) : NULL;
    struct stat state;
    bool is_file = real && stat(real, &state) == 0 && S_ISREG(state.st_mode);

    if (is_file)
        add_word(files, real);
    return is_file;
}

/* In a rule, a backslash comes before a space or a # in a name, and a $ is doubled. */
static void add_files_of_rule(const char *line, const char *home, words_t *files)
{
    for (const char *at = line; *(at += strspn(at, " \t"));) {
        SCOPED(buffer_t) name = {0};
        for (; *at && !strchr(" \t", *at); at++) {
            at += (*at == '\\' && at[1] && strchr(" \t#", at[1])) || (*at == '$' && at[1] == '$');
            append_bytes(&name, at, 1);
        }
        add_if_file(buffer_text(&name), home, files);
    }
}

void add_named_files(const char *said, const char *home, words_t *files)
{
    SCOPED(words_t) lines = {0};

    split_words(&lines, said, '\n');
    FOR_EACH (line, lines)
        if (!add_if_file(*line + strspn(*line, " "), home, files))
            add_files_of_rule(*line, home, files);
}

void refuse_source(compilation_t *compilation, const source_t *source, const char *log, bool misfit)
{
    const form_t *form = compilation->job->form;
    bool in_c = source->language->clang, elsewhere = source->language != c_language;
    SCOPED(buffer_t) advice = {0};

    if (compilation->problem.status)
        return;
    if (!misfit) {
        compilation->said = read_whole_file(log);
        record_problem(&compilation->problem, EXIT_USAGE,
                       "--source %s does not compile; --cflags adds flags, files and libraries",
                       source->path);
        return;
    }
    SCOPED(chars_t) call = suggest_call(source, form);
    if (call && strcmp(call, source->call ? source->call : form->call) != 0)
        append_format(&advice, "By its declaration, this call would fit: '%s:%s(%s)'", source->path,
                      source->function, call);
    else
        append_text(&advice, "A function of one line can call it");
    if (log) {
        SCOPED(chars_t) error = line_with(log, "error");
        error = error ? error : last_line_of(log);
        append_format(&advice, ". The compiler says: %.300s",
                      strstr(error, "error") ? strstr(error, "error") : base_name(error));
    }
    record_problem(&compilation->problem, EXIT_USAGE,
                   "--source %s: %s %shas no form for --kind %s: %s%s%s. %s", source->path,
                   source->entry, source->declaration.is_known ? "" : "is missing, or ",
                   compilation->job->name, in_c ? form->in_c : "", in_c && elsewhere ? ", or " : "",
                   elsewhere ? form->elsewhere : "", buffer_text(&advice));
}

void run_builder(compilation_t *compilation, const source_t *source, const char *program)
{
    static const char *const purposes[] = {[FOR_TIMING] = "timing",
                                           [FOR_CHECKING] = "checking",
                                           [FOR_RACES] = "races",
                                           [FOR_MEMCHECK] = "memcheck"};
    SCOPED(chars_t) form = spell_form(compilation->job->form);
    SCOPED(chars_t) compiler = program_for(source->language);
    SCOPED(chars_t) builder = adapter_of(source->language);
    SCOPED(chars_t) whole = realpath(source->path, NULL);
    SCOPED(chars_t) object = find_host_part("host.o");
    SCOPED(chars_t) log = format_text("%s.log", program);
    SCOPED(chars_t) script =
        format_text("exec bash \"$0\" %s", compilation->flags ? compilation->flags : "");
    const char *const variables[][2] = {{"SOURCE", whole},
                                        {"FUNCTION", source->function},
                                        {"FORM", form},
                                        {"PURPOSE", purposes[compilation->purpose]},
                                        {"EDGES", compilation->coverage ? "1" : ""},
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
                           (const char *const *)environment.items, compilation->home, .log = log}),
                       0);
    if (status != 0)
        refuse_source(compilation, source, log, status == W_EXITCODE(MISFIT, 0));
}
