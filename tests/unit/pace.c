/* Which cases verify tries: its pacing, on back-ends that only exist as formulas for their time,
 * and the rule that combines the ways of calling. */
#include "verify/pace.h"

#include <math.h>

#include "support.h"
#include "verify/circumstances.h"

enum {
    TOP = 1 << 20
};

typedef struct {
    const char *name;
    double start_up, unit, exponent; /* a run takes start_up + unit * n^exponent seconds */
    size_t hangs_from, stalls_at;    /* 0: never */
    ending_t ending;
} model_t;

typedef struct {
    pacer_t pacer;
    const model_t *offered, *kept;
    double clock;
    size_t runs, hangs, excused;
} bench_t;

static attempt_t run(void *user, errand_t errand)
{
    bench_t *bench = user;
    const model_t *model = errand.waiting ? bench->kept : bench->offered;
    double seconds = model->start_up + model->unit * pow((double)errand.size, model->exponent) +
                     (errand.size == model->stalls_at ? 3 : 0);
    double limit = bench->pacer.limits.seconds;
    attempt_t attempt = {model->ending, .cost = {seconds, 1 << 20}};

    if (seconds > limit || (model->hangs_from && errand.size >= model->hangs_from)) {
        attempt = (attempt_t){
            errand.most.seconds > limit ? UNJUDGED : FOUND_FAULT, true, {limit, 1 << 20}};
        ++*(attempt.ending == UNJUDGED ? &bench->excused : &bench->hangs);
    }
    bench->runs++;
    bench->clock += attempt.cost.seconds;
    return attempt;
}

static void keep(void *user)
{
    bench_t *bench = user;

    bench->kept = bench->offered;
}

/* One rung, with each family at each size. Returns the largest size that was settled. */
static size_t climb(bench_t *bench, double seconds, const model_t *models, size_t count)
{
    static const size_t sizes[] = {10, 233, 4181, 46368, TOP};

    *bench = (bench_t){.pacer = {seconds, {20, 4e9}, .run = run, keep, bench}};
    for (size_t s = 0; s < COUNT_OF(sizes); s++)
        for (bench->offered = models; bench->offered < models + count; bench->offered++)
            offer_case(&bench->pacer, (offer_t){bench->offered->name, sizes[s], .calls = 1}, true);
    sxl_pair extent = finish_rung(&bench->pacer);
    FREE_LIST(&bench->pacer.paces);
    assert_int_equal(extent.second, TOP + 1);
    return extent.first - 1;
}

static const model_t QUICK = {"quick", 1e-4, 2e-7, .exponent = 1.1};
static const model_t QUADRATIC = {"quadratic", 1e-4, 1e-9, .exponent = 2};

TEST(quick_code_gets_every_case)
{
    bench_t bench;

    assert_int_equal(climb(&bench, 10, &QUICK, 1), TOP);
    assert_int_equal(bench.pacer.left_out, 0);
    assert_in_range(bench.runs, 5, 10);
}

TEST(slow_families_do_not_keep_a_quick_one_from_the_top)
{
    for (size_t place = 0; place < 4; place++) {
        model_t models[] = {QUADRATIC, QUADRATIC, QUADRATIC, QUADRATIC};
        bench_t bench;
        models[0].name = "a", models[1].name = "b", models[2].name = "c";
        models[place] = QUICK;
        assert_int_equal(climb(&bench, 10, models, COUNT_OF(models)), TOP);
        assert_true(bench.pacer.left_out > 0 && bench.clock < 2 * 10);
    }
}

TEST(slow_code_is_never_taken_for_a_hang)
{
    for (int tenths = 10; tenths <= 22; tenths++) {
        for (int digits = 5; digits <= 11; digits++) {
            model_t model = {"slow", 0.01, pow(10, -digits), .exponent = tenths / 10.0};
            bench_t bench;
            climb(&bench, 10, &model, 1);
            assert_int_equal(bench.hangs, 0);
            assert_true(bench.clock < 2 * 10 + 5);
        }
    }
}

TEST(a_hang_in_quick_code_is_no_slowness)
{
    static const size_t starts[] = {5, 300, 40000, 500000};

    for (size_t k = 0; k < COUNT_OF(starts); k++) {
        model_t model = QUICK;
        bench_t bench;
        model.hangs_from = starts[k];
        climb(&bench, 10, &model, 1);
        assert_true(bench.hangs > 0);
        assert_int_equal(bench.excused, 0);
    }
}

TEST(a_limit_that_growth_explains_is_not_judged)
{
    model_t model = {"heavy", 0, 7e-6, 1, .hangs_from = TOP};
    bench_t bench;

    assert_int_equal(climb(&bench, 100, &model, 1), 46368);
    assert_int_equal(bench.hangs, 0);
    assert_int_equal(bench.excused, 1);
}

TEST(one_stall_of_the_machine_changes_nothing)
{
    model_t model = QUICK;
    bench_t bench;

    model.stalls_at = 46368;
    assert_int_equal(climb(&bench, 10, &model, 1), TOP);
}

TEST(without_time_only_the_first_case_is_run)
{
    bench_t bench;

    assert_int_equal(climb(&bench, 0, &QUICK, 1), 233); /* and one from the reserve */
    assert_int_equal(bench.runs, 2);
    assert_int_equal(bench.pacer.left_out, 3);
}

TEST(a_known_fault_is_not_shown_for_the_whole_time)
{
    model_t models[8];
    bench_t bench;

    for (size_t k = 0; k < COUNT_OF(models); k++)
        models[k] = (model_t){"crashes", 0.3, .ending = REPEATED_FAULT};
    climb(&bench, 10, models, COUNT_OF(models));
    assert_in_range(bench.runs, 4, 8);
}

TEST(a_second_structure_counts_twice_against_the_time)
{
    model_t model = {"even", .start_up = 4};

    for (int doubled = 0; doubled <= 1; doubled++) {
        bench_t bench = {.pacer = {5, {20, 4e9}, .run = run, keep, &bench}, &model};
        note_run(&bench.pacer, model.name, 5000, (cost_t){4, 1 << 20});
        offer_case(&bench.pacer, (offer_t){model.name, 5000, 1, .doubled = doubled}, false);
        assert_int_equal(bench.runs, !doubled);
        FREE_LIST(&bench.pacer.paces);
    }
}

enum {
    CHOICES = 5,
    MOST_VALUES = 3
};

/* A team is one thread, short or whole. */
static const unsigned value_counts[CHOICES] = {MEMORY_STATE_COUNT, 2, 2, 2, 3};

typedef bool pairs_t[CHOICES][MOST_VALUES][CHOICES][MOST_VALUES];

static void mark_pairs(tool_t build, call_group_t groups, size_t turn, size_t top, pairs_t seen)
{
    size_t n = size_of_turn(turn, top);
    circumstances_t how;

    for (call_group_t group = 0; group < groups; group++) {
        for (size_t k = 0; choose_circumstances(build, group, turn, n, k, &how); k++) {
            unsigned values[CHOICES] = {how.memory_state, how.company, how.then_shorter,
                                        how.long_patterns, how.granted ? 1 : 2 * (how.threads > 1)};
            assert_int_equal(how.build, build);
            for (size_t a = 0; a < CHOICES; a++)
                for (size_t b = 0; b < CHOICES; b++)
                    seen[a][values[a]][b][values[b]] = true;
        }
    }
}

static void assert_pairs(pairs_t seen, size_t a, size_t b)
{
    for (unsigned x = 0; x < value_counts[a]; x++)
        for (unsigned y = 0; y < value_counts[b]; y++)
            assert_true(seen[a][x][b][y] || (a == b && x != y));
}

TEST(each_size_has_every_way_of_calling_and_two_sizes_have_every_pair)
{
    size_t top = 5 * TOP;

    for (size_t k = 0; k < 4; k++) {
        tool_t build = k % 2 ? RELEASE_BUILD : NO_TOOL;
        bool threaded = k / 2;
        size_t choices = threaded ? CHOICES : CHOICES - 1;
        for (size_t turn = 1; size_of_turn(turn, top) != SIZE_MAX; turn++) {
            pairs_t seen = {0};
            mark_pairs(build, threaded ? CALL_GROUP_COUNT : 1, turn, top, seen);
            for (size_t a = 0; a < choices; a++)
                assert_pairs(seen, a, a);
            mark_pairs(build, threaded ? CALL_GROUP_COUNT : 1, turn - 1, top, seen);
            for (size_t a = 0; a < choices; a++)
                for (size_t b = 0; b < a; b++)
                    if (a < CHOICES - 1 || b > 0) /* 16 threads keep to one state of memory */
                        assert_pairs(seen, a, b);
        }
    }
}

TEST(every_count_of_threads_is_tried_where_sorters_go_parallel)
{
    size_t turn = 0;
    unsigned counts = 0;
    circumstances_t how;

    while (size_of_turn(turn, TOP) <= 1 << 18)
        turn++;
    for (call_group_t group = 0; group < CALL_GROUP_COUNT; group++)
        for (size_t k = 0;
             choose_circumstances(NO_TOOL, group, turn, size_of_turn(turn, TOP), k, &how); k++)
            counts |= how.granted ? 0 : 1U << (how.threads - 1);
    assert_int_equal(counts, 0xffff);
}

TEST(the_sizes_rise_and_end_with_the_top)
{
    static const size_t tops[] = {0, 7, 8, 600, 70001, TOP, 4 * TOP, 100 * TOP};

    for (size_t k = 0; k < COUNT_OF(tops); k++) {
        size_t turn = 0;
        for (; size_of_turn(turn + 1, tops[k]) != SIZE_MAX; turn++)
            assert_true(size_of_turn(turn, tops[k]) < size_of_turn(turn + 1, tops[k]));
        assert_int_equal(size_of_turn(turn, tops[k]), tops[k]);
    }
}
