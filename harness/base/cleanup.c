/* What must not outlive the program, however it ends short of SIGKILL. */
#include "base/system.h"

#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/problem.h"

enum {
    MOST_GROUPS = 2048,
    MOST_PATHS = 256,
    OTHER_MILLISECONDS = 300,
    OWN_MILLISECONDS = 10000
};

static volatile pid_t groups[MOST_GROUPS];
static const char *volatile paths[MOST_PATHS];
static pid_t owner;

static bool is_running(pid_t child)
{
    siginfo_t info = {0};

    return waitid(P_PID, (id_t)child, &info, WEXITED | WNOWAIT | WNOHANG) == 0 && !info.si_pid;
}

/* It does without printf, which a signal handler must not call. */
static bool runs_this_program(pid_t child)
{
    char path[32] = "/proc/";
    char *end = path + strlen(path);
    struct stat own, other;

    for (pid_t power = 1000000000; power; power /= 10)
        if (child >= power)
            *end++ = (char)('0' + child / power % 10);
    memcpy(end, "/exe", sizeof "/exe");
    return stat("/proc/self/exe", &own) == 0 && stat(path, &other) == 0 &&
           own.st_dev == other.st_dev && own.st_ino == other.st_ino;
}

/* A child can have scratch files of its own, so it is asked to end before it is killed. A copy of
 * this program gets longer, since it must first wait for its own children. */
static void end_groups(void)
{
    int waited = 0;

    for (size_t i = 0; i < MOST_GROUPS; i++)
        if (groups[i])
            kill(-groups[i], SIGTERM);
    for (size_t i = 0; i < MOST_GROUPS; i++) {
        pid_t group = groups[i];
        if (!group)
            continue;
        int limit = runs_this_program(group) ? OWN_MILLISECONDS : OTHER_MILLISECONDS;
        for (; waited < limit && is_running(group); waited++)
            poll(NULL, 0, 1);
        kill(-group, SIGKILL);
    }
}

/* It runs in a signal handler, where walking a folder is not safe, so rm does that. */
static void clean_up(void)
{
    if (getpid() == owner)
        end_groups();
    for (size_t i = 0; i < MOST_PATHS && getpid() == owner; i++) {
        const char *path = paths[i];
        const char *arguments[] = {"rm", "-rf", "--", path, NULL};
        pid_t child;
        if (path && access(path, F_OK) == 0 &&
            posix_spawn(&child, "/bin/rm", NULL, NULL, (char *const *)arguments, environ) == 0)
            waitpid(child, NULL, 0);
    }
}

static void clean_up_and_die(int signal_number)
{
    clean_up();
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static void arm(void)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    struct sigaction old, action = {.sa_handler = clean_up_and_die};

    if (owner)
        return;
    owner = getpid();
    atexit(clean_up);
    sigfillset(&action.sa_mask); /* a second signal must not cut the cleaning short */
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        if (sigaction(signals[i], NULL, &old) == 0 && old.sa_handler == SIG_DFL)
            sigaction(signals[i], &action, NULL);
}

static void replace_group(pid_t old, pid_t fresh)
{
    size_t i = 0;

    while (i < MOST_GROUPS && groups[i] != old)
        i++;
    if (i < MOST_GROUPS)
        groups[i] = fresh;
}

void remember_group(pid_t group)
{
    arm();
    replace_group(0, group);
}

void forget_group(pid_t group)
{
    replace_group(group, 0);
}

void forget_all(void)
{
    for (size_t i = 0; i < MOST_GROUPS; i++)
        groups[i] = 0;
    for (size_t i = 0; i < MOST_PATHS; i++)
        free((void *)paths[i]), paths[i] = NULL;
    owner = owner ? getpid() : 0;
}

/* The place of a path that is gone is used again. */
void remember_path(const char *path)
{
    size_t i = 0;

    arm();
    while (i < MOST_PATHS && paths[i] && access(paths[i], F_OK) == 0)
        i++;
    if (i == MOST_PATHS)
        return;
    const char *old = paths[i];
    paths[i] = format_text("%s", path);
    free((void *)old);
}
