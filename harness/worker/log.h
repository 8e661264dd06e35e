/* What foreign code prints: it goes to a log, which explains a fault. */
#ifndef WORKER_LOG_H
#define WORKER_LOG_H

#include "case/fault.h"

/* The environment in which the sanitizers write what read_log understands. */
extern const char *const sanitizer_settings[2];

/* A descriptor of an empty file without a name. */
int open_log(void);

/* From the line of a sanitizer's report that says what happened. */
cause_t cause_in_report(const char *line);

/* Empties a log that has grown very long. */
void trim_log(int log);

/* Moves the log's end into fault->output. With `failed`, a sanitizer's report goes there instead,
 * and gives the fault its cause and its place in the source. */
void read_log(int log, bool failed, fault_t *fault);

#endif
