/* Each tool of the disk algorithms against its twin in memory, under the least budget. */
#include <stdlib.h>

#include "base/random.h"
#include "disk/tools.h"
#include "input/families.h"
#include "support.h"

enum {
    COUNT = 3000
};

/* The budget is enforced here: an allocation past it fails. */
static void run_tight(disk_work_t *work)
{
    for (uint64_t seed = 0; seed < 4; seed++) {
        sxl_disk disk = {.block = 128 + 100 * (seed % 2),
                         .flags = seed < 2 ? SXL_ALWAYS_ON_DISK : 0};
        sxl_usage usage = {0};
        context_t context;
        open_context(&context, &(sxl_options){.memory = 48 * disk.block,
                                              .disk = &disk,
                                              .seed = seed,
                                              .usage = &usage,
                                              .threads = 1 + (unsigned)seed});
        assert_ok(close_context(&context, run_on_disk(&context, COUNT, work, &(uint64_t){seed})));
        assert_true(usage.sequential_writes > 0 && usage.sequential_reads + usage.random_reads > 0);
    }
}

static int by_keys_then_place(const void *left, const void *right)
{
    const index_t *a = left, *b = right;
    size_t k = 0;

    while (k < MOST_KEYS && a[k] == b[k])
        k++;
    return (a[k] > b[k]) - (a[k] < b[k]);
}

static void sort_records_on_disk(disk_t *disk, void *random)
{
    static index_t records[COUNT][MOST_KEYS + 1];
    sorter_t sorter = new_sorter(disk, sizeof *records, MOST_KEYS, SHARES);
    index_t large = disk->context->job.seed % 2 ? NONE : 5;
    size_t row = 0;

    for (index_t i = 0; i < COUNT; i++) {
        for (size_t k = 0; k < MOST_KEYS; k++)
            records[i][k] = (index_t[]){0, 1, large}[random_below(random, 3)];
        records[i][MOST_KEYS] = i;
        memcpy(extend_sorter(&sorter), records[i], sizeof *records);
    }
    qsort(records, COUNT, sizeof *records, by_keys_then_place);
    FOR_SORTED (index_t, record, &sorter)
        assert_memory_equal(record, records[row++], sizeof *records);
    assert_int_equal(row, COUNT);
}

TEST(the_sorter_is_stable_on_short_and_long_keys)
{
    run_tight(sort_records_on_disk);
}

static void push_and_pop(disk_t *disk, void *random)
{
    static index_t twin[COUNT];
    pile_t pile = new_pile(disk, sizeof(index_t));
    size_t height = 0;

    for (index_t step = 0; step < 2 * COUNT; step++) {
        if (height == 0 || (height < COUNT && random_below(random, 4) < (step / 500 % 2 ? 1 : 3))) {
            PILE_UP(&pile, index_t, twin[height++] = step);
        } else {
            assert_int_equal(*(index_t *)pile_top(&pile), twin[--height]);
            pop_pile(&pile);
        }
    }
}

TEST(the_pile_is_a_stack)
{
    run_tight(push_and_pop);
}

static void look_up_and_find_minima(disk_t *disk, void *random)
{
    static index_t keys[COUNT];
    static range_t asked[COUNT];
    tape_t tapes[] = {new_tape(disk, sizeof(index_t)), new_tape(disk, sizeof(entry_t)),
                      new_tape(disk, sizeof(range_t))};
    lookup_t lookup = new_lookup(disk);

    for (index_t i = 0; i < COUNT; i++) {
        index_t width = (index_t)random_below(random, i % 2 ? COUNT : 300);
        keys[i] = (index_t)random_below(random, 100000);
        asked[i].first = (index_t)random_below(random, COUNT - width);
        asked[i].last = asked[i].first + width;
        WRITE(&tapes[0], index_t, keys[i]);
        WRITE(&tapes[1], entry_t, {keys[i], i});
        WRITE(&tapes[2], range_t, asked[i]);
        ask(&lookup, asked[i].last + 1);
    }
    for (size_t k = 0; k < COUNT_OF(tapes); k++)
        seal_tape(&tapes[k]);
    tape_t entries = answer_lookup(&lookup, &tapes[0]);
    tape_t minima = range_minima(&tapes[1], &tapes[2]);
    window_t windows[] = {open_window(&entries), open_window(&minima)};
    for (size_t q = 0; q < COUNT; q++) {
        entry_t least = READ(&windows[1], entry_t, q);
        assert_int_equal(READ(&windows[0], index_t, q),
                         asked[q].last + 1 < COUNT ? keys[asked[q].last + 1] : NONE);
        assert_in_range(least.value, asked[q].first, asked[q].last);
        assert_int_equal(keys[least.value], least.key);
        for (size_t i = asked[q].first; i <= asked[q].last; i++)
            assert_true(keys[i] >= least.key);
    }
}

TEST(batched_lookups_and_range_minima)
{
    run_tight(look_up_and_find_minima);
}

/* Parents come before their children, and a node's label is its number. Touring ranks lists too. */
static void tour_a_forest(disk_t *disk, void *random)
{
    static index_t parents[COUNT], sizes[COUNT], twins[2][COUNT], next[COUNT];
    index_t next_root = 1;

    for (index_t v = 0; v < COUNT; v++) {
        parents[v] = v % 1000 ? v - 1 - (index_t)random_below(random, v % 2 ? v : MIN(v, 3)) : NONE;
        sizes[v] = 1;
    }
    for (index_t v = COUNT; v-- > 0;)
        if (parents[v] != NONE)
            sizes[parents[v]] += sizes[v];
    for (index_t v = 0; v < COUNT; v++) {
        index_t *place = parents[v] == NONE ? &next_root : &next[parents[v]];
        twins[DEPTH][v] = parents[v] == NONE ? 1 : twins[DEPTH][parents[v]] + 1;
        twins[PREORDER][v] = *place;
        next[v] = *place + 1;
        *place += sizes[v];
    }
    for (tour_t wanted = PREORDER; wanted <= DEPTH; wanted++) {
        sorter_t edges = new_sorter(disk, sizeof(edge_t), 2, SHARES);
        for (index_t v = COUNT; v-- > 0;)
            FEED(&edges, edge_t, {parents[v], v, v});
        tape_t numbers = tour_forest(&edges, wanted);
        window_t window = open_window(&numbers);
        for (index_t v = 0; v < COUNT; v++)
            assert_int_equal(READ(&window, entry_t, v).value, twins[wanted][v]);
        close_window(&window);
    }
}

/* One list whose ids rise, fall, zigzag or leap, and lie so far apart that marks wait on disk. */
static void rank_a_list(disk_t *disk, void *random)
{
    static index_t ids[COUNT], places[COUNT];

    for (unsigned shape = 0; shape < 4; shape++) {
        index_t spacing = 1 + (index_t)random_below(random, 200);
        tape_t links = new_tape(disk, sizeof(link_t));
        for (index_t k = 0; k < COUNT; k++) {
            ids[k] = (index_t[]){k, COUNT - 1 - k, k % 2 ? COUNT - 1 - k / 2 : k / 2,
                                 k * 1009 % COUNT}[shape];
            places[ids[k]] = k;
        }
        for (index_t id = 0; id < COUNT; id++) {
            index_t k = places[id];
            WRITE(&links, link_t,
                  {id * spacing, k ? ids[k - 1] * spacing : NONE,
                   k + 1 < COUNT ? ids[k + 1] * spacing : NONE, 1});
        }
        seal_tape(&links);
        tape_t ranks = rank_lists(&links);
        window_t window = open_window(&ranks);
        for (index_t id = 0; id < COUNT; id++)
            assert_int_equal(READ(&window, entry_t, id).value, places[id] + 1);
        close_window(&window);
        drop_tape(&ranks);
    }
}

TEST(lists_are_ranked_in_any_order_of_ids)
{
    run_tight(rank_a_list);
}

TEST(euler_tours_give_preorder_and_depth)
{
    run_tight(tour_a_forest);
}
