/* Every kind of job on every back-end, with memory running out at each point, and on several
 * threads. */
#include <stdlib.h>

#include "case/case.h"
#include "jobs/run.h"
#include "support.h"

typedef struct {
    size_t countdown; /* the allocation that fails */
    size_t blocks, bytes;
} ledger_t;

static void *allocate(void *user, size_t bytes)
{
    ledger_t *ledger = user;

    if (ledger->countdown-- == 0)
        return NULL;
    ledger->blocks++;
    ledger->bytes += bytes;
    return malloc(bytes);
}

static void release(void *user, void *memory, size_t bytes)
{
    ledger_t *ledger = user;

    ledger->blocks--;
    ledger->bytes -= bytes;
    free(memory);
}

/* An answer is right, and a failure has its reason. */
static sxl_status run_checked(const case_t *c, const char *backend, const sxl_options *base)
{
    fault_t fault;
    run_t run;
    sxl_status status = start_run(&run, c, backend, NULL, base);

    status = status ? status : c->job->execute(&run);
    status = status ? status : collect_run(&run);
    if (status == SXL_OK && !judge_answer(c, &run.answer, &fault))
        fail_msg("%s %s: %s", c->job->name, backend, fault.detail);
    assert_true(status == SXL_OK || run.error.message[0]);
    end_run(&run);
    return status;
}

static void for_each_job(size_t n, uint64_t variants, void (*check)(case_t *c, const char *backend))
{
    static const char *const families[][3] = {[OF_TEXT] = {"fibonacci", "mutated", "random"},
                                              [OF_ARRAY] = {"walk", "ties", "random"},
                                              [OF_TREE] = {"deep", "random", "path"}};
    case_t c = {0};

    for (size_t k = 0; job_at(k); k++) {
        for (uint64_t v = 0; v < variants; v++) {
            shape_t shape = job_at(k)->shape;
            reset_case(&c, job_at(k));
            generate_case(&c, find_family(families[shape][v % 3], shape),
                          (recipe_t){n, v % 3 == 2 ? (uint64_t)1 << 32 : 0, v});
            for (uint64_t d = 1; shape == OF_TEXT && v % 3 == 1 && d <= 3; d++)
                ADD(&c.ends, n * d / 3);
            c.settings.width = v % 2 ? 64 : 32;
            ask_thoroughly(&c, v);
            c.pattern_ends.count = MIN(c.pattern_ends.count, n / 4);
            if (n > 100 || !(c.job->flags & STREAMS)) /* these allocate thousands of times */
                check(&c, "auto");
            FOR_EACH_BACKEND (backend, c.job->kind)
                if (!(c.job->flags & (APPLICATION | STREAMS)) && !(backend->flags & SXL_ON_DISK))
                    check(&c, backend->name);
        }
    }
    free_case(&c);
}

static void fail_each_allocation(case_t *c, const char *backend)
{
    for (size_t nth = 0;; nth++) {
        ledger_t ledger = {.countdown = nth};
        sxl_status status = run_checked(
            c, backend, &(sxl_options){.allocator = &(sxl_allocator){allocate, release, &ledger}});
        assert_int_equal(ledger.blocks, 0);
        assert_int_equal(ledger.bytes, 0);
        if (ledger.countdown <= nth) {
            assert_true(status == SXL_OK || status == SXL_REFUSED);
            return;
        }
        assert_int_equal(status, SXL_NO_MEMORY);
    }
}

TEST(each_allocation_may_fail)
{
    case_t c = {0};

    for_each_job(24, 3, fail_each_allocation);
    reset_case(&c, find_job("tree"));
    FOR_EACH_BACKEND (
        backend,
        SXL_KIND_SA) { /* those on disk allocate thousands of times, and get shorter texts */
        generate_case(&c, find_family("fibonacci", OF_TEXT),
                      (recipe_t){backend->tree ? 3 : 24, 0, 0});
        if (backend->flags & SXL_ON_DISK)
            fail_each_allocation(&c, backend->name);
    }
    free_case(&c);
}

static void run_on_threads(case_t *c, const char *backend)
{
    c->settings.threads = 3;
    sxl_status status = run_checked(c, backend, NULL);
    if (status != SXL_OK && status != SXL_REFUSED)
        fail_msg("%s %s: status %d", c->job->name, backend, status);
}

TEST(each_job_on_three_threads)
{
    for_each_job(700, 3, run_on_threads);
}

/* With PLANT_RACE set, this has a race: the proof that ThreadSanitizer is watching OpenMP. */
TEST(threads_share_a_counter)
{
    bool racy = getenv("PLANT_RACE");
    volatile int counter = 0;

#pragma omp parallel for num_threads(2)
    for (int k = 0; k < 2; k++) {
        if (racy)
            counter = 2;
        else
            __atomic_fetch_add(&counter, 1, __ATOMIC_RELAXED);
    }
    assert_int_equal(counter, 2);
}
