/* A judge must pass the right answer, and convict it once any one number is changed. The
 * cases that it judges must lie within their contracts. */
#include <locale.h>
#include <wchar.h>

#include "case/mapping.h"
#include "jobs/proof.h"
#include "support.h"
#include "verify/finding.h"

/* Returns how many numbers the answer had. */
static size_t assert_every_change_is_caught(const case_t *c)
{
    const job_t *job = c->job;
    fault_t fault;
    run_t run;

    assert_ok(start_run(&run, c, "auto", NULL, NULL));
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

static contract_t contract_of(const char *terms)
{
    contract_t contract = {0};

    assert_true(parse_contract(terms, &contract, &(problem_t){0}));
    return contract;
}

static void assert_terms(contract_t contract, const char *expected)
{
    SCOPED(chars_t) terms = format_contract(&contract);

    assert_string_equal(terms, expected);
}

TEST(terms_are_written_as_they_are_read)
{
    static const char *const good[] = {
        "symbols=0-65535",
        "symbols=1-1000,separator=0",
        "symbols=a-z+256-4294967295",
        "symbols=0-255,separator=$",
        "symbols=0-256",
        "text=str,text=utf8,text=writable,status=nonnegative,lcp=next,lcp=text-order"};
    static const char *const bad[] = {"symbols=300-400", "symbols=0-4294967296", "separator=256",
                                      "separator=255"};

    for (size_t k = 0; k < COUNT_OF(good); k++)
        assert_terms(contract_of(good[k]), good[k]);
    for (size_t k = 0; k < COUNT_OF(bad); k++)
        assert_false(parse_contract(bad[k], &(contract_t){0}, &(problem_t){0}));
    assert_terms(contract_of("symbols=0-999,terminator=1,symbols=a-z,separator=0"),
                 "symbols=a-z,separator=0");
}

TEST(types_narrow_a_contract)
{
    static const struct {
        traits_t traits;
        const char *declared, *whole;
    } rows[] = {
        {{IN_HOST, .largest_symbol = 65535}, "", "symbols=0-65535"},
        {{IN_HOST, .largest_symbol = INT32_MAX}, "", "symbols=0-1048575"},
        {{IN_HOST, .largest_symbol = INT32_MAX}, "symbols=0-255", "symbols=0-255"},
        {{IN_HOST, .largest_symbol = INT32_MAX}, "symbols=1-9999999", "symbols=1-9999999"},
        {{IN_HOST, .largest_symbol = 65535}, "symbols=1-9999999", "symbols=1-65535"},
        {{IN_HOST, .largest_symbol = 0}, "symbols=1-1000", "symbols=1-255"},
        {{IN_WORKER, .largest_symbol = 0}, "symbols=1-1000", "symbols=1-1000"},
        {{IN_HOST, .largest_symbol = 127}, "symbols=1-1000", "symbols=1-127"},
        {{IN_HOST, .takes_utf8 = true}, "", "text=utf8"},
        {{IN_HOST, .value_bits = 32, .has_unsigned_values = true}, "", "values=0..2147483647"}};

    for (size_t k = 0; k < COUNT_OF(rows); k++) {
        contract_t declared = contract_of(rows[k].declared);
        contract_t whole = contract_with(&rows[k].traits, &declared);
        assert_terms(whole, rows[k].whole);
        assert_terms(contract_with(&rows[k].traits, &whole), rows[k].whole);
    }
}

/* Also checks that a second mapping changes nothing. */
static void map_case(case_t *c, const char *terms)
{
    c->settings.contract = contract_of(terms);
    assert_true(map_into_contract(c));
    uint64_t checksum = case_checksum(c);
    assert_true(map_into_contract(c));
    assert_int_equal(case_checksum(c), checksum);
}

static void map_text_of(case_t *c, sxl_text text, const char *terms)
{
    reset_case(c, find_job("sa"));
    derive_case(c, &text, SIZE_MAX, 0);
    map_case(c, terms);
}

TEST(wide_symbols_keep_their_order_and_their_high_bits)
{
    sxl_text text = {(uint32_t[]){UINT32_MAX, 0, 1, 1U << 31, 1}, 5, .symbol_size = 4};
    SCOPED(case_t) c = {0};

    map_text_of(&c, text, "symbols=0-65535");
    assert_numbers(ITEMS(c.symbols, uint32_t), 65535, 0, 1, 32767, 1);
    map_text_of(&c, text, "symbols=0-1000,terminator=0");
    assert_numbers(ITEMS(c.symbols, uint32_t), 1000, 1, 2, 500, 2, 0);
    map_text_of(&c, (sxl_text){(uint16_t[]){65535, 0}, 2, .symbol_size = 2}, "symbols=1-99999");
    assert_numbers(ITEMS(c.symbols, uint16_t), 65535, 1);
    map_text_of(&c, text, "symbols=0-255");
    assert_numbers(c.symbols.data, 3, 0, 1, 2, 1);
    map_text_of(&c, text_of("ab"), "symbols=0-65535");
    assert_int_equal(c.settings.symbol_size, 1);
}

TEST(each_document_ends_in_the_separator)
{
    sxl_text text = {"a\0bab", 5, 1, 3, .ends = (uint64_t[]){3, 3, 5}};
    SCOPED(case_t) c = {0};

    map_text_of(&c, text, "separator=0,min=1");
    assert_numbers(c.symbols.data, 'a', 1, 'b', 0, 'a', 'b', 0);
    assert_numbers(c.ends.items, 4, 7);
    map_text_of(&c, text, "terminator=0");
    assert_int_equal(c.ends.count, 0);
    map_text_of(&c, text, "separator=0");
    assert_numbers(c.symbols.data, 'a', 1, 'b', 0, 0, 'a', 'b', 0);
    assert_numbers(c.ends.items, 4, 5, 8);
    assert_true(keep_prefix(&c, 1));
    map_case(&c, "separator=0");
    assert_int_equal(case_size(&c), 2);
    assert_int_equal(c.ends.count, 0);
}

TEST(no_length_counts_the_separator)
{
    column_t sa = {(uint32_t[]){1, 3, 0, 2}, 4};
    column_t without = {(uint32_t[]){0, 0, 0, 1}, 4}, with = {(uint32_t[]){0, 1, 0, 2}, 4};
    SCOPED(case_t) c = {0};
    fault_t fault;

    map_text_of(&c, (sxl_text){"aa", 2, 1, 2, .ends = (uint64_t[]){1, 2}}, "separator=0");
    assert_true(check_case_arrays(&c, sa, without, &fault));
    assert_false(check_case_arrays(&c, sa, with, &fault));
    c.settings.contract = (contract_t){0};
    assert_true(check_case_arrays(&c, sa, with, &fault));
}

/* Counts the characters of each length, by the C library's decoder. */
static void count_characters(const void *bytes, size_t size, size_t counts[5])
{
    locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL), before = uselocale(utf8);

    for (size_t i = 0, length; i < size; i += length) {
        wchar_t code;
        length = MAX(mbrtowc(&code, (const char *)bytes + i, size - i, &(mbstate_t){0}), 1);
        assert_in_range(length, 1, 4);
        assert_in_range(code, 0, 0x10ffff);
        counts[length]++;
    }
    freelocale(uselocale(before));
}

TEST(texts_and_patterns_become_utf8)
{
    const char *valid = "a\xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80";
    size_t counts[5] = {0};
    SCOPED(case_t) c = {0};

    map_text_of(&c, text_of(valid), "text=utf8");
    assert_string_equal(buffer_text(&c.symbols), valid);
    reset_case(&c, find_job("locate"));
    generate_case(&c, find_family("random", OF_TEXT), (recipe_t){20000, 256, 1});
    ask_uniformly(&c, (workload_t){2000, .pattern = 6}, 1);
    map_case(&c, "text=utf8");
    assert_int_equal(case_size(&c), 20000);
    count_characters(c.symbols.data, c.symbols.size, counts);
    assert_true(counts[2] && counts[3] && counts[4]);
    assert_in_range(c.pattern_ends.count, 1900, 2000);
    for (size_t q = 0; q < c.pattern_ends.count; q++) {
        sxl_pattern pattern = case_pattern(&c, q);
        count_characters(pattern.symbols, pattern.length, counts);
        assert_non_null(memmem(c.symbols.data, c.symbols.size, pattern.symbols, pattern.length));
    }
}

/* If any case would do, the edits must come to an end, and at the least one. */
TEST(edits_shrink_a_case_within_its_contract)
{
    static const struct {
        const char *terms;
        size_t least;
    } rows[] = {{"symbols=0-65535,terminator=0,min=3", 3},
                {"separator=0", 1},
                {"symbols=0-999,separator=0,min=1", 2},
                {"text=utf8,min=2", 2}};
    SCOPED(case_t) c = {0};
    SCOPED(case_t) edited = {0};

    for (size_t k = 0; k < COUNT_OF(rows); k++) {
        reset_case(&c, find_job("sa"));
        generate_case(&c, find_family("random", OF_TEXT), (recipe_t){90, 70000, k});
        for (size_t d = 0; d <= 30; d++)
            ADD(&c.ends, d / 2 * 6);
        map_case(&c, rows[k].terms);
        size_t steps = 0;
        for (const edit_t *edit = all_edits; edit->count && steps < 1000;) {
            bool changed = false;
            for (size_t to = edit->count(&c); to > 0 && !changed; to--) {
                copy_case(&edited, &c);
                changed = edit->apply(&edited, to - 1, to) && map_into_contract(&edited) &&
                          case_size(&edited) <= case_size(&c) &&
                          case_checksum(&edited) != case_checksum(&c);
            }
            if (changed)
                copy_case(&c, &edited);
            steps += changed;
            edit = changed ? all_edits : edit + 1;
        }
        assert_in_range(steps, 1, 999);
        assert_int_equal(case_size(&c), rows[k].least);
    }
}
