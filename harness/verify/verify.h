/* Trying back-ends on cases, and keeping a verdict on each. */
#ifndef VERIFY_VERIFY_H
#define VERIFY_VERIFY_H

#include "base/shard.h"
#include "verify/verdict.h"

typedef struct {
    launch_t launch;
    size_t top;            /* the ladder's largest case */
    double rung_seconds;   /* that a back-end may spend on one rung of the ladder */
    double shrink_seconds; /* for each fault */
    uint64_t seed;
    unsigned threads, width; /* if not 0, every case uses these */
    shard_t shard;           /* takes whole rungs, since a fault may need the calls before it */
    bool stop_at_first;      /* fault of each back-end */
    bool memory_is_promised; /* the user has set the limit, so no growth excuses passing it */
} verify_options_t;

/* Tries back-ends of one kind, whose verdicts hold just their entries so far: on the ladder if
 * `given` is NULL, else on that case. */
void verify_job(const verify_options_t *options, const case_t *given, verdict_t *verdicts,
                size_t count);

#endif
