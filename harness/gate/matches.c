/* From the measurements of one member's two sides to a verdict. */
#include <fnmatch.h>
#include <math.h>

#include "gate/stages.h"

/* The rows of a renamed back-end take today's name, so that they find their partners. */
static void load_rows(const gate_t *gate, const char *path, const char *ending, results_t *results)
{
    SCOPED(results_t) more = load_side(path);

    FOR_EACH (row, more.rows) {
        SCOPED(chars_t) backend = format_text("%s", name_today(gate, row->backend));
        SCOPED(chars_t) rest =
            format_text("%s", row->name + strlen(row->job) + 1 + strlen(row->backend));
        snprintf(row->backend, sizeof row->backend, "%s", backend);
        snprintf(row->name, sizeof row->name, "%.99s/%s%s%s", row->job, backend, rest, ending);
    }
    more.classes.count = 0;
    pool_results(results, &more);
}

bool collect_counts(const gate_t *gate, task_t *task, match_t *match, int side)
{
    bool done = finish_task(task) == EXIT_DONE;

    if (done)
        load_rows(gate, task->files[0], "", match->results + side);
    free_task(task);
    return done;
}

/* A row that cannot be counted on either side says nothing, unless the new one has just run out of
 * time. Adds the names of those, and their reasons as warnings. */
static void find_uncounted(const match_t *match, words_t *names, words_t *warnings)
{
    for (int side = OLD; side <= NEW; side++) {
        FOR_EACH (row, match->results[side].rows) {
            if (row->state != ROW_SKIPPED || (side == NEW && row->cause == HANG) ||
                has_word(names, row->name))
                continue;
            add_word(names, row->name);
            add_formatted(warnings, "%s could not be counted, so times stand in: %s", row->name,
                          row->reason);
        }
    }
}

static bool is_accepted(const gate_t *gate, const change_t *change)
{
    FOR_EACH (pattern, gate->accepted)
        if (fnmatch(*pattern, change->name, 0) == 0 ||
            (change->backend && fnmatch(*pattern, change->backend, 0) == 0))
            return true;
    return false;
}

void accept_changes(const gate_t *gate, comparison_t *comparison)
{
    FOR_EACH (change, comparison->changes) {
        if (change->regressed && !change->failed && is_accepted(gate, change)) {
            change->regressed = false;
            change->verdict = "accepted";
            comparison->regressions--;
        }
    }
}

static void drop_rows(results_t *results, const words_t *names)
{
    size_t kept = 0;

    FOR_EACH (row, results->rows) {
        if (has_word(names, row->name))
            free_row(row);
        else
            results->rows.items[kept++] = *row;
    }
    results->rows.count = kept;
}

/* Whether the row only repeats the one before it, which had one thread. */
static bool is_serial_twin(const results_t *results, const row_t *row)
{
    static const double NEAR = 0.001;

    return row && row > results->rows.items && row->threads > 1 && row->state == ROW_DONE &&
           row[-1].state == ROW_DONE && (double)row->span == cost_of(row).median &&
           fabs(cost_of(row).median / cost_of(row - 1).median - 1) < NEAR;
}

/* The gate's own team has nothing to say of code that ignores it on both sides. */
static void drop_serial_twins(match_t *match)
{
    results_t *results = match->results;
    json_auto_t *index = index_rows(results + OLD);
    SCOPED(words_t) names = {0};

    FOR_EACH (row, results[NEW].rows)
        if (is_serial_twin(results + NEW, row) &&
            is_serial_twin(results + OLD, find_row(results + OLD, index, row->name)))
            add_word(&names, row->name);
    for (int side = OLD; !match->today->bench.threads.count && side <= NEW; side++)
        drop_rows(results + side, &names);
}

bool judge_match(gate_t *gate, match_t *match, comparison_t *comparison)
{
    results_t *results = match->results;
    SCOPED(words_t) uncounted = {0};
    SCOPED(words_t) warnings = {0};
    bool counted = results[OLD].rows.count && results[NEW].rows.count;

    drop_serial_twins(match);
    find_uncounted(match, &uncounted, &warnings);
    for (int side = OLD; !counted && side <= NEW; side++)
        free_results(results + side);
    if (!counted || uncounted.count) {
        progress("gate: timing %s in turns", member_name(match->today));
        task_t task = start_timing(gate, match);
        bool done = finish_task(&task) == EXIT_DONE;
        for (int side = OLD; done && side <= NEW; side++) {
            drop_rows(results + side, &uncounted);
            load_rows(gate, task.files[side], counted ? "/time" : "", results + side);
        }
        free_task(&task);
        if (!done)
            return false;
    }
    *comparison = compare_results(results + OLD, results + NEW, match->today->thresholds);
    FOR_EACH (warning, warnings)
        add_word(&comparison->warnings, *warning);
    FOR_EACH (row, results[NEW].rows)
        if (row->state != ROW_DONE)
            add_formatted(&comparison->warnings, "%s has no numbers: %s", row->name, row->reason);
    FOR_EACH (row, results[OLD].rows)
        if (row->state != ROW_DONE)
            add_formatted(&comparison->warnings, "the base has no numbers for %s: %s", row->name,
                          row->reason);
    accept_changes(gate, comparison);
    return true;
}
