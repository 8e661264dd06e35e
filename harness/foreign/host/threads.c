/* Threads in a host: those that share a batch of queries, and the number that the code may use. */
#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/single_threaded.h>
#include <sys/sysinfo.h>
#include <unistd.h>

#include "foreign/host/host.h"

enum {
    MOST_THREADS = 256
};

typedef struct {
    size_t count, chunk;
    atomic_size_t next;
    part_answerer_t *answer;
    void *user;
} batch_t;

static atomic_bool was_asked;

static void *take_parts(void *user)
{
    batch_t *batch = user;

    for (size_t from; (from = atomic_fetch_add(&batch->next, batch->chunk)) < batch->count;)
        batch->answer(batch->user, from, MIN(batch->count - from, batch->chunk));
    return NULL;
}

/* As the library does, a caller's small batches stay on one thread. */
void share_batch(const call_t *call, size_t chunk, part_answerer_t *answer, void *user)
{
    size_t most = call->batch ? MIN(call->batch, call->count) : call->count;
    size_t team = MIN(MIN(call->threads, MOST_THREADS), (most + chunk - 1) / chunk), started = 0;
    batch_t batch = {call->count, MIN(chunk, most), 0, answer, user};
    pthread_t helpers[MOST_THREADS];

    for (size_t from = 0; team < 2 && from < batch.count; from += batch.chunk)
        answer(user, from, MIN(batch.count - from, batch.chunk));
    if (team < 2)
        return;
    while (started + 1 < team && pthread_create(helpers + started, NULL, take_parts, &batch) == 0)
        started++;
    take_parts(&batch);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
}

bool is_threaded(const code_t *code)
{
    static int has_openmp = -1;

    if (has_openmp < 0)
        has_openmp = dlsym(code->library, "omp_get_max_threads") != NULL;
    return has_openmp || was_asked || !__libc_single_threaded;
}

/* Code without OpenMP asks the system for the number of processors, as
 * std::thread::hardware_concurrency() does. It is told the threads of the case. */
long __sysconf(int name); /* NOLINT(bugprone-reserved-identifier) */

EXPORTED long sysconf(int name)
{
    const char *threads = name == _SC_NPROCESSORS_ONLN ? getenv(THREADS_VARIABLE) : NULL;

    if (!threads)
        return __sysconf(name);
    was_asked = true;
    return strtol(threads, NULL, 10);
}

EXPORTED int get_nprocs(void)
{
    return (int)sysconf(_SC_NPROCESSORS_ONLN);
}
