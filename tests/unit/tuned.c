/* The paths of the tuned sorters that only some sizes and teams reach. */
#include <linux/seccomp.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "input/families.h"
#include "support.h"

static void assert_agree(const char *name, recipe_t recipe, unsigned width, unsigned threads)
{
    buffer_t made = {0};
    unsigned size = generate(read_family(name, OF_TEXT, &(problem_t){0}), recipe, &made);
    sxl_text text = {made.data, recipe.n, .symbol_size = size};
    uint64_t *wanted = new_array(recipe.n, sizeof *wanted);
    uint64_t *got = new_array(recipe.n, sizeof *got);

    assert_ok(sxl_sort(&text, width, wanted, NULL, &(sxl_options){"dc3", .threads = 1}));
    for (size_t k = 0; k < 2; k++) {
        memset(got, 0xff, recipe.n * width / 8);
        assert_ok(sxl_sort(&text, width, got, NULL,
                           &(sxl_options){k ? "sais" : "keyed", .threads = threads}));
        assert_memory_equal(got, wanted, recipe.n * width / 8);
    }
    free(wanted), free(got), free_buffer(&made);
}

static const char *const families[] = {"random",
                                       "runs",
                                       "mutated",
                                       "cat(unary,30%,random)",
                                       "cat(random,50%,power(random,150))",
                                       "mix(random,word(a))"};

TEST(teams_scan_ranks_and_split_large_buckets)
{
    static const uint64_t alphabets[] = {256, 300, BY_BUILD(70000, 900)};

    for (size_t k = 0; k < COUNT_OF(families) * COUNT_OF(alphabets); k++)
        assert_agree(families[k / 3], (recipe_t){BY_BUILD(280000, 4000) + k, alphabets[k % 3], k},
                     k % 4 ? 32 : 64, k % 5 ? 2 + (unsigned)k % 4 : 16);
}

TEST(lengths_around_the_cut_offs_for_short_texts)
{
    static const size_t lengths[] = {383, 384, 385, 4096, BY_BUILD(65535, 19), BY_BUILD(65536, 20)};

    for (size_t k = 0; k < COUNT_OF(families) * COUNT_OF(lengths); k++)
        for (uint64_t sigma = 2; sigma < 1000; sigma *= 17)
            assert_agree(families[k / 6], (recipe_t){lengths[k % 6], sigma, k}, k % 4 ? 32 : 64, 2);
}

#ifndef SMALL_CUTOFFS

static void *take(void *user, size_t bytes)
{
    static _Alignas(16) uint8_t arena[1 << 24];
    size_t *used = user;
    size_t start = *used;

    *used += (bytes + 15) / 16 * 16;
    return *used <= sizeof arena ? arena + start : NULL;
}

static void keep(void *user, void *memory, size_t bytes)
{
    (void)user, (void)memory, (void)bytes;
}

/* The kernel ends a process in this mode at any call but read, write and exit. */
TEST(a_short_text_needs_no_system_call_and_little_memory)
{
    static uint32_t sa[60000];
    buffer_t text = {0};
    int status;

    generate(find_family("mutated", OF_TEXT), (recipe_t){COUNT_OF(sa), 26, 1}, &text);
    pid_t child = fork();
    if (child == 0) {
        size_t used;
        sxl_options options = {.threads = 4, .allocator = &(sxl_allocator){take, keep, &used}};
        bool fine = true;
        if (prctl(PR_SET_SECCOMP, SECCOMP_MODE_STRICT) != 0)
            _exit(2);
        for (size_t n = COUNT_OF(sa); n > 10; n /= 3) {
            used = 0;
            fine = fine && sxl_suffix_array(text.data, n, sa, &options) == SXL_OK &&
                   used < 4096 + 30 * n;
        }
        syscall(SYS_exit, !fine);
    }
    free_buffer(&text);
    assert_int_equal(waitpid(child, &status, 0), child);
    if (WIFEXITED(status) && WEXITSTATUS(status) == 2)
        skip(); /* under an emulator, or another filter */
    assert_int_equal(status, 0);
}

#endif
