#include <inttypes.h>
#include <math.h>
#include <sys/random.h>

#include "base/files.h"
#include "base/output.h"
#include "base/system.h"
#include "core/scratch.h"
#include "gate/stages.h"
#include "input/reader.h"
#include "verify/saved.h"

/* All that one run of the gate finds. */
typedef struct {
    copy_t copies[2];
    match_t *matches;          /* for each of today's members */
    comparison_t *comparisons; /* the same */
    comparison_t whole;        /* those, and the members that are new or gone */
    words_t verdicts;          /* as lines */
    json_t *findings;
    words_t origins;  /* lines that say which of those the base has too */
    size_t inherited; /* how many it has */
} inquiry_t;

static size_t count_faults(const inquiry_t *found)
{
    return json_array_size(json_object_get(found->findings, "findings"));
}

/* It is no pass, and the summary says so too. */
static _Noreturn void give_up_on(const gate_t *gate, const inquiry_t *found, int side,
                                 const char *why)
{
    SCOPED(chars_t) base = name_commit(&gate->repository, gate->repository.base);
    SCOPED(chars_t) message =
        found->copies[side].is_mixed
            ? format_text("the sides cannot be kept apart: %s%s %s",
                          side == OLD ? "the base at " : "the change", side == OLD ? base : "", why)
        : side == OLD
            ? format_text("the base, %s, cannot be built and measured: %s. Its copy has only what "
                          "git holds, so let `build` make the rest; or name another base",
                          base, why)
            : format_text("the working tree cannot be built and checked: %s. Its copy lacks the "
                          "files that git ignores, so let `build` make those",
                          why);

    show_log(found->copies[side].log);
    write_summary(gate->options, message, &found->verdicts, &(words_t){0}, &(comparison_t){0},
                  NULL);
    die(EXIT_USAGE, "gate: %s", message);
}

static void insist_on_own_files(const gate_t *gate, inquiry_t *found)
{
    for (int side = OLD; side <= NEW; side++)
        if (!check_origins(gate, found->copies + side))
            give_up_on(gate, found, side, found->copies[side].problem.message);
}

static void prepare_side(gate_t *gate, inquiry_t *found, int side)
{
    found->copies[side] = make_copy(gate, side == OLD ? gate->repository.base : NULL);
    if (found->copies[side].problem.status)
        give_up_on(gate, found, side, found->copies[side].problem.message);
    for (size_t k = 0; k < gate->members.count; k++) {
        found->matches[k].today = gate->members.items + k;
        found->matches[k].sides[side] =
            find_member(gate, found->copies + side, gate->members.items + k);
    }
}

static exit_t collect_verdicts(gate_t *gate, task_t *task, inquiry_t *found, FILE *out)
{
    exit_t status = finish_task(task);
    problem_t problem = {0};

    if (status > EXIT_FINDING)
        give_up_on(gate, found, NEW, "see above");
    SCOPED(buffer_t) printed = read_whole_file(task->files[0]);
    progress_done();
    fputs(buffer_text(&printed), out);
    fflush(out);
    split_words(&found->verdicts, buffer_text(&printed), '\n');
    found->findings = load_json(task->files[1], &problem);
    insist(&problem);
    free_task(task);
    return status;
}

/* The two sides of a member are counted at once, the first of them while the tree is verified. The
 * cost of wrong code would mean nothing. */
static exit_t examine(gate_t *gate, inquiry_t *found, const char *folder, FILE *out)
{
    task_t verifying = start_verifying(gate, found->copies + NEW, folder);
    exit_t status = EXIT_DONE;

    progress("gate: verifying the working tree");
    for (size_t k = 0; k < gate->members.count && !count_faults(found); k++) {
        match_t *match = found->matches + k;
        task_t tasks[2] = {0};
        for (int side = OLD; match->sides[OLD] && side <= NEW; side++)
            tasks[side] = start_counting_side(gate, match, side);
        if (verifying.pid)
            status = collect_verdicts(gate, &verifying, found, out);
        for (int side = NEW; match->sides[OLD] && side >= OLD; side--) {
            progress("gate: measuring %s", member_name(match->today));
            if (count_faults(found))
                free_task(tasks + side);
            else if (!collect_counts(gate, tasks + side, match, side))
                give_up_on(gate, found, side, "see above");
        }
        insist_on_own_files(gate, found); /* before any time is spent on timing */
        if (match->sides[OLD] && !count_faults(found) &&
            !judge_match(gate, match, found->comparisons + k))
            give_up_on(gate, found, OLD, "see above");
    }
    insist_on_own_files(gate, found);
    return status;
}

static void look_up_faults(gate_t *gate, inquiry_t *found, FILE *out)
{
    for (size_t k = 0; k < count_faults(found); k++) {
        const json_t *finding = json_array_get(json_object_get(found->findings, "findings"), k);
        size_t first = found->origins.count;
        progress("gate: trying the fault on the base");
        found->inherited += look_up_in_base(gate, found->copies + OLD,
                                            found->matches + get_count(finding, "member"), finding,
                                            &found->origins);
        progress_done();
        insist_on_own_files(gate, found);
        for (size_t i = first; i < found->origins.count; i++)
            fprintf(out, "%s\n", found->origins.items[i]);
        fflush(out);
    }
}

static void add_member_change(comparison_t *whole, const member_t *member, bool lost)
{
    ADD(&whole->changes, (change_t){member_name(member), "back-end", "-", "-", NAN,
                                    lost ? "LOST" : "new", .regressed = lost});
    whole->regressions += lost;
}

static bool is_matched(const gate_t *gate, const inquiry_t *found, const member_t *old)
{
    for (size_t k = 0; k < gate->members.count; k++)
        if (found->matches[k].sides[OLD] == old)
            return true;
    return false;
}

/* Returns a member of which nothing could be compared, or NULL. */
static const member_t *gather(const gate_t *gate, inquiry_t *found)
{
    comparison_t *whole = &found->whole;
    const member_t *unjudged = NULL;

    FOR_EACH (old, found->copies[OLD].members)
        if (gate->options->whole && !is_matched(gate, found, old))
            add_member_change(whole, old, true);
    accept_changes(gate, whole);
    for (size_t k = 0; k < gate->members.count; k++) {
        comparison_t *own = found->comparisons + k;
        size_t fresh = 0;
        if (!found->matches[k].sides[OLD])
            add_member_change(whole, gate->members.items + k, false);
        FOR_EACH (change, own->changes) {
            ADD(&whole->changes, *change);
            change->blame = (words_t){0};
        }
        FOR_EACH (row, found->matches[k].results[NEW].rows)
            fresh += row->state == ROW_DONE;
        FOR_EACH (warning, own->warnings)
            add_word(&whole->warnings, *warning);
        whole->regressions += own->regressions, whole->unsure += own->unsure,
            whole->compared += own->compared;
        if (found->matches[k].sides[OLD] && !own->compared && !fresh)
            unjudged = gate->members.items + k;
    }
    return unjudged;
}

static void warn_of_setup(const gate_t *gate, const inquiry_t *found, words_t *warnings)
{
    const repository_t *repository = &gate->repository;

    if (!repository->dirty && strcmp(repository->base, repository->head) == 0)
        add_word(warnings, "the base is HEAD itself, and nothing has changed; to judge the last "
                           "commit, name HEAD~1");
    warn_of_ignored_files(gate, found->copies + OLD, warnings);
    FOR_EACH (member, found->copies[NEW].members)
        FOR_EACH (code, member->bench.subjects.code) {
            const char *function;
            SCOPED(chars_t) path = split_source(code->text, &function);
            SCOPED(chars_t) real = realpath(path, NULL);
            if (code->form != COMMAND &&
                is_from_outside(&found->copies[NEW].sandbox, real ? real : path))
                add_formatted(warnings,
                              "%s lies outside the repository, so both sides have the same file",
                              base_name(code->text));
        }
}

static char *find_culprit(gate_t *gate, const inquiry_t *found)
{
    const json_t *finding = json_array_get(json_object_get(found->findings, "findings"), 0);
    const char *path = get_text(finding, "file");

    if (*path)
        return bisect(gate,
                      (quarry_t){path, .match = found->matches + get_count(finding, "member")});
    for (size_t k = 0; k < gate->members.count; k++)
        if (found->comparisons[k].regressions)
            return bisect(gate, (quarry_t){NULL, found->matches + k, found->comparisons + k});
    return NULL;
}

static void save_results(const gate_t *gate, inquiry_t *found)
{
    SCOPED(results_t) all = {.context = json_deep_copy(gate->options->context)};

    for (size_t k = 0; k < gate->members.count; k++)
        pool_results(&all, found->matches[k].results + NEW);
    json_object_set_new(all.context, "complete", json_true());
    write_results(gate->options->results, &all);
}

static exit_t conclude(gate_t *gate, inquiry_t *found, exit_t verified, FILE *out)
{
    size_t faults = count_faults(found);
    const member_t *unjudged = faults ? NULL : gather(gate, found);
    comparison_t *whole = &found->whole;
    SCOPED(chars_t) base = name_commit(&gate->repository, gate->repository.base);
    SCOPED(chars_t) totals = count_changes(whole);
    bool failed =
        verified || whole->regressions || (whole->unsure && gate->members.items->verify.strict);
    SCOPED(chars_t) headline =
        faults ? format_text("FAILED: %zu fault%s, so nothing was measured%s", faults,
                             faults > 1 ? "s" : "",
                             !found->inherited
                                 ? ""
                                 : (found->inherited < faults ? "; the base has some of them too"
                                    : faults > 1              ? "; the base has them too"
                                                              : "; the base has it too"))
        : unjudged && !failed
            ? format_text("NOT JUDGED: nothing of %s could be measured", member_name(unjudged))
            : format_text("%s: %s%s against %s", failed ? "FAILED" : "passed",
                          verified ? "an incomplete verdict, and " : "", totals, base);

    warn_of_setup(gate, found, &whole->warnings);
    print_comparison(out, whole);
    fflush(out);
    FOR_EACH (warning, whole->warnings)
        note("gate: warning: %s", *warning);
    note("gate: %s", headline);
    if (whole->regressions)
        note("gate: if that is intended, add the line 'Suffixlab-Accept: BACKEND' to a commit "
             "message of the branch");
    SCOPED(chars_t) culprit = gate->options->bisect ? find_culprit(gate, found) : NULL;
    if (culprit)
        fprintf(out, "%s\n", culprit);
    write_summary(gate->options, headline, &found->verdicts, &found->origins, whole, culprit);
    if (gate->options->results)
        save_results(gate, found);
    return failed ? EXIT_FINDING : (unjudged ? EXIT_USAGE : EXIT_DONE);
}

/* It is made only if a finding needs it, and then outlasts the run. For free(). */
static char *name_spare_folder(void)
{
    uint64_t number = 0;

    if (getrandom(&number, sizeof number, 0) < 0)
        number = (uint64_t)(1e6 * wall_seconds());
    return format_text("%s/suffixlab-findings-%" PRIx64, usual_scratch_folder(), number);
}

exit_t gate(const gate_options_t *options, FILE *out)
{
    gate_t gate = {options, open_repository(options->base), make_scratch_folder(),
                   .members = options->read_members(options->user, options->project)};
    inquiry_t found = {.matches = new_array(gate.members.count, sizeof(match_t)),
                       new_array(gate.members.count, sizeof(comparison_t))};
    SCOPED(chars_t) spare = name_spare_folder();

    FOR_EACH (member, gate.members)
        if (member->verify.saved)
            require_findings("gate", member->verify.saved);
    FOR_EACH (name, options->accepted)
        add_word(&gate.accepted, *name);
    add_accepted(&gate.repository, &gate.accepted);
    prepare_side(&gate, &found, NEW);
    prepare_side(&gate, &found, OLD);
    exit_t verified = examine(&gate, &found, options->findings ? options->findings : spare, out);
    look_up_faults(&gate, &found, out);
    exit_t status = conclude(&gate, &found, verified, out);
    for (size_t k = 0; k < gate.members.count; k++) {
        free_comparison(found.comparisons + k);
        free_results(found.matches[k].results + OLD), free_results(found.matches[k].results + NEW);
    }
    free_comparison(&found.whole), free_words(&found.verdicts), free_words(&found.origins);
    json_decref(found.findings);
    free_copy(found.copies + OLD), free_copy(found.copies + NEW), free(found.matches),
        free(found.comparisons);
    FOR_EACH (copy, gate.copies)
        free(copy->folder), free(copy->root);
    FREE_LIST(&gate.copies);
    free_members(&gate.members), free_words(&gate.accepted), free(gate.scratch);
    close_repository(&gate.repository);
    return status;
}
