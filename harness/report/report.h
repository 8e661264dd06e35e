/* The report: what result files say, as a page. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include <math.h>

#include "report/figure.h"
#include "results/results.h"

#define REPORT_TITLE "suffixlab report"

/* What the page opens with, in this order. */
typedef enum {
    FAULTS,
    GROWTH,
    CHECKS,
    SPEEDS,
    TOPIC_COUNT
} topic_t;

typedef struct {
    char *text;
    double weight;
    const char *job; /* that it is about, or NULL */
} sentence_t;

typedef struct {
    LIST(sentence_t) sentences;
    const char *picture; /* the heaviest that was offered, or NULL */
    char title[512];
    double weight;
} opening_t;

typedef struct {
    results_t results;
    json_t *contexts;  /* of each benchmark file, under its rows' origin as a decimal key */
    json_t *verdicts;  /* from `verify` */
    json_t *campaigns; /* from `fuzz` */
    json_t *runs;      /* the name of each such file, under the same key */
    json_t *plots;     /* the figure of each sweep, for plot_of */
    bool has_claims;
    opening_t openings[TOPIC_COUNT];
    page_t theorems, pictures, tables; /* the parts of the page after its opening */
    bool brief;                        /* print no tables */
} report_t;

typedef struct {
    const char *folder;
    const char *below;        /* as in page_t */
    bool brief;               /* print no tables */
    const words_t *sentences; /* unless NULL, they stand for the findings */
    bool svg_only;            /* as in page_t */
} layout_t;

/* Writes the report into a folder, and prints its findings and summary tables. */
void write_report(const words_t *paths, const layout_t *layout);

/* Adds a sentence to the opening. Of those with a job, only a few of the heaviest stay there, one
 * for each job; the others go further down the page. */
void add_sentence(report_t *report, topic_t topic, double weight, const char *job,
                  const char *format, ...) PRINTF(5);
#define tell_always(report, topic, ...) add_sentence(report, topic, INFINITY, NULL, __VA_ARGS__)

/* Draws a figure as add_figure does, and offers it for the opening. */
const char *add_telling_figure(report_t *report, figure_t *figure, const char *name, topic_t topic,
                               double weight);

/* The figure that shows a row's sweep, or NULL; and noting it. */
const char *plot_of(const report_t *report, const row_t *row);
void note_plot(report_t *report, const row_t *row, const char *stem);

/* Notes in a figure the command that measured a row. */
void credit_row(const report_t *report, const row_t *row, figure_t *figure);

/* The context of the file that a row came from, or NULL. */
const json_t *context_of_row(const report_t *report, const row_t *row);

/* The sections, each of which leaves itself out if it has no data. */
void report_claims(report_t *report);
void report_theorems(report_t *report);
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

/* "16,384", or "16.8 million"; for free(). */
char *spell_number(double number);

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
