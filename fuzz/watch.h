/*
 * The process that runs the inputs is watched by its parent, through shared memory. So any end in
 * the middle of an input is a crash, also by exit() or _exit(); the memory limit holds; and the
 * calls that led to a failure are saved.
 */
#ifndef FUZZ_WATCH_H
#define FUZZ_WATCH_H

#include <sys/types.h>

#include "campaign/calls.h"

/* What the sanitizer may add to the memory of one run, besides an eighth for its shadow; and to
 * that of a process over all its runs. */
enum {
    RUN_SLACK = 16 << 20,
    PROCESS_SLACK = 256 << 20
};

/* In the parent, before it forks. 0 is no limit.  */
void start_watch(uint64_t memory, double seconds);

/* Waits for the child, and gives its status. If it failed in an input, says how; that is a signal.
 */
int watch_child(pid_t child);

/* In the child: as it starts, and around each input, which has a position among the files. */
void enter_child(void);
void enter_input(size_t position);
void leave_input(void);

/* Notes a call of the target, and who runs in it. */
void note_call(call_head_t head, const uint8_t *data);
void note_subject(const char *job, const char *backend);

/* Whether the memory limit held since note_subject. */
bool kept_to_memory(void);

/* Memory that the parent and all its children share. */
void *map_shared(size_t bytes);

#endif
