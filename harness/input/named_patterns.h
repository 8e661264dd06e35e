/* Patterns beside their names: in a table, or on a loosely typed line. */
#ifndef INPUT_NAMED_PATTERNS_H
#define INPUT_NAMED_PATTERNS_H

#include "input/loader.h"
#include "input/patterns.h"

/* Reads the file as a table if a column is chosen, or if it is for sequences and has a separator.
 * Else returns false. */
bool read_pattern_table(const loader_t *loader, reader_t *reader, patterns_t *patterns);

/* A sequence, perhaps in groups or beside a name, with only blanks between. Returns NULL, or what
 * is wrong. */
const char *add_loose_sequence(patterns_t *patterns, const char *line, bool may_be_titles);

#endif
