/* One back-end under test: running cases on it, and booking what comes of that in its verdict. */
#ifndef VERIFY_SUBJECT_H
#define VERIFY_SUBJECT_H

#include "verify/pace.h"
#include "verify/verify.h"

typedef struct {
    const verify_options_t *options;
    verdict_t *verdict;
    worker_t worker;
    pacer_t pacer;
    const case_t *offered;
    answer_t *proved; /* unless NULL, a right answer to that case is kept here for all back-ends */
    case_t waiting;   /* for the pacer's reserve */
    case_t last, largest;   /* of the cases so far, which may have left state behind */
    bool is_counted;        /* the case on offer is one of the verdict's CASES */
    bool threaded;          /* the code has shown that it can use threads */
    uint64_t known;         /* a bit for each waived fault that has shown */
    bool is_underneath;     /* on some case, our code did a part of the job */
    bool has_leaked;        /* and that is noted */
    bool lacks[TOOL_COUNT]; /* the tool cannot judge it, and that is noted */
} subject_t;

/* Several subjects may add to one verdict. */
void start_subject(subject_t *subject, const verify_options_t *options, const launch_t *launch,
                   verdict_t *verdict);
void end_subject(subject_t *subject);

/* Whether it has shown enough faults. */
bool is_done(const subject_t *subject);

/* Whether a fault has been found on this very input, so that another run would only show it again.
 */
bool has_failed_on(const subject_t *subject, const case_t *c);

/* Whether it gets a case of the further rungs. If a tool is of no use for it, the verdict says so.
 */
bool takes_further(subject_t *subject, tool_t tool, bool if_threaded);

/* Runs the case on offer, or what else the errand says. `user` is the subject. */
attempt_t run_errand(void *user, errand_t errand);

#endif
