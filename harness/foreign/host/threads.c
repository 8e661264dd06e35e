/* Threads in a host: those that share a batch of queries, the number that the code may use, and
 * the locks that ThreadSanitizer must be told of. Also the faults that the tools are tried on. */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <gnu/lib-names.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/single_threaded.h>
#include <sys/syscall.h>
#include <sys/sysinfo.h>
#include <threads.h>
#include <unistd.h>
#include <valgrind/valgrind.h>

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

/* These are NULL unless their sanitizer is in the process. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
#define IF_LINKED __attribute__((weak, visibility("default")))
IF_LINKED void __asan_init(void);
IF_LINKED void __tsan_write4(void *address);
IF_LINKED void __ubsan_handle_builtin_unreachable(void *place);
IF_LINKED void __sanitizer_set_report_fd(void *file);
/* NOLINTEND(bugprone-reserved-identifier) */

/* What a name would mean without the host. NULL if that is the C library's function and
 * ThreadSanitizer is watching, since it cannot see the order that such a function makes. */
static void *find_next(const char *name)
{
    void *next = dlsym(RTLD_NEXT, name);
    void *library = __tsan_write4 ? dlopen(LIBC_SO, RTLD_LAZY | RTLD_NOLOAD) : NULL;

    return library && next == dlsym(library, name) ? NULL : next;
}

/* Defines a function that is `instead` under ThreadSanitizer, and else passes the call on. It is
 * weak, so a definition in the user's files wins; one in the user's library is the next. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define FORWARD(result, name, parameters, arguments, instead)                                      \
    EXPORTED result forward_##name parameters __asm__(#name);                                      \
    result forward_##name parameters                                                               \
    {                                                                                              \
        static _Atomic(void *) found = &found;                                                     \
        void *next = found;                                                                        \
        if (next == &found)                                                                        \
            found = next = find_next(#name);                                                       \
        return next ? ((result(*) parameters)next)arguments : (instead);                           \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

static int as_c11(int error)
{
    return error == 0           ? thrd_success
           : error == EBUSY     ? thrd_busy
           : error == ETIMEDOUT ? thrd_timedout
           : error == ENOMEM    ? thrd_nomem
                                : thrd_error;
}

typedef struct {
    thrd_start_t function;
    void *argument;
} start_t;

static void *run_thread(void *user)
{
    start_t start = *(start_t *)user;

    free(user);
    return (void *)(intptr_t)start.function(start.argument); /* NOLINT(performance-no-int-to-ptr) */
}

static int create_thread(thrd_t *thread, thrd_start_t function, void *argument)
{
    start_t *start = malloc(sizeof *start);

    if (!start)
        return thrd_nomem;
    *start = (start_t){function, argument};
    int error = pthread_create(thread, NULL, run_thread, start);
    if (error)
        free(start);
    return as_c11(error);
}

static int join_thread(thrd_t thread, int *result)
{
    void *value = NULL;
    int error = pthread_join(thread, &value);

    if (result && !error)
        *result = (int)(intptr_t)value;
    return as_c11(error);
}

/* In the C library, each type of C11 is that of POSIX. */
#define POSIX(object) ((void *)(object))
typedef const struct timespec *deadline_t;

FORWARD(int, thrd_create, (thrd_t * t, thrd_start_t f, void *a), (t, f, a), create_thread(t, f, a))
FORWARD(int, thrd_join, (thrd_t t, int *result), (t, result), join_thread(t, result))
FORWARD(int, thrd_detach, (thrd_t t), (t), as_c11(pthread_detach(t)))
FORWARD(int, mtx_lock, (mtx_t * m), (m), as_c11(pthread_mutex_lock(POSIX(m))))
FORWARD(int, mtx_trylock, (mtx_t * m), (m), as_c11(pthread_mutex_trylock(POSIX(m))))
FORWARD(int, mtx_timedlock, (mtx_t * m, deadline_t d), (m, d),
        as_c11(pthread_mutex_timedlock(POSIX(m), d)))
FORWARD(int, mtx_unlock, (mtx_t * m), (m), as_c11(pthread_mutex_unlock(POSIX(m))))
FORWARD(int, cnd_wait, (cnd_t * c, mtx_t *m), (c, m), as_c11(pthread_cond_wait(POSIX(c), POSIX(m))))
FORWARD(int, cnd_timedwait, (cnd_t * c, mtx_t *m, deadline_t d), (c, m, d),
        as_c11(pthread_cond_timedwait(POSIX(c), POSIX(m), d)))
FORWARD(void, mtx_destroy, (mtx_t * m), (m), (void)pthread_mutex_destroy(POSIX(m)))
FORWARD(void, call_once, (once_flag * flag, void (*f)(void)), (flag, f),
        (void)pthread_once(POSIX(flag), f))

/* The same moment on the calendar's clock, which the older functions take. */
static deadline_t convert_deadline(clockid_t clock, deadline_t deadline, struct timespec *out)
{
    const long second = 1000000000;
    struct timespec now;

    if (clock == CLOCK_REALTIME || clock_gettime(clock, &now) != 0)
        return deadline;
    clock_gettime(CLOCK_REALTIME, out);
    long nanoseconds = second + out->tv_nsec + deadline->tv_nsec - now.tv_nsec;
    out->tv_sec += MIN(deadline->tv_sec, INT32_MAX) - now.tv_sec + nanoseconds / second - 1;
    out->tv_nsec = nanoseconds % second;
    return out;
}

#define BY_CALENDAR(clock, deadline) convert_deadline(clock, deadline, &(struct timespec){0})

FORWARD(int, pthread_mutex_clocklock, (pthread_mutex_t * m, clockid_t c, deadline_t d), (m, c, d),
        pthread_mutex_timedlock(m, BY_CALENDAR(c, d)))
FORWARD(int, pthread_rwlock_clockrdlock, (pthread_rwlock_t * l, clockid_t c, deadline_t d),
        (l, c, d), pthread_rwlock_timedrdlock(l, BY_CALENDAR(c, d)))
FORWARD(int, pthread_rwlock_clockwrlock, (pthread_rwlock_t * l, clockid_t c, deadline_t d),
        (l, c, d), pthread_rwlock_timedwrlock(l, BY_CALENDAR(c, d)))
FORWARD(int, sem_clockwait, (sem_t * s, clockid_t c, deadline_t d), (s, c, d),
        sem_timedwait(s, BY_CALENDAR(c, d)))
FORWARD(int, pthread_clockjoin_np, (pthread_t t, void **result, clockid_t c, deadline_t d),
        (t, result, c, d),
        d ? pthread_timedjoin_np(t, result, BY_CALENDAR(c, d)) : pthread_join(t, result))

static void overrun_block(void)
{
    void *(*volatile fill)(void *, int, size_t) = memset;
    volatile size_t size = 17;
    void *block = malloc(size);

    if (block && __asan_init)
        fill(block, 0, size + 1);
    free(block);
}

static void reach_the_unreachable(void)
{
    static struct {
        const char *file;
        uint32_t line, column;
    } place = {"canary", 1, 1};

    if (__ubsan_handle_builtin_unreachable)
        __ubsan_handle_builtin_unreachable(&place);
}

/* The host is not instrumented, so it tells of its write as instrumented code would. The flag
 * keeps the two writes apart in time, and ThreadSanitizer does not see it. */
static void *write_cell(void *written)
{
    static int cell;

    __tsan_write4(&cell);
    *(atomic_bool *)written = true;
    return NULL;
}

static void race_for_cell(void)
{
    atomic_bool written = false;
    pthread_t other;

    if (!__tsan_write4 || pthread_create(&other, NULL, write_cell, &written) != 0)
        return;
    while (!written)
        sched_yield();
    write_cell(&written);
    pthread_join(other, NULL);
}

static void branch_on_unwritten(void)
{
    void *(*volatile allocate)(size_t) = malloc;
    volatile int *cell = allocate(sizeof *cell);
    unsigned before = VALGRIND_COUNT_ERRORS;

    if (cell && *cell == 1) /* NOLINT(clang-analyzer-core.UndefinedBinaryOperatorResult) */
        sched_yield();
    if (VALGRIND_COUNT_ERRORS > before)
        _exit(EXIT_FINDING);
}

/* A child commits the fault, so the host lives on. Nobody reads its stderr, so the first line of a
 * report ends it, before any time goes into the names of functions. The calls go by their numbers,
 * since the code may have functions of these names. */
static bool is_noticed(void (*commit)(void))
{
    int status = 0, ends[2];
    pid_t child = fork();

    if (child == 0) {
        sigaction(SIGPIPE, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
        if (syscall(SYS_pipe2, ends, 0) != 0)
            _exit(0);
        syscall(SYS_dup3, ends[1], STDERR_FILENO, 0);
        syscall(SYS_close, ends[0]);
        if (__sanitizer_set_report_fd)
            __sanitizer_set_report_fd(
                (void *)STDERR_FILENO); /* NOLINT(performance-no-int-to-ptr) */
        commit();
        _exit(0);
    }
    while (child > 0 && syscall(SYS_wait4, child, &status, 0, NULL) < 0 && errno == EINTR)
        continue;
    return status != 0;
}

/* Tries the tools that `kind` names on a fault each, and lists those that notice in a new file.
 * worker/tools.c sets the variables. Only the first host that is meant does it. */
void commit_canary(const char *kind)
{
    const char *host = getenv("SUFFIXLAB_CANARY_HOST"), *path = getenv("SUFFIXLAB_CANARY_FILE");
    bool is_meant = host && *host ? strcmp(host, program_invocation_name) == 0 : !__asan_init;
    long file = path && is_meant
                    ? syscall(SYS_openat, AT_FDCWD, path, O_WRONLY | O_CREAT | O_EXCL, 0600)
                    : -1;
    const struct {
        const char *tool;
        void (*commit)(void);
    } canaries[] = {{"ASan", overrun_block},
                    {"UBSan", reach_the_unreachable},
                    {"ThreadSanitizer", race_for_cell},
                    {"memcheck", branch_on_unwritten}};

    if (file < 0)
        return;
    for (size_t k = 0; k < COUNT_OF(canaries); k++) {
        /* ThreadSanitizer ignores the child of a process with threads. Then it is enough that it is
         * here, as it has found the race of foreign/sanitizers.c. */
        bool is_excused =
            canaries[k].commit == race_for_cell && __tsan_write4 && !__libc_single_threaded;
        if (strstr(kind, canaries[k].tool) && (is_excused || is_noticed(canaries[k].commit))) {
            syscall(SYS_write, file, canaries[k].tool, strlen(canaries[k].tool));
            syscall(SYS_write, file, " ", 1);
        }
    }
    syscall(SYS_close, file);
}
