/* Which of a launch's back-ends take part in a job. */
#include "worker/launch.h"

const entry_t *find_entry(const launch_t *launch, const job_t *job, const char *name)
{
    FOR_EACH (entry, launch->entries)
        if (entry->kind == job->kind && strcmp(entry->name, name) == 0)
            return entry;
    return NULL;
}

bool was_named(const subjects_t *subjects, const job_t *job)
{
    FOR_EACH (named, subjects->jobs)
        if (*named == job)
            return true;
    return false;
}

bool names_any(const launch_t *launch, bool foreign)
{
    FOR_EACH (entry, launch->entries)
        if (entry->foreign == foreign && has_word(&launch->subjects->backends, entry->name))
            return true;
    return false;
}

void check_backend_names(const launch_t *launch, const job_list_t *jobs)
{
    SCOPED(words_t) known = {0};

    add_word(&known, "auto");
    FOR_EACH (job, *jobs)
        FOR_EACH (entry, launch->entries)
            if (entry->kind == (*job)->kind && !has_word(&known, entry->name))
                add_word(&known, entry->name);
    FOR_EACH (name, launch->subjects->backends)
        if (!has_word(&known, *name))
            refuse_word(*name, &known, "%s: no back-end for this kind of job is named '%s'",
                        launch->subjects->command, *name);
}

/* A function for one job serves no other, and a matcher need not know ambiguity codes. */
static bool can_try(const entry_t *entry, const job_t *job)
{
    return !(*entry->traits.job || entry->traits.lacks_search || job->flags & ON_STRANDS) ||
           offers_job(entry->flags, &entry->traits, job);
}

words_t choose_backends(const launch_t *launch, const job_t *job, bool beside)
{
    const subjects_t *subjects = launch->subjects;
    bool ours = subjects->backends.count == 0 && (beside || subjects->code.count == 0);
    bool each =
        !(job->flags & APPLICATION) || (job->flags & ALL_IF_NAMED && was_named(subjects, job));
    bool all_foreign = !names_any(launch, true);
    words_t chosen = {0};

    FOR_EACH (name, subjects->backends) {
        const entry_t *entry = find_entry(launch, job, *name);
        if ((entry ? can_try(entry, job) : strcmp(*name, "auto") == 0) && !has_word(&chosen, *name))
            add_word(&chosen, *name);
        FOR_EACH (other, launch->entries)
            if (entry && *entry->traits.overload && !entry->traits.is_further &&
                other->traits.code == entry->traits.code && other->traits.is_further &&
                can_try(other, job) && !has_word(&chosen, other->name))
                add_word(&chosen, other->name);
    }
    if (ours && (!each || job->kind == SXL_KIND_MATCH))
        add_word(&chosen, "auto");
    FOR_EACH (entry, launch->entries)
        if (entry->kind == job->kind && can_try(entry, job) &&
            (entry->foreign ? all_foreign : ours && each))
            add_word(&chosen, entry->name);
    return chosen;
}

words_t only_backend(const launch_t *launch, const job_t *job)
{
    const subjects_t *subjects = launch->subjects;
    words_t names = choose_backends(launch, job, false);

    while (names.count > 1 && strcmp(LAST(names), "auto") != 0 &&
           find_entry(launch, job, LAST(names))->traits.is_further) {
        note("%s: the overload %s is left out; --backend picks it", subjects->command, LAST(names));
        free(names.items[--names.count]);
    }
    if (names.count != 1)
        bad_usage(subjects->command,
                  "it takes one back-end of --kind %s, by --backend, --source, --plugin or "
                  "--command, and got %zu",
                  job->name, subjects->backends.count || subjects->code.count ? names.count : 0);
    return names;
}

const char *part_underneath(const entry_t *entry, const job_t *job)
{
    static const char *const parts[SXL_KIND_MATCH + 1] = {
        [SXL_KIND_SA] = "sorted the suffixes",  [SXL_KIND_LCP] = "made the LCP array",
        [SXL_KIND_TREE] = "built the tree",     [SXL_KIND_RMQ] = "found the range minima",
        [SXL_KIND_LCA] = "found the ancestors", [SXL_KIND_SEARCH] = "found the patterns' rows",
        [SXL_KIND_MATCH] = "found the matches"};

    return entry && entry->foreign && job->flags & (APPLICATION | OWN_LCP) ? parts[entry->kind]
                                                                           : NULL;
}
