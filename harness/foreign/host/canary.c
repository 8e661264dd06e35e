/* Faults that are made on purpose, so that a tool can show that it notices them. */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/single_threaded.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <valgrind/valgrind.h>

#include "foreign/host/host.h"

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
