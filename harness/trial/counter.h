/* Counting a worker's instructions with Valgrind's callgrind. Only the measured region is
 * instrumented, so one process serves a whole sweep at little cost in between. */
#ifndef TRIAL_COUNTER_H
#define TRIAL_COUNTER_H

#include "base/words.h"

/* The parent's side: makes the command that starts a worker run it under callgrind. */
void count_under_callgrind(words_t *command);

/* The worker's side. Outside callgrind they do nothing, and the count is 0. */
void start_counting(void);
uint64_t stop_counting(void);

#endif
