#include "foreign/sources.h"

#include <sys/stat.h>
#include <unistd.h>

#include "base/escape.h"
#include "base/files.h"
#include "base/system.h"

/* Contest code comes in headers, so a .h file may be C++ as well as C. */
static const language_t languages[] = {
    {"C", ".c", "CC", "cc", "gcc", "clang", "-x c", "function.h", true, true, true},
    {"C++", ".cpp .cc .cxx .c++ .C .hpp .hh .hxx .h", "CXX", "c++", "g++", "clang++",
     "-x c++ -std=gnu++20", "function.hpp", true, true, true},
    {"Python", ".py", "PYTHON", "python3", "python3", NULL, "-u -B", "adapter.py", false, false,
     false},
    {"JavaScript", ".js .mjs .cjs", "NODE", "node", "nodejs", NULL, "", "adapter.cjs", false, false,
     false},
    {"Rust", ".rs", "RUSTC", "rustc", "rustc", NULL, NULL, "build_rust.sh", true, true, false},
    {"A Rust crate", ".toml", "CARGO", "cargo", "cargo", NULL, NULL, "build_rust.sh", true, true,
     false},
    {"Go", ".go .mod", "GO", "go", "golang-go", NULL, NULL, "build_go.sh", false, false, true},
    {"Java", ".java", "JAVAC", "javac", "default-jdk-headless", NULL, NULL, "build_java.sh", false,
     true, false},
};

const language_t *const c_language = languages, *const cxx_language = languages + 1;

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
        "--source %s: the ending is not that of C, C++, Python, JavaScript, Rust, Go or Java; a "
        "built library "
        "takes --plugin, and another language --adapter",
        path);
}

source_t open_source(const char *typed, bool has_adapter)
{
    const char *entry;
    char *path = split_source(typed, &entry);
    struct stat state;

    if (stat(path, &state) != 0 || S_ISDIR(state.st_mode) || access(path, R_OK) != 0)
        die(EXIT_USAGE, "--source %s: no such file can be read", path);
    const language_t *language = has_adapter ? NULL : language_of(path);
    bool in_c = language && language->clang;
    if (!*entry && !in_c)
        die(EXIT_USAGE, "--source %s: name its function, as in %s:my_sort", path, path);
    const char *call = in_c && *find_written_call(entry) ? find_written_call(entry) : NULL;
    return (source_t){
        path, format_text("%s", entry),
        format_text("%.*s", (int)(call ? (size_t)(call - entry) : strlen(entry)), entry),
        call ? format_text("%.*s", (int)strlen(call) - 2, call + 1) : NULL,
        .language = call && ends_with(path, ".h") ? c_language : language};
}

void close_source(source_t *source)
{
    free(source->path), free(source->entry), free(source->function), free(source->call);
}

/* The variable holds a path, which may have spaces, or a command with its arguments. */
char *program_for(const language_t *language)
{
    const char *chosen = getenv(language->variable);
    const char *program = chosen && *chosen ? chosen : language->program;
    SCOPED(chars_t) first = format_text("%.*s", (int)strcspn(program, " "), program);
    SCOPED(buffer_t) quoted = {0};

    if (strchr(program, '/') && access(program, X_OK) == 0)
        append_shell_word(&quoted, program);
    else if (strchr(first, '/') ? access(first, X_OK) != 0 : !on_path(first))
        die(EXIT_USAGE,
            "--source: %s needs %s, which was not found (Debian: %s); $%s names another",
            language->name, first, language->package, language->variable);
    return format_text("%s", quoted.size ? buffer_text(&quoted) : program);
}

char *adapter_of(const language_t *language)
{
    SCOPED(chars_t) folder =
        find_own_folder("harness/foreign/adapters", "share/suffixlab/adapters", language->adapter);

    return format_text("%s/%s", folder, language->adapter);
}

char *find_host_part(const char *name)
{
    SCOPED(chars_t) folder = find_own_folder("build/host", "libexec/suffixlab", name);

    return format_text("%s/%s", folder, name);
}

static char *adapter_command(compilation_t *compilation, const source_t *source)
{
    const language_t *language = source->language;
    SCOPED(chars_t) program = program_for(language);
    SCOPED(chars_t) adapter =
        language->arguments
            ? adapter_of(language)
            : format_text("%s/adapter-%zu", compilation->folder, compilation->programs++);
    SCOPED(buffer_t) line = {0};

    if (language->arguments)
        append_format(&line, "%s %s ", program, language->arguments);
    else
        run_builder(compilation, source, adapter);
    append_shell_word(&line, adapter);
    return format_text("%s", buffer_text(&line));
}

void prepare_source(compilation_t *compilation, source_t *source, words_t *settings)
{
    if (!source->language || !source->language->hosted) {
        SCOPED(chars_t) adapter = source->language ? adapter_command(compilation, source) : NULL;
        add_formatted(settings, "source=%s:%s", source->path, source->entry);
        add_formatted(settings, "adapter=%s", adapter ? adapter : compilation->adapter);
        return;
    }
    SCOPED(chars_t) host =
        format_text("%s/source-%zu.host", compilation->folder, compilation->programs++);
    progress("compiling %s", source->path);
    if (source->language->clang)
        build_host(compilation, source, host);
    else
        run_builder(compilation, source, host);
    progress_done();
    add_formatted(settings, "source=%s%s%s", host, *source->entry ? ":" : "", source->entry);
    add_formatted(settings, "host=%s", source->language->clang ? "c" : "other");
}

char *version_for(const source_t *source, const char *home)
{
    SCOPED(chars_t) program = source->language ? program_for(source->language) : NULL;
    SCOPED(chars_t) script =
        program ? format_text("%s --version 2>/dev/null || %s version", program, program) : NULL;
    SCOPED(chars_t) said = script ? output_of(home, script, NULL) : NULL;

    return said ? first_line(said) : NULL;
}
