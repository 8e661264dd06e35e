/* Benchmark results, and their file: Google Benchmark's JSON with some keys added. */
#ifndef RESULTS_RESULTS_H
#define RESULTS_RESULTS_H

#include "base/json.h"
#include "base/words.h"
#include "case/input.h"
#include "results/fit.h"
#include "results/statistics.h"

typedef enum {
    METRIC_TIME,
    METRIC_INSTRUCTIONS,
    METRIC_IO,
    METRIC_MEMORY, /* only the gate has such rows */
    METRIC_COUNT
} metric_t;

/* "time" and the like, and what the metric counts, such as "ns". */
const char *metric_name(metric_t metric);
const char *metric_unit(metric_t metric);

typedef enum {
    ROW_DONE,
    ROW_SKIPPED,
    ROW_FAILED
} state_t;

/* One measurement, with all its repetitions. In a file from another program, `job` is empty. */
typedef struct {
    char name[4 * LABEL_SIZE];
    char job[LABEL_SIZE], backend[LABEL_SIZE], input[LABEL_SIZE];
    setting_value_t settings[SETTING_COUNT]; /* of the input */
    uint64_t n; /* the swept number: the input's size, unless the input's name binds N otherwise */
    uint64_t threads;
    metric_t metric;
    state_t state;
    cause_t cause;               /* why it is not done, as far as that is known */
    char reason[3 * LABEL_SIZE]; /* the same for people */
    size_t namesakes;            /* earlier benchmarks of the same name in its file */

    real_list_t costs;      /* for each repetition: wall nanoseconds, or the metric's count */
    real_list_t cpu_costs;  /* the same in processor time */
    real_list_t yardsticks; /* the same for the fixed job of yardstick.h; 0 where it was not run */
    uint64_t iterations;
    summary_t summary; /* if it has a count, `costs` holds only a mean or a median */
    int exit_code;     /* of a command that hyperfine ran; -1 for a signal */

    bool from_file;      /* a real text, not a generated one */
    char checksum[40];   /* of the whole case */
    char unit[16];       /* "symbol", "query", ... */
    uint64_t units;      /* how many of those one iteration handles */
    uint64_t size;       /* symbols, values or nodes */
    uint64_t peak_bytes; /* resident, with input and answer */
    uint64_t work_bytes; /* allocated by the library */
    uint64_t span;       /* for several threads: the instructions that cannot overlap; else 0 */
    uint64_t cycles;     /* estimated from a simulated cache, or 0 */
    json_t *code;        /* unless NULL, the compiler, flags and checksum of foreign code */
    json_t *functions;   /* unless NULL, as weigh_functions gives them */
    struct {
        uint64_t memory, block, scratch_bytes, transfers[4], disks, steps;
    } disk;        /* transfers: as in sxl_usage */
    size_t origin; /* tells apart the files that rows were read from */
} row_t;

/* The complexity class that a file states for a sweep. */
typedef struct {
    char name[4 * LABEL_SIZE];
    growth_t least, most;
} sweep_class_t;

typedef struct {
    json_t *context;
    LIST(row_t) rows;
    LIST(sweep_class_t) classes; /* sweep_class_t, as read; those written are fitted afresh */
} results_t;

static inline row_t *row_at(const results_t *results, size_t i)
{
    return results->rows.items + i;
}

static inline size_t repetitions_of(const row_t *row)
{
    return row->costs.count;
}

/* Whether the row was given up for its cost, which a larger input would not lower. */
static inline bool was_too_slow(const row_t *row)
{
    return row->state == ROW_SKIPPED && (row->cause == HANG || row->cause == OVER_BUDGET);
}

/* Valid until the next is added. */
row_t *add_row(results_t *results);

/* The rows' positions by their names, for json_decref; and a row through that, or NULL. */
json_t *index_rows(const results_t *results);
row_t *find_row(const results_t *results, const json_t *index, const char *name);

/* Moves the rows and classes of `more` into the pool, where rows of one name join their
 * repetitions. */
void pool_results(results_t *pool, results_t *more);
void free_row(row_t *row);
void add_sample(row_t *row, double cost, double cpu_cost, double yardstick);
void free_results(results_t *results);

/* Of its repetitions, whether it has them or only their aggregates. */
summary_t summary_of(const row_t *row);

/* The cost of one iteration, and of one unit. */
estimate_t cost_of(const row_t *row);
estimate_t unit_cost_of(const row_t *row);

/* Which parts of two rows' identity to compare. */
enum {
    SAME_JOB = 1 << 0, /* and metric */
    SAME_BACKEND = 1 << 1,
    SAME_INPUT = 1 << 2,
    SAME_N = 1 << 3,
    SAME_THREADS = 1 << 4,
    SAME_ORIGIN = 1 << 5,
    SAME_SWEEP = SAME_JOB | SAME_BACKEND | SAME_INPUT | SAME_THREADS | SAME_ORIGIN,
    SAME_ROUNDS = SAME_JOB | SAME_INPUT | SAME_N | SAME_ORIGIN, /* measured in turn */
};

bool rows_agree(const row_t *a, const row_t *b, unsigned parts);

/* Whether no earlier row agrees with this one: true once for each group. */
bool leads_group(const results_t *results, const row_t *row, unsigned parts);

/* What a sweep is fitted to: the metric; the memory that the library allocated; or the block
 * transfers over Sort(n) = (n/B) log_{M/B} (n/B), for items of 4 bytes; or over
 * n²/(MB), which is a scan for each piece of the text that fits in memory; or the parallel steps
 * over Sort(n)/D, on D disks. */
typedef enum {
    COST,
    SPACE,
    OVER_SORT,
    OVER_SCANS,
    OVER_DISKS
} measure_t;

double measure_of(const row_t *row, measure_t measure);

/* The keys of disk.transfers in a file. */
extern const char *const transfer_keys[4];

/* Fewer values of N are single measurements. */
enum {
    LEAST_SWEEP = 3
};

/* Whether the row is the first of a sweep; and that sweep's name, for free(). */
bool leads_sweep(const results_t *results, const row_t *row);
char *sweep_name(const row_t *member);

/* How many rows the sweep of `member` has; a cost_point_t for each finished one, in the order of
 * their N; and their class. */
size_t sweep_length(const results_t *results, const row_t *member);
cost_list_t points_of(const results_t *results, const row_t *member, measure_t measure);
fit_t fit_sweep(const results_t *results, const row_t *member, measure_t measure);

/* Adds the rows of a parsed file of ours, Google Benchmark's or hyperfine's, and takes its context
 * if there is none yet. A second benchmark of one name gets " #2" after it, and so on. */
bool import_results(const json_t *root, const char *path, results_t *results, problem_t *problem);
bool read_results(const char *path, results_t *results, problem_t *problem);
void write_results(const char *path, const results_t *results);

/* Joining the result files of shards into what one run would have written. Ends the program, naming
 * every file that is wrong or missing, unless they are the shards of one run. Returns whether the
 * joined results hold a finding. */
bool merge_shards(const words_t *paths, const char *target);

/* The verdicts of `verify`, as result files hold them. From the best to the worst. */
typedef enum {
    VERDICT_SKIPPED, /* it refused every case */
    VERDICT_OK,
    VERDICT_INCOMPLETE,
    VERDICT_FAILED,
} standing_t;

const char *standing_word(standing_t standing);

/* VERDICT_SKIPPED for an unknown word. */
standing_t standing_named(const char *word);

/* Gives the verdicts of an earlier release the keys that they lack. */
void upgrade_verdicts(json_t *verdicts);

#endif
