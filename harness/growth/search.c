/*
 * Expressions are bred, as in Singularity (Wei et al., 2018). The best are then followed to far
 * larger sizes, where a cost that only levels off late falls behind, and stripped of idle parts.
 */
#include "growth/search.h"

#include <math.h>

#include "base/system.h"
#include "growth/steer.h"

enum {
    LARGEST = 1 << 21,
    FOLLOWED = 8,       /* of each steering's candidates */
    LEAST_FOLLOWED = 2, /* even when the time is up */
    FINALISTS = 3
};

/* Shares of the time, at which each stage ends. */
static const double COUNTING_ENDS = 0.45;
static const double TIMING_ENDS = 0.75;
static const double FOLLOWING_ENDS = 0.88;

/* A candidate is followed until a run takes this long. */
static const double FAR_SECONDS = 0.12;
static const double FAR_PATIENCE = 2.5;

/* An exponent that lies this far above a random input's is no effect of the caches. */
static const double STEEP = 0.3;

/* What a plainer expression may lose: of a score, which is a logarithm, and of an exponent. */
static const double COUNT_SLACK = 0.25;
static const double TIME_SLACK = 0.7;
static const double EXPONENT_SLACK = 0.25;

typedef struct {
    candidate_t candidate;
    const steering_t *steering; /* that found it */
    scorer_t *scorer;
    double exponent; /* of its time at the far size, above a random input's; 0 unless steep */
    size_t far;
} lead_t;

typedef struct {
    steering_t counting, timing;
    double ordinary; /* the exponent of a random input at its far size */
    LIST(lead_t) leads;
} searcher_t;

/* The lesser exponent of the last two doublings. Sets *far to the last size. */
static double far_exponent(const steering_t *timing, const expression_t *expression, size_t *far)
{
    double times[3] = {0};

    for (size_t n = MAX(timing->small, 1);
         n <= LARGEST && (times[2] < FAR_SECONDS || times[0] == 0); n *= 2) {
        double seconds = time_expression(timing->probe, expression, n, 2, FAR_PATIENCE);
        if (seconds == 0)
            break;
        times[0] = times[1], times[1] = times[2], times[2] = seconds;
        *far = n;
    }
    if (times[1] >= FAR_PATIENCE)
        return 3;
    return times[0] > 0 ? log2(MIN(times[2] / times[1], times[1] / times[0])) : 0;
}

static void follow(const searcher_t *searcher, lead_t *lead)
{
    lead->exponent = far_exponent(&searcher->timing, &lead->candidate.expression, &lead->far) -
                     searcher->ordinary;
    lead->exponent = lead->exponent < STEEP ? 0 : lead->exponent;
}

static bool is_lead(const searcher_t *searcher, const expression_t *expression)
{
    FOR_EACH (item, searcher->leads)
        if (forms_of(&item->candidate.expression) == forms_of(expression))
            return true;
    return false;
}

/* Takes the next candidate from *at on that is not built like an earlier lead. */
static void add_lead(searcher_t *searcher, const steering_t *steering, scorer_t *scorer, size_t *at)
{
    const candidate_t *candidates = steering->candidates.items;
    size_t count = steering->candidates.count;

    while (*at < count && is_lead(searcher, &candidates[*at].expression))
        ++*at;
    if (*at == count)
        return;
    lead_t lead = {candidates[*at], steering, .scorer = scorer};
    follow(searcher, &lead);

    /* The steepest first, but a small difference between two times means nothing. */
    size_t place = searcher->leads.count;
    ADD(&searcher->leads, lead);
    lead_t *leads = searcher->leads.items;
    for (; place > 0 && lead.exponent > leads[place - 1].exponent + EXPONENT_SLACK; place--)
        leads[place] = leads[place - 1];
    leads[place] = lead;
}

/* Takes plainer expressions while they score nearly as high, and stay as steep. */
static void simplify(const searcher_t *searcher, lead_t *lead, double deadline)
{
    const lead_t original = *lead;
    double slack = lead->scorer == score_by_counts ? COUNT_SLACK : TIME_SLACK;
    SCOPED_LIST expression_list_t plainer = {0};

    list_plainer(&lead->candidate.expression, &plainer);
    for (size_t k = 0; k < plainer.count && wall_seconds() < deadline; k++) {
        lead_t next = *lead;
        next.candidate.expression = plainer.items[k];
        if (lead->scorer(lead->steering, &next.candidate.expression) <
            original.candidate.score - slack)
            continue;
        if (original.exponent > 0)
            follow(searcher, &next);
        if (next.exponent < MIN(original.exponent, 1) - EXPONENT_SLACK)
            continue;
        *lead = next;
        plainer.count = 0;
        list_plainer(&lead->candidate.expression, &plainer);
        k = SIZE_MAX; /* start again */
    }
}

/* The first gets half the time to be simplified, and each other half of what is left. */
static void choose_finalists(searcher_t *searcher, double deadline, finalist_list_t *finalists)
{
    SCOPED(words_t) names = {0};

    for (size_t k = 0; k < searcher->leads.count && names.count < FINALISTS; k++) {
        lead_t *lead = searcher->leads.items + k;
        progress("worst: simplifying family %zu", k + 1);
        simplify(searcher, lead, (wall_seconds() + deadline) / 2);
        SCOPED(chars_t) name = format_expression(&lead->candidate.expression);
        if (!has_word(&names, name)) {
            add_word(&names, name);
            ADD(finalists,
                (finalist_t){lead->candidate.expression, lead->exponent > 0 ? lead->far / 2 : 0});
        }
    }
}

search_t search_families(probe_t *probe, bool countable, double seconds)
{
    const plan_t *plan = probe->plan;
    const entry_t *entry = find_entry(&plan->launch, plan->options.job, plan->backends.items[0]);
    breeder_t breeder = {
        plan->options.job, plan->options.seed,
        plan->options.job->shape == OF_TEXT &&
            (!entry || texts_taken(entry->flags, &entry->traits, &plan->contract, plan->options.job)
                           .are_collections)};
    searcher_t searcher = {{probe, .breeder = &breeder}, .timing = {probe, .breeder = &breeder}};
    expression_t ordinary = ordinary_expression(plan->options.job->shape);
    double start = wall_seconds();

    if (countable)
        steer_by_counts(&searcher.counting, start + COUNTING_ENDS * seconds);
    steer_by_time(&searcher.timing, &searcher.counting.candidates, start + TIMING_ENDS * seconds);
    search_t search = {probe->tried, searcher.counting.large, searcher.timing.large,
                       searcher.counting.least, .most = searcher.counting.most};

    /* A random input may be a bad one too, so it excuses no more than the caches can add. */
    double usual = plan->options.job->flags & PER_QUERY ? 0.2 : 1.2;
    searcher.ordinary = far_exponent(&searcher.timing, &ordinary, &(size_t){0});
    searcher.ordinary = MIN(MAX(searcher.ordinary, usual - 0.2), usual);
    for (size_t k = 0, counted = 0, timed = 0;
         k < FOLLOWED && (k < LEAST_FOLLOWED || wall_seconds() < start + FOLLOWING_ENDS * seconds);
         k++) {
        progress("worst: following the best families to larger sizes");
        add_lead(&searcher, &searcher.counting, score_by_counts, &counted);
        add_lead(&searcher, &searcher.timing, score_by_time, &timed);
    }
    choose_finalists(&searcher,
                     MAX(start + seconds, wall_seconds() + (1 - FOLLOWING_ENDS) * seconds),
                     &search.finalists);
    progress_done();
    FREE_LIST(&searcher.counting.candidates), FREE_LIST(&searcher.timing.candidates);
    FREE_LIST(&searcher.leads);
    return search;
}
