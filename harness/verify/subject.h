/* One back-end under trial: running a case on it, and booking what comes of that. */
#ifndef VERIFY_SUBJECT_H
#define VERIFY_SUBJECT_H

#include "verify/pace.h"
#include "verify/verify.h"

/* It starts with the first three set. */
typedef struct {
    const verify_options_t *options;
    verdict_t *verdict;
    answer_t *proved; /* a right answer to the case at hand, if it has a size; shared by all */
    worker_t worker;
    case_t last, largest; /* of the cases so far, which may have left state behind */
    buffer_t paces;       /* pace_t */
    double quickest;      /* of all runs: the cost of starting one */
    size_t repeats;       /* of faults that were known, on this rung */
    double repeating;     /* seconds lost to those, but for the first few */
} subject_t;

/* Whether it has shown enough faults. */
bool is_done(const subject_t *subject);

/* Whether a fault has been found on this very input, so that another run would only show it again.
 */
bool has_failed_on(const subject_t *subject, const case_t *c);

/* Returns whether the case was settled: answered, refused, or failed. It is not if foreign code
 * passed a limit that its pace may explain. Adds the time of the run to *spent. */
bool try_subject(subject_t *subject, const case_t *c, unsigned calls, double *spent);

void free_subject(subject_t *subject);

#endif
