/*
 * How long a case may be. Short cases find most faults and cost least, so the longer ones together
 * get about a quarter of the time, in equal shares for each octave: each doubling of the size.
 */
#ifndef FUZZ_SHARES_H
#define FUZZ_SHARES_H

#include "campaign/calls.h"

enum {
    SHORT_OCTAVE = 6
};

/* Before the first fork. No octave is opened on which a run may take `seconds`. */
void start_shares(double seconds);

/* The largest octave up to `top` that has time left. AFL++ runs a new input several times to see
 * whether it is steady, and those runs get the same. */
unsigned take_share(const uint8_t *data, size_t size, unsigned top);

/* Charges the run that take_share started, whose case had this size. */
void end_share(size_t n);

/* Tells the campaign that the code under test has answered an input. */
void count_answer(void);

#endif
