/* Delta debugging: each edit is tried on ever shorter ranges, until none keeps the fault. Before
 * items are dropped anywhere, the shortest prefix that shows it is looked for. */
#include "base/system.h"
#include "case/case.h"
#include "case/mapping.h"
#include "verify/finding.h"

/* On a long input only this many ranges of one length are tried, half of them at either end. */
enum {
    MOST_RANGES = 64
};

/* A race need not show on the first try. */
enum {
    TRIES = 5
};

/* Every prefix up to this length is tried, since a fault need not show on all longer ones. */
enum {
    ALL_PREFIXES = 32
};

/* From this size on, making an input plainer can make right code look as if it hung. */
enum {
    SLOW_FROM = 1000
};

/* While a hang is shrunk, this long counts as one. The result is confirmed with the full time. */
static const double SHORT_PATIENCE = 0.5;

typedef struct {
    launch_t launch;
    double deadline;
    const finding_list_t *known;
    finding_t *best;
    case_t spare;
    worker_t *kept; /* unless NULL, it serves try after try */
} shrinker_t;

static bool shows(const shrinker_t *shrinker)
{
    finding_t *finding = shrinker->best;
    const entry_t *entry = find_entry(&shrinker->launch, finding->c.job, finding->backend);

    if (entry && entry->only_width && entry->only_width != finding->c.settings.width)
        return false;
    result_t result = shrinker->kept ? replay_on(shrinker->kept, finding, NULL)
                                     : replay_finding(&shrinker->launch, finding, NULL);

    if (result.outcome != FAILED || !same_sort(&result.fault, &finding->fault) ||
        is_known_fault(shrinker->known, &result.fault, &finding->c))
        return false;
    finding->fault = result.fault;
    return true;
}

static bool has_time(const shrinker_t *shrinker)
{
    return wall_seconds() < shrinker->deadline;
}

/* Puts an edited case back into its contract. False if that undoes the edit, or cannot be done. */
static bool map_back(const shrinker_t *shrinker, case_t *c)
{
    const case_t *before = &shrinker->spare;

    if (is_plain(&c->settings.contract))
        return true;
    return map_into_contract(c) && case_size(c) <= case_size(before) &&
           (case_checksum(c) != case_checksum(before) ||
            c->settings.threads != before->settings.threads ||
            c->settings.width != before->settings.width);
}

/* `c` is one of the best finding's two cases. */
static bool try_edit(shrinker_t *shrinker, case_t *c, const edit_t *edit, size_t from, size_t to)
{
    if (!has_time(shrinker))
        return false;
    copy_case(&shrinker->spare, c);
    if (edit->apply(c, from, to) && map_back(shrinker, c) && shows(shrinker))
        return true;
    copy_case(c, &shrinker->spare);
    return false;
}

/* Cutting spoils the queries, so a short prefix gets new ones too. */
static bool try_prefix(shrinker_t *shrinker, case_t *c, size_t n)
{
    bool asks = c->job->flags & (ASKS_PAIRS | ASKS_PATTERNS) && n <= ALL_PREFIXES;

    if (!has_time(shrinker))
        return false;
    copy_case(&shrinker->spare, c);
    bool shorter =
        keep_prefix(c, n) && map_back(shrinker, c) && case_size(c) < case_size(&shrinker->spare);
    if (shorter && shows(shrinker))
        return true;
    if (shorter && asks) {
        ask_thoroughly(c, c->settings.seed);
        if (map_into_contract(c) && shows(shrinker))
            return true;
    }
    copy_case(c, &shrinker->spare);
    return false;
}

static bool cut_to_prefix(shrinker_t *shrinker, case_t *c)
{
    size_t before = case_size(c);
    size_t low = 0; /* no shorter one that was tried shows the fault */

    for (size_t n = 0; n < case_size(c) && !try_prefix(shrinker, c, n);
         n += n < ALL_PREFIXES ? 1 : n)
        low = n + 1;
    while (low < case_size(c)) {
        size_t middle = low + (case_size(c) - low) / 2;
        if (!try_prefix(shrinker, c, middle))
            low = middle + 1;
    }
    return case_size(c) < before;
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

/* The fault shows with the finding's calls; finds fewer with which it does. */
static void lower_calls(shrinker_t *shrinker)
{
    finding_t *finding = shrinker->best;
    unsigned enough = finding->calls;

    for (unsigned low = 2; low < enough && has_time(shrinker);) {
        finding->calls = MIN(low + (enough - low) / 2, 2 * low - 2);
        if (shows(shrinker))
            enough = finding->calls;
        else
            low = finding->calls + 1;
    }
    finding->calls = enough;
}

/* Finds the least history with which the fault shows in a new process: none, the earlier case, or
 * the same case many times over. */
static bool confirm(const shrinker_t *shrinker, bool hang)
{
    finding_t *finding = shrinker->best;
    const job_t *earlier = finding->earlier.job;
    unsigned calls = finding->calls;

    for (int attempt = 0; attempt < (hang ? 3 : 3 * TRIES); attempt++) {
        finding->calls = attempt % 3 == 2 ? calls : 1;
        finding->earlier.job = attempt % 3 == 1 ? earlier : NULL;
        if ((attempt % 3 < 2 || attempt < 3 || calls < 10) && shows(shrinker))
            return true;
    }
    finding->calls = 1;
    finding->earlier.job = earlier;
    return false;
}

typedef enum {
    COMPANY,
    MEMORY_STATE,
    BUILD,
    TEAM,
    CIRCUMSTANCE_COUNT
} circumstance_t;

/* Returns whether the settings had it. */
static bool drop_circumstance(settings_t *settings, circumstance_t which)
{
    const settings_t before = *settings;

    if (which == COMPANY)
        settings->company = ALONE;
    else if (which == MEMORY_STATE)
        settings->memory_state = POISONED;
    else if (which == BUILD && settings->tool == RELEASE_BUILD)
        settings->tool = NO_TOOL;
    else if (which == TEAM && settings->threads > 1)
        settings->threads = 1, settings->granted = 0;
    return before.company != settings->company || before.memory_state != settings->memory_state ||
           before.tool != settings->tool || before.threads != settings->threads;
}

/* A finding names only the circumstances that it needs, however little time there is. Its two cases
 * lose them together, as they would else not share a process. Returns whether any went. */
static bool drop_circumstances(const shrinker_t *shrinker)
{
    finding_t *finding = shrinker->best;
    bool dropped = false;

    for (circumstance_t which = 0; which < CIRCUMSTANCE_COUNT; which++) {
        settings_t own = finding->c.settings, earlier = finding->earlier.settings;
        drop_circumstance(&finding->earlier.settings, which);
        if (!drop_circumstance(&finding->c.settings, which) || !shows(shrinker))
            finding->c.settings = own, finding->earlier.settings = earlier;
        else
            dropped = true;
    }
    return dropped;
}

static bool improve(shrinker_t *shrinker, case_t *c, bool hang)
{
    bool improved = false;

    for (const edit_t *edit = all_edits; edit->count; edit++) {
        if (edit->count == case_size && !edit->may_slow)
            improved |= cut_to_prefix(shrinker, c);
        if (!hang || !edit->may_slow || case_size(c) < SLOW_FROM)
            improved |= apply_everywhere(shrinker, c, edit);
    }
    return improved;
}

/* Shrinks with short patience, or in one process, and then looks whether the result holds without
 * that. If not, it returns false, and the finding is as it was. */
static bool shrink_in_time(const launch_t *launch, shrinker_t shrinker, double seconds)
{
    finding_t *finding = shrinker.best;
    bool hang = finding->fault.cause == HANG;
    SCOPED(finding_t) original = {.fault = finding->fault};
    settings_t earlier = finding->earlier.settings;

    copy_case(&original.c, &finding->c);
    shrinker.deadline = wall_seconds() + seconds;
    bool plainer = hang && seconds > 0 && drop_circumstances(&shrinker);
    lower_calls(&shrinker);
    for (bool improved = true; improved;) {
        improved = improve(&shrinker, &finding->c, hang);
        improved |= finding->earlier.job && improve(&shrinker, &finding->earlier, hang);
    }
    bool doubtful = hang || shrinker.kept;
    shrinker.launch = *launch;
    shrinker.kept = NULL;
    bool futile = hang && case_checksum(&original.c) == case_checksum(&finding->c) && !plainer;
    bool holds = !doubtful || (!futile && shows(&shrinker));
    if (!holds) {
        copy_case(&finding->c, &original.c);
        finding->fault = original.fault;
        finding->earlier.settings = plainer ? earlier : finding->earlier.settings;
    }
    free_case(&shrinker.spare);
    return holds;
}

/* Starting an interpreter or a sanitizer for each try would leave time for few. */
void shrink_finding(const launch_t *launch, double seconds, const finding_list_t *known,
                    finding_t *finding)
{
    shrinker_t shrinker = {*launch, .known = known, .best = finding};
    bool hang = finding->fault.cause == HANG;
    fault_t first = finding->fault;
    worker_t worker = {.launch = launch};

    if (hang)
        shrinker.launch.seconds = MIN(launch->seconds, SHORT_PATIENCE);
    finding->recurs = confirm(&shrinker, hang);
    finding->fault = hang ? first : finding->fault;
    if (!finding->recurs)
        return;
    if (!hang)
        drop_circumstances(&shrinker);
    shrinker.kept = !hang && finding->calls == 1 && !finding->earlier.job ? &worker : NULL;
    bool holds = shrink_in_time(launch, shrinker, seconds);
    stop_worker(&worker);
    if (!holds && shrinker.kept) {
        shrinker.kept = NULL;
        shrink_in_time(launch, shrinker, seconds);
    }
}
