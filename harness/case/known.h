/* Faults that the user knows of, and has waived. Each is written as FAULT:FUNCTION. */
#ifndef CASE_KNOWN_H
#define CASE_KNOWN_H

#include "base/words.h"
#include "case/fault.h"

bool check_known(const char *known, problem_t *problem);

/* A bit for the place of the fault among the known ones; 0 if it is none of them. */
uint64_t find_known(const words_t *known, const fault_t *fault);

#endif
