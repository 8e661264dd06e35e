/* An ordered tree with labels and links, drawn by Graphviz or by indenting lines. */
#ifndef BASE_DIAGRAM_H
#define BASE_DIAGRAM_H

#include "base/page.h"

#define NO_DOT SIZE_MAX

typedef enum {
    PLAIN,
    BLUE,
    ORANGE,
    MARKED
} tone_t;

typedef struct {
    size_t parent; /* NO_DOT for the root. Children are drawn in the order that they were added. */
    size_t link;   /* a dashed arrow, or NO_DOT */
    bool boxed;
    tone_t tone;
    char label[64];
    char edge[360]; /* from its parent */
} dot_t;

/* It starts as {0}. */
typedef struct diagram {
    buffer_t dots;
} diagram_t;

/* Valid until the next is added. A dot's number is how many were added before it. */
dot_t *add_dot(diagram_t *diagram, size_t parent, const char *edge, const char *format, ...)
    PRINTF(4);

static inline size_t dot_count(const diagram_t *diagram)
{
    return ITEM_COUNT(diagram->dots, dot_t);
}

static inline dot_t *dot_at(const diagram_t *diagram, size_t number)
{
    return ITEMS(diagram->dots, dot_t) + number;
}

void print_diagram(FILE *file, const diagram_t *diagram);

/* An <svg> element. Ends the program if Graphviz fails. */
void append_svg(buffer_t *out, const diagram_t *diagram);

/* A figure in the HTML of a page: a picture, or where Graphviz is missing, the lines. */
void add_diagram(page_t *page, const char *caption, const diagram_t *diagram);

#endif
