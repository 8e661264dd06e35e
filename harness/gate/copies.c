/* Copies of a tree, and the members of the project in them. */
#include <sys/stat.h>
#include <unistd.h>
#include <wordexp.h>

#include "base/files.h"
#include "base/output.h"
#include "base/system.h"
#include "gate/relocation.h"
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
    bool inside = project && below(sandbox->top, project);

    start_relocating(sandbox, gate->scratch);
    relocate(sandbox, &project);
    bool own = commit && inside && access(project, F_OK) == 0;
    copy->members = options->read_members(options->user, own ? project : options->project);
    relocate_members(sandbox, &copy->members, &copy->problem);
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

    trace_compilers(copy);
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
    begin_tracing(gate, &copy);
    if (!copy.problem.status)
        build_copy(gate, &copy);
    end_tracing(gate, &copy);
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
    free(copy->log), free(copy->used);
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
