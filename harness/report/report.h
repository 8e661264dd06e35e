/* The report: what result files say, as a page. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "report/figure.h"
#include "results/results.h"

/* The order of the sentences at the top of the page. */
typedef enum {
    FAULTS,
    BLOW_UPS,
    GROWTH,
    CHECKS,
    SPEEDS,
    TOPIC_COUNT
} topic_t;

typedef struct {
    results_t results;
    json_t *contexts;  /* of each benchmark file, under its rows' origin as a decimal key */
    json_t *verdicts;  /* from `verify` */
    json_t *campaigns; /* from `fuzz` */
    words_t findings[TOPIC_COUNT];
    page_t pictures, tables; /* the two parts of the page, in this order */
    bool brief;              /* print no tables */
} report_t;

typedef struct {
    const char *folder;
    const char *below;        /* as in page_t */
    bool brief;               /* print no tables */
    const words_t *sentences; /* unless NULL, they stand for the findings */
} layout_t;

/* Writes the report into a folder, and prints its findings and summary tables. */
void write_report(const words_t *paths, const layout_t *layout);

/* Notes in a figure the command that measured a row. */
void credit_row(const report_t *report, const row_t *row, figure_t *figure);

/* The context of the file that a row came from, or NULL. */
const json_t *context_of_row(const report_t *report, const row_t *row);

/* The sections, each of which leaves itself out if it has no data. */
void report_claims(report_t *report);
void report_growth(report_t *report);
void report_fits(report_t *report);
void report_sweeps(report_t *report);
void report_memory(report_t *report);
void report_threads(report_t *report);
void report_scaling(report_t *report);
void report_ratios(report_t *report);
void report_disk(report_t *report);
void report_verdicts(report_t *report);
void report_campaigns(report_t *report);
void report_unfinished(report_t *report);

/* Starts a section on its first call for that `*started`. */
void start_section(page_t *part, bool *started, const char *heading, const char *introduction);

/* Whether a row's input was measured at three or more values of N. */
bool is_swept(const report_t *report, const row_t *row);

/* Whether a row's sweep is also told and drawn by the memory that the library allocated. */
bool shows_space(const row_t *row);

/* What the run of a row measured, in a few words, for free(). */
char *describe_run(const report_t *report, const row_t *leader);

/* A job, and an input, as a newcomer would call them; the second for free(). */
const char *title_of(const char *name);
char *describe_input(const row_t *row);

/* ", 2 threads" for a row with several, else "". */
const char *threads_detail(const row_t *row, char detail[32]);

typedef struct {
    size_t inputs; /* that both finished; 0: there is no ratio */
    estimate_t speed;
    double worst;
    const row_t *worst_row;
} ratio_t;

/* The speed of a row's back-end and thread count, over all inputs of its run, against another. */
ratio_t compare_rows(const report_t *report, const row_t *leader, const char *backend,
                     uint64_t threads);

#endif
