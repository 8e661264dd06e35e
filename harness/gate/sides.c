/* Reading the two sides of a comparison. */
#include <dirent.h>

#include "gate/gate.h"

static void pool_row(results_t *pool, row_t *row)
{
    row_t *same = find_row(pool, row->name);

    if (!same) {
        row->origin = 0;
        *add_row(pool) = *row;
        *row = (row_t){0};
        return;
    }
    if (row->state > same->state) {
        same->state = row->state;
        same->cause = row->cause;
        memcpy(same->reason, row->reason, sizeof same->reason);
    }
    if (same->summary.count || row->summary.count)
        same->summary = join_summaries(summary_of(same), summary_of(row));
    same->exit_code = same->exit_code ? same->exit_code : row->exit_code;
    for (size_t r = 0; r < repetitions_of(row); r++)
        add_sample(same, row->costs.items[r], row->cpu_costs.items[r], row->yardsticks.items[r]);
    same->peak_bytes = MAX(same->peak_bytes, row->peak_bytes);
}

static void pool_file(results_t *pool, const char *path)
{
    SCOPED(results_t) one = {0};
    problem_t problem = {0};

    read_results(path, &one, &problem);
    insist(&problem);
    FOR_EACH (row, one.rows)
        pool_row(pool, row);
    FOR_EACH (class, one.classes)
        ADD(&pool->classes, *class);
    pool->context = pool->context ? pool->context : json_incref(one.context);
}

results_t load_side(const char *path)
{
    results_t pool = {0};
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, NULL, alphasort);

    if (count < 0)
        pool_file(&pool, path);
    for (int i = 0; i < count; i++) {
        SCOPED(chars_t) file = format_text("%s/%s", path, entries[i]->d_name);
        if (ends_with(file, ".json"))
            pool_file(&pool, file);
        free(entries[i]);
    }
    free(entries);
    return pool;
}
