/* The functions behind a regression. */
#include "gate/compare.h"

enum {
    MOST_BLAMED = 5
};

typedef struct {
    const char *name;
    double old, new;
} rise_t;

static int by_rise(const void *left, const void *right)
{
    const rise_t *a = left, *b = right;

    return (a->new - a->old < b->new - b->old) - (a->new - a->old > b->new - b->old);
}

static double cost_in(const row_t *row, const char *function, own_cost_t cost)
{
    return json_number_value(json_array_get(json_object_get(row->functions, function), cost));
}

/* A rise of less than a twentieth of the largest explains nothing. The function that a host calls
 * has our name for it, and mostly holds the user's own, inlined. */
words_t blame_functions(const row_t *old, const row_t *new, own_cost_t cost)
{
    SCOPED_LIST LIST(rise_t) rises = {0};
    words_t lines = {0};
    const char *name;
    json_t *costs;

    json_object_foreach (new->functions, name, costs)
        if (old->functions && cost_in(new, name, cost) > cost_in(old, name, cost))
            ADD(&rises, (rise_t){name, cost_in(old, name, cost), cost_in(new, name, cost)});
    SORT_LIST(rises, by_rise);
    FOR_EACH (rise, rises) {
        bool ours = strncmp(rise->name, "sxl_user_", strlen("sxl_user_")) == 0;
        if (lines.count < MOST_BLAMED &&
            20 * (rise->new - rise->old) >= rises.items->new - rises.items->old)
            add_formatted(&lines, "%.200s: +%.0f, from %.0f to %.0f",
                          ours ? new->backend : rise->name, rise->new - rise->old, rise->old,
                          rise->new);
    }
    return lines;
}
