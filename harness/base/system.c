#include "base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "core/scratch.h"

static double seconds_on(clockid_t clock)
{
    struct timespec now;

    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double wall_seconds(void)
{
    return seconds_on(CLOCK_MONOTONIC);
}

double cpu_seconds(void)
{
    struct rusage children;

    getrusage(RUSAGE_CHILDREN, &children);
    return seconds_on(CLOCK_PROCESS_CPUTIME_ID) +
           (double)(children.ru_utime.tv_sec + children.ru_stime.tv_sec) +
           (double)(children.ru_utime.tv_usec + children.ru_stime.tv_usec) / 1e6;
}

char *proc_field(const char *path, const char *key)
{
    FILE *file = fopen(path, "re");
    char line[512];
    char *value = NULL;

    while (file && !value && fgets(line, sizeof line, file)) {
        if (strncmp(line, key, strlen(key)) == 0) {
            const char *rest = line + strlen(key);
            rest += strspn(rest, " \t:");
            value = format_text("%.*s", (int)strcspn(rest, "\n"), rest);
        }
    }
    if (file)
        fclose(file);
    return value;
}

static uint64_t proc_number(const char *path, const char *key)
{
    SCOPED(chars_t) value = proc_field(path, key);
    return value ? strtoull(value, NULL, 10) : 0;
}

uint64_t resident_bytes(void)
{
    return 1024 * proc_number("/proc/self/status", "VmRSS");
}

uint64_t peak_resident_bytes(void)
{
    return 1024 * proc_number("/proc/self/status", "VmHWM");
}

void reset_peak_resident(void)
{
    reset_peak_of(getpid());
}

void reset_peak_of(pid_t process)
{
    char path[64];

    snprintf(path, sizeof path, "/proc/%d/clear_refs", process);
    FILE *file = fopen(path, "we");
    if (file) {
        fputs("5", file);
        fclose(file);
    }
}

uint64_t peak_bytes_of(pid_t process)
{
    char path[64];

    snprintf(path, sizeof path, "/proc/%d/status", process);
    return 1024 * proc_number(path, "VmHWM");
}

uint64_t family_resident_bytes(pid_t process)
{
    char path[64];

    snprintf(path, sizeof path, "/proc/%d/status", process);
    uint64_t bytes = 1024 * proc_number(path, "VmRSS");
    snprintf(path, sizeof path, "/proc/%d/task/%d/children", process, process);
    char *children = proc_field(path, "");
    for (char *rest = children; rest && *rest;) {
        long child = strtol(rest, &rest, 10);
        if (child <= 0)
            break;
        bytes += family_resident_bytes((pid_t)child);
    }
    free(children);
    return bytes;
}

uint64_t machine_memory(void)
{
    uint64_t bytes = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
    uint64_t group = group_memory_limit("/proc/self/cgroup", "/sys/fs/cgroup");
    struct rlimit space;

    if (getrlimit(RLIMIT_AS, &space) == 0)
        bytes = MIN(bytes, space.rlim_cur);
    return MIN(bytes, group);
}

char *own_path(void)
{
    char *path = realpath("/proc/self/exe", NULL);

    if (!path)
        die(EXIT_RESOURCE, "cannot find the running program: %s", strerror(errno));
    return path;
}

char *find_own_folder(const char *in_checkout, const char *installed, const char *file)
{
    SCOPED(chars_t) program = own_path();
    char *folder = NULL;

    *strrchr(program, '/') = '\0';
    for (int k = 0; k < 4 && !folder; k++) {
        SCOPED(chars_t) path = format_text("%s/%s/%s/%s", program, k < 2 ? ".." : "../..",
                                           k % 2 ? in_checkout : installed, file);
        if (access(path, R_OK) == 0) {
            *strrchr(path, '/') = '\0';
            folder = realpath(path, NULL);
        }
    }
    if (!folder)
        die(EXIT_RESOURCE, "%s is not installed: it belongs in %s/../%s", file, program, installed);
    return folder;
}

bool on_path(const char *program)
{
    bool found = false;

    for (const char *rest = getenv("PATH"); rest && *rest && !found;) {
        size_t length = strcspn(rest, ":");
        SCOPED(chars_t) path = format_text("%.*s/%s", (int)length, rest, program);
        found = access(path, X_OK) == 0;
        rest += length + (rest[length] == ':');
    }
    return found;
}

static void settle_child(const program_t *program)
{
    int log = program->log_file > 0 ? program->log_file : STDERR_FILENO;

    if (program->log)
        log = open(program->log, O_WRONLY | O_CREAT | O_APPEND, 0666);
    if (!program->in_our_group)
        setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    dup2(log, STDOUT_FILENO);
    dup2(log, STDERR_FILENO);
    int shared = program->shared_file > 0
                     ? fcntl(program->shared_file, F_DUPFD_CLOEXEC, SHARED_FILE + 1)
                     : -1;
    if (program->channel > 0) {
        dup2(program->channel, CHANNEL);
        fcntl(CHANNEL, F_SETFD, 0);
    }
    if (shared >= 0)
        dup2(shared, SHARED_FILE);
    for (const char *const *setting = program->environment; setting && *setting; setting++)
        putenv((char *)*setting);
}

static _Noreturn void become(const program_t *program)
{
    if (!program->folder || chdir(program->folder) == 0)
        execvp(program->arguments[0], (char *const *)program->arguments);
    dprintf(STDERR_FILENO, "suffixlab: cannot run %s: %s\n", program->arguments[0],
            strerror(errno));
    _exit(127);
}

/* Returns 0 in the child. */
static pid_t start_child(const program_t *program)
{
    pid_t child = fork();

    if (child < 0)
        die(EXIT_RESOURCE, "cannot start %s: %s", program->arguments[0], strerror(errno));
    if (child == 0) {
        settle_child(program);
    } else if (!program->in_our_group) {
        setpgid(child, child);
        remember_group(child);
    }
    return child;
}

pid_t start_program(const program_t *program)
{
    pid_t child = start_child(program);

    if (child == 0)
        become(program);
    return child;
}

pid_t start_task(exit_t (*task)(const void *user), const void *user, const char *log,
                 const char *scratch)
{
    fflush(NULL);
    pid_t child = start_child(&(program_t){(const char *[]){"a process"}, .log = log});
    if (child > 0)
        return child;
    forget_all();
    setenv("TMPDIR", scratch, 1);
    exit((int)task(user));
}

bool has_ended(pid_t child, bool wait)
{
    siginfo_t info = {0};

    return waitid(P_PID, (id_t)child, &info, WEXITED | WNOWAIT | (wait ? 0 : WNOHANG)) == 0 &&
           info.si_pid;
}

void hide_from_children(const void *buffer, size_t bytes)
{
    if (bytes >= (size_t)1 << 20) /* then it has pages of its own */
        madvise((void *)buffer, bytes, MADV_DONTFORK);
}

int finish_program(pid_t child, double seconds)
{
    uint64_t peak_bytes;

    return finish_weighing(child, seconds, &peak_bytes);
}

char *describe_end(int status)
{
    if (status == TIMED_OUT)
        return format_text("the process closed its channel");
    if (WIFSIGNALED(status))
        return format_text("killed by signal %d (%s)", WTERMSIG(status),
                           strsignal(WTERMSIG(status)));
    return format_text("the process exited with status %d", WEXITSTATUS(status));
}

int finish_weighing(pid_t child, double seconds, uint64_t *peak_bytes)
{
    struct rusage usage = {0};
    double deadline = wall_seconds() + seconds;
    bool ended = has_ended(child, seconds == 0);
    int status = 0;

    for (useconds_t pause = 100; !ended && wall_seconds() < deadline;
         pause = MIN(2 * pause, 20000)) {
        usleep(pause);
        ended = has_ended(child, false);
    }
    kill(-child, SIGKILL);
    forget_group(child);
    while (wait4(child, &status, 0, &usage) < 0 && errno == EINTR)
        continue;
    *peak_bytes = 1024 * (uint64_t)usage.ru_maxrss;
    return ended ? status : TIMED_OUT;
}

char *make_scratch_folder(void)
{
    char *path = format_text("%s/suffixlab-XXXXXX", usual_scratch_folder());
    sigset_t all, before;

    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before); /* until the folder is remembered */
    if (!mkdtemp(path))
        die(EXIT_RESOURCE, "cannot make a folder like %s: %s", path, strerror(errno));
    char *whole = realpath(path, NULL);
    remember_path(whole ? whole : path);
    sigprocmask(SIG_SETMASK, &before, NULL);
    free(whole ? path : NULL);
    return whole ? whole : path;
}

static int remove_entry(const char *path, const struct stat *state, int type, struct FTW *walk)
{
    (void)state, (void)type, (void)walk;
    remove(path);
    return 0;
}

void remove_folder(const char *path)
{
    nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}
