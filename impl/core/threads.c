/* How many threads a call may use. */
#include "core/parallel.h"

#ifndef _OPENMP

unsigned thread_count(unsigned wanted)
{
    (void)wanted;
    return 1;
}

#else

#include <omp.h>
#include <pthread.h>
#include <stdatomic.h>
#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#define NEVER_HAD_THREADS __libc_single_threaded
#else
#define NEVER_HAD_THREADS false
#endif

/*
 * The child of a fork() has none of its parent's threads, but GNU's OpenMP waits for them forever.
 * Ending them before each fork would lose the program's own threadprivate data, so such a child
 * works on one thread. These flags are the library's only global state. LLVM's OpenMP, whose header
 * defines the macro below, starts afresh by itself.
 */
static atomic_bool threads_lost;

#ifndef KMP_VERSION_MAJOR
static atomic_bool had_threads;

static void before_fork(void)
{
    had_threads = !NEVER_HAD_THREADS;
}

static void in_child(void)
{
    threads_lost = threads_lost || had_threads;
}

__attribute__((constructor)) static void watch_forks(void)
{
    pthread_atfork(before_fork, NULL, in_child);
}
#endif

/* OpenMP ends the process when it cannot start a thread, so absurd requests are cut down. */
unsigned thread_count(unsigned wanted)
{
    unsigned threads = wanted ? wanted : (unsigned)omp_get_max_threads();

    if (threads_lost)
        return 1;
    /* Counting the processors is a system call. */
    return threads <= 64 ? threads : MIN(threads, MAX(64U, (unsigned)omp_get_num_procs()));
}

#endif
