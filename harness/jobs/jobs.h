/* The registry of jobs, and what is asked of any job. */
#ifndef JOBS_JOBS_H
#define JOBS_JOBS_H

#include "case/case.h"

#define JOB(name) extern const job_t name##_job;
#include "jobs/list.h"
#undef JOB

/* The jobs in order; NULL past the last. */
const job_t *job_at(size_t position);
size_t position_of(const job_t *job);
const job_t *find_job(const char *name);

/* For a command line: ends the program if there is no such job. */
const job_t *require_job(const char *name);

/* The job whose shape a user's function has when it is given for this one; NULL if there is none.
 */
const job_t *function_job(const job_t *job);

/* "sa, lcp or rmq": the jobs that have such a shape. Valid until the next call. */
const char *list_function_jobs(const char *after_first);

/* Whether a back-end with these flags has what the job checks. */
bool offers_job(unsigned flags, const job_t *job);

/* Whether such a back-end gets just one document of bytes in this job. The library would refuse it
 * any other text, or hand that over as one more string of bytes. */
bool takes_bytes_only(unsigned flags, const job_t *job);

/* By the case's job. */
judge_t judge_answer;

/* For judges: whether the answer has this many numbers. */
bool has_count(const answer_t *answer, size_t count, fault_t *fault);

/* A list of records of uint64_t as an answer, which takes over its memory. */
#define AS_ANSWER(list)                                                                            \
    ((answer_t){{(uint8_t *)(list).items, (list).count * sizeof *(list).items, (list).capacity},   \
                sizeof(uint64_t)})

/* Whether the answer equals the expected one, which it frees. `fields` is as in job_t. */
bool same_records(answer_t expected, const char *fields, const answer_t *answer, fault_t *fault);

/* Records a wrong answer to a pair, in the code's own conventions. Returns false. */
bool wrong_for_query(const case_t *c, fault_t *fault, sxl_pair query, uint64_t expected,
                     uint64_t actual);

int compare_pairs(const void *left, const void *right);

#endif
