/* For each position, the length of its longest prefix that occurs often enough. */
#include "jobs/proof.h"

static sxl_status execute_prefixes(run_t *run)
{
    unsigned width = run->options.width;
    sxl_status status = prepare_index(run);

    return status ? status
                  : sxl_prefixes(run->index, run->c->settings.question.min_count, width,
                                 size_answer(run, run->text.length, width / 8), &run->options);
}

static answer_t brute_force(const case_t *c)
{
    sxl_text text = case_text(c);
    number_list_t lengths = {0};

    for (size_t i = 0; i < text.length; i++) {
        size_t length = 0, count;
        do {
            length++;
            count = 0;
            for (size_t j = 0; j < text.length; j++)
                count += same_substring(&text, i, j, length);
        } while (count >= c->settings.question.min_count);
        ADD(&lengths, length - 1);
    }
    return AS_ANSWER(lengths);
}

/* Takes in the more similar neighbouring row until there are enough. O(nk). */
static answer_t solve(const case_t *c)
{
    number_list_t out = {0};
    SCOPED(proof_t) proof = prove_both_arrays(case_text(c));
    uint64_t *lengths = EXTEND(&out, proof.text.length);

    for (size_t row = 0; row < proof.text.length; row++) {
        size_t length = length_in(&proof, row);
        for (size_t top = row, end = row + 1;
             end - top < c->settings.question.min_count && length > 0;) {
            size_t step = shared_above(&proof, top) > shared_above(&proof, end) ? top-- : end++;
            length = MIN(length, shared_above(&proof, step));
        }
        lengths[cell(proof.sa, row)] = length;
    }
    return AS_ANSWER(out);
}

DEFINE_JOB(prefixes, "prefixes", SXL_KIND_SA, OF_TEXT, APPLICATION | BREAKS,
           .execute = execute_prefixes, .solve = solve, .brute_force = brute_force,
           .fields = "length", .target = FUZZ_SEARCH);
