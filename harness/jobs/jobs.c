#include "jobs/jobs.h"

#include "case/mapping.h"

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
    const form_t *form = (job->prepares ? job->prepares : job)->form;

    for (size_t i = 0; form && i < COUNT_OF(jobs); i++)
        if (jobs[i]->form == form)
            return jobs[i];
    return NULL;
}

bool does_itself(const traits_t *traits, const job_t *job)
{
    const job_t *own = function_job(job);

    return own && (strcmp(traits->job, own->name) == 0 ||
                   (traits->locates && own->form->asked == ASKED_PATTERNS));
}

bool offers_job(unsigned flags, const traits_t *traits, const job_t *job)
{
    if (*traits->job || traits->lacks_search)
        return does_itself(traits, job);
    return (flags & SXL_NATIVE_LCP || !(job->flags & OWN_LCP)) &&
           (flags & SXL_CODES || !(job->flags & ON_STRANDS)) &&
           (flags & SXL_ON_DISK || !(job->flags & STREAMS));
}

texts_t texts_taken(unsigned flags, const traits_t *traits, const contract_t *contract,
                    const job_t *job)
{
    if (job->shape != OF_TEXT)
        return (texts_t){true, true};
    if (*traits->job)
        return (texts_t){traits->largest_symbol > UINT8_MAX && takes_wide_symbols(contract),
                         contract->flags & HAS_SEPARATOR && !gives_rows(job->form)};
    if (does_itself(traits, job))
        return (texts_t){flags & SXL_INTEGERS, flags & SXL_COLLECTIONS};
    bool takes_any =
        !(job->flags & BYTES_ONLY) && (job->kind == SXL_KIND_RMQ || job->kind == SXL_KIND_TREE ||
                                       flags & (SXL_INTEGERS | SXL_COLLECTIONS));
    return (texts_t){takes_any, takes_any};
}

bool takes_case(unsigned flags, const traits_t *traits, const contract_t *contract, const case_t *c)
{
    texts_t taken = texts_taken(flags, traits, contract, c->job);

    return (taken.are_wide || c->settings.symbol_size == 1) &&
           (taken.are_collections || c->ends.count < 2);
}

void narrow_to(texts_t taken, case_t *c)
{
    size_t documents = taken.are_collections ? c->ends.count : 0;

    if (!taken.are_wide)
        narrow_text(c);
    c->ends.count = documents;
}

const char *list_function_jobs(const char *after_first)
{
    static char text[256];
    int used = 0, last = 0;

    for (size_t i = 0; i < COUNT_OF(jobs); i++)
        last = function_job(jobs[i]) == jobs[i] ? (int)i : last;
    for (int i = 0; i <= last; i++)
        if (function_job(jobs[i]) == jobs[i])
            used +=
                snprintf(text + used, sizeof text - (size_t)used, "%s%s%s",
                         i ? (i < last ? ", " : " or ") : "", jobs[i]->name, i ? "" : after_first);
    return text;
}
