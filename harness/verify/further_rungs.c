/* The rungs for foreign code alone: every team of threads, and then a few cases under each tool. */
#include "verify/ladder.h"

/* Real sorters use no threads below about 64 KB. */
enum {
    PAST_CUT_OFFS = 70001,
    LARGE = 200003,
    MEMCHECK_TOP = 2000
};

const step_of_rung_t steps_on_given[] = {
    {LARGE, 3, 0, true, NO_TOOL},          {LARGE, 16, 0, true, NO_TOOL},
    {LARGE, 7, 4, true, NO_TOOL},          {LARGE, 4, 0, true, RACE_DETECTOR},
    {MEMCHECK_TOP, 1, 0, false, MEMCHECK}, {0, 0, 0, false, NO_TOOL}};

static void offer_step(ladder_t *ladder, step_of_rung_t step, size_t turn)
{
    static const char *const labels[] = {"a team", "a text for races", "a text for memcheck"};
    case_t *c = &ladder->c;

    if (!ladder->wants(ladder, step.tool, step.if_threaded) ||
        !start_case(ladder, usual_family(ladder, step.n > 300 ? 0 : turn), MIN(step.n, ladder->top),
                    0))
        return;
    c->family = labels[step.tool];
    c->settings.threads = step.threads;
    c->settings.granted = step.granted;
    c->settings.tool = step.tool;
    ladder->for_threaded = step.if_threaded;
    offer(ladder);
}

/* The first two cases show whether the code uses threads at all. */
static void climb_teams(ladder_t *ladder)
{
    static const size_t sizes[] = {7, 1009, PAST_CUT_OFFS};
    static const unsigned cuts[][2] = {{2, 1}, {4, 3}, {7, 4}, {16, 5}};

    offer_step(ladder, (step_of_rung_t){1009, 5, .granted = 5}, 0);
    offer_step(ladder, (step_of_rung_t){LARGE, 5, .granted = 5}, 0);
    for (size_t s = 0; s < COUNT_OF(sizes) && (s == 0 || sizes[s - 1] < ladder->top); s++) {
        for (unsigned threads = 2; threads <= 16; threads++)
            offer_step(ladder, (step_of_rung_t){sizes[s], threads, 0, true, NO_TOOL}, threads);
        for (size_t k = 0; k < COUNT_OF(cuts); k++)
            offer_step(ladder, (step_of_rung_t){sizes[s], cuts[k][0], cuts[k][1], true, NO_TOOL},
                       k);
    }
    offer_step(ladder, (step_of_rung_t){LARGE, 4, 3, true, NO_TOOL}, 0);
}

static void climb_races(ladder_t *ladder)
{
    static const size_t sizes[] = {2, 30, 300, 5000, PAST_CUT_OFFS, LARGE};

    for (size_t s = 0; s < COUNT_OF(sizes) && (s == 0 || sizes[s - 1] < ladder->top); s++)
        for (unsigned threads = sizes[s] < LARGE ? 2 : 4; threads <= 5; threads += 3)
            offer_step(ladder, (step_of_rung_t){sizes[s], threads, 0, true, RACE_DETECTOR},
                       threads);
}

/* Each team costs a start of Valgrind. */
static void climb_memcheck(ladder_t *ladder)
{
    static const size_t sizes[] = {0, 1, 2, 3, 8, 9, 30, 31, 255, 256, MEMCHECK_TOP};

    for (size_t s = 0; s < COUNT_OF(sizes); s++)
        offer_step(ladder, (step_of_rung_t){sizes[s], 1, .tool = MEMCHECK}, s);
    offer_step(ladder, (step_of_rung_t){300, 3, 0, true, MEMCHECK}, 0);
    offer_step(ladder, (step_of_rung_t){PAST_CUT_OFFS, 3, 0, true, MEMCHECK}, 0);
}

const rung_t further_rungs[] = {
    {"teams of threads", .climb = climb_teams},
    {"the race check", .climb = climb_races},
    {"the memory check", .climb = climb_memcheck},
    {0},
};
