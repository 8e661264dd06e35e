/* The parts of the search interface that the harness does not reach. */
#include "case/case.h"
#include "jobs/run.h"

#include "support.h"

static int stop_at_hit(void *calls, size_t pattern, uint64_t hit)
{
    (void)pattern;
    (void)hit;
    return ++*(int *)calls;
}

static int stop_at_pair(void *calls, uint64_t first, uint64_t second)
{
    return stop_at_hit(calls, first, second);
}

static int stop_at_repeat(void *calls, const sxl_repeat *repeat)
{
    return stop_at_hit(calls, 0, repeat->first);
}

static int stop_at_phrase(void *calls, const sxl_phrase *phrase)
{
    return stop_at_hit(calls, 0, phrase->length);
}

TEST(a_visitor_can_stop_any_call)
{
    sxl_text text = text_of("abaabaabaabaabaabaab");
    sxl_pattern patterns[] = {{"a", 1}, {"baabaabaabaabaab", 16}};
    sxl_index *index;
    sxl_search *search;
    int calls = 0;

    assert_ok(sxl_index_build(&text, 0, NULL, &index));
    assert_ok(sxl_search_build(index, NULL, &search));
    assert_int_equal(sxl_locate(search, patterns, 2, stop_at_hit, &calls, NULL), SXL_STOPPED);
    assert_int_equal(sxl_locate(search, patterns + 1, 1, stop_at_hit, &calls, NULL), SXL_STOPPED);
    assert_int_equal(sxl_match(index, patterns, 2, NULL, stop_at_hit, &calls, NULL), SXL_STOPPED);
    assert_int_equal(sxl_near(search, patterns[0], patterns[1], 9, stop_at_pair, &calls, NULL),
                     SXL_STOPPED);
    assert_int_equal(sxl_repeats(index, NULL, stop_at_repeat, &calls, NULL), SXL_STOPPED);
    assert_int_equal(sxl_palindromes(&text, 2, 0, stop_at_pair, &calls, NULL), SXL_STOPPED);
    assert_int_equal(sxl_lz77(index, stop_at_phrase, &calls, NULL), SXL_STOPPED);
    assert_int_equal(calls, 7);
    sxl_search_free(search);
    sxl_index_free(index);
}

TEST(bad_arguments_of_applications_are_refused)
{
    sxl_text text = text_of("banana");
    uint64_t numbers[6];
    uint8_t symbols[2];
    size_t length = 0;
    sxl_index *index, *view;
    sxl_search *search;
    sxl_documents *documents;

    assert_ok(sxl_index_build(&text, 0, NULL, &index));
    assert_ok(sxl_search_build(index, NULL, &search));
    assert_ok(sxl_documents_build(search, 0, NULL, &documents));
    sxl_status statuses[] = {
        sxl_count(search, &(sxl_pattern){"", 0}, 1, numbers, NULL),
        sxl_documents_count(documents, NULL, 0, numbers, NULL),
        sxl_documents_list(documents, NULL, 0, stop_at_hit, NULL, NULL),
        sxl_repeats(index, &(sxl_repeat_query){.kind = (sxl_repeat_kind)9}, stop_at_repeat, NULL,
                    NULL),
        sxl_prefixes(index, 0, 64, numbers, NULL),
        sxl_prefixes(index, 2, 16, numbers, NULL),
        sxl_palindromes(&(sxl_text){numbers, 0, .symbol_size = 4}, 2, SXL_COMPLEMENT, stop_at_pair,
                        NULL, NULL),
        sxl_lz77_decode(&(sxl_phrase){0, 0, 'a'}, 3, symbols, 2, &length, NULL),
        sxl_index_view(&(sxl_arrays){text, .width = 32}, NULL, &view),
        sxl_index_view(&(sxl_arrays){text, .sa = numbers}, NULL, &view)};
    for (size_t k = 0; k < COUNT_OF(statuses); k++)
        assert_int_equal(statuses[k], SXL_BAD_INPUT);
    assert_ok(sxl_lz77_decode(&(sxl_phrase){0, 0, 'a'}, 1, symbols, 2, &length, NULL));
    assert_int_equal(sxl_lz77_decode(&(sxl_phrase){1, 1, 'a'}, 1, symbols, 2, &length, NULL),
                     SXL_NO_MEMORY);
    sxl_documents_free(documents);
    sxl_search_free(search);
    sxl_index_free(index);
}

/* The judges of long texts are themselves held to the definitions. */
TEST(solvers_agree_with_brute_force)
{

    case_t c = {0};

    size_t compared = 0;

    for (uint64_t seed = 0; seed < 600; seed++) {

        reset_case(&c, find_job("palindromes"));
        generate_case(&c, family_at(seed % 9), (recipe_t){seed % 31, 1 + seed % 4, seed});
        for (uint64_t k = 1; seed % 5 < 2 && k <= 3; k++)
            ADD(&c.ends, case_size(&c) * k / 3);
        ask_thoroughly(&c, seed);
        for (size_t k = 0; (c.job = job_at(k)); k++) {
            if (!c.job->brute_force)
                continue;
            answer_t plain = c.job->brute_force(&c), quick = c.job->solve(&c);
            assert_true(same_bytes(&plain.numbers, &quick.numbers));
            free_buffer(&plain.numbers);
            free_buffer(&quick.numbers);
            compared++;
        }
    }
    assert_int_equal(compared, 7 * 600);
    free_case(&c);
}
