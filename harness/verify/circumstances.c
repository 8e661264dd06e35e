#include "verify/circumstances.h"

enum {
    GROWTH = 4 /* from one size to the next, past those that are listed */
};

/* In the order of their groups. */
static const struct {
    unsigned threads, granted;
} teams[] = {{1, 0},  {1, 0},  {1, 0},  {16, 0}, {2, 1},  {4, 3}, {7, 4}, {16, 5},
             {2, 0},  {3, 0},  {4, 0},  {5, 0},  {6, 0},  {7, 0}, {8, 0}, {9, 0},
             {10, 0}, {11, 0}, {12, 0}, {13, 0}, {14, 0}, {15, 0}};
static const size_t group_starts[CALL_GROUP_COUNT + 1] = {0, 4, 8, COUNT_OF(teams)};

static const circumstances_t cycle[] = {
    {.memory_state = USED_BEFORE, .long_patterns = true},
    {.memory_state = ZEROED, .then_shorter = true},
    {.memory_state = POISONED, .company = WITH_ANOTHER},
    {.memory_state = USED_BEFORE, .company = WITH_ANOTHER, .then_shorter = true},
    {.memory_state = ZEROED, .company = WITH_ANOTHER, .long_patterns = true},
    {.memory_state = POISONED, .then_shorter = true, .long_patterns = true},
};

size_t size_of_turn(size_t turn, size_t top)
{
    static const size_t sizes[] = {7, 1009, 9001, 70001, PARALLEL_SIZE, 1048579};
    size_t n = sizes[0];

    for (size_t next = 1; next <= turn; next++) {
        if (n >= top)
            return SIZE_MAX;
        n = next < COUNT_OF(sizes) ? sizes[next] : GROWTH * n;
    }
    return MIN(n, top);
}

bool choose_circumstances(tool_t build, call_group_t group, size_t turn, size_t n, size_t k,
                          circumstances_t *chosen)
{
    size_t call = group_starts[group] + k;

    if (call >= group_starts[group + 1] ||
        (group == OTHER_TEAMS && (build != NO_TOOL || n > PARALLEL_SIZE)))
        return false;
    *chosen = cycle[(call + turn * COUNT_OF(cycle) / 2) % COUNT_OF(cycle)];
    chosen->build = build;
    chosen->threads = teams[call].threads;
    chosen->granted = teams[call].granted;
    return true;
}
