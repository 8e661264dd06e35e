/* Counting a worker's instructions with Valgrind's callgrind. Only the measured region is
 * instrumented, so one process serves a whole sweep at little cost in between. */
#ifndef WORKER_COUNTER_H
#define WORKER_COUNTER_H

#include "base/words.h"

/* How often one machine instruction ran. Its place is below PLACES, and the same in every run. */
typedef struct {
    uint32_t place, count;
} site_t;

typedef LIST(site_t) site_list_t;

enum {
    PLACES = 1 << 21,
    SMALL_INPUT = 4096
};

/* The parent's side: the command that starts a worker, made to run it under callgrind. The user's
 * own Valgrind settings are left out. With a `profile`, each measured run leaves its counts by site
 * in that file and reports none. */
words_t under_callgrind(const words_t *command, const char *profile);

/* Replaces the content of `sites` by a site_t for each instruction that ran, in the order of their
 * places, and removes the file. */
void read_profile(const char *path, site_list_t *sites);

/* The worker's side. Outside callgrind they do nothing, and the count is 0. */
void start_counting(void);
uint64_t stop_counting(void);

/* Lets what is not measured run faster, unless the input is small: instrumenting the code anew
 * would then cost more. */
void rest_counter(size_t n);

#endif
