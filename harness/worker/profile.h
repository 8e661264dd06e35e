/* Reading what callgrind has written. */
#ifndef WORKER_PROFILE_H
#define WORKER_PROFILE_H

#include "base/json.h"
#include "base/words.h"

/* How often one machine instruction ran. Its place is below PLACES, and the same in every run. */
typedef struct {
    uint32_t place, count;
} site_t;

typedef LIST(site_t) site_list_t;

enum {
    PLACES = 1 << 21
};

/* Replaces the content of `sites` by a site_t for each instruction that ran, in the order of their
 * places, and removes the file. */
void read_profile(const char *path, site_list_t *sites);

typedef struct {
    uint64_t work;   /* instructions, without those of waiting */
    uint64_t span;   /* of those: the most that have to run one after another */
    uint64_t stalls; /* estimated cycles of waiting for simulated caches */
    bool parallel;   /* several threads or processes ran */
} effort_t;

/* From the files of one process, each of one thread, in the order of their numbers. `threads` is
 * what the code was told to use. */
effort_t weigh_process(char *const *paths, size_t count, unsigned threads);

/* What a function's own instructions cost. */
typedef enum {
    OWN_WORK,
    OWN_CYCLES,
    OWN_SPAN, /* in the thread where they are most */
    OWN_COSTS
} own_cost_t;

/* From all files in a folder: an array of those for each function that matters, by its name. */
json_t *weigh_functions(const char *folder);

#endif
