/* Making paths and settings that name the working tree lead into a copy. A path that led into the
 * working tree, such as -I$PWD/include, would give both sides its files. */
#include "gate/relocation.h"

#include <sys/stat.h>
#include <unistd.h>

#include "base/files.h"

/* Variables that say where a build puts its files, where its tools are, and where to search. */
#define OUTPUT_VARIABLES                                                                           \
    "CARGO_TARGET_DIR CARGO_BUILD_TARGET_DIR CARGO_BUILD_BUILD_DIR GOBIN DESTDIR BUILD_DIR "       \
    "BUILDDIR OUT_DIR OUTDIR OBJDIR MAKEOBJDIR MAKEOBJDIRPREFIX KBUILD_OUTPUT"
#define TOOL_VARIABLES                                                                             \
    "CC CXX RUSTC CARGO PYTHON VIRTUAL_ENV CONDA_PREFIX GOROOT JAVA_HOME CARGO_HOME RUSTUP_HOME"
#define SEARCH_VARIABLES                                                                           \
    "PATH LD_LIBRARY_PATH LIBRARY_PATH CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH PKG_CONFIG_PATH "   \
    "CMAKE_PREFIX_PATH PYTHONPATH NODE_PATH CLASSPATH"

static void add_replacement(sandbox_t *sandbox, const char *from, const char *to)
{
    add_word(&sandbox->from, from);
    add_word(&sandbox->to, to);
}

/* The first replacement that fits at the start of a text, or their count. */
static size_t find_replacement(const sandbox_t *sandbox, const char *text)
{
    size_t k = 0;

    for (; k < sandbox->from.count; k++) {
        size_t length = strlen(sandbox->from.items[k]);
        if (strncmp(text, sandbox->from.items[k], length) == 0 &&
            strchr("/" SEPARATORS, text[length]))
            break;
    }
    return k;
}

void relocate(const sandbox_t *sandbox, char **text)
{
    SCOPED(buffer_t) out = {0};
    bool within_path = false;

    if (!*text)
        return;
    for (const char *at = *text; *at;) {
        size_t k = within_path ? sandbox->from.count : find_replacement(sandbox, at);
        bool found = k < sandbox->from.count;
        within_path = !strchr(SEPARATORS, *at) && (within_path || strchr("/~$.", *at));
        append_bytes(&out, found ? sandbox->to.items[k] : at,
                     found ? strlen(sandbox->to.items[k]) : 1);
        at += found ? strlen(sandbox->from.items[k]) : 1;
    }
    free(*text);
    *text = format_text("%s", buffer_text(&out));
}

/* A folder for a build's files gets an empty stand-in. Returns that, for free(). */
static char *replace_output(sandbox_t *sandbox, const char *folder)
{
    SCOPED(chars_t) from = format_text("%s", folder);
    char *to = format_text("%s", folder);

    for (size_t end = strlen(from); end > 1 && from[end - 1] == '/';)
        from[--end] = '\0';
    relocate(sandbox, &to);
    if (below(sandbox->folder, to))
        return to;
    free(to);
    to = format_text("%s/output%zu", sandbox->folder, sandbox->from.count);
    mkdir(to, 0777);
    add_replacement(sandbox, from, to);
    return to;
}

/* One path of a variable, for free(). What git ignores, such as a virtual environment, is not in
 * the copy. So a tool stays where it is, and a search goes on to the working tree. */
static char *relocate_value(const sandbox_t *sandbox, const char *name, const char *value)
{
    SCOPED(chars_t) real = *value == '/' ? realpath(value, NULL) : NULL;
    SCOPED(chars_t) moved = format_text("%s", value);

    relocate(sandbox, &moved);
    if (strcmp(moved, value) == 0 && real && below(sandbox->top, real))
        free(moved), moved = stand_in(sandbox, real);
    bool lacking = real && access(moved, F_OK) != 0;
    if (lacking && in_list(SEARCH_VARIABLES, name))
        return format_text("%s:%s", moved, value);
    return format_text("%s", lacking && in_list(TOOL_VARIABLES, name) ? value : moved);
}

/* The variables that differ in the copy. Both sides set the same ones. */
static words_t relocate_variables(sandbox_t *sandbox)
{
    words_t settings = {0};

    for (char **setting = environ; *setting; setting++) {
        SCOPED(chars_t) name = format_text("%.*s", (int)strcspn(*setting, "="), *setting);
        const char *value = value_of(*setting, name);
        SCOPED(buffer_t) moved = {0};
        if (!value || in_list("HOME TMPDIR", name))
            continue;
        if (*value == '/' && in_list(OUTPUT_VARIABLES, name))
            free(replace_output(sandbox, value));
        for (const char *at = value; *at;) {
            size_t length = in_list(SEARCH_VARIABLES, name) ? strcspn(at, ":") : strlen(at);
            SCOPED(chars_t) part = format_text("%.*s", (int)length, at);
            SCOPED(chars_t) own = relocate_value(sandbox, name, part);
            append_format(&moved, "%s%.1s", own, at + length);
            at += length + (at[length] == ':');
        }
        if (strcmp(buffer_text(&moved), value) != 0 || strstr(value, sandbox->top))
            add_formatted(&settings, "%s=%s", name, buffer_text(&moved));
    }
    return settings;
}

/* Cargo is asked where it would build, in the member's folder and in each that has settings of its
 * own. A variable overrides them all. */
static void relocate_cargo(sandbox_t *sandbox, member_t *member)
{
    static const char script[] =
        "root=$1; shift; for setting; do export \"$setting\"; done\n"
        "command -v cargo >/dev/null || exit\n"
        "ask() { cargo metadata --no-deps --offline --format-version 1 \"$@\" 2>/dev/null; }\n"
        "ask || find \"$root\" -name Cargo.toml | while read -r file; do\n"
        "    ask --manifest-path \"$file\" && break; done\n"
        "find \"$root\" -name .cargo | while read -r folder; do (cd \"$folder/..\" && ask); done; "
        ":";
    static const char *const keys[][2] = {{"target_directory", "CARGO_TARGET_DIR"},
                                          {"build_directory", "CARGO_BUILD_BUILD_DIR"}};
    SCOPED(words_t) arguments = {0};
    SCOPED(words_t) lines = {0};

    add_word(&arguments, sandbox->root);
    FOR_EACH (setting, member->environment)
        if (strncmp(*setting, "CARGO_", strlen("CARGO_")) == 0)
            add_word(&arguments, *setting);
    SCOPED(chars_t) said =
        output_of(member->bench.subjects.folder, script, (const char *const *)arguments.items);
    split_words(&lines, said ? said : "", '\n');
    for (size_t k = 0; k < COUNT_OF(keys); k++)
        if (!getenv(keys[k][1]))
            add_word(&member->environment, keys[k][1]);
    FOR_EACH (line, lines) {
        json_auto_t *answer = json_loads(*line, 0, NULL);
        for (size_t k = 0; k < COUNT_OF(keys); k++) {
            const char *folder = json_string_value(json_object_get(answer, keys[k][0]));
            if (!folder || below(sandbox->folder, folder))
                continue;
            SCOPED(chars_t) own = replace_output(sandbox, folder);
            add_formatted(&member->environment, "%s=%s", keys[k][1], own);
        }
    }
}

/* The shell's name for the top of the tree, which may lead there through a link. For free(), or
 * NULL. */
static char *find_alias(const char *top)
{
    SCOPED(chars_t) here = realpath(".", NULL);
    const char *named = getenv("PWD"), *rest = here ? below(top, here) : NULL;
    bool fits = named && rest && strlen(named) > strlen(rest) && ends_with(named, rest);
    char *alias = fits ? format_text("%.*s", (int)(strlen(named) - strlen(rest)), named) : NULL;
    SCOPED(chars_t) real = alias ? realpath(alias, NULL) : NULL;

    if (real && strcmp(real, top) == 0)
        return alias;
    free(alias);
    return NULL;
}

void start_relocating(sandbox_t *sandbox, const char *scratch)
{
    SCOPED(chars_t) alias = find_alias(sandbox->top);

    add_replacement(sandbox, scratch, scratch); /* it may lie in the working tree */
    add_replacement(sandbox, sandbox->top, sandbox->root);
    if (alias)
        add_replacement(sandbox, alias, sandbox->root);
}

/* Whether a path that starts at a folder steps out of it by way of .. */
static bool climbs_out(const char *path)
{
    SCOPED(words_t) parts = {0};
    int depth = 0;

    split_words(&parts, path, '/');
    for (size_t k = 0; k < parts.count && depth >= 0; k++)
        depth += strcmp(parts.items[k], "..") == 0
                     ? -1
                     : *parts.items[k] && strcmp(parts.items[k], ".") != 0;
    return depth < 0;
}

/* Links within the tree are followed in the copy, and only after the build. A source that lies
 * outside the repository, perhaps by way of .., stays where it is. */
static void relocate_code(const sandbox_t *sandbox, code_t *code, bool builds)
{
    const char *function;

    relocate(sandbox, &code->text);
    const char *rest = below(sandbox->root, code->text);
    if (code->form == COMMAND || (rest && (!climbs_out(rest) || (builds && code->form == PLUGIN))))
        return;
    SCOPED(chars_t) typed = format_text("%s%s", rest ? sandbox->top : "", rest ? rest : code->text);
    SCOPED(chars_t) path = split_source(typed, &function);
    SCOPED(chars_t) folder = format_text("%.*s", (int)(base_name(path) - path), path);
    SCOPED(chars_t) real = realpath(folder, NULL);
    if (real) {
        free(code->text);
        code->text = format_text("%s/%s", real, typed + strlen(folder));
        relocate(sandbox, &code->text);
    }
}

/* A command, or an adapter, may well build what it runs. */
static bool may_build(const member_t *member)
{
    const subjects_t *subjects = &member->bench.subjects;

    return subjects->build || subjects->adapter || has_code(subjects, COMMAND);
}

static void relocate_member(sandbox_t *sandbox, member_t *member)
{
    subjects_t *subjects = &member->bench.subjects;

    member->environment = relocate_variables(sandbox);
    relocate(sandbox, &subjects->folder);
    if (may_build(member))
        relocate_cargo(sandbox, member);
    relocate(sandbox, &subjects->cflags);
    relocate(sandbox, &subjects->adapter);
    relocate(sandbox, &subjects->build);
    FOR_EACH (code, subjects->code)
        relocate_code(sandbox, code, subjects->build);
}

void relocate_members(sandbox_t *sandbox, member_list_t *members, problem_t *problem)
{
    bool builds = false;

    FOR_EACH (member, *members)
        builds |= may_build(member);
    redirect_links(sandbox, builds, problem);
    FOR_EACH (member, *members)
        relocate_member(sandbox, member);
}
