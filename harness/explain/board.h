/* Where a lesson is written: as text for a terminal, or as one page that needs no other file. */
#ifndef EXPLAIN_BOARD_H
#define EXPLAIN_BOARD_H

#include "base/diagram.h"

void open_board(const char *title, bool as_page);

/* Writes it all, unless `out` is NULL. */
void close_board(FILE *out);

/* Whether it has room for many pictures. */
bool board_is_page(void);

void put_heading(int level, const char *format, ...) PRINTF(2);
void say(const char *format, ...) PRINTF(1);

/* Each frees what it is given. Sideways, a table's columns become rows, as arrays are drawn. */
void put_table(table_t *table);
void put_sideways(table_t *table);

/* It frees the diagram too. */
void put_diagram(diagram_t *diagram);

#endif
