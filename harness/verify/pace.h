/*
 * Which cases a back-end gets in the time that it has.
 *
 * On each rung it takes the cases in order, each if its likely time fits into what is left. That
 * time comes from the two largest runs of the same family, since code that is quadratic on repeats
 * may be quick on all else. A case far larger than those is approached on its halves, until even
 * quadratic growth stays well within the limits. Where no case of a size was run, the likely
 * cheapest is tried again from a reserve of as much time. A run that passes a limit is a fault,
 * unless quadratic growth may explain it; for a varied case, that of any family.
 *
 * Nothing here reads a clock: all times come from the runner.
 */
#ifndef VERIFY_PACE_H
#define VERIFY_PACE_H

#include "base/list.h"

typedef struct {
    const char *family;
    size_t size;
    unsigned calls; /* how often it is run */
    bool varied;    /* it may cost as much as any family */
    bool doubled;   /* it builds two structures, for up to twice the time and memory */
} offer_t;

typedef struct {
    double seconds;
    double bytes; /* resident */
} cost_t;

typedef enum {
    RAN,            /* to its end, without a fault */
    FOUND_FAULT,    /* a new one; its time is not charged */
    REPEATED_FAULT, /* a known one; its time is charged tenfold, as it teaches little */
    UNJUDGED,       /* it passed a limit, which its growth may explain */
} ending_t;

typedef struct {
    ending_t ending;
    bool cut_off; /* by a limit, so that its cost is not known */
    cost_t cost;
} attempt_t;

typedef struct {
    bool waiting; /* of the case that was kept, and not of the one on offer */
    size_t size;  /* of the prefix to run, or of the whole case */
    unsigned calls;
    double likely_seconds;
    cost_t most; /* that growth may explain; zeros if nothing is known */
} errand_t;

/* The two largest runs of a family, the larger first. A size of 0 is no run. */
typedef struct {
    const char *family;
    size_t sizes[2];
    cost_t costs[2]; /* of one call */
} pace_t;

/* It starts with the fields up to `user`. */
typedef struct {
    double rung_seconds;
    cost_t limits; /* of one run */
    size_t least;  /* size that the back-end takes */
    bool trusted;  /* it refuses what would take too long, so it needs no forecast */
    attempt_t (*run)(void *user, errand_t errand);
    void (*keep)(void *user); /* the case on offer, in the place of any kept before */
    void *user;

    double least_seconds; /* that a rung has, whatever `rung_seconds` is */
    LIST(pace_t) paces;
    size_t left_out;        /* cases, on all rungs */
    double spent[2];        /* of this rung's time, and of its reserve */
    size_t wanted, reached; /* one more than the largest size that was offered, and settled */
    offer_t waiting;        /* no calls: none */
} pacer_t;

/* Runs the case or leaves it out. `may_wait` is whether it can stand for the others of its size. */
void offer_case(pacer_t *pacer, offer_t offer, bool may_wait);

/* Tells it of a run that it did not order. */
void note_run(pacer_t *pacer, const char *family, size_t size, cost_t cost);

/* Uses the reserve, and starts a new rung. Returns `reached` and `wanted` of the old one. */
sxl_pair finish_rung(pacer_t *pacer);

#endif
