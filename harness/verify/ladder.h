/* The inputs that `verify` tries when it is given none, from the simplest upwards. */
#ifndef VERIFY_LADDER_H
#define VERIFY_LADDER_H

#include "jobs/jobs.h"

enum {
    LADDER_TOP = 1048579 /* unless the user sets another */
};

typedef struct ladder ladder_t;

/* One sort of input, at rising sizes. */
typedef struct {
    const char *name;
    void (*climb)(ladder_t *ladder);
    bool varied;     /* the cost of one of its inputs says little about the next */
    bool exhaustive; /* it has every input of a size, so no one of them can stand for that size */
    bool optional;   /* it has half the time, and need not reach its top for a clean verdict */
    bool grows;      /* it goes on above LADDER_TOP, and its time grows with the top */
} rung_t;

struct ladder {
    const job_t *job;
    size_t top; /* no case is larger */
    uint64_t random;
    /* Called as each rung starts and ends, and for each case. The last returns whether to go on. */
    void (*start_rung)(ladder_t *ladder, const rung_t *rung);
    void (*end_rung)(ladder_t *ladder);
    bool (*try_case)(ladder_t *ladder, const case_t *c, unsigned calls);
    /* For the further rungs: whether any back-end takes a case under that tool, which may be one
     * only for code with threads. NULL: they are left out. */
    bool (*wants)(ladder_t *ladder, tool_t tool, bool if_threaded);
    void *user;
    bool has_foreign;    /* code takes part */
    const case_t *given; /* unless NULL, it is the only input, and `top` is its size */
    tool_t build;        /* that gets the cases: NO_TOOL or RELEASE_BUILD */
    case_t c;            /* being built */
    bool further;        /* it is on one of those rungs */
    bool for_threaded;   /* the case is only for code with threads */
    bool stopped;
};

void climb(ladder_t *ladder);

/* For the rungs. Each list is ended by one without a name. */
extern const rung_t text_rungs[], array_rungs[], tree_rungs[], caller_rungs[], tool_rungs[];

/* One of two ordinary families of the job's shape. */
const char *usual_family(const ladder_t *ladder, size_t turn);

/* Starts a case from a family; false if it would be above the top, or the climb has stopped. */
bool start_case(ladder_t *ladder, const char *family, size_t n, uint64_t sigma);

/* Starts an empty case. The label is a constant. */
void start_empty(ladder_t *ladder, const char *label);

/* Adds queries to the case and has it tried: once as it is set up, or at both widths. */
void offer(ladder_t *ladder);
void offer_both_widths(ladder_t *ladder);

/* The sizes around the edges of blocks, for i from 0; 0 past the last. */
size_t edge_size(size_t i);

/* Steps through all `length`-digit numbers in a base; false after the last. */
bool next_digits(uint8_t *digits, size_t length, unsigned base);

/* Rungs that every shape has. */
void climb_threads(ladder_t *ladder);
void climb_repeated_calls(ladder_t *ladder);
void climb_composed(ladder_t *ladder);

#endif
