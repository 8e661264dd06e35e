/* A judge must pass the right answer, and convict it once any one number is changed. */
#include "case/case.h"
#include "jobs/run.h"
#include "support.h"

/* Returns how many numbers the answer had. */
static size_t assert_every_change_is_caught(const case_t *c)
{
    const job_t *job = c->job;
    fault_t fault;
    run_t run;

    assert_ok(start_run(&run, c, "auto", NULL));
    assert_ok(job->execute(&run));
    assert_ok(collect_run(&run));
    answer_t *answer = &run.answer;
    if (!judge_answer(c, answer, &fault))
        fail_msg("%s: %s", job->name, fault.detail);
    for (size_t i = 0; i < answer_count(answer); i++) {
        uint64_t right = answer_at(answer, i);
        uint64_t wrong[] = {right + 1, right - 1, right ^ 1U << 30};
        for (size_t k = 0; k < COUNT_OF(wrong); k++) {
            set_number(answer->numbers.data, answer->size, i, wrong[k]);
            if (judge_answer(c, answer, &fault))
                fail_msg("%s: a change to number %zu of %zu passed", job->name, i,
                         answer_count(answer));
        }
        set_number(answer->numbers.data, answer->size, i, right);
    }
    size_t count = answer_count(answer);
    while (answer_count(answer) > 0) {
        answer->numbers.size -= answer->size;
        assert_false(judge_answer(c, answer, &fault));
    }
    end_run(&run);
    return count;
}

TEST(judges_catch_any_changed_or_missing_number)
{
    sxl_text texts[] = {text_of("mississippi"),
                        {"abaabbaaba", 10, 1, 4, .ends = (uint64_t[]){3, 3, 7, 10}}};
    case_t c = {0};

    for (size_t k = 0; job_at(k); k++) {
        size_t numbers = 0;
        for (size_t seed = 0; seed < 16; seed++) {
            reset_case(&c, job_at(k));
            derive_case(&c, &texts[c.job->flags & BYTES_ONLY ? 0 : seed % 2], SIZE_MAX, 0);
            c.settings.seed = seed;
            ask_thoroughly(&c, seed);
            numbers += assert_every_change_is_caught(&c);
        }
        if (numbers == 0)
            fail_msg("%s: every answer was empty", job_at(k)->name);
    }
    free_case(&c);
}

/* Among all permutations of a short text's positions, the checker accepts exactly one. */
TEST(only_the_suffix_array_passes)
{
    sxl_text text = {"ababa", 5, 1, 2, .ends = (uint64_t[]){3, 5}};
    uint64_t rows[5], right[5], lcp[5];
    case_t c = {0};
    fault_t fault;

    reset_case(&c, find_job("sa"));
    derive_case(&c, &text, SIZE_MAX, 0);
    brute_force_arrays(&text, right, lcp);
    for (unsigned code = 0; code < 5 * 5 * 5 * 5 * 5; code++) {
        for (unsigned i = 0, rest = code; i < 5; i++, rest /= 5)
            rows[i] = rest % 5;
        answer_t answer = {{(uint8_t *)rows, sizeof rows, sizeof rows}, 8};
        assert_int_equal(judge_answer(&c, &answer, &fault), memcmp(rows, right, sizeof rows) == 0);
    }
    free_case(&c);
}
