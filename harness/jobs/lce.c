/* Longest common extensions. An answer is a length for each pair of positions. */

#include "jobs/proof.h"

static sxl_status prepare_lce(run_t *run)
{
    sxl_status status = sxl_index_build(&run->text, SXL_WITH_LCP, &run->options, &run->index);

    return status ? status : sxl_lce_build(run->index, &run->options, &run->lce);
}

static sxl_status query_lce(run_t *run)
{
    const sxl_lce *lce = run->lce;
    const sxl_pair *pairs = run->c->pairs.items;
    uint64_t *answers = size_answer(run, run->c->pairs.count, sizeof *answers);

    return IN_BATCHES(run, run->c->pairs.count,
                      answers[q] = sxl_lce_one(lce, pairs[q].first, pairs[q].second),
                      sxl_lce_query(lce, pairs + q, batch, answers + q, &run->options));
}

/* The common prefix of two rows is the least LCP entry between them. */
static bool judge_lce(const case_t *c, const answer_t *answer, fault_t *fault)
{
    bool right = has_count(answer, c->pairs.count, fault);
    SCOPED(proof_t) proof = prove_both_arrays(case_text(c));
    size_t n = proof.text.length;
    SCOPED_ARRAY int64_t *least = new_array(2 * n, sizeof *least);

    for (size_t row = 0; row < n; row++)
        least[n + row] = (int64_t)cell(proof.lcp, row);
    hold_tournament(n, least);
    for (size_t q = 0; right && q < c->pairs.count; q++) {
        sxl_pair query = c->pairs.items[q];
        uint64_t a = cell(proof.ranks, query.first), b = cell(proof.ranks, query.second);
        uint64_t expected = (uint64_t)least_between(least, n, MIN(a, b) + 1, MAX(a, b) + 1,
                                                    (int64_t)proof.unbroken[query.first]);
        right = expected == answer_at(answer, q) ||
                wrong_for_query(c, fault, query, expected, answer_at(answer, q));
    }
    return right;
}

static const form_t lce_form = {
    {TEXT_OPERAND},
    .asked = ASKED_PAIRS,
    "text, n",
    "T *f(const uint8_t *text, int32_t n), with f_query(T *, i, j) and f_free(T *)",
    "f(text), which gives query(i, j)"};

DEFINE_JOB(lce, "lce", SXL_KIND_RMQ, OF_TEXT, ASKS_PAIRS | PER_QUERY | APPLICATION | BREAKS,
           .title = "Common extension queries", .prepare = prepare_lce, .execute = query_lce,
           .judge = judge_lce, .target = FUZZ_RMQ, .form = &lce_form);
