/* Range minima. An answer is a position for each range; each is checked in O(log n) or less. */

#include "jobs/proof.h"

static sxl_status build_rmq(run_t *run)
{
    sxl_values values = case_values(run->c);

    sxl_rmq_free(run->rmq);
    return sxl_rmq_build(&values, &run->options, &run->rmq);
}

static sxl_status query_rmq(run_t *run)
{
    const sxl_rmq *rmq = run->rmq;
    const sxl_pair *pairs = run->c->pairs.items;
    uint64_t *answers = size_answer(run, run->c->pairs.count, sizeof *answers);

    return IN_BATCHES(run, run->c->pairs.count,
                      answers[q] = sxl_rmq_one(rmq, pairs[q].first, pairs[q].second),
                      sxl_rmq_query(rmq, pairs + q, batch, answers + q, &run->options));
}

/* Position k is the leftmost minimum of exactly the ranges within reigns[k], ends included. */
static sxl_pair *find_reigns(const case_t *c)
{
    size_t n = case_size(c);
    sxl_pair *reigns = new_array(n, sizeof *reigns);

    for (size_t k = 0; k < n; k++) {
        size_t from = k;
        while (from > 0 && case_value(c, from - 1) > case_value(c, k)) {
            reigns[from - 1].second = k - 1;
            from = reigns[from - 1].first;
        }
        reigns[k] = (sxl_pair){from, n - 1};
    }
    return reigns;
}

static bool reigns_over(const sxl_pair *reigns, uint64_t k, sxl_pair range)
{
    return range.first <= k && k <= range.second && reigns[k].first <= range.first &&
           range.second <= reigns[k].second;
}

/* For code that gives the minimum's value, or any of its positions. */
static bool judge_minima(const case_t *c, const answer_t *answer, fault_t *fault)
{
    bool right = has_count(answer, c->pairs.count, fault);
    size_t n = case_size(c);
    SCOPED_ARRAY int64_t *least = new_array(2 * n, sizeof *least);

    for (size_t i = 0; i < n; i++)
        least[n + i] = case_value(c, i);
    hold_tournament(n, least);
    for (size_t q = 0; right && q < c->pairs.count; q++) {
        sxl_pair range = c->pairs.items[q];
        int64_t minimum = least_between(least, n, range.first, range.second + 1, INT64_MAX);
        uint64_t given = answer_at(answer, q);
        uint64_t leftmost = range.first;
        if (c->settings.contract.flags & GIVES_VALUE) {
            right = (int64_t)given == minimum ||
                    wrong_for_query(c, fault, range, (uint64_t)minimum, given);
        } else if (given < range.first || given > range.second || case_value(c, given) != minimum) {
            while (case_value(c, leftmost) != minimum)
                leftmost++;
            right = wrong_for_query(c, fault, range, leftmost, given);
        }
    }
    return right;
}

static bool judge_rmq(const case_t *c, const answer_t *answer, fault_t *fault)
{
    if (c->settings.contract.flags & (GIVES_VALUE | ANY_TIE))
        return judge_minima(c, answer, fault);
    bool right = has_count(answer, c->pairs.count, fault);
    SCOPED_ARRAY sxl_pair *reigns = find_reigns(c);

    for (size_t q = 0; right && q < c->pairs.count; q++) {
        sxl_pair range = c->pairs.items[q];
        uint64_t expected = range.first;
        if (reigns_over(reigns, answer_at(answer, q), range))
            continue;
        for (uint64_t k = range.first; k <= range.second; k++)
            expected = case_value(c, k) < case_value(c, expected) ? k : expected;
        right = wrong_for_query(c, fault, range, expected, answer_at(answer, q));
    }
    return right;
}

static const form_t rmq_form = {
    {{"values", "the values", HOLDS_VALUES}},
    .asked = ASKED_PAIRS,
    "values, n",
    "T *f(const int64_t *values, int32_t n), with f_query(T *, i, j) and f_free(T *)",
    "f(values), which gives query(i, j)"};

DEFINE_JOB(rmq, "rmq", SXL_KIND_RMQ, OF_ARRAY, ASKS_PAIRS | PER_QUERY,
           .title = "Range minimum queries", .prepare = build_rmq, .execute = query_rmq,
           .judge = judge_rmq, .target = FUZZ_RMQ, .form = &rmq_form);

DEFINE_JOB(rmq_build, "rmq-build", SXL_KIND_RMQ, OF_ARRAY, ASKS_PAIRS | BENCH_ONLY,
           .title = "Preparing for range minima", .execute = build_rmq, .collect = query_rmq,
           .judge = judge_rmq, .prepares = &rmq_job);
