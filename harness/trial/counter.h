/* Counting a worker's instructions with Valgrind's callgrind. Only the measured region is
 * instrumented, so one process serves a whole sweep at little cost in between. */
#ifndef TRIAL_COUNTER_H
#define TRIAL_COUNTER_H

#include "base/words.h"

/* The parent's side: the command that starts a worker, made to run it under callgrind. The user's
 * own Valgrind settings are left out. */
words_t under_callgrind(const words_t *command);

/* The worker's side. Outside callgrind they do nothing, and the count is 0. */
void start_counting(void);
uint64_t stop_counting(void);

#endif
