/* Back-end `farach`: the over-merged tree as an LCP oracle, and a plain merge that asks it. */
#include "sa/farach/coupled.h"
#include "sa/farach/in_memory.h"

typedef struct {
    coupled_t tree;
    index_t *common;
} oracle_t;

/* The common prefix of an even and an odd suffix, given by their rows. O(1). */
static index_t ask(const oracle_t *oracle, const index_t rows[2])
{
    const coupled_t *tree = &oracle->tree;

    return oracle
        ->common[lowest_joint(tree, tree->leaves[EVEN][rows[EVEN]], tree->leaves[ODD][rows[ODD]])];
}

/* Lemma 3.5: the symbol after the common prefix orders two suffixes. When the output changes
 * sides, the last comparison was between the two rows that are now neighbours. */
static void merge_lists(const string_t *string, const sorted_t halves[2], const oracle_t *oracle,
                        sorted_t *out)
{
    index_t rows[2] = {0, 0};
    index_t across = 0;
    int previous = EVEN;

    SHOW(oracle, string, halves, &oracle->tree, oracle->common);
    for (index_t row = 0; row < out->count; row++) {
        int side = rows[EVEN] < halves[EVEN].count ? EVEN : ODD;
        index_t common = 0;

        if (side == EVEN && rows[ODD] < halves[ODD].count) {
            common = ask(oracle, rows);
            SHOW(answer, halves[EVEN].sa[rows[EVEN]], halves[ODD].sa[rows[ODD]], common);
            if (key_at(string, halves[ODD].sa[rows[ODD]] + common) <
                key_at(string, halves[EVEN].sa[rows[EVEN]] + common))
                side = ODD;
        }
        const sorted_t *half = &halves[side];
        index_t taken = rows[side]++;
        if (taken + AHEAD < half->count)
            prefetch_symbol(string, half->sa[taken + AHEAD] + half->lcp[taken + AHEAD]);
        out->sa[row] = half->sa[taken];
        out->lcp[row] = side == previous ? half->lcp[taken] : across;
        across = common;
        previous = side;
    }
    SHOW(merged, string, out);
}

static sxl_status merge(context_t *context, const string_t *string, const sorted_t halves[2],
                        sorted_t *out)
{
    oracle_t oracle;

    TRY(couple_tries(context, string, halves, NULL, &oracle.tree));
    TRY(measure_joints(context, string, halves, &oracle.tree, &oracle.common));
    merge_lists(string, halves, &oracle, out);
    return SXL_OK;
}

sxl_status farach_in_memory(context_t *context, const string_t *string, index_t *sa, index_t *lcp)
{
    sorted_t out = {.count = string->length};

    out.sa = sa;
    out.lcp = lcp;
    return farach(context, string, merge, &out);
}

static sxl_status sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    return run_farach(job, string, merge, sa, lcp);
}

BACKEND(sa_farach, .kind = SXL_KIND_SA, .name = "farach", .time = "O(n)", .space = "O(n)",
        .flags = SXL_INTEGERS | SXL_NATIVE_LCP, .words = 12, .sort = sort);
