#include "fuzz/server.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/shm.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fuzz/watch.h"

/* More calls in a process save forks; fewer keep the history of a fault short. */
enum {
    REQUESTS = 198,
    REPLIES = 199,
    CALLS_IN_A_PROCESS = 4000,
    HUNG_UP = 99
};

static const uint32_t HAS_OPTIONS = 0x80000001, HAS_MAP_SIZE = 0x40000000,
                      TAKES_SHARED_INPUT = 0x01000000;

typedef struct {
    uint32_t size;
    uint8_t data[];
} shared_input_t;

static void put(uint32_t word)
{
    if (write(REPLIES, &word, sizeof word) != sizeof word)
        _exit(HUNG_UP);
}

static void take(void)
{
    uint32_t word;

    if (read(REQUESTS, &word, sizeof word) != sizeof word)
        _exit(HUNG_UP);
}

static _Noreturn void be_child(const shared_input_t *input, uint8_t *map, uint32_t edges,
                               input_runner_t *run, volatile bool *owes_status)
{
    uint32_t self = (uint32_t)getpid();

    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (int call = 0; call < CALLS_IN_A_PROCESS; call++) {
        take();
        *owes_status = true;
        put(self);
        if (call == 0) {
            enter_child();
            memset(map, 0, edges);
        }
        *map = 1; /* so that no run looks as if it had no instrumentation */
        enter_input(0);
        run(input->data, input->size);
        leave_input();
        *owes_status = false;
        put(0);
    }
    _exit(0);
}

/* The server also reaps the hosts that a child leaves behind. */
void serve_inputs(uint8_t *map, uint32_t edges, input_runner_t *run)
{
    const char *id = getenv("__AFL_SHM_FUZZ_ID");
    const shared_input_t *input =
        id ? shmat((int)strtol(id, NULL, 10), NULL, SHM_RDONLY) : MAP_FAILED;
    volatile bool *owes_status = map_shared(sizeof *owes_status);

    if (input == MAP_FAILED || fcntl(REQUESTS, F_SETFD, FD_CLOEXEC) != 0)
        die(EXIT_USAGE, "a target takes the files to replay, unless AFL++ runs it");
    fcntl(REPLIES, F_SETFD, FD_CLOEXEC);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    put(HAS_OPTIONS | HAS_MAP_SIZE | TAKES_SHARED_INPUT | (edges - 1) << 1);
    take();
    for (int status = 0; !WIFEXITED(status) || WEXITSTATUS(status) != HUNG_UP;) {
        pid_t child = fork();
        if (child < 0)
            die(EXIT_RESOURCE, "cannot start a process");
        if (child == 0)
            be_child(input, map, edges, run, owes_status);
        status = watch_child(child);
        if (*owes_status)
            put((uint32_t)status);
        *owes_status = false;
        while (waitpid(-1, NULL, WNOHANG) > 0)
            continue;
    }
}
