/* The ranks of an MPI job, and moving tuples among them. All counts have 64 bits. A rank that
 * returns a failure has left the others waiting, so its caller must abort the job. */
#ifndef MPI_TEAM_H
#define MPI_TEAM_H

#include <mpi.h>

#include "core/context.h"

typedef struct {
    context_t *context;
    MPI_Comm world;
    size_t rank, size;
    size_t longest_message; /* bytes, below MPI's limit of 2^31 */
    uint64_t bytes_sent;    /* to other ranks, by this one */
} team_t;

/* Every rank has a slice of this length of a string of n symbols, until the string ends. It is a
 * multiple of 3, so that a position's class shows in its place in the slice. */
static inline uint64_t slice_length(const team_t *team, uint64_t n)
{
    return 3 * MAX(divide_up(n, 3 * team->size), 1);
}

typedef struct {
    uint64_t from;
    size_t count;
} slice_t;

static inline slice_t own_slice(const team_t *team, uint64_t n)
{
    uint64_t from = MIN(team->rank * slice_length(team, n), n);

    return (slice_t){from, MIN(slice_length(team, n), n - from)};
}

/* Tuples on their way. They are offered twice: to count them, and after open_parcels to pack them.
 */
typedef struct {
    size_t size;     /* of a tuple */
    size_t *counts;  /* for each rank */
    size_t *cursors; /* for each rank, where its next tuple goes */
    uint8_t *packed;
} parcels_t;

sxl_status start_parcels(team_t *team, size_t size, parcels_t *parcels);
sxl_status open_parcels(team_t *team, parcels_t *parcels);

#define OFFER(parcels, to, type, ...)                                                              \
    do {                                                                                           \
        if ((parcels)->packed)                                                                     \
            ((type *)(parcels)->packed)[(parcels)->cursors[to]++] = __VA_ARGS__;                   \
        else                                                                                       \
            (parcels)->counts[to]++;                                                               \
    } while (0)

/* Sends the parcels and frees them. Allocates what arrives, in the order of the senders. */
sxl_status exchange(team_t *team, parcels_t *parcels, void **arrived, size_t *count);

/* Allocates `bytes` from each rank, in their order. */
sxl_status gather_all(team_t *team, const void *own, size_t bytes, void **all);

/* The sum of a number over the ranks before this one; *total is over all. */
uint64_t sum_before(const team_t *team, uint64_t number, uint64_t *total);

#endif
