#include "verify/panel.h"

#include <unistd.h>

#include "case/input.h"
#include "case/mapping.h"
#include "verify/ladder.h"

/* A given input may take longer than a rung has, which then has time for it this often. */
static const double RUNS_OF_GIVEN = 1.5;

typedef struct {
    const verify_options_t *options;
    LIST(subject_t) subjects;
    const rung_t *rung;         /* NULL between rungs */
    bool is_given;              /* the cases are made from the user's one input */
    double time_share;          /* of the rung, in units of the options' seconds */
    bool further, for_threaded; /* as in ladder_t */
    uint64_t part;              /* for a shard; it counts on from the job's own number */
} panel_t;

/* Whether the case is just the last one again, at a width that the code does not have. */
static bool repeats_last(const subject_t *subject, const case_t *c, unsigned calls)
{
    return subject->verdict->backend.only_width && calls == 1 && c->settings.width == 64 &&
           subject->last.job && subject->last.settings.threads == c->settings.threads &&
           case_checksum(c) == case_checksum(&subject->last);
}

/* A given input is run however long it takes, and so are its prefixes under the tools. */
static void run_given(const panel_t *panel, subject_t *subject, const case_t *c, unsigned calls)
{
    attempt_t attempt = run_errand(subject, (errand_t){.size = case_size(c), calls});

    if (!panel->rung && !attempt.cut_off)
        note_run(&subject->pacer, c->family, case_size(c), attempt.cost);
    if (!panel->rung)
        subject->pacer.least_seconds = RUNS_OF_GIVEN * attempt.cost.seconds;
}

static void give_case(const panel_t *panel, subject_t *subject, case_t c, unsigned calls)
{
    const verify_options_t *options = panel->options;
    const rung_t *rung = panel->rung;
    unsigned width = options->width ? options->width : subject->verdict->backend.only_width;

    c.settings.threads = options->threads ? options->threads : c.settings.threads;
    if (options->subjects.memory) /* that limit is meant for one structure */
        c.settings.company = ALONE;
    if (!panel->is_given && (repeats_last(subject, &c, calls) || has_failed_on(subject, &c)))
        return;
    c.settings.width = width ? width : c.settings.width;
    subject->offered = &c;
    subject->pacer.rung_seconds = panel->time_share * options->rung_seconds;
    if (panel->is_given && !(rung && rung->optional))
        run_given(panel, subject, &c, calls);
    else
        offer_case(&subject->pacer,
                   (offer_t){c.family, case_size(&c), calls, rung->varied,
                             c.settings.company == WITH_ANOTHER},
                   !rung->exhaustive && !rung->optional);
    subject->offered = NULL;
}

/* Foreign code gets the ladder's texts only if they are of a sort that it is for, and each case
 * mapped into its contract. That is then not the case that the others have a proved answer to. */
static void give_foreign(const panel_t *panel, subject_t *subject, const case_t *original,
                         unsigned calls)
{
    const entry_t *backend = &subject->verdict->backend;
    contract_t contract = contract_with(&backend->traits, &panel->options->subjects.contract);
    SCOPED(case_t) c = {0};

    if (!panel->is_given && !takes_case(backend->flags, &backend->traits, &contract, original))
        return;
    if (original->settings.tool == MEMCHECK && subject->has_leaked)
        contract.flags |= ALLOWS_LEAKS;
    if (is_plain(&contract)) {
        give_case(panel, subject, *original, calls);
        return;
    }
    copy_case(&c, original);
    c.settings.contract = contract;
    subject->proved = NULL;
    if (map_into_contract(&c))
        give_case(panel, subject, c, calls);
    else if (!panel->further)
        count_refusal(subject->verdict, &OUTSIDE_CONTRACT.fault);
}

/* Only a sanitizer names the function of a fault. So where a waived fault may have ended calls,
 * which leaves the verdict incomplete, the release build would fail on it as on a new one. */
static bool takes(subject_t *subject, tool_t tool, bool if_threaded)
{
    words_t *unchecked = &subject->verdict->unchecked;

    if (!takes_further(subject, tool, if_threaded))
        return false;
    if (tool == RELEASE_BUILD && subject->known && unchecked->count) {
        add_word(unchecked, "in the release build, where a known fault cannot be told from others");
        subject->lacks[tool] = true;
    }
    return !subject->lacks[tool];
}

/* Returns whether any back-end is still in the running. */
static bool try_all(const panel_t *panel, const case_t *c, unsigned calls)
{
    answer_t proved = {0};
    bool any = false;

    if (!is_own_part(panel->options->shard, panel->part))
        return true;
    FOR_EACH (subject, panel->subjects) {
        if (panel->further && !takes(subject, c->settings.tool, panel->for_threaded)) {
            any |= !is_done(subject);
            continue;
        }
        subject->proved = &proved;
        subject->is_counted = !panel->further;

        if (!is_done(subject) && subject->verdict->backend.foreign)
            give_foreign(panel, subject, c, calls);
        else if (!is_done(subject) &&
                 (panel->is_given || !(c->job->flags & BYTES_ONLY) || is_plain_text(c)))
            give_case(panel, subject, *c, calls);
        subject->proved = NULL;
        any |= !is_done(subject);
    }
    free_buffer(&proved.numbers);
    return any;
}

static void start_rung(ladder_t *ladder, const rung_t *rung)
{
    panel_t *panel = ladder->user;

    /* The further rungs are one part, since the first of them shows what the others need. */
    panel->part += !panel->further && !panel->is_given;
    panel->further = ladder->further;
    panel->rung = rung;
    panel->time_share = (rung->optional ? 0.5 : 1) *
                        (rung->grows ? MAX((double)ladder->top / (double)LADDER_TOP, 1) : 1);
    progress("verify %s: %s%s", ladder->job->name, rung->name,
             ladder->build == RELEASE_BUILD ? ", in the release build" : "");
}

static void end_rung(ladder_t *ladder)
{
    panel_t *panel = ladder->user;

    FOR_EACH (subject, panel->subjects) {
        sxl_pair extent = finish_rung(&subject->pacer);
        size_t reached = extent.first, wanted = extent.second;
        if (reached < wanted && !panel->rung->optional && !is_done(subject))
            add_formatted(&subject->verdict->unreached,
                          reached ? "%s at size %zu (it got to %zu)" : "%s at size %zu",
                          panel->rung->name, wanted - 1, reached - 1);
    }
    panel->rung = NULL;
}

static bool try_case(ladder_t *ladder, const case_t *c, unsigned calls)
{
    panel_t *panel = ladder->user;

    panel->for_threaded = ladder->for_threaded;
    return try_all(panel, c, calls);
}

static bool is_wanted(ladder_t *ladder, tool_t tool, bool if_threaded)
{
    const panel_t *panel = ladder->user;
    bool any = false;

    FOR_EACH (subject, panel->subjects)
        any |= is_own_part(panel->options->shard, panel->part) && takes(subject, tool, if_threaded);
    return any;
}

/* A family of arrays, say, is no input for a job on texts. */
static bool is_for_other_shape(const char *text, const job_t *job)
{
    SCOPED(chars_t) name = format_text("%.*s", (int)strcspn(text, ":"), text);

    return access(name, F_OK) != 0 && !find_family(name, job->shape) &&
           !find_family(name, OF_TEXT) &&
           (find_family(name, OF_ARRAY) || find_family(name, OF_TREE));
}

/* Code that takes only one text of bytes gets it as that. */
static void offer_input(panel_t *panel, ladder_t *ladder, const rung_t *rung, const case_t *c)
{
    SCOPED(case_t) narrow = {0};

    start_rung(ladder, rung);
    try_all(panel, c, 1);
    if (c->job->shape == OF_TEXT && !is_plain_text(c)) {
        copy_case(&narrow, c);
        narrow_text(&narrow);
        ask_thoroughly(&narrow, panel->options->seed);
        try_all(panel, &narrow, 1);
    }
    end_rung(ladder);
}

/* In each build, it is paced as a rung of its own. */
static void try_input(panel_t *panel, ladder_t *ladder, const char *text)
{
    const verify_options_t *options = panel->options;
    SCOPED(case_t) c = {0};
    input_t input;

    open_input(text, ladder->job, &options->reading, &input);
    input.settings[SET_QUERIES] = (setting_value_t){true, .value = 1};
    if (!input.settings[SET_N].swept)
        input.settings[SET_N].value = MIN(input.settings[SET_N].value, ladder->top);
    reset_case(&c, ladder->job);
    build_case(&input, MIN(swept_number(&input, 0), ladder->top), options->seed, &c);
    free_corpus(&input.corpus);
    keep_prefix(&c, ladder->top);
    c.family = "a given input";
    ask_thoroughly(&c, options->seed);

    rung_t rung = {input.label, .varied = true};
    offer_input(panel, ladder, &rung, &c);
    if (!is_wanted(ladder, RELEASE_BUILD, false))
        return;
    ladder->further = panel->further = rung.optional = true;
    c.settings.tool = RELEASE_BUILD;
    offer_input(panel, ladder, &rung, &c);
    ladder->further = panel->further = false;
}

void run_panel(const verify_options_t *options, const launch_t *launch, trial_t trial,
               verdict_t *verdicts, size_t count)
{
    panel_t panel = {options, .is_given = trial.given, .part = position_of(verdicts->job)};
    subject_t *subjects = EXTEND(&panel.subjects, count);
    ladder_t ladder = {verdicts->job,
                       trial.given ? case_size(trial.given) : trial.top,
                       options->seed,
                       start_rung,
                       end_rung,
                       try_case,
                       is_wanted,
                       &panel,
                       .has_foreign = options->subjects.code.count,
                       trial.given};

    for (size_t i = 0; i < count; i++) {
        start_subject(&subjects[i], options, launch, &verdicts[i]);
        if (is_own_part(options->shard, panel.part))
            try_saved(&subjects[i], trial.saved, trial.top);
    }
    climb(&ladder);
    ladder.further = panel.further = panel.for_threaded = false;
    ladder.build = NO_TOOL;
    FOR_EACH (input, options->inputs)
        if (!trial.given && !is_for_other_shape(*input, ladder.job))
            try_input(&panel, &ladder, *input);
    FOR_EACH (subject, panel.subjects)
        end_subject(subject);
    FREE_LIST(&panel.subjects);
    progress_done();
}
