/*
 * The ways in which foreign code is called, and the rule that combines them.
 *
 * At each size, each build gets a list of calls. Each call has a team of threads: three have one
 * thread, and each other has a team of its own. The remaining choices come from a cycle of six
 * rows, which starts three rows later at each size. Either half of that cycle has every value of
 * each choice, and the whole has every pair of values. So code without threads meets every value at
 * each size, and every pair within two neighbouring sizes.
 */
#ifndef VERIFY_CIRCUMSTANCES_H
#define VERIFY_CIRCUMSTANCES_H

#include "case/case.h"

enum {
    PARALLEL_SIZE = 270001 /* real sorters take their parallel paths from 2^16 to 2^18 items on */
};

/* Each group of calls is a rung, so that the many teams take no time from the few. */
typedef enum {
    FOR_ALL_CODE, /* one thread; and 16, which shows whether the code uses threads */
    SHORT_TEAMS,  /* OpenMP grants fewer threads than were asked for */
    OTHER_TEAMS,  /* 2 to 15 threads, in the checked build and up to PARALLEL_SIZE */
    CALL_GROUP_COUNT
} call_group_t;

typedef struct {
    tool_t build;
    unsigned threads, granted;
    memory_state_t memory_state;
    company_t company;
    bool then_shorter; /* a shorter input follows in the same process */
    bool long_patterns;
} circumstances_t;

/* The sizes rise with `turn` from 0, and end with the top. SIZE_MAX past the last. */
size_t size_of_turn(size_t turn, size_t top);

/* The k-th call of a group at the size n, which is that of `turn`. False past the last. */
bool choose_circumstances(tool_t build, call_group_t group, size_t turn, size_t n, size_t k,
                          circumstances_t *chosen);

#endif
