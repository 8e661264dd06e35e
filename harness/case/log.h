/* What foreign code and its tools print goes to a log, which explains a fault. */
#ifndef CASE_LOG_H
#define CASE_LOG_H

#include "base/words.h"
#include "case/fault.h"

/* Memcheck's line before each report. */
#define REPORT_MARK "suffixlab-report"

/* Each tool is tried on a known fault, a canary, before its silence is trusted. */
#define MISSED_CANARY "missed a fault that was made to test it"

/* Where the kernel spreads addresses widely, a sanitizer dies at some of its starts. */
enum {
    MOST_STARTS = 12
};

/* A descriptor of an empty file without a name. */
int open_log(void);

/* From the line of a sanitizer's report that says what happened. */
cause_t cause_in_report(const char *line);

/* Empties a log that has grown very long. */
void trim_log(int log);

/* Moves the log's end into fault->output. With `failed`, a sanitizer's report goes there instead,
 * and gives the fault its cause, its function and its place in the source. */
void read_log(int log, bool failed, fault_t *fault);

/* Moves the log to stderr, without the reports of the tools that `is_waived` is true of. Returns
 * whether any other report was among it. */
bool sift_log(int log, bool (*is_waived)(void *user, const fault_t *fault), void *user);

/* Why a tool has stopped: the fault's detail, and its first complaint. For free(). */
char *reason_in_output(const fault_t *fault);

#endif
