#include <math.h>

#include "gate/compare.h"

/* The chance that noise alone makes any row of a comparison significant. */
static const double SIGNIFICANCE = 0.05;

/* Where no test can be made, a time this many times as long is taken to be more than noise. */
static const double BEYOND_NOISE = 2;

/* Resident memory moves by this much with the state of the allocator and the stacks. */
enum {
    RESIDENT_SLACK = 1 << 20
};

/* A rise or fall in time, until a test has ruled on it. */
typedef struct {
    size_t change;
    double chance;
    double least_chance; /* that its numbers of repetitions could have given */
} suspect_t;

typedef struct {
    comparison_t *comparison;
    thresholds_t thresholds;
    LIST(suspect_t) suspects; /* one for each timed row */
    json_t *said;             /* the warnings and remarks so far */
    const char *backend;      /* of the row at hand */
} referee_t;

static change_t *add_change(referee_t *referee, const char *name, const char *what,
                            const char *verdict, bool regressed)
{
    change_t *change = EXTEND(&referee->comparison->changes, 1);

    *change =
        (change_t){name, what, "-", "-", NAN, verdict, regressed, .backend = referee->backend};
    return change;
}

static double ratio_of(double old, double new)
{
    if (old > 0)
        return new / old;
    return new > 0 ? INFINITY : 1;
}

static bool is_past(double ratio, double threshold)
{
    return ratio > 1 + threshold || ratio * (1 + threshold) < 1;
}

static void set_numbers(change_t *change, double old, double new, const char *unit)
{
    snprintf(change->old, sizeof change->old, old < 1000 ? "%.4g %s" : "%.0f %s", old, unit);
    snprintf(change->new, sizeof change->new, new < 1000 ? "%.4g %s" : "%.0f %s", new, unit);
    change->ratio = ratio_of(old, new);
}

static void say_once(referee_t *referee, words_t *list, char *text)
{
    if (!json_object_get(referee->said, text))
        add_word(list, text);
    json_object_set_new_nocheck(referee->said, text, json_true());
    free(text);
}

static void warn(referee_t *referee, char *text)
{
    say_once(referee, &referee->comparison->warnings, text);
}

static bool has_yardsticks(const row_t *row)
{
    for (size_t r = 0; r < repetitions_of(row); r++)
        if (row->yardsticks.items[r] <= 0)
            return false;
    return true;
}

static double *samples_of(const row_t *row, bool scaled)
{
    double *samples = new_array(repetitions_of(row), sizeof *samples);

    for (size_t r = 0; r < repetitions_of(row); r++)
        samples[r] = row->costs.items[r] / (scaled ? row->yardsticks.items[r] : 1);
    return samples;
}

static suspect_t test_ranks(const row_t *old, const row_t *new, change_t *change)
{
    bool scaled = has_yardsticks(old) && has_yardsticks(new);
    size_t m = repetitions_of(old);
    size_t n = repetitions_of(new);
    SCOPED_ARRAY double *before = samples_of(old, scaled);
    SCOPED_ARRAY double *after = samples_of(new, scaled);

    change->ratio = ratio_of(estimate_median(before, m).median, estimate_median(after, n).median);
    suspect_t suspect = {.chance = change->ratio > 1 ? rank_test(before, m, after, n)
                                                     : rank_test(after, n, before, m),
                         .least_chance = least_rank_chance(m, n)};
    return suspect;
}

static suspect_t test_means(summary_t old, summary_t new, change_t *change)
{
    set_numbers(change, old.mean, new.mean, metric_unit(METRIC_TIME));
    if (old.count < 2 || new.count < 2)
        return (suspect_t){.chance = 1, .least_chance = 1};
    return (suspect_t){.chance = change->ratio > 1 ? mean_test(old, new) : mean_test(new, old)};
}

static void compare_times(referee_t *referee, const row_t *old, const row_t *new, change_t *change)
{
    suspect_t suspect = old->summary.count || new->summary.count
                            ? test_means(summary_of(old), summary_of(new), change)
                            : test_ranks(old, new, change);

    suspect.change = (size_t)(change - referee->comparison->changes.items);
    ADD(&referee->suspects, suspect);
}

static int by_chance(const void *left, const void *right)
{
    double a = ((const suspect_t *)left)->chance;
    double b = ((const suspect_t *)right)->chance;

    return (a > b) - (a < b);
}

/* The repetitions on each side with which the rank test can pick one out of this many rows. */
static size_t repetitions_needed(size_t rows)
{
    size_t count = 4;

    while (least_rank_chance(count, count) > SIGNIFICANCE / (double)rows)
        count++;
    return count;
}

/* The change is past the threshold. */
static void rule_on_time(referee_t *referee, change_t *change, bool significant, bool testable)
{
    bool slower = change->ratio > 1;
    bool far = isfinite(change->ratio) &&
               (change->ratio >= BEYOND_NOISE || change->ratio <= 1 / BEYOND_NOISE);

    if (significant || (far && !testable)) {
        change->regressed = slower;
        change->verdict = slower ? "SLOWER" : "faster";
    } else if (slower && (!testable || change->ratio >= BEYOND_NOISE)) {
        change->verdict = "unsure";
        referee->comparison->unsure++;
        if (testable)
            warn(referee,
                 format_text("%s took twice as long or more, but its times scatter too much "
                             "to be sure; repeat more, on a quieter machine",
                             change->name));
    } else {
        change->verdict = "not significant";
    }
}

/* Holm's procedure: the k-th smallest chance must be below the level divided by the rows left. */
static void rule_on_times(referee_t *referee)
{
    static const double ROUNDING = 1 + 1e-9;
    suspect_t *suspects = referee->suspects.items;
    size_t count = referee->suspects.count;
    size_t needed = repetitions_needed(MAX(count, 1));
    bool significant = true;

    if (count)
        qsort(suspects, count, sizeof *suspects, by_chance);
    for (size_t k = 0; k < count; k++) {
        change_t *change = referee->comparison->changes.items + suspects[k].change;
        bool testable = suspects[k].least_chance <= ROUNDING * SIGNIFICANCE / (double)count;

        significant &= suspects[k].chance <= ROUNDING * SIGNIFICANCE / (double)(count - k);
        if (!testable)
            warn(referee,
                 format_text("too few repetitions for %zu timed rows: only a doubling counts as a "
                             "regression, and a smaller rise is unsure; repeat each side %zu times "
                             "(bench --repetitions %zu, --benchmark_repetitions=%zu, or hyperfine "
                             "--runs %zu)",
                             count, needed, needed, needed, needed));
        if (is_past(change->ratio, referee->thresholds.time))
            rule_on_time(referee, change, significant, testable);
    }
}

static bool is_larger(const referee_t *referee, uint64_t old, uint64_t new, double slack)
{
    return old && (double)new > (1 + referee->thresholds.memory) * (double)old + slack;
}

static void compare_memory(referee_t *referee, const char *name, uint64_t old, uint64_t new,
                           double slack)
{
    if (is_larger(referee, old, new, slack))
        set_numbers(add_change(referee, name, "memory", "LARGER", true), (double)old, (double)new,
                    slack > 0 ? "bytes resident" : "bytes allocated");
}

static void warn_of_difference(referee_t *referee, const json_t *old, const json_t *new,
                               const char *key, const char *what)
{
    const json_t *a = json_object_get(old, key), *b = json_object_get(new, key);

    if (!a || !b || json_equal(a, b))
        return;
    SCOPED(chars_t) before = json_dumps(a, JSON_ENCODE_ANY);
    SCOPED(chars_t) after = json_dumps(b, JSON_ENCODE_ANY);
    warn(referee, format_text("the %s differ: %s was %s and is %s", what, key, before, after));
}

static void compare_code(referee_t *referee, const row_t *old, const row_t *new)
{
    const char *before = get_text(old->code, "checksum"), *after = get_text(new->code, "checksum");

    if (!old->code || !new->code)
        return;
    SCOPED(chars_t) builds = format_text("builds of %s", new->backend);
    warn_of_difference(referee, old->code, new->code, "compiler", builds);
    warn_of_difference(referee, old->code, new->code, "flags", builds);
    warn_of_difference(referee, old->code, new->code, "build", builds);
    if (*before && *after)
        say_once(referee, &referee->comparison->remarks,
                 format_text(strcmp(before, after) != 0
                                 ? "the code of %s differs: its checksum was %s and is %s"
                                 : "the code of %s has the same checksum on both sides",
                             new->backend, before, after));
}

static void rule_on_count(change_t *change, double threshold, const row_t *old, const row_t *new,
                          own_cost_t cost)
{
    if (!is_past(change->ratio, threshold))
        return;
    change->regressed = change->ratio > 1;
    change->verdict = change->regressed ? "SLOWER" : "faster";
    if (change->regressed)
        change->blame = blame_functions(old, new, cost);
}

static void compare_estimate(referee_t *referee, const row_t *old, const row_t *new,
                             own_cost_t cost)
{
    bool cycles = cost == OWN_CYCLES;
    uint64_t before = cycles ? old->cycles : old->span, after = cycles ? new->cycles : new->span;

    if (!before || !after)
        return;
    change_t *change = add_change(referee, new->name, cycles ? "cycles" : "span", "same", false);
    set_numbers(change, (double)before, (double)after,
                cycles ? "estimated cycles" : "instructions");
    rule_on_count(change, referee->thresholds.estimate, old, new, cost);
}

static void compare_row(referee_t *referee, const row_t *old, const row_t *new)
{
    if (old->metric != new->metric)
        die(EXIT_USAGE, "compare: %s is measured in %s on one side and in %s on the other",
            new->name, metric_name(old->metric), metric_name(new->metric));
    if (strcmp(old->checksum, new->checksum) != 0)
        warn(referee, format_text("the input %s differs between the two", new->input));
    if (cost_of(old).median == 0 && cost_of(new).median > 0)
        warn(referee, format_text("%s was 0, so its change has no percentage", new->name));
    if (!new->job[0] && new->namesakes == 1)
        warn(referee,
             format_text("several benchmarks have the name %.*s; they are matched by their "
                         "order",
                         (int)strlen(new->name) - 3, new->name));
    referee->comparison->compared++;
    compare_code(referee, old, new);

    change_t *change = add_change(referee, new->name, metric_name(new->metric), "same", false);
    set_numbers(change, cost_of(old).median, cost_of(new).median, metric_unit(new->metric));
    if (new->metric == METRIC_TIME) {
        compare_times(referee, old, new, change);
    } else if (new->metric == METRIC_MEMORY) {
        change->regressed = is_larger(referee, old->peak_bytes, new->peak_bytes, RESIDENT_SLACK);
        change->verdict =
            change->regressed
                ? "LARGER"
                : (is_larger(referee, new->peak_bytes, old->peak_bytes, RESIDENT_SLACK) ? "smaller"
                                                                                        : "same");
        return;
    } else {
        rule_on_count(change, referee->thresholds.count, old, new, OWN_WORK);
    }
    compare_estimate(referee, old, new, OWN_CYCLES);
    compare_estimate(referee, old, new, OWN_SPAN);
    compare_memory(referee, new->name, old->work_bytes, new->work_bytes, 0);
    compare_memory(referee, new->name, old->peak_bytes, new->peak_bytes, RESIDENT_SLACK);
}

static void compare_all_rows(referee_t *referee, const results_t *old, const results_t *new)
{
    json_auto_t *old_index = index_rows(old), *new_index = index_rows(new);

    FOR_EACH (row, new->rows) {
        const row_t *before = find_row(old, old_index, row->name);
        referee->backend = row->backend;
        bool was_done = before && before->state == ROW_DONE;
        if (row->state == ROW_FAILED ||
            (was_done && row->exit_code && row->exit_code != before->exit_code))
            add_change(referee, row->name, "row", "FAILED", true)->failed = true;
        else if (row->state == ROW_SKIPPED)
            add_change(referee, row->name, "row", was_done ? "LOST" : "skipped", was_done);
        else if (!was_done)
            add_change(referee, row->name, "row", "new", false);
        else
            compare_row(referee, before, row);
    }
    FOR_EACH (row, old->rows) {
        referee->backend = row->backend;
        if (!find_row(new, new_index, row->name))
            add_change(referee, row->name, "row", "LOST", true);
    }
    referee->backend = NULL;
}

/* For each sweep by its name, all that the files of one side leave open: a bit for each class. */
static json_t *index_classes(const results_t *results)
{
    json_t *index = json_object();

    FOR_EACH (sweep, results->classes)
        json_object_set_new_nocheck(index, sweep->name,
                                    json_integer((json_int_t)get_count(index, sweep->name) |
                                                 1 << sweep->least | 1 << sweep->most));
    return index;
}

/* An earlier release may have named a sweep's class by another rule, so its rows have the last
 * word. */
static growth_t most_of(const results_t *results, const char *name, growth_t stated)
{
    FOR_EACH (row, results->rows) {
        SCOPED(chars_t) own = row->job[0] ? sweep_name(row) : NULL;
        if (own && strcmp(own, name) == 0)
            return MAX(stated, fit_sweep(results, row, COST).most);
    }
    return stated;
}

static void compare_classes(referee_t *referee, const results_t *old, const results_t *new)
{
    json_auto_t *before = index_classes(old), *after = index_classes(new);

    FOR_EACH (sweep, new->classes) {
        uint64_t was = get_count(before, sweep->name), is = get_count(after, sweep->name);
        json_object_del(after, sweep->name);
        if (!was || !is || __builtin_ctzll(is) <= 63 - __builtin_clzll(was) ||
            (growth_t)__builtin_ctzll(is) <=
                most_of(old, sweep->name, (growth_t)(63 - __builtin_clzll(was))))
            continue;
        change_t *change = add_change(referee, sweep->name, "class", "WORSE", true);
        snprintf(change->old, sizeof change->old, "%s",
                 growth_name((growth_t)(63 - __builtin_clzll(was))));
        snprintf(change->new, sizeof change->new, "%s", growth_name((growth_t)__builtin_ctzll(is)));
    }
}

static void compare_machines(referee_t *referee, const json_t *old, const json_t *new)
{
    static const char *const keys[][2] = {
        {"cpu", "machines"},       {"num_cpus", "machines"}, {"host_name", "machines"},
        {"compiler", "compilers"}, {"flags", "compilers"},   {"library_build_type", "builds"}};

    for (size_t k = 0; k < COUNT_OF(keys); k++)
        warn_of_difference(referee, old, new, keys[k][0], keys[k][1]);
    if (json_is_false(json_object_get(old, "complete")) ||
        json_is_false(json_object_get(new, "complete")))
        warn(referee, format_text("a run was interrupted; its command resumes it"));
}

comparison_t compare_results(const results_t *old, const results_t *new, thresholds_t thresholds)
{
    comparison_t comparison = {0};
    referee_t referee = {&comparison, thresholds, .said = json_object()};

    compare_machines(&referee, old->context, new->context);
    compare_all_rows(&referee, old, new);
    rule_on_times(&referee);
    compare_classes(&referee, old, new);
    FOR_EACH (item, comparison.changes)
        comparison.regressions += item->regressed;
    FREE_LIST(&referee.suspects);
    json_decref(referee.said);
    return comparison;
}

void free_comparison(comparison_t *comparison)
{
    FOR_EACH (change, comparison->changes)
        free_words(&change->blame);
    FREE_LIST(&comparison->changes);
    free_words(&comparison->warnings), free_words(&comparison->remarks);
}
