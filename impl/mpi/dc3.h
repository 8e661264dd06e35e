/* DC3 across the ranks of an MPI job. It is linked only into suffixlab-mpi. */
#ifndef MPI_DC3_H
#define MPI_DC3_H

#include "mpi/team.h"

/* One rank's part of a suffix array: consecutive rows, which follow those of the rank before. */
typedef struct {
    void *positions; /* in the context's memory */
    size_t count;
} rows_t;

/* Sorts a text of n bytes. `slice` has this rank's own_slice, and two more bytes where the text
 * goes on. The two versions are for indexes of 32 and 64 bits. */
typedef sxl_status team_sort_function(team_t *team, const uint8_t *slice, uint64_t n, rows_t *rows);
team_sort_function sort_in_team_32, sort_in_team_64;

#endif
