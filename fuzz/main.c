/* A target's process: it replays the files that it is given, or serves AFL++. */

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "base/files.h"
#include "foreign/host/wire.h"
#include "fuzz/server.h"
#include "fuzz/shares.h"
#include "fuzz/target.h"
#include "fuzz/watch.h"

/* A copy of just that size lets the sanitizer see a read past its end. */
static void run_input(const uint8_t *data, size_t size, turn_t turn)
{
    uint8_t *exact = memcpy(new_array(size, 1), data, size);

    fuzz_target(exact, size, turn);
    free(exact);
}

static turn_t turn_from_environment(extent_t otherwise)
{
    const char *mode = getenv(FUZZ_MODE);

    if (!mode)
        return (turn_t){.extent = otherwise};
    if (strcmp(mode, "jobs") == 0)
        return (turn_t){.extent = LIST_JOBS};
    return (turn_t){strcmp(mode, "queue") == 0 ? ALL_SIZES : EVERYTHING,
                    .brisk = strcmp(mode, "all") != 0};
}

static void replay_file(const char *path)
{
    buffer_t content = read_whole_file(path);
    number_list_t starts = index_calls(&content);
    size_t count = starts.count;
    call_head_t head;

    if (count == 0)
        run_input(content.data, content.size, turn_from_environment(EVERYTHING));
    for (size_t i = 0; i + 1 < count; i++) {
        const uint8_t *call = content.data + starts.items[i];
        memcpy(&head, call, sizeof head);
        run_input(call + sizeof head, head.size,
                  (turn_t){AS_NOTED, head.entrant, MIN(head.octave, MOST_OCTAVE),
                           .unrecorded = i + 3 < count});
    }
    FREE_LIST(&starts);
    free_buffer(&content);
}

static exit_t replay(int count, char **paths)
{
    for (int i = 0; i < count; i++)
        if (access(paths[i], R_OK) != 0)
            die(EXIT_USAGE, "cannot read %s", paths[i]);
    pid_t child = fork();

    if (child < 0)
        die(EXIT_RESOURCE, "cannot start a process");
    if (child > 0)
        return watch_child(child) == 0 ? EXIT_DONE : EXIT_FINDING;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    enter_child();
    for (int i = 0; i < count; i++) {
        enter_input((size_t)i);
        replay_file(paths[i]);
        leave_input();
    }
    printf("%d inputs\n", count);
    return EXIT_DONE;
}

#ifdef __AFL_COMPILER
/* From AFL++'s runtime: its map, and how much of that is given out. */
extern uint8_t *__afl_area_ptr;
extern uint32_t __afl_final_loc;

/* Keeps the runtime from starting its own fork server. */
__attribute__((constructor(101))) static void defer_fork_server(void)
{
    setenv("__AFL_DEFER_FORKSRV", "1", 1);
}

static void run_fuzzers_input(const uint8_t *data, size_t size)
{
    run_input(data, size, turn_from_environment(ONE_SHARE));
}

/* The hosts' edges come after ours. */
static exit_t serve_fuzzer(bool has_foreign)
{
    uint32_t edges = (__afl_final_loc + 64) / 64 * 64;
    SCOPED(chars_t) first = format_text("%u", edges);

    setenv(EDGES_VARIABLE, first, 1);
    serve_inputs(__afl_area_ptr, edges + (has_foreign ? FOREIGN_EDGES : 0), run_fuzzers_input);
    return EXIT_DONE;
}
#else

static exit_t serve_fuzzer(bool has_foreign)
{
    (void)has_foreign;
    die(EXIT_USAGE, "this build of the target only replays the files that it is given");
}
#endif

int main(int count, char **words)
{

    limits_t limits = read_options();

    const char *seconds = getenv(FUZZ_SECONDS);

    if (seconds)
        limits.seconds = strtod(seconds, NULL);
    start_watch(limits.memory, count > 1 ? limits.seconds : 0);
    start_shares(limits.seconds / 2);
    return (int)(count > 1 ? replay(count - 1, words + 1) : serve_fuzzer(limits.has_foreign));
}
