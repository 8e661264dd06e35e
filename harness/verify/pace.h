/*
 * Foreign code states no limits, and may be right though slow. Its pace is kept for each family of
 * inputs, since code that is quadratic on repeats may be quick on all else. The pace says which
 * cases there is no time for, and whether a run that does not end can be mere slowness.
 */
#ifndef VERIFY_PACE_H
#define VERIFY_PACE_H

#include "worker/worker.h"

typedef struct {
    const char *family;
    size_t size, size_before;       /* of its largest run, and of a clearly smaller one */
    double seconds, seconds_before; /* that they took, beyond what any run does */
    uint64_t bytes;                 /* resident by the end of the largest */
} pace_t;

/* The entry of a family in a buffer of them, which is added if need be. */
pace_t *pace_of(buffer_t *paces, const char *family);
void record_pace(pace_t *pace, size_t n, double seconds, uint64_t bytes);

/* The likely seconds for size n; 0 while the runs were too short to tell. */
double forecast(const pace_t *pace, size_t n);

/* The same, but where nothing is known yet it fears the worst: for choosing among families. */
double cautious_forecast(const pace_t *pace, size_t n);

/* Whether quadratic growth from the largest run, with a margin, could pass these limits at size n.
 */
bool may_outlast(const pace_t *pace, size_t n, double seconds);
bool may_outgrow(const pace_t *pace, size_t n, uint64_t bytes);

/* The size to run next on the way to n: n itself if that is near, or surely within the limits. */
size_t next_step(const pace_t *pace, size_t n, const launch_t *launch);

#endif
