/* Sorting the filled buckets. Large ones are split into pieces, which are dealt out to the threads.
 */
#include "sa/keyed/keyed.h"

enum {
    WORKSPACE_SHARE = TUNED(32, 2),  /* of the LMS suffixes, for all threads together */
    LEAST_PIECE = TUNED(1 << 12, 4), /* that is worth splitting */
    SPLIT_BITS = TUNED(8, 2)
};

typedef struct {
    record_t *records;
    index_t count;
    unsigned owner;
} piece_t;

typedef struct {
    const level_t *level;
    size_t usual; /* only a piece of equal keys is larger */
    size_t largest;
    record_t *spare;
    VECTOR(piece_t) pieces;
} plan_t;

/* Each level of the recursion takes SPLIT_BITS of the keys. */
static sxl_status add_pieces(plan_t *plan, record_t *records, size_t count)
{
    index_t ends[1 << SPLIT_BITS];
    size_t digits = plan->spare && count > plan->usual
                        ? split_records(records, count, SPLIT_BITS, ends, plan->spare)
                        : 0;

    if (digits) {
        memcpy(records, plan->spare, count * sizeof *records);
    } else if (count) {
        PUSH(plan->level->context, plan->pieces, (piece_t){records, .count = (index_t)count});
        plan->largest = MAX(plan->largest, count);
    }
    for (size_t digit = 0, start = 0; digit < digits; start = ends[digit++])
        TRY(add_pieces(plan, records + start, ends[digit] - start));
    return SXL_OK;
}

/* Gives each piece to the part that has least so far; the unusually large first, and only to the
 * first `roomy` parts. */
static void deal_pieces(const plan_t *plan, unsigned roomy, unsigned parts)
{
    size_t loads[MAX_PARTS] = {0};

    for (int large = 1; large >= 0; large--) {
        for (size_t k = 0; k < plan->pieces.count; k++) {
            piece_t *piece = &plan->pieces.items[k];
            if ((piece->count > plan->usual) != large)
                continue;
            for (unsigned part = 1; part < (large ? roomy : parts); part++)
                piece->owner = loads[part] < loads[piece->owner] ? part : piece->owner;
            loads[piece->owner] += piece->count;
        }
    }
}

static sxl_status open_workspace(context_t *context, size_t capacity, workspace_t *space)
{
    NEW(context, space->spare, capacity);
    NEW(context, space->order, 3 * capacity + capacity / 2 + 1);
    space->rows = space->order + capacity;
    space->depths = space->rows + capacity;
    space->starts = space->depths + capacity;
    return SXL_OK;
}

/* Leaves each piece's positions where its records began. Returns whether some are tied. */
static bool sort_own(const plan_t *plan, unsigned part, const workspace_t *space)
{
    bool tied = false;

    for (size_t k = 0; k < plan->pieces.count; k++) {
        piece_t piece = plan->pieces.items[k];
        if (piece.owner != part)
            continue;
        sort_records(piece.records, space->spare, piece.count);
        tied |= refine_ties(&plan->level->string, piece.records, piece.count, space);
        memcpy(piece.records, space->order, piece.count * sizeof(index_t));
    }
    return tied;
}

sxl_status sort_buckets(const level_t *level, const buckets_t *buckets, bool *tied)
{
    unsigned parts = buckets->parts;
    size_t budget = is_short(level) ? level->lms_count : level->lms_count / WORKSPACE_SHARE;
    plan_t plan = {level, .usual = MAX(budget / parts, (size_t)LEAST_PIECE)};
    workspace_t spaces[MAX_PARTS];
    size_t ties[MAX_PARTS];

    if (buckets->largest > plan.usual)
        NEW(level->context, plan.spare, buckets->largest);
    for (size_t b = 0; b < (size_t)1 << buckets->bits; b++)
        TRY(add_pieces(&plan, buckets->records[b], buckets->starts[b + 1] - buckets->starts[b]));
    release(level->context, plan.spare);

    unsigned roomy = team_for(parts, 2 * budget / MAX(plan.largest, 1));
    deal_pieces(&plan, roomy, parts);
    for (unsigned part = 0; part < parts; part++)
        TRY(open_workspace(level->context,
                           part < roomy ? plan.largest : MIN(plan.largest, plan.usual),
                           &spaces[part]));
    IN_PARTS(part, parts, ties[part] = sort_own(&plan, part, &spaces[part]));
    for (size_t k = 0, row = 0; k < plan.pieces.count; row += plan.pieces.items[k++].count)
        memmove(level->sa + row, plan.pieces.items[k].records,
                plan.pieces.items[k].count * sizeof(index_t));
    *tied = counts_to_offsets(ties, parts);
    return SXL_OK;
}
