/* What the targets share. Each is one function, which fuzz/main.c calls. */
#ifndef FUZZ_TARGET_H
#define FUZZ_TARGET_H

#include "case/job.h"

/* An input stands for a case at each size that it can be cut to, and for each back-end that takes
 * it, its entrants. This says which of those are run. */
typedef enum {
    ONE_SHARE,  /* the entrant that the input picks, at a size that there is time for */
    ALL_SIZES,  /* that entrant at each size */
    EVERYTHING, /* each entrant at each size */
    AS_NOTED,   /* the turn's entrant and octave */
    LIST_JOBS,  /* none: the jobs that take a text are listed */
} extent_t;

typedef struct {
    extent_t extent;
    unsigned entrant, octave;
    bool brisk;      /* it stops short of sizes that would take long */
    bool unrecorded; /* its case is not worth writing down */
} turn_t;

void fuzz_target(const uint8_t *data, size_t size, turn_t turn);

typedef struct {
    uint64_t memory;       /* 0: no limit */
    double seconds;        /* for one run */
    bool all_instrumented; /* every subject is foreign code with edges of its own */
    bool has_foreign;
} limits_t;

/* Loads the back-ends that the campaign has chosen. */
limits_t read_options(void);

/* The target whose jobs the options name, for fuzz/foreign.c. */
target_t chosen_target(void);

/* Decodes a case of one of the target's jobs, and has the answers judged. */
void fuzz_jobs(target_t target, const uint8_t *data, size_t size, turn_t turn);

/* Says what is wrong, and aborts. */
_Noreturn void report_fault(cause_t cause, const char *detail);

#endif
