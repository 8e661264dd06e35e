/* What a back-end did wrong on a case. */
#ifndef CASE_FAULT_H
#define CASE_FAULT_H

#include "base/problem.h"

typedef struct {
    char name[24];     /* "wrong-answer", "crash", "hang", ... */
    char detail[640];  /* with the expected and the actual value */
    char output[2048]; /* what foreign code printed on the case: the end, or a sanitizer's report */
} fault_t;

void record_fault(fault_t *fault, const char *name, const char *format, ...) PRINTF(3);

/* The same as an expression whose value is false. */
#define FAULT(...) (record_fault(__VA_ARGS__), false)
#define WRONG(fault, ...) FAULT(fault, "wrong-answer", __VA_ARGS__)

#endif
