/* Delta debugging: each edit is tried on ever shorter ranges, until none keeps the fault. */
#include "base/system.h"
#include "verify/edits.h"
#include "verify/finding.h"

/* On a long input only this many ranges of one length are tried, half of them at either end. */
enum {
    MOST_RANGES = 64
};

/* A race need not show on the first try. */
enum {
    TRIES = 5
};

/* While a hang is shrunk, this long counts as one. The result is confirmed with the full time. */
static const double SHORT_PATIENCE = 0.5;

typedef struct {
    launch_t launch;
    double deadline;
    finding_t *best;
    case_t spare;
} shrinker_t;

static bool shows(const launch_t *launch, finding_t *finding)
{
    result_t result = replay_finding(launch, finding, NULL);

    if (result.outcome != FAILED || strcmp(result.fault.name, finding->fault.name) != 0)
        return false;
    finding->fault = result.fault;
    return true;
}

/* `c` is one of the best finding's two cases. */
static bool try_edit(shrinker_t *shrinker, case_t *c, const edit_t *edit, size_t from, size_t to)
{
    if (wall_seconds() > shrinker->deadline)
        return false;
    copy_case(&shrinker->spare, c);
    if (edit->apply(c, from, to) && shows(&shrinker->launch, shrinker->best))
        return true;
    copy_case(c, &shrinker->spare);
    return false;
}

/* Goes from the right, so that an edit does not move the ranges still to come. */
static bool apply_everywhere(shrinker_t *shrinker, case_t *c, const edit_t *edit)
{
    bool improved = false;

    for (size_t length = edit->count(c); length > 0;
         length = length > 4 ? (length + 1) / 2 : length - 1) {
        size_t step = length > 3 ? length : 1;
        for (size_t to = edit->count(c), tried = 0; to > 0;
             to = MIN(to - MIN(to, step), edit->count(c))) {
            if (++tried == MOST_RANGES / 2)
                to = MIN(to, MOST_RANGES / 2 * step);
            improved |= try_edit(shrinker, c, edit, to - MIN(to, length), to);
        }
    }
    return improved;
}

/* Finds the least history with which the fault shows in a new process. */
static bool confirm(const launch_t *launch, finding_t *finding)
{
    const kind_t *earlier = finding->earlier.kind;
    unsigned calls = finding->calls;
    bool hang = strcmp(finding->fault.name, "hang") == 0;

    for (int attempt = 0; attempt < (hang ? 3 : 3 * TRIES); attempt++) {
        finding->calls = attempt % 3 ? calls : 1;
        finding->earlier.kind = attempt % 3 == 2 ? earlier : NULL;
        if (shows(launch, finding))
            return true;
    }
    return false;
}

void shrink_finding(const launch_t *launch, double seconds, finding_t *finding)
{
    shrinker_t shrinker = {*launch, .best = finding};
    bool hang = strcmp(finding->fault.name, "hang") == 0;
    finding_t original = {.fault = finding->fault};

    if (hang)
        shrinker.launch.seconds = MIN(launch->seconds, SHORT_PATIENCE);
    copy_case(&original.c, &finding->c);
    finding->recurs = confirm(&shrinker.launch, finding);
    shrinker.deadline = wall_seconds() + seconds;
    for (bool improved = finding->recurs; improved;) {
        improved = false;
        for (const edit_t *edit = all_edits; edit->count; edit++) {
            improved |= apply_everywhere(&shrinker, &finding->c, edit);
            improved |=
                finding->earlier.kind && apply_everywhere(&shrinker, &finding->earlier, edit);
        }
    }
    if (hang &&
        (case_checksum(&original.c) == case_checksum(&finding->c) || !shows(launch, finding))) {
        copy_case(&finding->c, &original.c);
        finding->fault = original.fault;
    }
    free_finding(&original);
    free_case(&shrinker.spare);
}
