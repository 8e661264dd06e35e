/* The LCP intervals, children before their parents. */

#include "jobs/proof.h"

static int keep_interval(void *run, const sxl_interval *interval)
{
    return KEEP(run, *interval);
}

static sxl_status execute_intervals(run_t *run)
{
    return listed(run, sxl_intervals(run->index, keep_interval, emptied(run), &run->options));
}

/* An interval closes where the LCP array falls below its depth. */
static answer_t solve(const case_t *c)
{
    SCOPED(proof_t) proof = prove_both_arrays(case_text(c));
    size_t n = proof.text.length, top = 0;
    SCOPED_ARRAY sxl_interval *open = new_array(n + 1, sizeof *open);
    LIST(sxl_interval) closed = {0};

    for (size_t row = 1; row <= n; row++) {
        uint64_t depth = row < n ? cell(proof.lcp, row) : 0;
        sxl_interval last = {0, row - 1, row, cell(proof.sa, row - 1)};
        for (; open[top].depth > depth; top--) {
            last = (sxl_interval){open[top].depth, open[top].left, row,
                                  MIN(open[top].first, last.first)};
            ADD(&closed, last);
        }
        if (open[top].depth < depth)
            open[++top] = (sxl_interval){depth, last.left, .first = last.first};
        open[top].first = MIN(open[top].first, last.first);
    }
    ADD(&closed, (sxl_interval){.right = n});
    return AS_ANSWER(closed);
}

DEFINE_JOB(intervals, "intervals", SXL_KIND_SA, OF_TEXT, APPLICATION, .prepare = prepare_index,
           .execute = execute_intervals, .solve = solve,
           .fields = "depth, first row, end, leftmost", .target = FUZZ_CONSTRUCTION,
           .guest_of = &lcp_job);
