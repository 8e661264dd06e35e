/* The rungs for arrays and for trees. */

#include "base/random.h"
#include "verify/ladder.h"

static buffer_t *values(ladder_t *ladder)
{
    return &ladder->c.values;
}

/* Gives a tree's nodes random numbers, so that parents no longer come before children. */
static void renumber_nodes(ladder_t *ladder)
{
    size_t n = case_size(&ladder->c);
    int64_t *parents = ITEMS(*values(ladder), int64_t);
    SCOPED_ARRAY int64_t *numbers = new_array(2 * n, sizeof *numbers);

    for (size_t v = 0; v < n; v++) {
        size_t other = random_below(&ladder->random, v + 1);
        numbers[v] = numbers[other];
        numbers[other] = (int64_t)v;
        numbers[n + v] = parents[v];
    }
    for (size_t v = 0; v < n; v++)
        parents[numbers[v]] = numbers[n + v] < 0 ? -1 : numbers[numbers[n + v]];
}

/* Offers the case in another form: an array in 32 bits if it fits, a tree renumbered. */
static void offer_other_form(ladder_t *ladder)
{
    if (ladder->job->shape == OF_TREE)
        renumber_nodes(ladder);
    else
        narrow_values(&ladder->c);
    offer(ladder);
}

/* All arrays of -1, 0 and 1, and all walks of +1 and -1. */
static void short_arrays(ladder_t *ladder)
{
    for (size_t length = 0; length <= 10; length++) {
        for (unsigned base = length <= 7 ? 3 : 2; base >= 2; base--) {
            uint8_t digits[16] = {0};
            do {
                int64_t height = 0;
                start_empty(ladder, "a short array");
                for (size_t i = 0; i < length; i++) {
                    height += digits[i] ? 1 : -1;
                    APPEND(values(ladder), int64_t, base == 3 ? digits[i] - 1 : height);
                }
                offer_both_widths(ladder);
            } while (next_digits(digits, length, base));
        }
    }
}

/* Each node in turn takes each earlier one as its parent. */
static void small_trees(ladder_t *ladder)
{
    for (size_t n = 1, trees = 1; n <= 7; trees *= n, n++) {
        for (size_t tree = 0; tree < trees; tree++) {
            start_empty(ladder, "a small tree");
            APPEND(values(ladder), int64_t, -1);
            for (size_t v = 1, rest = tree; v < n; rest /= v, v++)
                APPEND(values(ladder), int64_t, (int64_t)(rest % v));
            offer_both_widths(ladder);
            offer_other_form(ladder);
        }
    }
}

static void each_family(ladder_t *ladder, size_t n, size_t turn)
{
    for (size_t f = 0; family_at(f); f++) {
        if (family_at(f)->shape != ladder->job->shape ||
            !start_case(ladder, family_at(f)->name, n, 0))
            continue;
        ladder->c.settings.width = (turn + f) % 3 ? 32 : 64;
        if ((turn + f) % 2)
            offer(ladder);
        else
            offer_other_form(ladder);
    }
}

static void block_edges(ladder_t *ladder)
{
    for (size_t i = 0; edge_size(i); i++)
        each_family(ladder, edge_size(i), i);
}

static void large_inputs(ladder_t *ladder)
{
    each_family(ladder, MIN(300007, ladder->top), 0);
    each_family(ladder, MIN(1048579, ladder->top), 1);
}

const rung_t array_rungs[] = {
    {"every short array", short_arrays, .exhaustive = true},
    {"block edges", .climb = block_edges},
    {"repeated calls", .climb = climb_repeated_calls},
    {"thread counts", .climb = climb_threads},
    {"large arrays", .climb = large_inputs},
    {"composed inputs", climb_composed, .varied = true},
    {0},
};

const rung_t tree_rungs[] = {
    {"every small tree", small_trees, .exhaustive = true},
    {"block edges", .climb = block_edges},
    {"repeated calls", .climb = climb_repeated_calls},
    {"thread counts", .climb = climb_threads},
    {"large trees", .climb = large_inputs},
    {"composed inputs", climb_composed, .varied = true},
    {0},
};
