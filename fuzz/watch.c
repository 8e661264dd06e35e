#include "fuzz/watch.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/output.h"
#include "base/system.h"
#include "case/fault.h"

enum {
    JOURNAL_BYTES = 16 << 20,
    MOST_SAVED =
        16, /* failures of each sort, crashed or killed; AFL++ keeps the rest that differ */
    WATCH_MICROSECONDS = 50000
};

/* AFL++ kills a child when it stops, and when its own time-out, at least this long, is over. */
static const double LEAST_TIMEOUT = 0.2;

typedef struct {
    bool busy;
    size_t position;
    double started; /* the subject's run */
    char subject[160];
    size_t size;
    uint8_t calls[JOURNAL_BYTES];
} journal_t;

static journal_t *journal;

static uint64_t memory_limit, resident_before;
static double time_limit;

void *map_shared(size_t bytes)
{
    void *memory = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

    if (memory == MAP_FAILED)
        die(EXIT_RESOURCE, "out of memory: %s", strerror(errno));
    return memory;
}

static void wake(int signal_number)
{
    (void)signal_number;
}

void start_watch(uint64_t memory, double seconds)
{
    journal = map_shared(sizeof *journal);

    memory_limit = memory ? memory + memory / 8 : UINT64_MAX / 2;
    time_limit = seconds;
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = wake}, NULL);
}

static void empty_journal(void)
{
    journal->size = strlen(CALLS_MAGIC);
    memcpy(journal->calls, CALLS_MAGIC, journal->size);
}

void enter_child(void)
{
    signal(SIGALRM, SIG_DFL);
    empty_journal();
    journal->subject[0] = '\0';
    resident_before = resident_bytes();
}

void enter_input(size_t position)
{
    journal->position = position;
    journal->started = wall_seconds();
    journal->busy = true;
}

void leave_input(void)
{
    journal->busy = false;
}

void note_call(call_head_t head, const uint8_t *data)
{
    size_t bytes = sizeof head + head.size;

    if (journal->size + bytes > JOURNAL_BYTES)
        empty_journal();
    if (journal->size + bytes > JOURNAL_BYTES)
        return;
    memcpy(journal->calls + journal->size, &head, sizeof head);
    memcpy(journal->calls + journal->size + sizeof head, data, head.size);
    journal->size += bytes;
}

void note_subject(const char *job, const char *backend)
{
    snprintf(journal->subject, sizeof journal->subject, "%s %s", job, backend);
    journal->started = wall_seconds();
}

bool kept_to_memory(void)
{
    static unsigned brief_runs;

    if (wall_seconds() < journal->started + BRIEF_SECONDS && ++brief_runs % 64)
        return true;
    bool kept = peak_resident_bytes() <= resident_before + memory_limit + RUN_SLACK;
    reset_peak_resident();
    resident_before = resident_bytes();
    return kept;
}

static cause_t passed_limit(pid_t child)
{
    if (!journal->busy || wall_seconds() < journal->started + BRIEF_SECONDS)
        return NO_CAUSE;
    if (family_resident_bytes(child) > memory_limit + PROCESS_SLACK)
        return OUT_OF_MEMORY;
    return time_limit > 0 && wall_seconds() > journal->started + time_limit ? HANG : NO_CAUSE;
}

static void save_calls(bool killed)
{
    static unsigned saved[2];

    if (!getenv(FUZZ_CALLS) || saved[killed] == MOST_SAVED)
        return;
    char *path =
        format_text("%s%s-%u", getenv(FUZZ_CALLS), killed ? "slow" : "crash", saved[killed]++);
    write_file(path, journal->calls, journal->size);
    free(path);
}

static void report_end(cause_t cause, int status)
{
    bool killed = WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL;

    if (cause)
        fprintf(stderr, "\n" FUZZ_FINDING "%s\tit passed its limit\n", cause_name(cause));
    else if (WIFEXITED(status))
        fprintf(stderr, "\n" FUZZ_FINDING "exit\twith status %d\n", WEXITSTATUS(status));
    if (journal->subject[0])
        fprintf(stderr, "\n" FUZZ_SUBJECT "%s\n", journal->subject);
    fprintf(stderr, FUZZ_POSITION "%zu\n", journal->position);
    if (cause || !killed || wall_seconds() > journal->started + LEAST_TIMEOUT)
        save_calls(cause ? cause == HANG : killed);
}

int watch_child(pid_t child)
{
    static const struct itimerval ticking = {{0, WATCH_MICROSECONDS}, {0, WATCH_MICROSECONDS}};
    cause_t cause = NO_CAUSE;
    int status = 0;

    setitimer(ITIMER_REAL, &ticking, NULL);
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        if (!cause && (cause = passed_limit(child)))
            kill(child, SIGKILL);
    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
    if (!journal->busy && !cause)
        return status;
    report_end(cause, status);
    journal->busy = false;
    return cause || WIFEXITED(status) ? W_EXITCODE(0, SIGABRT) : status;
}
