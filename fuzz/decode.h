/* From a few of the fuzzer's bytes to a long, structured case. Any bytes give a valid one. */
#ifndef FUZZ_DECODE_H
#define FUZZ_DECODE_H

#include "jobs/run.h"

typedef struct {
    const uint8_t *data;
    size_t size;
} tape_t;

/* 0 once the tape has run out. */
static inline unsigned take_byte(tape_t *tape)
{
    if (tape->size == 0)
        return 0;
    tape->size--;
    return *tape->data++;
}

/* Fills a case, which has been reset, with at most `most` items and with queries. */
void decode_case(tape_t *tape, size_t most, case_t *c);

/* Gives a decoded case 1 to 16 threads, by its seed, or a team that is cut short. */
void decode_team(case_t *c);

#endif
