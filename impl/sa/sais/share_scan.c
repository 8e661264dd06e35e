/*
 * A scan over ranks by a team. It takes the rows in windows, each in three phases.
 *
 * 1. Each thread reads a slice of the window, works out what its rows induce, and deals that out to
 *    the owners of the symbols.
 * 2. An induction is near if it may land in the window itself, and induce in its turn. Those are
 *    few, and one thread does them in order. The far inductions that they lead to are late.
 * 3. Each owner places the inductions of its symbols, with the late ones in their turn. No other
 *    thread touches those buckets.
 */
#include "sa/sais/scan.h"

enum {
    SLICE = TUNED(1 << 13, 128), /* rows; a thread's lists stay in its second-level cache */
    LEAST_SLICE = TUNED(1 << 9, 64),
    WINDOW_SHARE = TUNED(64, 2), /* of the rows left; about as rare are the near inductions */
    STAGE = TUNED(16, 1),
    LEAD = 3 * STAGE
};

typedef struct {
    index_t symbol, row;
    uint32_t turn; /* how many rows of the window the scan meets before the one that induces it */
} induction_t;

typedef struct {
    induction_t read[SLICE + LEAD];
    induction_t dealt[SLICE + 2 * STAGE];
    index_t ends[MAX_PARTS + 1]; /* of each owner's share of `dealt`; the last has the near ones */
} slice_t;

typedef struct {
    const level_t *level;
    unsigned parts;
    slice_t *slices;
    uint64_t *near; /* a bit for each turn */
    induction_t *late;
    size_t late_count;
} team_t;

typedef struct {
    size_t done, length; /* rows before it in the scan's order, and in it */
    size_t slice;        /* rows for each thread: whole words of `near` */
    size_t edge; /* symbols below this are near in the rising scan, and far in the falling one */
} window_t;

SPECIALIZE size_t row_of(const level_t *level, direction_t direction, size_t turn)
{
    return direction == RISING ? turn : level->string.length - 1 - turn;
}

SPECIALIZE bool is_near(direction_t direction, window_t window, index_t symbol)
{
    return (symbol < window.edge) == (direction == RISING);
}

/* Cursors that share a cache line have one owner. */
static inline unsigned owner_of(index_t symbol, unsigned parts)
{
    return (unsigned)((uint64_t)((uint32_t)(symbol / TUNED(16, 1)) * 0x9e3779b9) * parts >> 32);
}

static span_t turns_of(window_t window, unsigned part)
{
    return (span_t){MIN(part * window.slice, window.length),
                    MIN((part + 1) * window.slice, window.length)};
}

/* The bucket of the window's last row is near unless its cursor has passed that row. */
static window_t window_at(const team_t *team, direction_t direction, size_t done)
{
    const level_t *level = team->level;
    size_t left = level->string.length - done;
    size_t slice =
        MIN(MAX(left / WINDOW_SHARE / team->parts / 64 * 64, (size_t)LEAST_SLICE), (size_t)SLICE);
    size_t length = MIN(slice * team->parts, left);
    size_t last = row_of(level, direction, done + length - 1);
    size_t bucket = 0;

    for (size_t high = level->string.alphabet - 1; bucket < high;) {
        size_t middle = bucket + (high - bucket) / 2;
        if (level->ends[middle] <= last)
            bucket = middle + 1;
        else
            high = middle;
    }
    return (window_t){done, length, slice, bucket + (level->cursors[bucket] <= last)};
}

static void deal_slice(const team_t *team, slice_t *slice, const uint8_t *owners, size_t count)
{
    index_t next[256];
    size_t k = 0;

    count_bytes(owners, (span_t){0, count}, next);
    for (index_t owner = 0, total = 0; owner <= team->parts; owner++) {
        slice->ends[owner] = total + next[owner];
        next[owner] = total;
        total = slice->ends[owner];
    }
    for (; k + AT_ONCE <= count; k += AT_ONCE) {
        index_t places[AT_ONCE];
        FOR_GROUP (j)
            places[j] = owners[k + j];
        FOR_GROUP (j)
            places[j] = next[places[j]]++;
        FOR_GROUP (j)
            slice->dealt[places[j]] = slice->read[k + j];
    }
    for (; k < count; k++)
        slice->dealt[next[owners[k]]++] = slice->read[k];
    for (k = slice->ends[team->parts - 1]; k < count; k++)
        set_bit(team->near, slice->dealt[k].turn);
}

SPECIALIZE void read_slice(string_t string, const team_t *team, direction_t direction,
                           window_t window, unsigned part)
{
    const index_t *sa = team->level->sa + row_of(team->level, direction, window.done);
    slice_t *slice = &team->slices[part];
    induction_t *read = slice->read;
    span_t turns = turns_of(window, part);
    unsigned parts = team->parts;

    uint8_t owners[SLICE];
    size_t count = 0;

    for (size_t turn = turns.from; turn < turns.to; turn += AT_ONCE) {
        index_t rows[AT_ONCE];
        FOR_GROUP (j)
            rows[j] = turn + j >= turns.to  ? 0
                      : direction == RISING ? sa[turn + j]
                                            : *(sa - turn - j);
        FOR_GROUP (j) {
            read[count].row = (rows[j] & ~MARK) - 1;
            read[count].turn = (uint32_t)(turn + j);
            count += induces(direction, rows[j]);
        }
    }
    memset(read + count, 0, LEAD * sizeof *read);
    for (size_t k = 0; k < LEAD; k++)
        PREFETCH(symbol_address(&string, read[k].row));
    for (size_t k = 0; k < count; k++) {
        index_t i = read[k].row;
        index_t symbol = read[k].symbol = symbol_at(&string, i);
        prefetch_with_previous(symbol_address(&string, read[k + LEAD].row));
        read[k].row = induced_row(direction, i, symbol, symbol_at(&string, i - (i > 0)));
        owners[k] = (uint8_t)(is_near(direction, window, symbol) ? parts : owner_of(symbol, parts));
    }
    deal_slice(team, slice, owners, count);
}

SPECIALIZE void induce_near(string_t string, team_t *team, direction_t direction, window_t window)
{
    const level_t *level = team->level;
    uint64_t *near = team->near;

    team->late_count = 0;
    for (size_t word = 0; 64 * word < window.length; word++) {
        while (near[word]) {
            size_t turn = 64 * word + lowest_bit(near[word]);
            index_t i = (level->sa[row_of(level, direction, window.done + turn)] & ~MARK) - 1;
            index_t symbol = symbol_at(&string, i);
            index_t row = induced_row(direction, i, symbol, symbol_at(&string, i - (i > 0)));
            near[word] &= near[word] - 1;
            if (!is_near(direction, window, symbol)) {
                team->late[team->late_count++] = (induction_t){symbol, row, (uint32_t)turn};
                continue;
            }
            size_t target = claim(direction, &level->cursors[symbol]);
            size_t its_turn = row_of(level, direction, target) - window.done;
            level->sa[target] = row;
            if (its_turn < window.length && induces(direction, row)) {
                prefetch_symbol(&string, i);
                set_bit(near, its_turn);
            }
        }
    }
    team->late[team->late_count].turn = UINT32_MAX;
}

/* Places the owner's late inductions that come before a turn, and returns the next. */
SPECIALIZE const induction_t *place_late(const team_t *team, direction_t direction, unsigned owner,
                                         const induction_t *late, size_t turn)
{
    for (; late->turn < turn; late++)
        if (owner_of(late->symbol, team->parts) == owner)
            team->level->sa[claim(direction, &team->level->cursors[late->symbol])] = late->row;
    return late;
}

/* Only the owner may read a cursor, so the prefetch of targets stops at the end of its share. */
SPECIALIZE void place_group(index_t *sa, index_t *cursors, direction_t direction,
                            const induction_t *own, const induction_t *end)
{
    index_t targets[AT_ONCE], rows[AT_ONCE];

    FOR_GROUP (j) {
        PREFETCH_WRITE(&cursors[own[j + 2 * STAGE].symbol]);
        if (end - own >= STAGE + AT_ONCE)
            PREFETCH_WRITE(&sa[cursors[own[j + STAGE].symbol]]);
        targets[j] = own[j].symbol;
        rows[j] = own[j].row;
    }
    FOR_GROUP (j)
        targets[j] = claim(direction, &cursors[targets[j]]);
    FOR_GROUP (j)
        sa[targets[j]] = rows[j];
}

SPECIALIZE void place_own(const team_t *team, direction_t direction, unsigned owner)
{
    index_t *sa = team->level->sa;
    index_t *cursors = team->level->cursors;
    const induction_t *late = team->late;

    for (const slice_t *slice = team->slices; slice < team->slices + team->parts; slice++) {
        const induction_t *own = slice->dealt + (owner ? slice->ends[owner - 1] : 0);
        const induction_t *end = slice->dealt + slice->ends[owner];
        for (size_t k = 0; k < 2 * STAGE; k++)
            PREFETCH_WRITE(&cursors[own[k].symbol]);
        for (; own < end; own++) {
            for (; end - own > AT_ONCE && own[AT_ONCE].turn < late->turn; own += AT_ONCE)
                place_group(sa, cursors, direction, own, end);
            late = place_late(team, direction, owner, late, own->turn);
            sa[claim(direction, &cursors[own->symbol])] = own->row;
        }
    }
    place_late(team, direction, owner, late, UINT32_MAX);
}

/* Every thread of the team runs this. */
SPECIALIZE void scan(string_t string, team_t *team, direction_t direction, goal_t goal)
{
    const level_t *level = team->level;

    for (size_t done = 0; done < string.length;) {
        window_t window = window_at(team, direction, done);
        OMP(for schedule(static, 1))
        for (unsigned part = 0; part < team->parts; part++)
            read_slice(string, team, direction, window, part);
        OMP(single)
        induce_near(string, team, direction, window);
        OMP(for schedule(static, 1))
        for (unsigned part = 0; part < team->parts; part++) {
            span_t turns = turns_of(window, part);
            span_t rows = {done + turns.from, done + turns.to};
            place_own(team, direction, part);
            spend_rows(level->sa, direction, goal,
                       direction == RISING
                           ? rows
                           : (span_t){string.length - rows.to, string.length - rows.from});
        }
        done += window.length;
    }
}

unsigned scan_parts(const level_t *level)
{
    unsigned parts = parts_of(level, level->string.length / TUNED(8, 1));

    while (parts > 1 && !fits(level->context, 2.0 * parts * sizeof(slice_t)))
        parts--;
    return parts;
}

sxl_status share_scan(const level_t *level, direction_t direction, goal_t goal, unsigned parts)
{
    size_t mark = level->context->serial;
    team_t team = {level, .parts = parts};

    NEW(level->context, team.slices, parts);
    NEW(level->context, team.near, (size_t)SLICE / 64 * parts);
    NEW(level->context, team.late, (size_t)SLICE * parts + 1);
    OMP(parallel num_threads(parts))
    {
        if (direction == RISING)
            BY_RANK_SIZE(scan, &level->string, &team, RISING, goal);
        else
            BY_RANK_SIZE(scan, &level->string, &team, FALLING, goal);
    }
    release_since(level->context, mark);
    return SXL_OK;
}
