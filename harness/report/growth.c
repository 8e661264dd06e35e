/* How costs grow with the input's size, in sentences. */

#include "jobs/jobs.h"
#include "report/report.h"
#include "results/fit.h"

/* With more groups of sweeps than this, only the blow-ups of constructions are told. */
enum {
    FEW_GROUPS = 10
};

static const char *const phrases[O_BEYOND + 2] = {[O_1] = "constant",
                                                  [O_LOG] = "logarithmic",
                                                  [O_N] = "linear",
                                                  [O_SQUARE] = "quadratic",
                                                  [O_BEYOND] = "worse than n² log n",
                                                  "unclear"};
enum {
    UNCLEAR = O_BEYOND + 1
};

/* A growth_t, or UNCLEAR. Where only logarithms are in doubt, it is the least class. */
static unsigned class_of(const report_t *report, const row_t *row, measure_t measure)
{
    fit_t fit = fit_sweep(&report->results, row, measure);

    return power_of(fit.least) == power_of(fit.most) ? fit.least : UNCLEAR;
}

static bool is_member(const report_t *report, const row_t *row, const row_t *leader)
{
    return rows_agree(row, leader, SAME_SWEEP & ~SAME_BACKEND) &&
           leads_group(&report->results, row, SAME_SWEEP) && is_swept(report, row);
}

/* "naive is quadratic; dc3 and farach are linear". Returns a bit for each class that it names. */
static unsigned list_classes(const report_t *report, const row_t *leader, measure_t measure,
                             buffer_t *out)
{
    words_t names[UNCLEAR + 1] = {0};
    unsigned classes = 0;

    FOR_EACH (row, report->results.rows)
        if (is_member(report, row, leader))
            add_word(&names[class_of(report, row, measure)], row->backend);
    for (unsigned k = 0; k <= UNCLEAR; k++) {
        unsigned found = k < UNCLEAR ? O_BEYOND - k : UNCLEAR;
        size_t count = names[found].count;
        for (size_t i = 0; i < count; i++)
            append_format(out, "%s%s",
                          i == 0 ? (classes ? "; " : "") : (i + 1 < count ? ", " : " and "),
                          names[found].items[i]);
        if (count)
            append_format(out, " %s %s", count > 1 ? "are" : "is",
                          phrases[found] ? phrases[found] : growth_name(found));
        classes |= count ? 1U << found : 0;
        free_words(&names[found]);
    }
    return classes;
}

static size_t count_members(const report_t *report, const row_t *leader)
{
    size_t count = 0;

    FOR_EACH (row, report->results.rows)
        count += is_member(report, row, leader);
    return count;
}

static void tell_group(report_t *report, const row_t *leader, measure_t measure, bool always)
{
    const job_t *job = find_job(leader->job);
    bool queries = job && job->flags & PER_QUERY;
    growth_t harmful = queries && !(job->flags & LISTS_HITS) ? O_N : O_SQUARE;
    SCOPED(buffer_t) list = {0};
    unsigned classes = list_classes(report, leader, measure, &list);
    bool blows_up = (classes & ~(1U << UNCLEAR)) >> harmful;
    SCOPED(chars_t) input = describe_input(leader);
    const char *unit = leader->metric == METRIC_TIME
                           ? "time (a further log factor cannot be told from times)"
                           : metric_unit(leader->metric);

    if (always || (blows_up && !queries && measure == COST))
        add_sentence(report, GROWTH, 100.0 * blows_up + (double)count_members(report, leader),
                     leader->job, "%s on %s, in %s: %s.", title_of(leader->job), input,
                     measure == SPACE ? "space" : unit, buffer_text(&list));
}

static bool leads_growth(const report_t *report, const row_t *row)
{
    return row->metric != METRIC_IO && !row->settings[SET_N].given &&
           leads_group(&report->results, row, SAME_JOB | SAME_INPUT | SAME_ORIGIN) &&
           is_swept(report, row);
}

void report_growth(report_t *report)
{
    size_t groups = 0;

    FOR_EACH (row, report->results.rows)
        groups += leads_growth(report, row);
    FOR_EACH (row, report->results.rows) {
        if (!leads_growth(report, row))
            continue;
        tell_group(report, row, COST, groups <= FEW_GROUPS);
        if (shows_space(row))
            tell_group(report, row, SPACE, groups <= FEW_GROUPS);
    }
}
