/* Finding the first commit that has a fault or a regression. git says which commit halves the rest.
 * The base is asked about each fault, even without a bisection. */
#include "base/escape.h"
#include "base/files.h"
#include "gate/stages.h"

typedef enum {
    GOOD,
    BAD,
    UNTESTABLE
} health_t;

static bool has_regression(const comparison_t *comparison, const change_t *wanted)
{
    FOR_EACH (change, comparison->changes)
        if (change->regressed && (change->ratio > 0) == (wanted->ratio > 0) &&
            strcmp(change->what, wanted->what) == 0 &&
            (strcmp(change->name, wanted->name) == 0 ||
             strcmp(change->what, metric_name(METRIC_TIME)) == 0))
            return true;
    return false;
}

/* The base's counts are taken anew beside it, since two cores count both in the time of one. */
static health_t measure_commit(gate_t *gate, const member_t *member, quarry_t quarry)
{
    match_t match = {quarry.match->today, .sides = {quarry.match->sides[OLD], member}};
    task_t tasks[] = {start_counting_side(gate, &match, OLD),
                      start_counting_side(gate, &match, NEW)};
    bool old = collect_counts(gate, tasks + OLD, &match, OLD),
         new = collect_counts(gate, tasks + NEW, &match, NEW);
    comparison_t comparison = {0};
    health_t health = old && new &&judge_match(gate, &match, &comparison) && comparison.compared
                          ? GOOD
                          : UNTESTABLE;

    FOR_EACH (change, quarry.comparison->changes)
        health = change->regressed && has_regression(&comparison, change) ? BAD : health;
    free_comparison(&comparison);
    free_results(match.results + OLD), free_results(match.results + NEW);
    return health;
}

static health_t try_commit(gate_t *gate, const char *commit, quarry_t quarry)
{
    SCOPED(chars_t) name = name_commit(&gate->repository, commit);
    copy_t copy = make_copy(gate, commit);
    const member_t *member = find_member(gate, &copy, quarry.match->today);
    health_t health = copy.problem.status ? UNTESTABLE : GOOD;

    if (health == GOOD && member && quarry.finding) {
        task_t task = start_replaying(gate, &copy, quarry);
        exit_t status = finish_task(&task);
        health = status == EXIT_DONE ? GOOD : (status == EXIT_FINDING ? BAD : UNTESTABLE);
        free_task(&task);
    } else if (health == GOOD && member) {
        health = measure_commit(gate, member, quarry);
    }
    if (health != UNTESTABLE && !check_origins(gate, &copy))
        health = UNTESTABLE;
    note("gate: %s: %s%s%s", name, (const char *[]){"good", "bad", "cannot be tested"}[health],
         copy.is_mixed ? ", since it " : "", copy.is_mixed ? copy.problem.message : "");
    free_copy(&copy);
    return health;
}

/* Those that `bad` has and no good one has, without `bad` itself; the best to try first. */
static words_t list_suspects(const gate_t *gate, const char *bad, const words_t *good)
{
    SCOPED(words_t) arguments = {0};
    SCOPED(words_t) lines = {0};
    words_t suspects = {0};

    split_words(&arguments, "rev-list --bisect-all", ' ');
    add_word(&arguments, bad);
    FOR_EACH (commit, *good)
        add_formatted(&arguments, "^%s", *commit);
    SCOPED(chars_t) said = ask_git(gate->repository.top, (const char *const *)arguments.items);
    split_words(&lines, said ? said : "", '\n');
    FOR_EACH (line, lines)
        if (strncmp(*line, bad, strlen(bad)) != 0)
            add_formatted(&suspects, "%.*s", (int)strlen(bad), *line);
    return suspects;
}

/* Leaves the first bad commit in *bad, and returns how many before it could not be tested. */
static size_t narrow_down(gate_t *gate, quarry_t quarry, char **bad)
{
    SCOPED(words_t) good = {0};
    SCOPED(words_t) untestable = {0};

    add_word(&good, gate->repository.base);
    for (;;) {
        SCOPED(words_t) suspects = list_suspects(gate, *bad, &good);
        size_t next = 0;
        while (next < suspects.count && has_word(&untestable, suspects.items[next]))
            next++;
        if (next == suspects.count)
            return suspects.count;
        health_t health = try_commit(gate, suspects.items[next], quarry);
        if (health == BAD)
            free(*bad), *bad = format_text("%s", suspects.items[next]);
        else
            add_word(health == GOOD ? &good : &untestable, suspects.items[next]);
    }
}

char *bisect(gate_t *gate, quarry_t quarry)
{
    const repository_t *repository = &gate->repository;
    const char *what = quarry.finding ? "fault" : "regression";
    SCOPED(chars_t) base = name_commit(repository, repository->base);
    SCOPED(chars_t) bad = format_text("%s", repository->head);

    if (quarry.finding && try_commit(gate, repository->base, quarry) == BAD)
        return format_text("the base has the fault already: %s", base);
    health_t head = strcmp(bad, repository->base) == 0
                        ? GOOD
                        : (repository->dirty ? try_commit(gate, bad, quarry) : BAD);
    if (head != BAD)
        return format_text(head == GOOD
                               ? "the %s comes with the changes that are not committed"
                               : "HEAD cannot be tested, so commit the changes to bisect the %s",
                           what);
    size_t unsure = narrow_down(gate, quarry, &bad);
    SCOPED(chars_t) name = name_commit(repository, bad);
    if (unsure)
        return format_text("the first commit with the %s, unless it is one of %zu before it that "
                           "cannot be tested: %s",
                           what, unsure, name);
    return format_text("the first commit with the %s: %s", what, name);
}

static bool is_same_fault(const json_t *a, const json_t *b)
{
    return json_equal(json_object_get(a, "cause"), json_object_get(b, "cause")) &&
           json_equal(json_object_get(a, "function"), json_object_get(b, "function"));
}

/* BAD only for this very fault. *other is set if the input shows another. */
static health_t replay_on_base(gate_t *gate, const copy_t *copy, const match_t *match,
                               const json_t *finding, bool *other)
{
    const char *file = get_text(finding, "file");

    if (!match->sides[OLD] || !*file)
        return match->sides[OLD] ? UNTESTABLE : GOOD;
    task_t task = start_replaying(gate, copy, (quarry_t){file, .match = match});
    exit_t status = finish_task(&task);
    json_auto_t *root = status == EXIT_FINDING ? load_json(task.files[1], &(problem_t){0}) : NULL;
    const json_t *again = json_array_get(json_object_get(root, "findings"), 0);

    free_task(&task);
    *other = again && !is_same_fault(again, finding);
    return status == EXIT_DONE ? GOOD : (again && !*other ? BAD : UNTESTABLE);
}

bool look_up_in_base(gate_t *gate, const copy_t *base, const match_t *match, const json_t *finding,
                     words_t *lines)
{
    static const char *const answers[] = {[GOOD] = "the base does not have it on this input",
                                          [BAD] = "the base has it too",
                                          [UNTESTABLE] = "it could not be tried on the base"};
    const char *cause = get_text(finding, "cause"), *function = get_text(finding, "function");
    SCOPED(chars_t) name = escape_text(member_name(match->today));
    bool other = false;
    health_t health = replay_on_base(gate, base, match, finding, &other);
    bool waivable = json_is_true(json_object_get(finding, "waivable"));

    add_formatted(
        lines, "\tbase\t%s, %s%s%s: %s%s", name, cause, *function ? " in " : "", function,
        other ? "the base fails on this input too, but with another fault" : answers[health],
        health != BAD
            ? ""
            : (!waivable                ? ", and it cannot be waived"
               : gate->options->project ? "; to go on in spite of it, add this line to the section"
                                        : "; to go on in spite of it, add this option"));
    if (health == BAD && waivable)
        add_formatted(lines,
                      gate->options->project ? "\twaive\tknown = %s:%s" : "\twaive\t--known %s:%s",
                      cause, function);
    return health == BAD;
}
