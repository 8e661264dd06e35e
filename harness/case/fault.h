/* Why a back-end gave no right answer to a case. */
#ifndef CASE_FAULT_H
#define CASE_FAULT_H

#include "base/problem.h"

typedef enum {
    NO_CAUSE,
    WRONG_ANSWER,
    UNWRITTEN,
    OUT_OF_BOUNDS,
    READ_ONLY,
    USE_AFTER_FREE,
    UNDEFINED_BEHAVIOUR,
    STACK_OVERFLOW,
    CRASH,
    EARLY_EXIT,
    EXCEPTION,
    REPORTED_ERROR,
    DATA_RACE,
    UNINITIALIZED,
    LEAK,
    HANG,

    OUT_OF_MEMORY,
    /* The rest are no faults of the back-end. */
    OUTSIDE_LIMITS,
    OVER_BUDGET,  /* one of ours has taken as many steps as it allows itself */
    CANNOT_CHECK, /* a tool is missing, or cannot run or judge the code */
    CANNOT_RUN,   /* the user's mistake, such as a command that does not exist */
    OUT_OF_DISK,  /* the scratch folder is full */
    KNOWN_FAULT,  /* one that is waived has ended the call, so there is no answer to judge */
    CAUSE_COUNT
} cause_t;

/* A cause as output and files spell it, and back; NO_CAUSE for an unknown name. */
const char *cause_name(cause_t cause);
cause_t cause_named(const char *name);

/* All decisions rest on the fields before `detail`. The last two are for people. */
typedef struct {
    cause_t cause;
    char place[96];       /* FILE:LINE in the user's code, or "" */
    char function[96];    /* that holds that place, or "" */
    uint64_t mark;        /* tells apart faults that have one cause and no place */
    int status;           /* of a process that died, as wait() gave it */
    bool before_greeting; /* a host died before it had said that the code is loaded */
    char detail[640];     /* with the expected and the actual value */
    char output[2048]; /* what foreign code printed on the case: the end, or a sanitizer's report */
} fault_t;

void record_fault(fault_t *fault, cause_t cause, const char *format, ...) PRINTF(3);

/* The same as an expression whose value is false. */
#define FAULT(...) (record_fault(__VA_ARGS__), false)
#define WRONG(fault, ...) FAULT(fault, WRONG_ANSWER, __VA_ARGS__)

/* Marks a fault by what it is about, such as an array's name. Numbers vary with the input, so all
 * from the first digit on is left out. Returns false. */
bool mark_fault(fault_t *fault, const char *subject);

/* The same for a message of foreign code, which also gives the place if it ends in " at FILE:LINE".
 */
void mark_by_message(fault_t *fault, const char *message);

/* Sets its function from a name as a tool prints it: without the return type, scopes, parameters
 * and the endings of a compiler's copies. */
void name_function(fault_t *fault, const char *name);

/* Whether --known can name it: it has a function, and is not about the answer. */
bool can_be_waived(const fault_t *fault);

/* Whether two faults look like one, whatever inputs they came from. */
bool same_sort(const fault_t *a, const fault_t *b);

#endif
