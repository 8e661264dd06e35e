/* One level of the distributed DC3. Strings and ranks lie in slices; each sort is a sample sort,
 * in which splitters drawn from all ranks say where each tuple goes. */
#ifndef MPI_LEVEL_H
#define MPI_LEVEL_H

#include <stdlib.h>

#include "core/order.h"
#include "core/symbols.h"
#include "mpi/dc3.h"
#include "sa/dc3_tuples.h"

/* Tuples that each rank draws for the splitters. The parts then differ by a few percent. */
enum {
    DRAWS = 2048
};

typedef struct {
    team_t *team;
    index_t length; /* of the whole string */
    slice_t slice;
    string_t string; /* the slice, and up to two symbols after it */
} level_t;

/* Where this rank's k-th draw is among `count` > 0 items: one from each stretch, at random. */
static inline size_t draw(const team_t *team, size_t k, size_t count)
{
    uint64_t state = team->rank * DRAWS + k;

    return (k * count + next_random(&state) % count) / DRAWS;
}

/* Sorts the DRAWS tuples of each rank, and allocates one splitter for each rank but the last: the
 * first tuple that goes to a later one. */
static inline sxl_status pick_splitters(const level_t *level, const void *own, size_t size,
                                        int (*compare)(const void *, const void *),
                                        void **splitters)
{
    team_t *team = level->team;
    size_t drawn = divide_up(level->length, slice_length(team, level->length)) * DRAWS;

    TRY(gather_all(team, own, DRAWS * size, splitters));
    uint8_t *all = *splitters;
    qsort(all, drawn, size, compare);
    for (size_t r = 1; r < team->size; r++)
        memmove(all + (r - 1) * size, all + drawn * r / team->size * size, size);
    return SXL_OK;
}

/* A number for a place in a string. */
typedef struct {
    index_t place, value;
} placed_t;

/* Offers it to the rank whose slice has that place, and to one that has it just after its slice. */
static inline void offer_placed(parcels_t *parcels, index_t slice_length, placed_t placed)
{
    index_t owner = placed.place / slice_length;

    OFFER(parcels, owner, placed_t, placed);
    if (placed.place - owner * slice_length < 2 && owner > 0)
        OFFER(parcels, owner - 1, placed_t, placed);
}

/* Exchanges such parcels, and allocates this rank's slice of a string of n places, with two more.
 */
sxl_status collect_placed(team_t *team, parcels_t *parcels, index_t n, index_t **values)
    WIDE(collect_placed);

/* Makes the string of named triples. Sets *distinct if the names are known to be the suffixes'
 * ranks. */
sxl_status reduce_level(const level_t *level, level_t *reduced, bool *distinct) WIDE(reduce_level);

/* Sorts all suffixes, given the rank, from 1, of each sampled one in the slice. Frees the ranks,
 * and the string unless it is the text. */
sxl_status merge_level(const level_t *level, const index_t *ranks, rows_t *rows) WIDE(merge_level);

#endif
