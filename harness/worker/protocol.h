/* What a worker and its parent say to each other. Both are the same build of this program. */
#ifndef WORKER_PROTOCOL_H
#define WORKER_PROTOCOL_H

#include "case/case.h"
#include "foreign/foreign.h"
#include "worker/profile.h"

enum {
    NAME_SIZE = 96
};

/* A request does these, in this order. */
enum {
    DESCRIBE = 1 << 0, /* send an entry_t for each back-end */
    LOAD = 1 << 1,     /* take the case whose parts follow, and prepare it */
    RUN = 1 << 2,      /* execute it `iterations` times */
    MEASURE = 1 << 3,  /* the same, and fill in the sample */
    FETCH = 1 << 4,    /* send the answer */
};

typedef struct {
    unsigned actions;
    char job[NAME_SIZE], backend[NAME_SIZE];
    settings_t settings;
    uint64_t counts[PART_COUNT];
    uint64_t iterations;
} request_t;

/* What one MEASURE cost. */
typedef struct {
    double wall, cpu;    /* seconds for each iteration */
    effort_t effort;     /* of all iterations, under callgrind */
    uint64_t peak_bytes; /* resident, input and answer included, the idle process not */
    sxl_usage usage;     /* as the library counted it, since the case was loaded */
    uint64_t digest[2];  /* of the answer */
    double starting;     /* seconds of any request that went into starting processes */
    uint64_t known;      /* a bit for each waived fault that has shown */
    bool is_all_theirs;  /* as in run_t */
    bool threaded;       /* foreign code has shown that it can use threads */
} sample_t;

typedef enum {
    ANSWERED,
    REFUSED, /* the job is outside the back-end's limits, which is no fault */
    FAILED,
} outcome_t;

/* Unless the outcome is ANSWERED, the payload is a fault_t. */
typedef struct {
    outcome_t outcome;
    bool fatal; /* the worker ends */
    sample_t sample;
    unsigned number_size;
    uint64_t payload; /* bytes that follow */
} reply_t;

typedef struct {
    sxl_kind kind;
    bool foreign; /* from --plugin, --command or --source */
    unsigned flags;
    traits_t traits;
    unsigned only_width; /* 0: it has both */
    char name[NAME_SIZE], time[NAME_SIZE], space[NAME_SIZE];
} entry_t;

typedef LIST(entry_t) entry_list_t;

/* What foreign code does in a job of ours that is built on it; NULL if the job is not. */
const char *part_underneath(const entry_t *entry, const job_t *job);
#define WHOSE_CODE "your code %s, and suffixlab's own did the rest of %s"

/* A worker, like a fuzz target, is told what to load by settings of the form NAME=VALUE. This takes
 * one, and is false if that is not about foreign code. */
bool take_setting(const char *setting, foreign_t *foreign);

/* The value of a setting if it has this name, else NULL. */
const char *value_of(const char *setting, const char *name);

/* The worker's side: answers requests until its parent hangs up. */
void serve(const words_t *settings);

#endif
