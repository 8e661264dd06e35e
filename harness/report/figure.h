/* A figure: its data as CSV, a gnuplot script, and the SVG that the script draws. */
#ifndef REPORT_FIGURE_H
#define REPORT_FIGURE_H

#include "base/page.h"
#include "results/statistics.h"

typedef enum {
    LOG_LINES, /* both axes logarithmic, x in powers of two */
    LINES,     /* linear axes from zero, x in whole numbers */
    SCATTER,   /* both axes logarithmic */
    BARS,      /* one horizontal bar for each series */
} style_t;

typedef struct {
    size_t series;
    double x;
    estimate_t y;
} point_t;

typedef LIST(point_t) point_list_t;

typedef struct {
    style_t style;
    char title[512], x_label[128], y_label[128];
    words_t backends; /* of each series, which fix its colour */
    words_t labels;   /* of each series */
    point_list_t points;
    point_list_t guides;
    words_t bounds;   /* the name of each series' guide, as far as there are any */
    words_t commands; /* that measured the data */
    const char *run;  /* unless NULL, tells its file from others of the same name */
    bool is_ratio;    /* bars get a mark at 1 */
} figure_t;

#define LABEL(field, ...) snprintf(field, sizeof(field), __VA_ARGS__)

/* Adds to the series with that label, which is the back-end's name and then `detail`. */
void add_point(figure_t *figure, const char *backend, const char *detail, double x, estimate_t y);

/* Adds to the guide line of a back-end that has a series. */
void add_guide_point(figure_t *figure, const char *backend, const char *bound, double x, double y);

/* Draws the figure into the page and frees it. `name` suggests a file name. Returns that name as
 * the page holds it, or NULL if the figure is empty. */
const char *add_figure(page_t *page, figure_t *figure, const char *name);

#endif
