#include "jobs/jobs.h"

#include "foreign/foreign.h"

static const job_t *const jobs[] = {
#define JOB(name) &name##_job,
#include "jobs/list.h"
#undef JOB
};

const job_t *job_at(size_t position)
{
    return position < COUNT_OF(jobs) ? jobs[position] : NULL;
}

size_t position_of(const job_t *job)
{
    size_t position = 0;

    while (jobs[position] != job)
        position++;
    return position;
}

const job_t *find_job(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(jobs); i++)
        if (strcmp(jobs[i]->name, name) == 0)
            return jobs[i];
    return NULL;
}

const job_t *require_job(const char *name)
{
    words_t names = {0};

    if (find_job(name))
        return find_job(name);
    for (size_t i = 0; i < COUNT_OF(jobs); i++)
        add_word(&names, jobs[i]->name);
    refuse_word(name, &names, "no kind is named '%s'", name);
}

const job_t *function_job(const job_t *job)
{
    job = job->prepares ? job->prepares : job;
    for (size_t i = 0; job->function.role == NO_FUNCTION && i < COUNT_OF(jobs); i++)
        if (jobs[i]->kind == job->kind && jobs[i]->function.role == AS_BACKEND)
            return jobs[i];
    return job->function.role == NO_FUNCTION ? NULL : job;
}

bool offers_job(unsigned flags, const job_t *job)
{
    return (!(flags & ONLY_FOR_JOB) ||
            (job->prepares ? job->prepares : job)->function.role == CALLED_BY_JOB) &&
           (flags & SXL_NATIVE_LCP || !(job->flags & OWN_LCP)) &&
           (flags & SXL_CODES || !(job->flags & ON_STRANDS)) &&
           (flags & SXL_ON_DISK || !(job->flags & STREAMS));
}

bool takes_bytes_only(unsigned flags, const job_t *job)
{
    return job->flags & BYTES_ONLY || (flags & ONLY_FOR_JOB && job->function.fills) ||
           (job->shape == OF_TEXT && job->kind != SXL_KIND_RMQ && job->kind != SXL_KIND_TREE &&
            !(flags & (SXL_INTEGERS | SXL_COLLECTIONS)));
}

const char *list_function_jobs(const char *after_first)
{
    static char text[256];
    int used = 0, last = 0;

    for (size_t i = 0; i < COUNT_OF(jobs); i++)
        last = jobs[i]->function.role ? (int)i : last;
    for (int i = 0; i <= last; i++)
        if (jobs[i]->function.role)
            used +=
                snprintf(text + used, sizeof text - (size_t)used, "%s%s%s",
                         i ? (i < last ? ", " : " or ") : "", jobs[i]->name, i ? "" : after_first);
    return text;
}
