/* Campaigns on several targets in turn, and their summary. */
#ifndef CAMPAIGN_FUZZ_H
#define CAMPAIGN_FUZZ_H

#include "base/json.h"
#include "base/shard.h"
#include "campaign/campaign.h"
#include "worker/launch.h"

/* By target_t; the first is NULL. */
extern const char *const target_names[FUZZ_PARSERS + 1];

typedef struct {
    subjects_t subjects;
    corpus_list_t texts; /* further starting inputs */
    unsigned targets;    /* a bit for each target_t; 0: all */
    double seconds;      /* for all targets together */
    unsigned fuzzers;    /* side by side */
    uint64_t seed;
    shard_t shard;
    bool stop_at_first;
    bool prunes;
    bool strict;        /* an input that could not be judged counts as a finding */
    const char *folder; /* an earlier campaign in it is resumed */
    const char *saved;  /* the folder of findings to try first, or NULL */
    json_t *context;    /* of its summary.json */
} fuzz_options_t;

/* Prints the findings, and a line for each target. */
exit_t fuzz(const fuzz_options_t *options, FILE *out);

#endif
