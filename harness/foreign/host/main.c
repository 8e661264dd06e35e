/* A host's start, and its talk with the worker: HOST FILE FUNCTION. */
#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <malloc.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/resource.h>

#include <dlfcn.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>
#include <valgrind/callgrind.h>
#include <valgrind/memcheck.h>

#include "base/words.h"
#include "foreign/host/host.h"

static reply_head_t reply;
static bool timed, collecting = true;
static bool has_run; /* since callgrind's last dump */

/* By the system call's number, since the code may have a read() or a write() of its own. */
static void transfer(long number, void *bytes, size_t count)
{
    for (size_t done = 0; done < count;) {
        long moved = syscall(number, CHANNEL, (uint8_t *)bytes + done, count - done);
        if (moved == 0 || (moved < 0 && errno != EINTR))
            exit(0);
        done += (size_t)MAX(moved, 0);
    }
}

static void send_reply(reply_status_t status, void *payload, size_t size)
{
    reply.status = status;
    reply.size = size;
    transfer(SYS_write, &reply, sizeof reply);
    transfer(SYS_write, payload, size);
    reply = (reply_head_t){0};
}

void convict(cause_t cause, const char *subject, const char *format, ...)
{
    static atomic_flag speaking = ATOMIC_FLAG_INIT;
    static conviction_t conviction;

    while (atomic_flag_test_and_set(&speaking))
        sched_yield();
    FORMATTED(detail, format);
    conviction.cause = cause;
    snprintf(conviction.subject, sizeof conviction.subject, "%s", subject);
    snprintf(conviction.detail, sizeof conviction.detail, "%.255s", detail);
    send_reply(CONVICTED, &conviction, sizeof conviction);
    _exit(EXIT_FINDING);
}

void refuse_code(const char *format, ...)
{
    FORMATTED(why, format);
    send_reply(CANNOT_LOAD, why, strlen(why));
    _exit(EXIT_USAGE);
}

void *need_memory(size_t count, size_t size)
{
    void *memory = calloc(MAX(count, 1), MAX(size, 1));

    if (!memory)
        convict(OUT_OF_MEMORY, "", "no memory is left for its arrays");
    return memory;
}

/* The one function that base/buffer.h needs. */
void reserve_buffer(buffer_t *buffer, size_t capacity)
{
    buffer->capacity = MAX(capacity, 64);
    buffer->data = realloc(buffer->data, buffer->capacity);
    if (!buffer->data)
        convict(OUT_OF_MEMORY, "", "no memory is left for its answer");
}

static uint64_t nanoseconds(clockid_t clock)
{
    struct timespec now;

    clock_gettime(clock, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

/* With the children that have been waited for. */
static uint64_t processor_time(void)
{
    struct rusage used;

    if (!timed || getrusage(RUSAGE_CHILDREN, &used) != 0)
        return 0;
    return (uint64_t)(used.ru_utime.tv_sec + used.ru_stime.tv_sec) * 1000000000 +
           (uint64_t)(used.ru_utime.tv_usec + used.ru_stime.tv_usec) * 1000 +
           nanoseconds(CLOCK_PROCESS_CPUTIME_ID);
}

/* Whether callgrind counts this thread's instructions. */
static void collect(bool wanted)
{
    if (collecting != wanted)
        CALLGRIND_TOGGLE_COLLECT;
    collecting = wanted;
}

void start_clock(void)
{
    has_run = true;
    reply.cpu = processor_time();
    reply.wall = read_clock();
    collect(true);
}

uint64_t read_clock(void)
{
    return nanoseconds(CLOCK_MONOTONIC);
}

void excuse_time(uint64_t since)
{
    uint64_t spent = read_clock() - since;

    reply.wall += spent;
    reply.cpu += timed ? spent : 0;
}

void stop_clock(uint64_t calls)
{
    collect(false);
    uint64_t wall = read_clock(), cpu = processor_time();
    reply.wall = (wall - reply.wall) / calls;
    reply.cpu = (cpu - MIN(cpu, reply.cpu)) / calls;
}

/* A forked child would else report its parent's counts again. */
static void zero_counts(void)
{
    VALGRIND_MONITOR_COMMAND("zero");
}

/* Zeroing leaves the jumps into shared libraries in the count, while a dump takes them along. */
static void dump_counts(void)
{
    VALGRIND_MONITOR_COMMAND("dump");
    has_run = false;
}

static void serve_tool(operation_t operation, call_t *call)
{
    siginfo_t child = {0};

    if (operation == ZERO_COUNTS) {
        (has_run ? dump_counts : zero_counts)();
    } else if (operation == DUMP_COUNTS) {
        dump_counts();
        call->number = waitid(P_ALL, 0, &child, WEXITED | WNOHANG | WNOWAIT) == 0 && !child.si_pid;
    } else {
        VALGRIND_DO_ADDED_LEAK_CHECK;
    }
}

static uint8_t *map_shared(size_t bytes)
{
    static uint8_t *shared;
    static size_t mapped;

    if (bytes <= mapped)
        return shared;
    if (shared)
        munmap(shared, mapped);
    shared = mmap(NULL, mapped = bytes, PROT_READ | PROT_WRITE, MAP_SHARED, SHARED_FILE, 0);
    if (shared == MAP_FAILED)
        convict(OUT_OF_MEMORY, "", "no memory is left for its arrays");
    return shared;
}

static int list_library(struct dl_phdr_info *library, size_t size, void *file)
{
    SCOPED_ARRAY char *path = *library->dlpi_name ? realpath(library->dlpi_name, NULL) : NULL;

    (void)size;
    if (path)
        dprintf(*(int *)file, "%s\n", path);
    return 0;
}

static void list_libraries(void)
{
    const char *path = getenv(FILES_VARIABLE);
    int file = path ? (int)syscall(SYS_openat, AT_FDCWD, path,
                                   O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666)
                    : -1;

    if (file >= 0) {
        dl_iterate_phdr(list_library, &file);
        syscall(SYS_close, file);
    }
}

static void greet(code_t *code, buffer_t *payload)
{
    code->greeting.threaded = is_threaded(code);
    append_bytes(payload, &code->greeting, sizeof code->greeting);
    for (size_t i = 0; i < ITEM_COUNT(code->backends, described_t); i++) {
        described_t *out = memcpy(extend_buffer(payload, sizeof *out),
                                  ITEMS(code->backends, described_t) + i, sizeof *out);
        const sxl_backend *backend = &out->backend;
        snprintf(out->name, sizeof out->name, "%s", backend->name ? backend->name : "");
        snprintf(out->time, sizeof out->time, "%s", backend->time ? backend->time : "");
        snprintf(out->space, sizeof out->space, "%s", backend->space ? backend->space : "");
    }
    (void)VALGRIND_MAKE_MEM_DEFINED(payload->data, payload->size); /* the padding */
    send_reply(DONE, payload->data, payload->size);
}

/* The linker's --wrap starts the program here, so the user's files may have a main(). */
EXPORTED int __wrap_main(int count, char **words); /* NOLINT(bugprone-reserved-identifier) */

int __wrap_main(int count, char **words) /* NOLINT(bugprone-reserved-identifier) */
{
    static code_t code;
    static buffer_t payload;
    request_head_t request;

    if (count != 3 || fcntl(CHANNEL, F_SETFD, FD_CLOEXEC) != 0) {
        fputs("suffixlab: a host is not for people to start\n", stderr);
        return EXIT_USAGE;
    }
    fcntl(SHARED_FILE, F_SETFD, FD_CLOEXEC);
    collect(false);
    load_code(words[1], words[2], &code);
    list_libraries();
    if (getenv("SUFFIXLAB_CANARY"))
        commit_canary(getenv("SUFFIXLAB_CANARY"));
    attach_coverage();
    void (*save_lines)(void) = dlsym(code.library, "sxl_user_save_lines");
    greet(&code, &payload);
    for (bool first = true, is_heap_used = false;; first = false) {
        await_message(CHANNEL);
        transfer(SYS_read, &request, sizeof request);
        uint8_t *shared = map_shared(((call_t *)(void *)map_shared(sizeof(call_t)))->shared_bytes);
        call_t call = *(call_t *)(void *)shared;
        if (first && call.guarded)
            setvbuf(stdout, NULL, _IONBF, 0), start_fences();
        if (first && !call.guarded)
            pthread_atfork(NULL, NULL, zero_counts);
        if (call.are_used != is_heap_used) /* the C library then fills each new block with ones */
            mallopt(M_PERTURB, (is_heap_used = call.are_used) ? 0xfe : 0);
        restart_coverage();
        timed = call.timed;
        payload.size = 0;
        if (request.operation >= ZERO_COUNTS)
            serve_tool((operation_t)request.operation, &call);
        else
            perform(&code, (operation_t)request.operation, &call, shared, &payload);
        if (save_lines)
            save_lines();
        call.threaded = is_threaded(&code);
        *(call_t *)(void *)shared = call;
        (void)VALGRIND_CHECK_MEM_IS_DEFINED(payload.data, payload.size);
        send_reply(DONE, payload.data, payload.size);
    }
}
