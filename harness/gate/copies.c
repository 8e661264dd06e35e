/* Copies of a tree, and the members of the project in them. */
#include <unistd.h>

#include "base/files.h"
#include "base/system.h"
#include "gate/stages.h"

char *new_path(gate_t *gate, const char *ending)
{
    return format_text("%s/%06u%s", gate->scratch, gate->files++, ending);
}

const char *member_name(const member_t *member)
{
    const subjects_t *subjects = &member->bench.subjects;

    return subjects->name ? subjects->name : base_name(subjects->code.items->text);
}

void free_members(member_list_t *members)
{
    FOR_EACH (member, *members)
        free_bench_options(&member->bench);
    FREE_LIST(members);
}

/* What follows the folder in a path below it, or NULL. */
static const char *below(const char *folder, const char *path)
{
    size_t length = strlen(folder);

    return strncmp(path, folder, length) == 0 && strchr("/ :\"'", path[length]) ? path + length
                                                                                : NULL;
}

static void replace_folder(char **text, const char *from, const char *to)
{
    SCOPED(buffer_t) out = {0};

    if (!*text)
        return;
    for (const char *at = *text; *at;) {
        const char *rest = below(from, at);
        append_bytes(&out, rest ? to : at, rest ? strlen(to) : 1);
        at = rest ? rest : at + 1;
    }
    free(*text);
    *text = format_text("%s", buffer_text(&out));
}

/* A path that leads into the working tree, such as -I$PWD/include, would give both sides its files.
 */
static void relocate(subjects_t *subjects, const char *from, const char *to)
{
    char **texts[] = {&subjects->folder, &subjects->cflags, &subjects->adapter, &subjects->build};

    for (size_t k = 0; k < COUNT_OF(texts); k++)
        replace_folder(texts[k], from, to);
    FOR_EACH (code, subjects->code)
        replace_folder(&code->text, from, to);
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

/* A source that lies outside the repository, perhaps by way of .., stays where it is. */
static void resolve_sources(subjects_t *subjects)
{
    FOR_EACH (code, subjects->code) {
        const char *function;
        SCOPED(chars_t) path = split_source(code->text, &function);
        SCOPED(chars_t) folder = format_text("%.*s", (int)(base_name(path) - path), path);
        SCOPED(chars_t) real = code->form == COMMAND ? NULL : realpath(folder, NULL);
        SCOPED(chars_t) typed = code->text;
        code->text =
            real ? format_text("%s/%s", real, typed + strlen(folder)) : format_text("%s", typed);
    }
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
    if (below(copy->root, path) && access(path, F_OK) != 0)
        return subjects->build || subjects->code.items->form == SOURCE;
    for (const char *mark; (mark = strpbrk(function, ":."));)
        function = mark + 1;
    SCOPED(chars_t) word = format_text("%.*s", (int)strcspn(function, "<("), function);
    SCOPED(chars_t) found =
        output_of(copy->root, "grep -rqwF --exclude-dir=.git -e \"$1\" . \"$2\"; echo $?",
                  (const char *[]){word, path, NULL});
    return *word && found && strcmp(found, "1") == 0;
}

/* Returns whether they are the commit's own. */
static bool read_members(gate_t *gate, copy_t *copy, const char *commit)
{
    const gate_options_t *options = gate->options;
    const char *top = gate->repository.top;
    SCOPED(chars_t) project = options->project ? realpath(options->project, NULL) : NULL;
    SCOPED(chars_t) alias = find_alias(top);
    bool inside = project && below(top, project);

    replace_folder(&project, top, copy->root);
    bool own = commit && inside && access(project, F_OK) == 0;
    copy->members = options->read_members(options->user, own ? project : options->project);
    FOR_EACH (member, copy->members) {
        resolve_sources(&member->bench.subjects);
        relocate(&member->bench.subjects, top, copy->root);
        if (alias)
            relocate(&member->bench.subjects, alias, copy->root);
    }
    return own;
}

static bool is_wanted(const gate_t *gate, const copy_t *copy, const member_t *member)
{
    FOR_EACH (today, gate->members)
        if (find_member(gate, copy, today) == member)
            return true;
    return false;
}

copy_t make_copy(gate_t *gate, const char *commit)
{
    copy_t copy = {new_path(gate, ""), .log = new_path(gate, ".log")};
    SCOPED(words_t) built = {0};
    size_t kept = 0;

    progress("gate: copying %.12s", commit ? commit : "the tree");
    if (!copy_tree(&gate->repository, commit, copy.root, copy.log)) {
        record_problem(&copy.problem, EXIT_USAGE, "it cannot be copied");
        return copy;
    }
    bool borrowed = !read_members(gate, &copy, commit) && commit;
    FOR_EACH (member, copy.members)
        if (is_wanted(gate, &copy, member) && access(member->bench.subjects.folder, F_OK) == 0)
            run_build(member->bench.subjects.build, member->bench.subjects.folder, &built,
                      &copy.problem);
    FOR_EACH (member, copy.members) {
        if (borrowed && !copy.problem.status && is_from_before(&copy, member))
            free_bench_options(&member->bench);
        else
            copy.members.items[kept++] = *member;
    }
    copy.members.count = kept;
    return copy;
}

void free_copy(copy_t *copy)
{
    remove_folder(copy->root);
    free(copy->root), free(copy->log);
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
