/* Foreign code under a tool that looks for races, or for reads of unwritten memory and leaks. */
#ifndef WORKER_TOOLS_H
#define WORKER_TOOLS_H

#include "worker/worker.h"

/* What watches foreign code as it runs. */
typedef enum {
    BY_ASAN,
    BY_UBSAN,
    BY_RACE_DETECTOR,
    BY_MEMCHECK,
    WATCHER_COUNT
} watcher_t;

const char *watcher_name(watcher_t watcher);

/* A bit for each that belongs to a tool. */
unsigned watchers_of(tool_t tool);

purpose_t purpose_for(tool_t tool);

/* Whether it can watch a back-end with these traits. */
bool tool_suits(tool_t tool, const traits_t *traits);

/* What is not known without the tool, as in "races"; and its own name. */
const char *tool_subject(tool_t tool);
const char *tool_name(tool_t tool);

/* Adds the settings that make a worker run its hosts under memcheck, which stops at its first
 * report unless it `goes_on`. */
void add_memcheck(words_t *command, bool goes_on);

/* Adds the variables that make the host of a back-end try a tool on a known fault; for NO_TOOL,
 * ASan and UBSan. `command` starts the worker. Returns where the result will be, for take_canary.
 */
char *order_canary(tool_t tool, const words_t *command, const entry_t *entry, words_t *environment);

/* A bit for each watcher that has missed its fault. Frees the path. */
unsigned take_canary(tool_t tool, char *path);

/* Turns a failure into CANNOT_CHECK if it may be the tool's own. */
void weigh_tools_fault(const launch_t *launch, tool_t tool, result_t *result);

#endif
