/* Trying back-ends on cases, and keeping a verdict on each. */
#ifndef VERIFY_VERIFY_H
#define VERIFY_VERIFY_H

#include "base/shard.h"
#include "input/corpus.h"
#include "verify/verdict.h"

/* A copy borrows the lists and texts of the original. */
typedef struct {
    subjects_t subjects;
    /* What they are tried on. Without any of these, it is the ladder. */
    const sxl_text *text;
    const char *family;
    words_t replays;   /* files and folders of findings */
    char *saved;       /* unless NULL, a folder of findings to try first, except with `replays` */
    words_t inputs;    /* files or families, as for `bench`, to try after the ladder */
    reading_t reading; /* for those files */
    bool has_max_size;
    size_t max_size;
    double rung_seconds;   /* that a back-end may spend on one rung of the ladder */
    double shrink_seconds; /* for each fault */
    uint64_t seed;
    unsigned threads, width; /* if not 0, every case uses these */
    shard_t shard;           /* takes whole rungs, since a fault may need the calls before it */
    json_t *lines;           /* unless NULL, it gets the counts of the lines that ran */
    bool strict;             /* a leak is a fault */
    bool stop_at_first;      /* fault of each back-end */
    const char *folder;      /* for the findings */
} verify_options_t;

/* Frees `replays`, `saved` and `inputs`. The subjects are left to free_subjects. */
void free_verify_options(verify_options_t *options);

/* Adds the verdicts, and prints each as it is reached. Ends the program on a mistake in the
 * options. */
exit_t verify(const verify_options_t *options, verdict_list_t *verdicts, FILE *out);

#endif
