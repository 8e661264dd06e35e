/* Telling a hang from a slow run, for a case that belongs to no family. */
#include "base/system.h"
#include "case/mapping.h"
#include "verify/finding.h"

static const double PATIENCE = 1;

static bool hangs(const result_t *result)
{
    return result->outcome == FAILED && result->fault.cause == HANG;
}

/* Cuts the case to the shortest prefix that outlasts the launch, and returns true; or returns false
 * on finding one that takes most of that time. */
static bool find_cliff(const launch_t *launch, finding_t *finding)
{
    finding_t probe = *finding;
    bool smooth = false;

    probe.c = (case_t){0};
    for (size_t low = finding->c.job->shape == OF_TREE; !smooth && low < case_size(&finding->c);) {
        size_t middle = low + (case_size(&finding->c) - low) / 2;
        copy_case(&probe.c, &finding->c);
        keep_prefix(&probe.c, middle);
        double start = wall_seconds();
        bool shorter = map_into_contract(&probe.c) && case_size(&probe.c) < case_size(&finding->c);
        result_t result = shorter ? replay_finding(launch, &probe, NULL) : OUTSIDE_CONTRACT;
        if (hangs(&result))
            copy_case(&finding->c, &probe.c);
        else
            low = middle + 1;
        smooth = !hangs(&result) && wall_seconds() - start > 0.7 * launch->seconds;
    }
    free_case(&probe.c);
    return !smooth;
}

result_t probe_slowness(const launch_t *launch, finding_t *finding, bool patient, bool *slow)
{
    launch_t brief = *launch;
    SCOPED(case_t) whole = {0};

    brief.seconds = MIN(launch->seconds, PATIENCE);
    finding->earlier.job = NULL;
    double start = wall_seconds();
    result_t result = replay_finding(&brief, finding, NULL);
    *slow = wall_seconds() - start > brief.seconds / 16;
    if (!hangs(&result))
        return result;
    copy_case(&whole, &finding->c);
    bool cliff = find_cliff(&brief, finding);
    if (cliff)
        result = replay_finding(launch, finding, NULL);
    if (!cliff || result.outcome != FAILED) {
        copy_case(&finding->c, &whole);
        result = patient ? replay_finding(launch, finding, NULL) : (result_t){.outcome = REFUSED};
        result.outcome = hangs(&result) ? REFUSED : result.outcome;
    }
    return result;
}
