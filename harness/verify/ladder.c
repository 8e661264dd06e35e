#include "verify/ladder.h"

#include "base/random.h"
#include "verify/circumstances.h"

static void climb_rungs(ladder_t *ladder, const rung_t *rung)
{
    for (; rung->name && !ladder->stopped; rung++) {
        rung_t climbed = *rung;
        if (ladder->build != NO_TOOL && !ladder->wants(ladder, ladder->build, false))
            return;
        climbed.optional |= ladder->build != NO_TOOL;
        ladder->for_threaded = false;
        ladder->start_rung(ladder, &climbed);
        rung->climb(ladder);
        ladder->end_rung(ladder);
    }
}

static void climb_above_usual_top(ladder_t *ladder)
{
    for (size_t turn = 0, n; (n = size_of_turn(turn, ladder->top)) != SIZE_MAX; turn++) {
        for (size_t k = 0; n > LADDER_TOP && k < 2; k++) {
            if (!start_case(ladder, usual_family(ladder, k), n, 0))
                return;
            ladder->c.settings.width = k || n > INT32_MAX / 2 ? 64 : 32;
            offer(ladder);
        }
    }
}

static void offer_given(ladder_t *ladder)
{
    copy_case(&ladder->c, ladder->given);
    ladder->c.settings.tool = ladder->build;
    ladder->stopped = !ladder->try_case(ladder, &ladder->c, 1);
}

static void climb_inputs(ladder_t *ladder)
{
    static const rung_t larger[] = {{"larger inputs", climb_above_usual_top, .grows = true}, {0}};
    const rung_t *const ladders[] = {
        [OF_TEXT] = text_rungs, [OF_ARRAY] = array_rungs, [OF_TREE] = tree_rungs};

    if (ladder->given) {
        ladder->for_threaded = false;
        offer_given(ladder);
        return;
    }
    climb_rungs(ladder, ladders[ladder->job->shape]);
    if (ladder->top > LADDER_TOP)
        climb_rungs(ladder, larger);
}

/* The tools come before the release build, since they can name the line of a fault that it would
 * only show. */
void climb(ladder_t *ladder)
{
    uint64_t seed = ladder->random;

    climb_inputs(ladder);
    if (ladder->wants) {
        ladder->further = true;
        climb_rungs(ladder, caller_rungs);
        climb_rungs(ladder, tool_rungs);
        ladder->build = RELEASE_BUILD;
        ladder->random = seed;
        climb_inputs(ladder);
        climb_rungs(ladder, caller_rungs);
    }
    free_case(&ladder->c);
}

void start_empty(ladder_t *ladder, const char *label)
{
    reset_case(&ladder->c, ladder->job);
    ladder->c.settings.tool = ladder->build;
    ladder->c.family = label;
}

bool start_case(ladder_t *ladder, const char *family, size_t n, uint64_t sigma)
{
    if (n > ladder->top || ladder->stopped)
        return false;
    start_empty(ladder, family);
    generate_case(&ladder->c, find_family(family, ladder->job->shape),
                  (recipe_t){n, sigma, random_word(&ladder->random)});
    return true;
}

static void offer_times(ladder_t *ladder, unsigned calls)
{
    if (ladder->stopped || case_size(&ladder->c) > ladder->top)
        return;
    ladder->c.settings.seed = random_word(&ladder->random);
    ask_thoroughly(&ladder->c, ladder->c.settings.seed);
    ladder->stopped = !ladder->try_case(ladder, &ladder->c, calls);
}

void offer(ladder_t *ladder)
{
    offer_times(ladder, 1);
}

void offer_both_widths(ladder_t *ladder)
{
    for (unsigned width = 32; width <= 64; width += 32) {
        ladder->c.settings.width = width;
        offer(ladder);
    }
}

/* Every size up to 70, then 2^k and 3 * 2^k, each with its neighbours. */
size_t edge_size(size_t i)
{
    enum {
        ALL_UP_TO = 70,
        AROUND = 3,
        LAST = 1 << 16
    };

    if (i < ALL_UP_TO)
        return i + 1;
    size_t edge = (i - ALL_UP_TO) / AROUND;
    size_t centre = (size_t)(edge % 2 ? 4 : 3) << (5 + edge / 2);
    return centre > LAST ? 0 : centre - 1 + (i - ALL_UP_TO) % AROUND;
}

bool next_digits(uint8_t *digits, size_t length, unsigned base)
{
    for (size_t i = length; i-- > 0;) {
        if (++digits[i] < base)
            return true;
        digits[i] = 0;
    }
    return false;
}

const char *usual_family(const ladder_t *ladder, size_t turn)
{
    static const char *const names[][2] = {[OF_TEXT] = {"random", "mutated"},
                                           [OF_ARRAY] = {"ties", "walk"},
                                           [OF_TREE] = {"random", "deep"}};

    return names[ladder->job->shape][turn % 2];
}

void climb_threads(ladder_t *ladder)
{
    static const unsigned teams[] = {2, 3, 4, 7, 16};
    static const size_t sizes[] = {1, 5, 1000, 200003};

    for (size_t s = 0; s < COUNT_OF(sizes); s++) {
        for (size_t t = 0; t < COUNT_OF(teams); t++) {
            if (!start_case(ladder, usual_family(ladder, t), MIN(sizes[s], ladder->top), 0))
                return;
            ladder->c.settings.threads = teams[t];
            ladder->c.settings.width = t == 1 ? 64 : 32;
            offer(ladder);
        }
    }
}

/* State left over from one call shows in the next: after a longer input, or after the same one. */
void climb_repeated_calls(ladder_t *ladder)
{
    static const size_t sizes[] = {3000, 10, 3000, 3000, 0, 500, 500};

    for (size_t s = 0; s < COUNT_OF(sizes); s++)
        if (start_case(ladder, usual_family(ladder, s), MIN(sizes[s], ladder->top), 0))
            offer_times(ladder, 3);
}
