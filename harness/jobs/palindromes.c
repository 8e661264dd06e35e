/* The longest palindrome around each centre. */

#include "jobs/proof.h"

static sxl_status execute_palindromes(run_t *run)
{
    return listed(run, sxl_palindromes(&run->text, run->c->settings.question.length,
                                       wants_complement(run->c) ? SXL_COMPLEMENT : 0, keep_pair,
                                       emptied(run), &run->options));
}

/* Whether the symbols at two positions may face each other in a palindrome. */
static bool mirror_each_other(const case_t *c, const sxl_text *text, size_t i, size_t j)
{
    static const char pairs[][3] = {"AT", "AU", "CG", "at", "au", "cg"};
    uint64_t a = MIN(symbol_of(text, i), symbol_of(text, j));
    uint64_t b = MAX(symbol_of(text, i), symbol_of(text, j));

    if (breaks_text(text, a) || breaks_text(text, b))
        return false;
    if (!wants_complement(c))
        return a == b;
    for (size_t k = 0; k < COUNT_OF(pairs); k++)
        if (a == (uint8_t)pairs[k][0] && b == (uint8_t)pairs[k][1])
            return true;
    return false;
}

static bool is_palindrome(const case_t *c, const sxl_text *text, size_t start, size_t end)
{
    bool all = end <= end_of_suffix(text, start);

    for (size_t k = 0; all && start + k < end; k++)
        all = mirror_each_other(c, text, start + k, end - 1 - k);
    return all;
}

static answer_t brute_force(const case_t *c)
{
    pair_list_t out = {0};
    sxl_text text = case_text(c);

    for (size_t start = 0; start < text.length; start++)
        for (size_t end = start + MAX(c->settings.question.length, 1); end <= text.length; end++)
            if (is_palindrome(c, &text, start, end) &&
                !(start > 0 && is_palindrome(c, &text, start - 1, end + 1)))
                ADD(&out, (sxl_pair){start, end});
    return AS_ANSWER(out);
}

/* Manacher: inside a palindrome, a centre's reach is at least that of its mirror image. */
static answer_t solve(const case_t *c)
{
    pair_list_t out = {0};
    sxl_text text = case_text(c);
    SCOPED_ARRAY size_t *lengths = new_array(2 * text.length, sizeof *lengths);

    for (size_t centre = 1, best = 0, reach = 0; centre < 2 * text.length; centre++) {
        size_t from = start_of_document(&text, centre / 2);
        size_t to = end_of_suffix(&text, centre / 2);
        size_t length = centre % 2;
        if (length && !mirror_each_other(c, &text, centre / 2, centre / 2))
            continue;
        if (centre < 2 * reach)
            length = MIN(lengths[2 * best - centre], 2 * reach - centre);
        size_t start = (centre - length) / 2;
        size_t end = centre - start;
        for (; start > from && end < to && mirror_each_other(c, &text, start - 1, end); end++)
            start--;
        lengths[centre] = end - start;
        best = end > reach ? centre : best;
        reach = MAX(reach, end);
        if (end - start >= MAX(c->settings.question.length, 1))
            ADD(&out, (sxl_pair){start, end});
    }
    SORT_LIST(out, compare_pairs);
    return AS_ANSWER(out);
}

DEFINE_JOB(palindromes, "palindromes", SXL_KIND_SA, OF_TEXT, APPLICATION | BREAKS | ON_BASES,
           .execute = execute_palindromes, .solve = solve, .brute_force = brute_force,
           .fields = "start, end", .target = FUZZ_SEARCH);
