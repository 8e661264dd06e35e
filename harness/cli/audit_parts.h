/* The whole examination of one back-end: the other commands in turn, and what they found in plain
 * words. */
#ifndef CLI_AUDIT_PARTS_H
#define CLI_AUDIT_PARTS_H

#include "base/command_line.h"
#include "base/json.h"
#include "base/words.h"
#include "case/case.h"

typedef struct {
    const command_line_t *typed;
    const command_line_t *line; /* with the keys of its section, if it has one */
    const job_t *job;
    const char *backend;
    const char *saved; /* the folder of findings to try first, or NULL */
    const char *bound; /* or NULL */
    const char *folder;
    double seconds;

    bool is_faulty;   /* a part has found a fault, so no other may call it right */
    uint64_t largest; /* input that it takes */
} audit_t;

/* Prints the sentences, and writes the page. */
exit_t run_audit(const audit_t *audit);

/* What each part of an audit has found, from its result file. Each adds sentences. */

typedef void teller_t(const audit_t *audit, const json_t *root, words_t *sentences);

bool has_fault(const json_t *root);

teller_t tell_verdicts, tell_campaigns, tell_growth, tell_speed;

#endif
