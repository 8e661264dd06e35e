/* The rungs for foreign code alone: the ways of real callers, and a few cases under each tool. They
 * take their inputs from the usual families, or from the one that the user has given. */
#include "base/random.h"
#include "verify/circumstances.h"
#include "verify/finding.h"
#include "verify/ladder.h"

enum {
    PAST_CUT_OFFS = 70001, /* few sorters use threads below about 64 KB */
    MEMCHECK_TOP = 2000,
    PLAIN_FROM = 300 /* a larger input has no long repeats, on which right code may be slow */
};

/* Starts a case of at most n items, with its queries. */
static bool start_input(ladder_t *ladder, size_t n, size_t turn)
{
    case_t *c = &ladder->c;

    if (ladder->given) {
        copy_case(c, ladder->given);
        if (keep_prefix(c, n))
            ask_thoroughly(c, c->settings.seed);
        return !ladder->stopped;
    }
    if (!start_case(ladder, usual_family(ladder, n > PLAIN_FROM ? 0 : turn), MIN(n, ladder->top),
                    0))
        return false;
    c->settings.seed = random_word(&ladder->random);
    ask_thoroughly(c, c->settings.seed);
    return true;
}

static void offer_in(ladder_t *ladder, const circumstances_t *how, size_t n, size_t turn)
{
    case_t *c = &ladder->c;

    if (!ladder->wants(ladder, how->build, ladder->for_threaded) || !start_input(ladder, n, turn))
        return;
    c->settings.tool = how->build;
    c->settings.threads = how->threads;
    c->settings.granted = how->granted;
    c->settings.memory_state = how->memory_state;
    c->settings.company = c->job->flags & (ASKS_PAIRS | ASKS_PATTERNS) ? how->company : ALONE;
    if (how->long_patterns)
        add_long_patterns(c, c->settings.seed);
    if (how->build == RACE_DETECTOR || how->build == MEMCHECK) /* they have a pace of their own */
        c->family = how->build == MEMCHECK ? "a text for memcheck" : "a text for races";
    ladder->stopped = !ladder->try_case(ladder, c, 1);
}

static void climb_group(ladder_t *ladder, call_group_t group)
{
    circumstances_t how;

    ladder->for_threaded = group != FOR_ALL_CODE;
    for (size_t turn = 0, n; (n = size_of_turn(turn, ladder->top)) != SIZE_MAX; turn++) {
        if (ladder->given && n < ladder->top)
            continue;
        for (size_t k = 0; choose_circumstances(ladder->build, group, turn, n, k, &how); k++) {
            offer_in(ladder, &how, n, k);
            if (how.then_shorter && n > 1)
                offer_in(ladder, &how, n - 1 - n / 4, k);
        }
    }
}

static void climb_callers(ladder_t *ladder)
{
    climb_group(ladder, FOR_ALL_CODE);
}

static void climb_short_teams(ladder_t *ladder)
{
    climb_group(ladder, SHORT_TEAMS);
}

static void climb_other_teams(ladder_t *ladder)
{
    climb_group(ladder, OTHER_TEAMS);
}

const rung_t caller_rungs[] = {
    {"the ways of callers", climb_callers, .optional = true, .grows = true},
    {"short teams", climb_short_teams, .optional = true, .grows = true},
    {"teams of threads", climb_other_teams, .optional = true},
    {0},
};

static void offer_under(ladder_t *ladder, tool_t tool, unsigned threads, size_t n, size_t turn)
{
    ladder->for_threaded = threads > 1;
    offer_in(ladder, &(circumstances_t){tool, .threads = threads}, n, turn);
}

static void climb_races(ladder_t *ladder)
{
    static const size_t sizes[] = {2, 30, 300, 5000, PAST_CUT_OFFS};

    for (size_t s = 0; !ladder->given && s < COUNT_OF(sizes); s++) {
        for (unsigned threads = 2; threads <= 5; threads += 3)
            offer_under(ladder, RACE_DETECTOR, threads, sizes[s], threads);
        if (sizes[s] >= ladder->top)
            return;
    }
    offer_under(ladder, RACE_DETECTOR, 4, PARALLEL_SIZE, 0);
}

/* Each team costs a start of Valgrind. */
static void climb_memcheck(ladder_t *ladder)
{
    static const size_t sizes[] = {0, 1, 2, 3, 8, 9, 30, 31, 255, 256};

    for (size_t s = 0; !ladder->given && s < COUNT_OF(sizes); s++)
        offer_under(ladder, MEMCHECK, 1, sizes[s], s);
    offer_under(ladder, MEMCHECK, 1, MEMCHECK_TOP, 0);
    if (ladder->given)
        return;
    offer_under(ladder, MEMCHECK, 3, 300, 0);
    offer_under(ladder, MEMCHECK, 3, PAST_CUT_OFFS, 0);
}

const rung_t tool_rungs[] = {
    {"the race check", .climb = climb_races},
    {"the memory check", .climb = climb_memcheck},
    {0},
};
