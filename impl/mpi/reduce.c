/* Naming the sampled triples. */
#include <stdlib.h>

#include "mpi/level.h"

/* The slot breaks ties, so that equal triples are spread over the ranks too.
 * Without a branch: against the middle splitter, the answer is a coin toss. */
static inline bool triple_at_least(const triple_t *a, const triple_t *b)
{
    bool at_least = a->slot >= b->slot;

    for (size_t k = 3; k-- > 0;)
        at_least = a->symbols[k] + at_least > b->symbols[k];
    return at_least;
}

static int compare_triples(const void *left, const void *right)
{
    return triple_at_least(left, right) - triple_at_least(right, left);
}

/* The rank with the string's last symbol also has the empty suffix, if that is sampled. */
static size_t own_triples(const level_t *level)
{
    size_t count = level->slice.count;

    return count / 3 * 2 + (count % 3 > 0);
}

static inline triple_t triple_at(const level_t *level, size_t k)
{
    size_t i = k / 2 * 3 + 1 + k % 2;

    return (triple_t){
        {key_at(&level->string, i), key_at(&level->string, i + 1), key_at(&level->string, i + 2)},
        (index_t)sample_slot(level->length, level->slice.from + i)};
}

static sxl_status choose_splitters(const level_t *level, void **splitters)
{
    team_t *team = level->team;
    size_t count = own_triples(level);
    triple_t own[DRAWS] = {0};

    for (size_t k = 0; count > 0 && k < DRAWS; k++)
        own[k] = triple_at(level, draw(team, k, count));
    return pick_splitters(level, own, sizeof *own, compare_triples, splitters);
}

static sxl_status deal_triples(const level_t *level, void **triples, size_t *count)
{
    team_t *team = level->team;
    void *chosen;
    parcels_t parcels;

    TRY(choose_splitters(level, &chosen));
    triple_t *splitters = chosen;
    TRY(start_parcels(team, sizeof(triple_t), &parcels));
    for (int pass = 0; pass < 2; pass++) {
        TRY(pass ? open_parcels(team, &parcels) : SXL_OK);
        for (size_t k = 0, own = own_triples(level); k < own; k++) {
            triple_t triple = triple_at(level, k);
            size_t to = 0;
            for (size_t left = team->size; left > 1; left -= left / 2)
                to += left / 2 & -(size_t)triple_at_least(&triple, &splitters[to + left / 2 - 1]);
            OFFER(&parcels, to, triple_t, triple);
        }
    }
    release(team->context, splitters);
    return exchange(team, &parcels, triples, count);
}

/* Marks this rank's first triple if it equals the last of the ranks before. */
static sxl_status mark_first(team_t *team, const triple_t *triples, record_t *order, size_t count)
{
    triple_t last = count ? triples[order[count - 1].position & ~MARK] : (triple_t){.slot = NONE};
    size_t r = team->rank;
    void *gathered;

    TRY(gather_all(team, &last, sizeof last, &gathered));
    const triple_t *lasts = gathered;
    while (r > 0 && lasts[r - 1].slot == NONE)
        r--;
    if (count && r > 0 &&
        memcmp(lasts[r - 1].symbols, triples[order->position].symbols, sizeof last.symbols) == 0)
        order->position |= MARK;
    release(team->context, gathered);
    return SXL_OK;
}

static sxl_status name_triples(const level_t *level, index_t slice, parcels_t *parcels,
                               uint64_t *alphabet)
{
    team_t *team = level->team;
    size_t count, fresh = 0;
    record_t *order, *spare;
    void *arrived;

    TRY(deal_triples(level, &arrived, &count));
    const triple_t *triples = arrived;
    NEW(team->context, order, count);
    NEW(team->context, spare, count);
    order_tuples(&(tuples_t){arrived, count, 4, 3}, (index_t[MOST_KEYS]){0}, order, spare,
                 team->context->job.threads);
    release(team->context, spare);
    TRY(mark_first(team, triples, order, count));
    for (size_t k = 0; k < count; k++) {
        if (k + AHEAD < count)
            PREFETCH(&triples[order[k + AHEAD].position & ~MARK].slot);
        order[k].key = triples[order[k].position & ~MARK].slot;
        fresh += !(order[k].position & MARK);
    }
    release(team->context, arrived);

    index_t before = (index_t)sum_before(team, fresh, alphabet);
    for (int pass = 0; pass < 2; pass++) {
        TRY(pass ? open_parcels(team, parcels) : SXL_OK);
        for (index_t k = 0, names = before; k < count; k++) {
            names += !(order[k].position & MARK);
            offer_placed(parcels, slice, (placed_t){(index_t)order[k].key, names - 1});
        }
    }
    release(team->context, order);
    return SXL_OK;
}

static sxl_status pack_triples(const level_t *level, index_t slice, parcels_t *parcels,
                               uint64_t *alphabet)
{
    index_t base = level->string.alphabet + 1;

    *alphabet = base * base * base;
    for (int pass = 0; pass < 2; pass++) {
        TRY(pass ? open_parcels(level->team, parcels) : SXL_OK);
        for (size_t k = 0, own = own_triples(level); k < own; k++) {
            triple_t triple = triple_at(level, k);
            offer_placed(
                parcels, slice,
                (placed_t){triple.slot, pack_triple(triple.symbols, level->string.alphabet)});
        }
    }
    return SXL_OK;
}

sxl_status reduce_level(const level_t *level, level_t *reduced, bool *distinct)
{
    team_t *team = level->team;
    index_t length = (index_t)sample_size(level->length);
    bool packed = triples_fit(level->string.alphabet, level->length);
    parcels_t parcels;
    uint64_t alphabet;
    index_t *names;

    TRY(start_parcels(team, sizeof(placed_t), &parcels));
    TRY((packed ? pack_triples : name_triples)(level, (index_t)slice_length(team, length), &parcels,
                                               &alphabet));
    TRY(collect_placed(team, &parcels, length, &names));
    *distinct = !packed && alphabet == length;
    *reduced = (level_t){team, length, .slice = own_slice(team, length)};
    reduced->string =
        string_of_ranks(names, (index_t)MIN(reduced->slice.count + 2, length - reduced->slice.from),
                        (index_t)alphabet);
    return SXL_OK;
}
