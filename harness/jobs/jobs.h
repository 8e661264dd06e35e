/* The registry of jobs, and what is asked of any job. */
#ifndef JOBS_JOBS_H
#define JOBS_JOBS_H

#include "case/case.h"
#include "case/traits.h"

#define JOB(name) extern const job_t name##_job;
#include "jobs/list.h"
#undef JOB

/* The jobs in order; NULL past the last. */
const job_t *job_at(size_t position);
size_t position_of(const job_t *job);
const job_t *find_job(const char *name);

/* For a command line: ends the program if there is no such job. */
const job_t *require_job(const char *name);

/* The job whose form a user's function has when it is given for this one; NULL if there is none.
 */
const job_t *function_job(const job_t *job);

/* "sa, lcp or rmq": the jobs that have such a form. Valid until the next call. */
const char *list_function_jobs(const char *after_first);

/* Whether foreign code does this job by itself, and not underneath the library. */
bool does_itself(const traits_t *traits, const job_t *job);

/* Whether a back-end with these flags and traits has what the job checks. */
bool offers_job(unsigned flags, const traits_t *traits, const job_t *job);

/* The texts that foreign code is for, beyond one document of bytes. The library would refuse it any
 * other, or hand that over as one more string of bytes. */
typedef struct {
    bool are_wide, are_collections;
} texts_t;

texts_t texts_taken(unsigned flags, const traits_t *traits, const contract_t *contract,
                    const job_t *job);
bool takes_case(unsigned flags, const traits_t *traits, const contract_t *contract,
                const case_t *c);

/* Makes the case's text one of those, with its symbols in the same order. */
void narrow_to(texts_t taken, case_t *c);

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
