/* Foreign code under a tool that looks for races, or for reads of unwritten memory and leaks. */
#ifndef WORKER_TOOLS_H
#define WORKER_TOOLS_H

#include "worker/worker.h"

purpose_t purpose_for(tool_t tool);

/* Whether it can watch a back-end with these traits. */
bool tool_suits(tool_t tool, const traits_t *traits);

/* What is not known without the tool, as in "races"; and its own name. */
const char *tool_subject(tool_t tool);
const char *tool_name(tool_t tool);

/* Adds the settings that make a worker run its hosts under memcheck, which stops at its first
 * report unless it `goes_on`. */
void add_memcheck(words_t *command, bool goes_on);

/* Turns a failure into CANNOT_CHECK if it may be the tool's own. */
void weigh_tools_fault(const launch_t *launch, tool_t tool, result_t *result);

#endif
