/* The recursion. Each level moves O(n) indexes between ranks, in five exchanges. */
#include "mpi/level.h"

team_sort_function sort_in_team WIDE(sort_in_team);

sxl_status collect_placed(team_t *team, parcels_t *parcels, index_t n, index_t **values)
{
    slice_t slice = own_slice(team, n);
    size_t count;
    void *arrived;

    TRY(exchange(team, parcels, &arrived, &count));
    NEW(team->context, *values, slice.count + 2);
    for (const placed_t *placed = arrived, *end = placed + count; placed < end; placed++) {
        if (end - placed > AHEAD)
            PREFETCH_WRITE(&(*values)[placed[AHEAD].place - slice.from]);
        (*values)[placed->place - slice.from] = placed->value;
    }
    release(team->context, arrived);
    return SXL_OK;
}

/* Sends each sampled suffix's rank to its position. `numbers` are this rank's names, which are the
 * ranks, or else its rows of the reduced string's suffix array. */
static sxl_status rank_sample(const level_t *level, const index_t *numbers, size_t count,
                              bool names, index_t **ranks)
{
    team_t *team = level->team;
    index_t n = level->length;
    index_t slice = (index_t)slice_length(team, n);
    uint64_t total;
    index_t first = (index_t)sum_before(team, count, &total);
    parcels_t parcels;

    TRY(start_parcels(team, sizeof(placed_t), &parcels));
    for (int pass = 0; pass < 2; pass++) {
        TRY(pass ? open_parcels(team, &parcels) : SXL_OK);
        for (index_t k = 0; k < count; k++) {
            placed_t placed = {(index_t)sample_position(n, names ? first + k : numbers[k]),
                               (names ? numbers[k] : first + k) + 1};
            if (placed.place < n)
                offer_placed(&parcels, slice, placed);
        }
    }
    release(team->context, numbers);
    return collect_placed(team, &parcels, n, ranks);
}

static sxl_status sort_level(const level_t *level, rows_t *rows)
{
    level_t reduced;
    rows_t sample;
    index_t *ranks;
    bool distinct;

    TRY(reduce_level(level, &reduced, &distinct));
    if (distinct) {
        TRY(rank_sample(level, reduced.string.symbols, reduced.slice.count, true, &ranks));
    } else {
        TRY(sort_level(&reduced, &sample));
        TRY(rank_sample(level, sample.positions, sample.count, false, &ranks));
    }
    return merge_level(level, ranks, rows);
}

sxl_status sort_in_team(team_t *team, const uint8_t *slice, uint64_t n, rows_t *rows)
{
    level_t level = {team, (index_t)n, .slice = own_slice(team, n)};

    level.string = (string_t){slice, (index_t)MIN(level.slice.count + 2, n - level.slice.from), 256,
                              .ranks = false};
    *rows = (rows_t){0};
    return n ? sort_level(&level, rows) : SXL_OK;
}
