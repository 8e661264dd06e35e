#include <math.h>

#include "gate/gate.h"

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
    LIST(suspect_t) suspects; /* suspect_t, one for each timed row */
} gate_t;

static change_t *add_change(gate_t *gate, const char *name, const char *what, const char *verdict,
                            bool regressed)
{
    change_t *change = EXTEND(&gate->comparison->changes, 1);

    *change = (change_t){name, what, "-", "-", NAN, verdict, regressed};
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

static void warn(gate_t *gate, char *text)
{
    if (!has_word(&gate->comparison->warnings, text))
        add_word(&gate->comparison->warnings, text);
    free(text);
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

static void compare_times(gate_t *gate, const row_t *old, const row_t *new, change_t *change)
{
    suspect_t suspect = old->summary.count || new->summary.count
                            ? test_means(summary_of(old), summary_of(new), change)
                            : test_ranks(old, new, change);

    suspect.change = (size_t)(change - gate->comparison->changes.items);
    ADD(&gate->suspects, suspect);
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
static void rule_on_time(gate_t *gate, change_t *change, bool significant, bool testable)
{
    bool slower = change->ratio > 1;
    bool far = isfinite(change->ratio) &&
               (change->ratio >= BEYOND_NOISE || change->ratio <= 1 / BEYOND_NOISE);

    if (significant || (far && !testable)) {
        change->regressed = slower;
        change->verdict = slower ? "SLOWER" : "faster";
    } else if (slower && (!testable || change->ratio >= BEYOND_NOISE)) {
        change->verdict = "unsure";
        gate->comparison->unsure++;
        if (testable)
            warn(gate, format_text("%s took twice as long or more, but its times scatter too much "
                                   "to be sure; repeat more, on a quieter machine",
                                   change->name));
    } else {
        change->verdict = "not significant";
    }
}

/* Holm's procedure: the k-th smallest chance must be below the level divided by the rows left. */
static void rule_on_times(gate_t *gate)
{
    static const double ROUNDING = 1 + 1e-9;
    suspect_t *suspects = gate->suspects.items;
    size_t count = gate->suspects.count;
    bool significant = true;

    if (count)
        qsort(suspects, count, sizeof *suspects, by_chance);
    for (size_t k = 0; k < count; k++) {
        change_t *change = gate->comparison->changes.items + suspects[k].change;
        bool testable = suspects[k].least_chance <= ROUNDING * SIGNIFICANCE / (double)count;
        size_t needed = repetitions_needed(count);
        significant &= suspects[k].chance <= ROUNDING * SIGNIFICANCE / (double)(count - k);
        if (!testable)
            warn(gate,
                 format_text("too few repetitions for %zu timed rows: only a doubling counts as a "
                             "regression, and a smaller rise is unsure; repeat each side %zu times "
                             "(bench --repetitions %zu, --benchmark_repetitions=%zu, or hyperfine "
                             "--runs %zu)",
                             count, needed, needed, needed, needed));
        if (is_past(change->ratio, gate->thresholds.time))
            rule_on_time(gate, change, significant, testable);
    }
}

static void compare_memory(gate_t *gate, const char *name, uint64_t old, uint64_t new, double slack)
{
    if (old && (double)new > (double)old *(1 + gate->thresholds.memory) + slack)
        set_numbers(add_change(gate, name, "memory", "LARGER", true), (double)old, (double)new,
                    slack > 0 ? "bytes resident" : "bytes allocated");
}

static void compare_row(gate_t *gate, const row_t *old, const row_t *new)
{
    if (old->metric != new->metric)
        die(EXIT_USAGE, "compare: %s is measured in %s on one side and in %s on the other",
            new->name, metric_name(old->metric), metric_name(new->metric));
    if (strcmp(old->checksum, new->checksum) != 0)
        warn(gate, format_text("the input %s differs between the two", new->input));
    if (cost_of(old).median == 0 && cost_of(new).median > 0)
        warn(gate, format_text("%s was 0, so its change has no percentage", new->name));
    if (!new->job[0] && new->namesakes == 1)
        warn(gate, format_text("several benchmarks have the name %.*s; they are matched by their "
                               "order",
                               (int)strlen(new->name) - 3, new->name));
    gate->comparison->compared++;

    change_t *change = add_change(gate, new->name, metric_name(new->metric), "same", false);
    set_numbers(change, cost_of(old).median, cost_of(new).median, metric_unit(new->metric));
    if (new->metric == METRIC_TIME) {
        compare_times(gate, old, new, change);
    } else if (is_past(change->ratio, gate->thresholds.count)) {
        change->regressed = change->ratio > 1;
        change->verdict = change->regressed ? "SLOWER" : "faster";
    }
    compare_memory(gate, new->name, old->work_bytes, new->work_bytes, 0);
    compare_memory(gate, new->name, old->peak_bytes, new->peak_bytes, RESIDENT_SLACK);
}

static void compare_all_rows(gate_t *gate, const results_t *old, const results_t *new)
{
    FOR_EACH (row, new->rows) {
        const row_t *before = find_row(old, row->name);
        bool was_done = before && before->state == ROW_DONE;
        if (row->state == ROW_FAILED ||
            (was_done && row->exit_code && row->exit_code != before->exit_code))
            add_change(gate, row->name, "row", "FAILED", true);
        else if (row->state == ROW_SKIPPED)
            add_change(gate, row->name, "row", was_done ? "LOST" : "skipped", was_done);
        else if (!was_done)
            add_change(gate, row->name, "row", "new", false);
        else
            compare_row(gate, before, row);
    }
    for (size_t i = 0; i < old->rows.count; i++)
        if (!find_row(new, row_at(old, i)->name))
            add_change(gate, row_at(old, i)->name, "row", "LOST", true);
}

/* All that the files of one side leave open about a sweep. False if they do not have it. */
static bool class_range(const results_t *results, const char *name, growth_t *least, growth_t *most)
{
    *least = O_BEYOND;
    *most = O_1;
    FOR_EACH (sweep, results->classes) {
        if (strcmp(sweep->name, name) == 0) {
            *least = MIN(*least, sweep->least);
            *most = MAX(*most, sweep->most);
        }
    }
    return *least <= *most;
}

static void compare_classes(gate_t *gate, const results_t *old, const results_t *new)
{
    SCOPED(words_t) seen = {0};

    FOR_EACH (classe, new->classes) {
        const char *name = classe->name;
        growth_t old_least, old_most, new_least, new_most;
        if (has_word(&seen, name) || !class_range(old, name, &old_least, &old_most) ||
            !class_range(new, name, &new_least, &new_most) || new_least <= old_most)
            continue;
        change_t *change = add_change(gate, name, "class", "WORSE", true);
        snprintf(change->old, sizeof change->old, "%s", growth_name(old_most));
        snprintf(change->new, sizeof change->new, "%s", growth_name(new_least));
        add_word(&seen, name);
    }
}

static void compare_machines(gate_t *gate, const json_t *old, const json_t *new)
{
    static const char *const keys[][2] = {
        {"cpu", "machines"},       {"num_cpus", "machines"}, {"host_name", "machines"},
        {"compiler", "compilers"}, {"flags", "compilers"},   {"library_build_type", "builds"}};

    for (size_t k = 0; k < COUNT_OF(keys); k++) {
        const json_t *a = json_object_get(old, keys[k][0]);
        const json_t *b = json_object_get(new, keys[k][0]);
        if (!a || !b || json_equal(a, b))
            continue;
        SCOPED(chars_t) before = json_dumps(a, JSON_ENCODE_ANY);
        SCOPED(chars_t) after = json_dumps(b, JSON_ENCODE_ANY);
        warn(gate, format_text("the %s differ: %s was %s and is %s", keys[k][1], keys[k][0], before,
                               after));
    }
    if (json_is_false(json_object_get(old, "complete")) ||
        json_is_false(json_object_get(new, "complete")))
        warn(gate, format_text("a run was interrupted; its command resumes it"));
}

comparison_t compare_results(const results_t *old, const results_t *new, thresholds_t thresholds)
{
    comparison_t comparison = {0};
    gate_t gate = {&comparison, .thresholds = thresholds};

    compare_machines(&gate, old->context, new->context);
    compare_all_rows(&gate, old, new);
    rule_on_times(&gate);
    compare_classes(&gate, old, new);
    FOR_EACH (item, comparison.changes)
        comparison.regressions += item->regressed;
    FREE_LIST(&gate.suspects);
    return comparison;
}

void free_comparison(comparison_t *comparison)
{
    FREE_LIST(&comparison->changes);
    free_words(&comparison->warnings);
}
