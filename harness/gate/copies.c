/* Copies of a tree, and the members of the project in them. */
#include <sys/stat.h>
#include <unistd.h>
#include <wordexp.h>

#include "base/files.h"
#include "base/output.h"
#include "base/system.h"
#include "gate/stages.h"

/* What may stand on either side of a path in a command or a variable. */
#define SEPARATORS " \t\n:;,=&|<>()\"'`"

/* Variables that say where a build puts its files, where its tools are, and where to search. */
#define OUTPUT_VARIABLES                                                                           \
    "CARGO_TARGET_DIR CARGO_BUILD_TARGET_DIR CARGO_BUILD_BUILD_DIR GOBIN DESTDIR BUILD_DIR "       \
    "BUILDDIR OUT_DIR OUTDIR OBJDIR MAKEOBJDIR MAKEOBJDIRPREFIX KBUILD_OUTPUT"
#define TOOL_VARIABLES                                                                             \
    "CC CXX RUSTC CARGO PYTHON VIRTUAL_ENV CONDA_PREFIX GOROOT JAVA_HOME CARGO_HOME RUSTUP_HOME"
#define SEARCH_VARIABLES                                                                           \
    "PATH LD_LIBRARY_PATH LIBRARY_PATH CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH PKG_CONFIG_PATH "   \
    "CMAKE_PREFIX_PATH PYTHONPATH NODE_PATH CLASSPATH"

char *new_path(gate_t *gate, const char *ending)
{
    return format_text("%s/%06u%s", gate->scratch, gate->files++, ending);
}

const char *member_name(const member_t *member)
{
    const subjects_t *subjects = &member->bench.subjects;

    return subjects->name ? subjects->name : base_name(subjects->code.items->text);
}

static void free_member(member_t *member)
{
    free_bench_options(&member->bench);
    free_verify_options(&member->verify);
    free_words(&member->environment);
}

void free_members(member_list_t *members)
{
    FOR_EACH (member, *members)
        free_member(member);
    FREE_LIST(members);
}

void enter_copy(const member_t *member)
{
    FOR_EACH (setting, member->environment)
        putenv(*setting);
}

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

/* A path that leads into the working tree, such as -I$PWD/include, would give both sides its files.
 */
static void relocate(const sandbox_t *sandbox, char **text)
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

/* Whether the commit is from before the member was: it lacks the file, though that is one that git
 * or the build would provide; or none of its files has the function's name. */
static bool is_from_before(const copy_t *copy, const member_t *member)
{
    const subjects_t *subjects = &member->bench.subjects;
    const char *function;

    if (subjects->code.count > 1 || subjects->code.items->form == COMMAND)
        return false;
    SCOPED(chars_t) path = split_source(subjects->code.items->text, &function);
    if (below(copy->sandbox.root, path) && access(path, F_OK) != 0)
        return subjects->build || subjects->code.items->form == SOURCE;
    for (const char *mark; (mark = strpbrk(function, ":."));)
        function = mark + 1;
    SCOPED(chars_t) word = format_text("%.*s", (int)strcspn(function, "<("), function);
    SCOPED(chars_t) found =
        output_of(copy->sandbox.root, "grep -rqwF --exclude-dir=.git -e \"$1\" . \"$2\"; echo $?",
                  (const char *[]){word, path, NULL});
    return *word && found && strcmp(found, "1") == 0;
}

/* Returns whether they are the commit's own. */
static bool read_members(gate_t *gate, copy_t *copy, const char *commit)
{
    const gate_options_t *options = gate->options;
    sandbox_t *sandbox = &copy->sandbox;
    SCOPED(chars_t) project = options->project ? realpath(options->project, NULL) : NULL;
    SCOPED(chars_t) alias = find_alias(sandbox->top);
    bool inside = project && below(sandbox->top, project), builds = false;

    add_replacement(sandbox, gate->scratch, gate->scratch); /* it may lie in the working tree */
    add_replacement(sandbox, sandbox->top, sandbox->root);
    if (alias)
        add_replacement(sandbox, alias, sandbox->root);
    relocate(sandbox, &project);
    bool own = commit && inside && access(project, F_OK) == 0;
    copy->members = options->read_members(options->user, own ? project : options->project);
    FOR_EACH (member, copy->members)
        builds |= may_build(member);
    redirect_links(sandbox, builds, &copy->problem);
    FOR_EACH (member, copy->members)
        relocate_member(sandbox, member);
    return own;
}

static bool is_wanted(const gate_t *gate, const copy_t *copy, const member_t *member)
{
    FOR_EACH (today, gate->members)
        if (find_member(gate, copy, today) == member)
            return true;
    return false;
}

/* Each file outside the sandbox that a member's code or flags name, with the time of its last
 * change. */
static words_t date_outside_files(const sandbox_t *sandbox, const subjects_t *subjects)
{
    SCOPED(chars_t) text = format_text("%s %s %s", subjects->code.items->text,
                                       subjects->cflags ? subjects->cflags : "",
                                       subjects->adapter ? subjects->adapter : "");
    words_t dates = {0};
    char *rest;

    for (char *word = strtok_r(text, SEPARATORS, &rest); word;
         word = strtok_r(NULL, SEPARATORS, &rest)) {
        wordexp_t expanded;
        struct stat state;
        if (wordexp(word, &expanded, WRDE_NOCMD) != 0)
            continue;
        SCOPED(chars_t) path = expanded.we_wordc && **expanded.we_wordv == '/'
                                   ? realpath(*expanded.we_wordv, NULL)
                                   : NULL;
        if (path && !below(sandbox->folder, path) && stat(path, &state) == 0 &&
            S_ISREG(state.st_mode))
            add_formatted(&dates, "%jd.%ld %s", (intmax_t)state.st_ctim.tv_sec,
                          state.st_ctim.tv_nsec, path);
        wordfree(&expanded);
    }
    return dates;
}

#define SHARED                                                                                     \
    "outside the repository, where both sides would share it; build it within the repository"

/* Once it is built, links are followed too. */
static void check_plugins(const sandbox_t *sandbox, const subjects_t *subjects, bool built,
                          problem_t *problem)
{
    FOR_EACH (code, subjects->code) {
        const char *function;
        SCOPED(chars_t) path = split_source(code->text, &function);
        SCOPED(chars_t) real = built ? realpath(path, NULL) : NULL;
        if (code->form == PLUGIN && !below(sandbox->folder, real ? real : path))
            record_problem(problem, EXIT_USAGE,
                           "the plugin %s lies " SHARED ", or give its section no `build`",
                           real ? real : path);
    }
}

static void build_member(const sandbox_t *sandbox, const member_t *member, words_t *built,
                         problem_t *problem)
{
    const subjects_t *subjects = &member->bench.subjects;

    enter_copy(member);
    if (!below(sandbox->folder, subjects->folder))
        record_problem(problem, EXIT_USAGE,
                       "its build would run in %s, " SHARED ", and keep the project file there",
                       subjects->folder);
    check_plugins(sandbox, subjects, false, problem);
    SCOPED(words_t) before = date_outside_files(sandbox, subjects);
    run_build(subjects->build, subjects->folder, built, problem);
    check_plugins(sandbox, subjects, true, problem);
    SCOPED(words_t) after = date_outside_files(sandbox, subjects);
    FOR_EACH (date, after)
        if (!has_word(&before, *date))
            record_problem(problem, EXIT_USAGE, "its build writes %s, " SHARED,
                           strchr(*date, ' ') + 1);
}

typedef struct {
    const gate_t *gate;
    const copy_t *copy;
    const char *complaint; /* a file for the problem's message */
} building_t;

/* A task, since it changes its variables and its mounts. */
static exit_t build_members(const void *user)
{
    const building_t *building = user;
    const copy_t *copy = building->copy;
    SCOPED(words_t) built = {0};
    SCOPED(buffer_t) message = {0};
    problem_t problem = {0};

    FOR_EACH (member, copy->members)
        if (member->bench.subjects.build && is_wanted(building->gate, copy, member) &&
            access(member->bench.subjects.folder, F_OK) == 0 && !problem.status &&
            (built.count || protect_places(&copy->sandbox, &problem)))
            build_member(&copy->sandbox, member, &built, &problem);
    append_text(&message, problem.message);
    if (built.count && copy->sandbox.read_only.count)
        append_format(&message,
                      ". A link leads out of the repository to %s, which it may only read",
                      *copy->sandbox.read_only.items);
    write_file(building->complaint, message.data, message.size);
    return problem.status;
}

static void build_copy(gate_t *gate, copy_t *copy)
{
    SCOPED(chars_t) complaint = new_path(gate, ".txt");
    building_t building = {gate, copy, complaint};

    progress_done();
    int ending =
        finish_program(start_task(build_members, &building, NULL, copy->sandbox.folder), 0);
    if (ending == 0)
        return;
    SCOPED(chars_t) message = last_line_of(complaint);
    record_problem(&copy->problem, EXIT_USAGE, "%s",
                   *message ? message : "its build was cut short");
}

copy_t make_copy(gate_t *gate, const char *commit)
{
    copy_t copy = {open_sandbox(gate->repository.top, gate->scratch, new_path(gate, "")),
                   .log = new_path(gate, ".log")};
    size_t kept = 0;

    progress("gate: copying %.12s", commit ? commit : "the tree");
    if (!copy_tree(&gate->repository, commit, copy.sandbox.root, copy.log)) {
        record_problem(&copy.problem, EXIT_USAGE, "it cannot be copied");
        return copy;
    }
    bool borrowed = !read_members(gate, &copy, commit) && commit;
    if (!copy.problem.status)
        build_copy(gate, &copy);
    FOR_EACH (member, copy.members) {
        if (borrowed && !copy.problem.status && is_from_before(&copy, member))
            free_member(member);
        else
            copy.members.items[kept++] = *member;
    }
    copy.members.count = kept;
    return copy;
}

void free_copy(copy_t *copy)
{
    close_sandbox(&copy->sandbox);
    free(copy->log);
    free_members(&copy->members);
}

const char *name_today(const gate_t *gate, const char *name)
{
    FOR_EACH (accepted, gate->accepted)
        if (value_of(*accepted, name))
            return value_of(*accepted, name);
    return name;
}

const member_t *find_member(const gate_t *gate, const copy_t *copy, const member_t *today)
{
    const member_t *renamed = NULL;

    FOR_EACH (member, copy->members) {
        if (!gate->options->project || strcmp(member_name(member), member_name(today)) == 0)
            return member;
        renamed = strcmp(name_today(gate, member_name(member)), member_name(today)) == 0 ? member
                                                                                         : renamed;
    }
    return renamed;
}
