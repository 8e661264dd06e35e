/* The text and the suffix array of an MPI job, by MPI-IO. A rank that fails ends the program, and
 * with it the job. */
#ifndef MPI_FILES_H
#define MPI_FILES_H

#include "mpi/dc3.h"

/* Returns this rank's slice as sort_in_team takes it, in the context's memory, and sets *n. */
uint8_t *read_slice(team_t *team, const char *path, uint64_t *n);

/* The file appears whole or not at all. The rows have `from_width` bits, and are written in
 * `width`. */
void write_rows(team_t *team, const char *path, rows_t rows, unsigned from_width, unsigned width);

#endif
