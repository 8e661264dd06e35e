/* Trying back-ends on cases, and keeping a verdict on each. */
#ifndef VERIFY_VERIFY_H
#define VERIFY_VERIFY_H

#include "base/json.h"
#include "base/shard.h"
#include "verify/finding.h"

typedef struct {
    const kind_t *kind;
    entry_t backend;
    size_t passed;
    size_t refused;                               /* cases outside the back-end's limits */
    size_t left_out;                              /* cases that there was no time for */
    char refusal[sizeof(((fault_t *)0)->detail)]; /* the reason for the first refusal */
    double seconds;
    bool failed;
    finding_t finding;
    buffer_t description; /* of the finding, as lines */
} verdict_t;

typedef struct {
    launch_t launch;
    size_t top;          /* the ladder's largest case */
    double rung_seconds; /* that a back-end may spend on one rung of the ladder */
    uint64_t seed;
    unsigned threads, width; /* if not 0, every case uses these */
    shard_t shard;           /* takes whole rungs, since a fault may need the calls before it */
} trial_t;

/* Tries back-ends of one kind, whose verdicts hold just their entries so far: on the ladder if
 * `given` is NULL, else on that case. */
void verify_kind(const trial_t *trial, const case_t *given, verdict_t *verdicts, size_t count);

/* "ok", "FAILED", or "skipped" if it answered no case. */
const char *verdict_word(const verdict_t *verdict);

/* KIND BACKEND VERDICT CASES NOTE, and then the description. */
void print_verdict(FILE *file, const verdict_t *verdict);

/* For `report`, and for CI. */
void write_verdicts(const char *path, const verdict_t *verdicts, size_t count, const char *input,
                    json_t *context);
void write_junit(const char *path, const verdict_t *verdicts, size_t count);

#endif
