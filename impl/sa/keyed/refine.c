/*
 * Splitting ties by the text. Each suffix is compared with the first of its tie, the pivot. Where
 * it leaves the pivot, to which side, and the bytes that follow make its new key, so one round
 * skips a stretch that all have in common.
 *
 * Most ties are short, and a loop for each would mostly mispredict. So a round takes all ties of a
 * bucket as one list, in passes without branches.
 */
#include "core/vector.h"
#include "sa/keyed/keyed.h"

/* Ties are left to the sweep once they are this many bytes deep; those of few suffixes much
 * earlier, since the sweep is at its best on them. */
enum {
    DEEP = TUNED(32, 40),
    DEEP_FOR_FEW = TUNED(20, 6),
    FEW = TUNED(16, 4),
    RANK_BYTES = 4 /* that a rank stands for */
};

/* Bytes compared in a round, and the bytes that a key then spells out; of ranks it spells one. */
enum {
    WINDOW = 32,
    SPELLED = 6
};

/* A key, from its highest bits: the tie's number, as far as it fits; the side and the distance, as
 * a number up to 2 * WINDOW; the spelled bytes; and how many of those the text has. */
enum {
    NUMBER_SHIFT = 58,
    NUMBERS = 32,
    PLACE_SHIFT = 51
};

/* Short ties are sorted together, up to this many records. */
enum {
    TOGETHER = 12
};

typedef struct {
    const string_t *string;
    const workspace_t *space;
    record_t *records; /* those still tied */
    size_t count, ties;
} list_t;

SPECIALIZE size_t window_of(const string_t *string)
{
    return WINDOW / symbol_size(string);
}

/* How many more symbols the suffixes with this key share. */
SPECIALIZE index_t gain_of(const string_t *string, uint64_t key)
{
    index_t place = key >> PLACE_SHIFT & 127;

    return place == WINDOW ? (index_t)window_of(string)
                           : MIN(place, 2 * WINDOW - place) + (string->ranks ? 1 : SPELLED);
}

static uint64_t spell(const string_t *string, size_t i)
{
    uint64_t bytes = 0;

    if (string->ranks)
        return key_at(string, i);
    for (size_t k = 0; k < SPELLED; k++)
        bytes = bytes << 8 | (i + k < string->length ? symbol_at(string, i + k) : 0);
    return bytes << 3 | MIN(string->length - i, (size_t)SPELLED);
}

static uint64_t any_key(const string_t *string, size_t i, size_t pivot)
{
    size_t window = window_of(string);
    size_t shared =
        i == pivot ? window : common_prefix(string, (index_t)i, (index_t)pivot, (index_t)window);

    if (shared == window)
        return (uint64_t)WINDOW << PLACE_SHIFT;
    uint64_t spelled = spell(string, i + shared);
    return (uint64_t)(spelled > spell(string, pivot + shared) ? 2 * WINDOW - shared : shared)
               << PLACE_SHIFT |
           spelled;
}

/* The same for suffixes that are not near the end. */
SPECIALIZE uint64_t key_against(const string_t *string, size_t i, size_t pivot)
{
    size_t shared = common_of_32(symbol_address(string, i), symbol_address(string, pivot)) /
                    symbol_size(string);
    size_t equal = -(size_t)(shared == window_of(string));
    size_t above = -(size_t)(symbol_at(string, i + shared) > symbol_at(string, pivot + shared));

    uint64_t spelled =
        string->ranks
            ? (uint64_t)symbol_at(string, i + shared) + 1
            : __builtin_bswap64(load_little(symbol_address(string, i + shared))) >> 16 << 3 |
                  SPELLED;
    uint64_t place = shared + (2 * (WINDOW - shared) & above);
    return ((place << PLACE_SHIFT | spelled) & ~equal) | ((uint64_t)WINDOW << PLACE_SHIFT & equal);
}

SPECIALIZE void make_keys(string_t string, const list_t *list)
{
    const index_t *depths = list->space->depths;
    record_t *records = list->records;
    size_t pivot = 0;
    uint64_t number = UINT64_MAX;

    for (size_t k = 0, count = list->count, n = string.length; k < count; k++) {
        if (k + AHEAD < count) {
            const uint8_t *later =
                symbol_address(&string, (records[k + AHEAD].position & ~MARK) + depths[k + AHEAD]);
            PREFETCH(later);
            PREFETCH(beside(later, WINDOW + 7));
        }
        index_t entry = records[k].position;
        size_t i = (size_t)(entry & ~MARK) + depths[k];
        size_t leads = -(size_t) !(entry & MARK);
        pivot ^= (pivot ^ i) & leads;
        number -= leads;
        uint64_t key = MAX(i, pivot) + WINDOW + 8 <= n ? key_against(&string, i, pivot)
                                                       : any_key(list->string, i, pivot);
        records[k] = (record_t){number % NUMBERS << NUMBER_SHIFT | key, entry & ~MARK};
    }
}

static void sort_ties(const list_t *list)
{
    const index_t *starts = list->space->starts;

    for (size_t tie = 0, next; tie < list->ties; tie = next) {
        size_t last = MIN((tie / NUMBERS + 1) * NUMBERS, list->ties);
        for (next = tie + 1; next < last && starts[next + 1] - starts[tie] <= TOGETHER;)
            next++;
        sort_records(list->records + starts[tie], list->space->spare, starts[next] - starts[tie]);
    }
}

/* Writes the sorted records to their rows, and keeps those that are tied. */
SPECIALIZE void keep_tied(string_t string, list_t *list, bool first_round)
{
    workspace_t space = *list->space;
    record_t *records = list->records;
    size_t kept = 0;
    size_t ties = 0;

    for (size_t k = 0, count = list->count; k < count; k++) {
        index_t entry = records[k].position;
        index_t row = first_round ? (index_t)k : space.rows[k];
        bool tied = (entry | (k + 1 < count ? records[k + 1].position : 0)) & MARK;
        space.order[row] = entry;
        space.depths[kept] = first_round ? 0 : space.depths[k] + gain_of(&string, records[k].key);
        space.rows[kept] = row;
        records[kept].position = entry;
        space.starts[ties] = (index_t)kept;
        ties += tied & (entry < MARK);
        kept += tied;
    }
    space.starts[ties] = (index_t)kept;
    list->count = kept;
    list->ties = ties;
}

/* Whether `length` symbols from i on fix the LMS substring that they start: it rises, falls, and
 * rises again. */
static bool fix_substring(const string_t *string, size_t i, size_t length)
{
    size_t k = i + 1;

    while (k < i + length && symbol_at(string, k - 1) <= symbol_at(string, k))
        k++;
    while (k < i + length && symbol_at(string, k - 1) >= symbol_at(string, k))
        k++;
    return k < i + length;
}

/* Returns whether any tie was deep enough to be dropped from the list. */
static bool drop_deep_ties(list_t *list)
{
    workspace_t space = *list->space;
    size_t before = list->ties;

    list->count = list->ties = 0;
    for (size_t tie = 0; tie < before; tie++) {
        size_t from = space.starts[tie];
        size_t to = space.starts[tie + 1];
        index_t depth = space.depths[from];
        if (depth * (list->string->ranks ? RANK_BYTES : 1) >=
                (to - from <= FEW ? DEEP_FOR_FEW : DEEP) &&
            fix_substring(list->string, list->records[from].position, depth))
            continue;
        space.starts[list->ties++] = (index_t)list->count;
        for (size_t k = from; k < to; k++, list->count++) {
            list->records[list->count].position = list->records[k].position;
            space.rows[list->count] = space.rows[k];
            space.depths[list->count] = depth;
        }
    }
    space.starts[list->ties] = (index_t)list->count;
    return list->ties < before;
}

/* Each round goes deeper, by at most WINDOW + SPELLED, and a tie is dropped within twice the rounds
 * that it needs, so a suffix costs O(DEEP + the length of its LMS substring and the next). */
bool refine_ties(const string_t *string, record_t *records, size_t count, const workspace_t *space)
{
    list_t list = {string, space, records, .count = count};
    bool left = false;

    keep_tied(*string, &list, true);
    for (size_t round = 1; list.count > 0; round++) {
        BY_SYMBOL_SIZE(make_keys, string, &list);
        sort_ties(&list);
        BY_SYMBOL_SIZE(keep_tied, string, &list, false);
        if (round < 8 || (round & (round - 1)) == 0)
            left |= drop_deep_ties(&list);
    }
    return left;
}
