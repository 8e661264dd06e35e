/* The disk back-ends through the streaming calls: answers, budgets and failing transfers. */
#include <dirent.h>
#include <errno.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/random.h"
#include "input/families.h"
#include "support.h"

enum {
    LONGEST = 6000
};

static const char *const sorters[] = {"scan", "scan-gt", "dc3-disk", "farach-disk"};

/* These two take the C library's place in the test program. */
static struct {
    long countdown; /* the transfer that fails; none if negative */
    bool stammers;  /* each is interrupted or cut short instead */
    unsigned calls;
} faults = {.countdown = -1};

static ssize_t transfer(long call, int descriptor, uintptr_t bytes, size_t count, off_t offset)
{
    if (faults.countdown >= 0 && faults.countdown-- == 0) {
        errno = call == SYS_pwrite64 ? ENOSPC : EIO;
        return -1;
    }
    if (faults.stammers && faults.calls++ % 3 == 0) {
        errno = EINTR;
        return -1;
    }
    return syscall(call, descriptor, bytes, faults.stammers ? (count + 1) / 2 : count, offset);
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
ssize_t pread(int descriptor, void *bytes, size_t count, off_t offset)
{
    return transfer(SYS_pread64, descriptor, (uintptr_t)bytes, count, offset);
}

ssize_t pwrite(int descriptor, const void *bytes, size_t count, off_t offset)
{
    return transfer(SYS_pwrite64, descriptor, (uintptr_t)bytes, count, offset);
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

typedef struct {
    sxl_text text;
    uint64_t sa[LONGEST], lcp[LONGEST];
    sxl_tree *tree;
    size_t symbols, rows, nodes; /* that have passed */
    bool with_lcp;
} twin_t;

static twin_t twin;

static int give_symbols(void *user, void *symbols, size_t count)
{
    (void)user;
    memcpy(symbols, (const uint8_t *)twin.text.symbols + twin.symbols * twin.text.symbol_size,
           count * twin.text.symbol_size);
    twin.symbols += count;
    return 0;
}

static int give_row(void *user, uint64_t *position)
{
    *position = ((const uint64_t *)user)[twin.rows++];
    return 0;
}

static int expect_row(void *user, uint64_t position, uint64_t lcp)
{
    (void)user;
    assert_int_equal(position, twin.sa[twin.rows]);
    assert_true(!twin.with_lcp || lcp == twin.lcp[twin.rows]);
    twin.rows++;
    return 0;
}

static int expect_node(void *user, const sxl_node *node)
{
    sxl_node wanted = sxl_tree_node(twin.tree, twin.nodes++);

    (void)user;
    assert_memory_equal(node, &wanted, sizeof wanted);
    return 0;
}

static void set_twin(sxl_text text)
{
    sxl_tree_free(twin.tree);
    twin.text = text;
    assert_ok(sxl_tree_build(&text, NULL, &twin.tree));
    assert_ok(sxl_tree_to_arrays(twin.tree, 64, twin.sa, twin.lcp));
}

static sxl_status stream(const char *name, sxl_options options)
{
    twin.symbols = twin.rows = twin.nodes = 0;
    twin.with_lcp = strcmp(name, "farach-disk") == 0;
    options.sa = name;
    sxl_status status = sxl_sort_streamed(
        &(sxl_source){twin.text, .read = give_symbols},
        &(sxl_sink){expect_row, .node = twin.with_lcp ? expect_node : NULL}, &options);
    if (status == SXL_OK) {
        assert_int_equal(twin.rows, twin.text.length);
        assert_int_equal(twin.nodes, twin.with_lcp ? sxl_tree_nodes(twin.tree) : 0);
    }
    return status;
}

static sxl_wrong_row check_rows(uint64_t *rows, const sxl_options *options)
{
    sxl_wrong_row wrong;

    twin.symbols = twin.rows = 0;
    assert_ok(sxl_check_streamed(&(sxl_source){twin.text, .read = give_symbols}, give_row, rows,
                                 &wrong, options));
    return wrong;
}

static void check_a_changed_array(uint64_t *random, const sxl_options *options)
{
    static uint64_t rows[LONGEST];
    size_t n = twin.text.length;
    size_t i = random_below(random, n - 1);
    size_t j = i + 1 + random_below(random, n - 1 - i);

    memcpy(rows, twin.sa, sizeof rows);
    assert_int_equal(check_rows(rows, options).row, SXL_NO_ROW);
    rows[i] = i % 3 ? twin.sa[j] : n + i % 2 * ((uint64_t)1 << 32);
    rows[j] = i % 2 ? twin.sa[i] : rows[j];
    sxl_wrong_row wrong = check_rows(rows, options);
    assert_numbers(((uint64_t[]){wrong.row, wrong.given, wrong.expected}), (int64_t)i,
                   (int64_t)rows[i], (int64_t)twin.sa[i]);
}

TEST(streams_equal_the_arrays_within_the_least_budget)
{
    static const uint64_t alphabets[] = {0, 2, 256, 70000, (uint64_t)1 << 32};
    buffer_t symbols = {0};
    uint64_t random = 7;

    for (unsigned round = 0; round < 45; round++) {
        recipe_t recipe = {2 + random_below(&random, round % 4 ? 400 : LONGEST - 2),
                           alphabets[round / 9], round};
        unsigned size = generate(family_at(round % 9), recipe, &symbols);
        uint64_t ends[] = {recipe.n / 2, recipe.n / 2, recipe.n};
        sxl_disk disk = {.block = 128 + recipe.n / 8, .flags = round % 2 ? SXL_ALWAYS_ON_DISK : 0};
        sxl_options options = {.memory = 48 * disk.block,
                               .disk = &disk,
                               .width = round % 3 ? 32 : 64,
                               .threads = 1 + round % 2};
        set_twin((sxl_text){symbols.data, recipe.n, size, round % 5 ? 0 : 3, .ends = ends});
        for (size_t k = recipe.n > 400; k < COUNT_OF(sorters); k++)
            assert_ok(stream(sorters[k], options));
        check_a_changed_array(&random, &options);
    }
    free_buffer(&symbols);
}

/* Even and odd suffixes meet only in the copy, and part at depths that no anchor has: side trees
 * that are large enough to need all rounds of the search for pull leaves. */
TEST(large_side_trees)
{
    static uint8_t symbols[LONGEST];
    uint64_t random = 3;

    for (unsigned round = 0; round < 30; round++) {
        uint8_t spine[40];
        size_t n = 0;
        for (size_t k = 0; k < sizeof spine; k++)
            spine[k] = (uint8_t)(2 + random_below(&random, round % 2 ? 200 : 3));
        for (unsigned piece = 0; piece < 60; piece++) {
            size_t length = 2 * random_below(&random, sizeof spine / 2) + n % 2;
            memcpy(symbols + n, spine, length);
            n += length;
            for (size_t end = n + 1 + random_below(&random, 2); n < end; n++)
                symbols[n] = (uint8_t)(random_below(&random, 4) - 2);
        }
        set_twin((sxl_text){symbols, n, .symbol_size = 1});
        assert_ok(
            stream("farach-disk", (sxl_options){.disk = &(sxl_disk){.flags = SXL_ALWAYS_ON_DISK}}));
    }
}

static size_t open_descriptors(void)
{
    DIR *folder = opendir("/proc/self/fd");
    size_t count = 0;

    while (folder && readdir(folder))
        count++;
    assert_true(folder && closedir(folder) == 0);
    return count;
}

TEST(each_transfer_may_fail_or_fall_short)
{
    sxl_disk disk = {(const char *[]){"/tmp", "/tmp", NULL}, 128, .flags = SXL_ALWAYS_ON_DISK};
    size_t descriptors = open_descriptors();
    sxl_error error;
    sxl_options options = {.memory = 48 * 128, .disk = &disk, .error = &error};

    for (size_t k = 0; k < COUNT_OF(sorters); k++) {
        set_twin(text_of(k < 3 ? "abracadabra, abracadabra: mississippi mississippi mississippi"
                               : "aaba"));
        for (long nth = 0;; nth++) {
            faults.countdown = nth;
            sxl_status status = stream(sorters[k], options);
            assert_int_equal(open_descriptors(), descriptors);
            if (faults.countdown >= 0) {
                assert_true(status == SXL_OK && nth > 5);
                break;
            }
            assert_int_equal(status, SXL_IO_ERROR);
            assert_non_null(strstr(error.message, "a scratch file in /tmp"));
        }
        faults.countdown = -1;
        faults.stammers = true;
        assert_ok(stream(sorters[k], options));
        faults.stammers = false;
    }
}

TEST(too_small_a_budget_is_refused_with_the_least)
{
    sxl_error error;

    set_twin(text_of("banana"));
    assert_int_equal(stream("dc3-disk", (sxl_options){.memory = 196607, .error = &error}),
                     SXL_NO_MEMORY);
    assert_non_null(strstr(error.message, "196608 bytes"));
    assert_ok(stream("dc3-disk", (sxl_options){.memory = 196608}));
    assert_int_equal(stream("sais", (sxl_options){0}), SXL_REFUSED);
}
