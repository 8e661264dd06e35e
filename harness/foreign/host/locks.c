/* The threads and locks that ThreadSanitizer does not know, passed on to those that it does. */
#include <dlfcn.h>
#include <errno.h>
#include <gnu/lib-names.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <threads.h>

#include "foreign/host/host.h"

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
