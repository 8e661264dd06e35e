/* How fast the machine is right now. A shared machine drifts by more than a regression is large, so
 * each timed sample is stored with the time of one fixed job, taken just before it. */
#ifndef BENCH_YARDSTICK_H
#define BENCH_YARDSTICK_H

/* Nanoseconds for the fixed job. Stored results are compared through it, so it never changes. */
double time_yardstick(void);

#endif
