#include "verify/pace.h"

#include <math.h>

enum {
    SMALL = 256 /* the time of a smaller input foretells nothing, and is no excuse */
};

/* A size up to this many times the largest so far is near enough to be tried at once. */
static const double STRIDE = 2.5;

/* What caches, a logarithm and a busy machine may add to quadratic growth in time, and an allocator
 * to that in memory. A leap to a far size must stay this far below the limits once more. */
static const cost_t MARGIN = {4, 1.5};

static const double REPEAT_CHARGE = 10;

static pace_t *pace_of(pacer_t *pacer, const char *family)
{
    FOR_EACH (pace, pacer->paces)
        if (strcmp(pace->family, family) == 0)
            return pace;
    ADD(&pacer->paces, (pace_t){.family = family});
    return &LAST(pacer->paces);
}

/* A run of nearly the same size replaces the largest, so that the two stay apart. */
static void record_run(pace_t *pace, size_t n, cost_t cost)
{
    if (n < MAX(pace->sizes[0], SMALL))
        return;
    if (n >= pace->sizes[0] + pace->sizes[0] / 3) {
        pace->sizes[1] = pace->sizes[0];
        pace->costs[1] = pace->costs[0];
    }
    pace->sizes[0] = n;
    pace->costs[0] = cost;
}

static double grown(const pace_t *pace, size_t run, size_t n, double exponent)
{
    return pow((double)n / (double)pace->sizes[run], exponent);
}

/* The growth between the two runs goes on, taken as linear to quadratic. Where it was steeper, the
 * machine may have stalled, so the run that gives less counts. */
static double likely_seconds(const pace_t *pace, size_t n, unsigned calls)
{
    if (n <= SMALL || !pace->sizes[0])
        return 0;
    if (!pace->sizes[1])
        return calls * pace->costs[0].seconds * grown(pace, 0, n, 2);
    double exponent = log(pace->costs[0].seconds / pace->costs[1].seconds) /
                      log(grown(pace, 1, pace->sizes[0], 1));
    exponent = fmin(fmax(exponent, 1), 2);
    return calls * fmin(pace->costs[0].seconds * grown(pace, 0, n, exponent),
                        pace->costs[1].seconds * grown(pace, 1, n, exponent));
}

static cost_t most_cost(const pace_t *pace, size_t n, unsigned calls)
{
    double growth = n > SMALL && pace->sizes[0] ? grown(pace, 0, n, 2) : 0;

    return (cost_t){MARGIN.seconds * growth * calls * pace->costs[0].seconds,
                    MARGIN.bytes * growth * pace->costs[0].bytes};
}

static bool is_within_reach(const pacer_t *pacer, const pace_t *pace, size_t n)
{
    cost_t most = most_cost(pace, n, 1);

    return pacer->trusted ||
           (double)n <= STRIDE * (double)MAX(pace->sizes[0], MAX(pacer->least, SMALL)) ||
           (pace->sizes[0] && MARGIN.seconds * most.seconds <= pacer->limits.seconds &&
            MARGIN.bytes * most.bytes <= pacer->limits.bytes);
}

static void book(pacer_t *pacer, pace_t *pace, errand_t errand, attempt_t attempt, bool doubled)
{
    double charge =
        attempt.ending == REPEATED_FAULT ? REPEAT_CHARGE : attempt.ending != FOUND_FAULT;

    pacer->spent[errand.waiting] += charge * attempt.cost.seconds;
    attempt.cost.seconds /= errand.calls * (doubled ? 2 : 1);
    if (attempt.ending == UNJUDGED) /* so that nothing as large is tried again */
        *pace = (pace_t){pace->family, {errand.size}, {{.seconds = pacer->limits.seconds}}};
    else if (!attempt.cut_off)
        record_run(pace, errand.size, attempt.cost);
}

/* Returns whether the case itself was settled. */
static bool pursue(pacer_t *pacer, offer_t offer, bool waiting)
{
    pace_t *pace = pace_of(pacer, offer.family);

    for (;;) {
        size_t n = offer.size;
        while (!is_within_reach(pacer, pace, n))
            n = (n + 1) / 2;
        errand_t errand = {waiting, n, .calls = n < offer.size ? 1 : offer.calls};
        if (!pacer->trusted) {
            errand.likely_seconds = likely_seconds(pace, n, errand.calls);
            errand.most = most_cost(pace, n, errand.calls);
            FOR_EACH (other, pacer->paces) {
                cost_t most = offer.varied ? most_cost(other, n, errand.calls) : errand.most;
                errand.most = (cost_t){fmax(errand.most.seconds, most.seconds),
                                       fmax(errand.most.bytes, most.bytes)};
            }
        }
        if (offer.doubled) {
            errand.likely_seconds *= 2;
            errand.most = (cost_t){2 * errand.most.seconds, 2 * errand.most.bytes};
            if (errand.most.bytes > pacer->limits.bytes)
                return false;
        }
        if (errand.likely_seconds >
            fmin(fmax(pacer->rung_seconds, pacer->least_seconds) - pacer->spent[waiting],
                 pacer->limits.seconds / 2))
            return false;
        size_t largest = pace->sizes[0];
        attempt_t attempt = pacer->run(pacer->user, errand);
        book(pacer, pace, errand, attempt, offer.doubled);
        if (n == offer.size || attempt.ending == UNJUDGED)
            return attempt.ending != UNJUDGED;
        if (pace->sizes[0] == largest) /* the step taught nothing */
            return false;
    }
}

static void use_reserve(pacer_t *pacer)
{
    if (pacer->waiting.calls && pacer->waiting.size >= pacer->reached &&
        pursue(pacer, pacer->waiting, true)) {
        pacer->reached = pacer->waiting.size + 1;
        pacer->left_out--;
    }
    pacer->waiting.calls = 0;
}

/* A family that has not run yet may be the costliest, and one that ran long ago may have become so.
 */
static double feared_seconds(pacer_t *pacer, offer_t offer)
{
    const pace_t *pace = pace_of(pacer, offer.family);

    return pace->sizes[0] ? most_cost(pace, offer.size, offer.calls).seconds : INFINITY;
}

void offer_case(pacer_t *pacer, offer_t offer, bool may_wait)
{
    if (pacer->waiting.size != offer.size)
        use_reserve(pacer);
    pacer->wanted = MAX(pacer->wanted, offer.size + 1);
    if (pursue(pacer, offer, false)) {
        pacer->reached = MAX(pacer->reached, offer.size + 1);
        return;
    }
    pacer->left_out++;
    if (may_wait && offer.size >= pacer->reached &&
        (!pacer->waiting.calls ||
         feared_seconds(pacer, offer) < feared_seconds(pacer, pacer->waiting))) {
        pacer->waiting = offer;
        pacer->keep(pacer->user);
    }
}

void note_run(pacer_t *pacer, const char *family, size_t size, cost_t cost)
{
    record_run(pace_of(pacer, family), size, cost);
}

sxl_pair finish_rung(pacer_t *pacer)
{
    use_reserve(pacer);
    sxl_pair extent = {pacer->reached, pacer->wanted};

    pacer->spent[0] = pacer->spent[1] = 0;
    pacer->reached = pacer->wanted = 0;
    return extent;
}
