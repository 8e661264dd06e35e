#include "foreign/sources.h"

#include <ctype.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/escape.h"
#include "base/files.h"
#include "base/output.h"
#include "base/system.h"

typedef struct {
    const char *name, *endings;
    const char *variable, *program, *package; /* of its compiler or interpreter */
    const char *fuzzing_compiler;             /* NULL for a script */
    const char *arguments;
    const char *adapter;
} language_t;

/* Contest code comes in headers, so a .h file counts as C++. */
static const language_t languages[] = {
    {"C", ".c", "CC", "cc", "gcc", "afl-clang-fast", "-x c", "function.h"},
    {"C++", ".cpp .cc .cxx .c++ .C .hpp .hh .hxx .h", "CXX", "c++", "g++", "afl-clang-fast++",
     "-x c++ -std=gnu++20", "function.hpp"},
    {"Python", ".py", "PYTHON", "python3", "python3", NULL, "-u -B", "adapter.py"},
    {"JavaScript", ".js .mjs .cjs", "NODE", "node", "nodejs", NULL, "", "adapter.cjs"},
};

#define CHECKED                                                                                    \
    "-O1 -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined "              \
    "-fno-sanitize=vptr -fno-sanitize-recover=all"

static const char *const purpose_flags[] = {[FOR_TIMING] = "-O3",
                                            [FOR_CHECKING] = CHECKED,
                                            [FOR_FUZZING] = CHECKED " -fno-sanitize=function"};

char *split_source(const char *typed, const char **function)
{
    const char *colon = access(typed, F_OK) == 0 ? NULL : strchr(typed, ':');

    *function = "";
    for (const char *at = colon; at; at = strchr(at + 1, ':')) {
        SCOPED(chars_t) path = format_text("%.*s", (int)(at - typed), typed);
        bool found = access(path, F_OK) == 0;
        colon = found ? at : colon;
    }
    if (colon)
        *function = colon + 1;
    return format_text("%.*s", (int)(colon ? (size_t)(colon - typed) : strlen(typed)), typed);
}

static const language_t *language_of(const char *path)
{
    const char *ending = strrchr(base_name(path), '.');

    for (size_t i = 0; ending && i < COUNT_OF(languages); i++)
        if (in_list(languages[i].endings, ending))
            return &languages[i];
    die(EXIT_USAGE,
        "--source %s: the ending is not that of C, C++, Python or JavaScript; a built library "
        "takes --plugin, and another language --adapter",
        path);
}

static const char *program_for(const language_t *language, purpose_t purpose)
{
    bool fuzzing = purpose == FOR_FUZZING && language->fuzzing_compiler;
    const char *chosen = fuzzing ? language->fuzzing_compiler : getenv(language->variable);
    const char *program = chosen && *chosen ? chosen : language->program;
    SCOPED(chars_t) first = format_text("%.*s", (int)strcspn(program, " "), program);

    if (strchr(first, '/') ? access(first, X_OK) != 0 : !on_path(first))
        die(EXIT_USAGE,
            "--source: %s needs %s, which was not found (Debian: %s); $%s names another",
            language->name, first, fuzzing ? "afl++" : language->package, language->variable);
    return program;
}

static char *find_adapters(void)
{
    return find_own_folder("harness/foreign/adapters", "share/suffixlab/adapters", "adapter.py");
}

/* The user's file is included, so that a static function or a template can be reached. */
static void write_unit(const char *unit, const job_t *job, const char *function)
{
    SCOPED(buffer_t) text = {0};

    append_text(&text, "#define main sxl_user_main\n#include SXL_SOURCE\n#undef main\n");
    if (job->function.fills)
        append_format(&text, "#define SXL_CELL __UINT%u_TYPE__\n", 8 * job->function.cell_size);
    if (*function) {
        append_format(&text, "#define SXL_FUNCTION %s\n#define SXL_", function);
        for (const char *letter = job->name; isalpha(*letter); letter++)
            append_format(&text, "%c", toupper(*letter));
        append_text(&text, "\n#include SXL_ADAPTER\n");
    }
    write_file(unit, text.data, text.size);
}

static void compile(const workshop_t *workshop, const language_t *language, const char *path,
                    const char *function, const char *library)
{
    SCOPED(chars_t) unit = format_text("%s.unit", library);
    SCOPED(chars_t) log = format_text("%s.log", library);
    SCOPED(chars_t) whole = realpath(path, NULL);
    SCOPED(chars_t) quoted = format_text("-DSXL_SOURCE=\"%s\"", whole);
    SCOPED(chars_t) headers = find_own_folder("impl/include", "include", "suffixlab_plugin.h");
    SCOPED(chars_t) adapters = find_adapters();
    SCOPED(chars_t) adapter = format_text("-DSXL_ADAPTER=\"%s/%s\"", adapters, language->adapter);
    SCOPED(chars_t) script =
        format_text("exec %s -g -fPIC -shared -Wl,-Bsymbolic %s %s \"$@\" -x none %s -lm",
                    program_for(language, workshop->purpose), purpose_flags[workshop->purpose],
                    language->arguments, workshop->flags ? workshop->flags : "");
    const char *arguments[] = {"/bin/sh", "-c",    script, "sh", quoted,  "-I",
                               headers,   adapter, unit,   "-o", library, NULL};

    write_unit(unit, workshop->job, function);
    unlink(log);
    progress("compiling %s", path);
    if (finish_program(
            start_program(&(program_t){arguments,
                                       (const char *[]){"AFL_QUIET=1", "AFL_DONT_OPTIMIZE=1",
                                                        "AFL_LLVM_LAF_TRANSFORM_COMPARES=1", NULL},
                                       .log = log}),
            0) != 0) {
        buffer_t said = read_whole_file(log);
        progress_done();
        fwrite(said.data, 1, said.size, stderr);
        die(EXIT_USAGE, "--source %s does not compile%s%s%s", path, *function ? " with " : "",
            function,
            *function ? " as the function; --kind says what it does, and --cflags adds flags" : "");
    }
    progress_done();
}

static char *adapter_command(const language_t *language)
{
    SCOPED(chars_t) folder = find_adapters();
    SCOPED(chars_t) adapter = format_text("%s/%s", folder, language->adapter);
    SCOPED(buffer_t) line = {0};

    append_format(&line, "%s %s ", program_for(language, FOR_TIMING), language->arguments);
    append_shell_word(&line, adapter);
    return format_text("%s", buffer_text(&line));
}

void prepare_source(const workshop_t *workshop, const char *typed, words_t *settings,
                    words_t *libraries)
{
    const char *function;
    SCOPED(chars_t) path = split_source(typed, &function);
    struct stat state;

    if (stat(path, &state) != 0 || S_ISDIR(state.st_mode) || access(path, R_OK) != 0)
        die(EXIT_USAGE, "--source %s: no such file can be read", path);
    const language_t *language = workshop->adapter ? NULL : language_of(path);
    if (!language || !language->fuzzing_compiler) {
        if (!*function)
            die(EXIT_USAGE, "--source %s: name its function, as in %s:my_sort", path, path);
        SCOPED(chars_t) adapter = language ? adapter_command(language) : NULL;
        add_formatted(settings, "source=%s", typed);
        add_formatted(settings, "adapter=%s", adapter ? adapter : workshop->adapter);
        return;
    }
    SCOPED(chars_t) library =
        format_text("%s/source-%zu.so", workshop->folder, 2 * settings->count);
    compile(workshop, language, path, function, library);
    add_formatted(settings, *function ? "source=%s:%s" : "plugin=%s%s", library, function);
    if (*function)
        add_word(settings, "adapter=");
    add_word(libraries, library);
}

static const char *find_text(const buffer_t *bytes, const char *text)
{
    return memmem(bytes->data, bytes->size, text, strlen(text));
}

/* Where the compiler keeps a library, or else its bare name. */
static void add_runtime(words_t *runtimes, const char *compiler, const char *name)
{
    SCOPED(chars_t) folder = make_scratch_folder();
    SCOPED(chars_t) log = format_text("%s/log", folder);
    SCOPED(chars_t) question = format_text("-print-file-name=%s", name);
    int status = finish_program(
        start_program(&(program_t){(const char *[]){compiler, question, NULL}, .log = log}), 30);
    SCOPED(chars_t) path = last_line_of(log);
    const char *found = status == 0 && access(path, R_OK) == 0 ? path : name;

    if (!has_word(runtimes, found))
        add_word(runtimes, found);
    remove_folder(folder);
}

/* gcc names its runtime in the library. clang leaves the symbols open, and gcc's runtime serves
 * those too. ASan can watch C++ exceptions only if their library is there when it starts. */
void add_runtimes(const char *plugin, words_t *runtimes)
{
    const char *function;
    SCOPED(chars_t) path = split_source(plugin, &function);
    SCOPED(buffer_t) bytes = access(path, R_OK) == 0 ? read_whole_file(path) : (buffer_t){0};

    buffer_text(&bytes);
    if (find_text(&bytes, "__asan_init")) {
        const char *own = find_text(&bytes, "libclang_rt.asan");
        const char *named = own ? own : find_text(&bytes, "libasan.so.");
        add_runtime(runtimes, own ? "clang" : "gcc", named ? named : "libasan.so");
        if (!own && find_text(&bytes, "__ubsan_handle") && !find_text(&bytes, "libubsan.so."))
            add_runtime(runtimes, "gcc", "libubsan.so");
        if (find_text(&bytes, "libstdc++.so.6"))
            add_runtime(runtimes, "gcc", "libstdc++.so.6");
    }
}
