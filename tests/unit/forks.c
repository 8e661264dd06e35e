/* The library in the child of a fork(), as under Python's multiprocessing. */
#include <sys/wait.h>
#include <unistd.h>

#include "input/families.h"
#include "support.h"

enum {
    N = BY_BUILD(1 << 18, 2000)
};

static bool sorts_the_same(const buffer_t *text, const uint32_t *expected)
{
    static uint32_t sa[N];

    return sxl_suffix_array(text->data, N, sa, &(sxl_options){.threads = 2}) == SXL_OK &&
           memcmp(sa, expected, sizeof sa) == 0;
}

static bool child_sorts(const buffer_t *text, const uint32_t *expected)
{
    pid_t child = fork();
    int status;

    if (child == 0) {
        alarm(120);
        _exit(!sorts_the_same(text, expected));
    }
    return waitpid(child, &status, 0) == child && status == 0;
}

TEST(a_child_sorts_after_its_parent_has_sorted_in_parallel)
{
    static uint32_t expected[N];
    buffer_t text = {0};

    generate(find_family("random", OF_TEXT), (recipe_t){N, 0, 1}, &text);
    assert_ok(sxl_suffix_array(text.data, N, expected, &(sxl_options){.threads = 2}));
    assert_true(child_sorts(&text, expected));
    assert_true(sorts_the_same(&text, expected));
    free_buffer(&text);
}
