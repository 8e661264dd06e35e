/* Back-end `sais`: one level of the recursion that level.h describes. T(n) = T(n/2) + O(n). */
#include "sa/sais/level.h"

/* Finds a place for the buckets, in the level's spare room as far as that goes, and runs the two
 * scans. The recursion needs that room too, so the buckets are counted anew each time. */
sxl_status induce_level(level_t *level, goal_t goal)
{
    size_t mark = level->context->serial;
    size_t alphabet = level->string.alphabet;
    size_t spare = level->room - level->string.length;

    if (!level->string.ranks)
        return induce_bytes(level, goal);
    level->cursors = level->sa + level->string.length;
    if (spare < alphabet)
        NEW(level->context, level->cursors, alphabet);
    if (spare < 2 * alphabet)
        NEW(level->context, level->ends, alphabet);
    else
        level->ends = level->cursors + alphabet;
    count_symbols(level);
    induce_ranks(level, goal);
    release_since(level->context, mark);
    return SXL_OK;
}

sxl_status open_level(context_t *context, const string_t *string, index_t *sa, size_t room,
                      level_t *level)
{
    *level = (level_t){.context = context, .string = *string, .room = room};
    level->sa = sa;
    if (!string->ranks) {
        level->string.alphabet = 256;
        NEW(context, level->ends, 256);
        NEW(context, level->cursors, 256);
        count_symbols(level);
    }
    return classify(level);
}

sxl_status sais(context_t *context, const string_t *string, index_t *sa, size_t room)
{
    size_t mark = context->serial;
    level_t level;

    if (string->length == 0)
        return SXL_OK;
    TRY(open_level(context, string, sa, room, &level));
    if (level.lms_count > 0) {
        TRY(induce_level(&level, SORT_SUBSTRINGS));
        mark_equal_substrings(&level);
        TRY(break_ties(&level));
    }
    TRY(induce_level(&level, SORT_SUFFIXES));
    release_since(context, mark);
    return SXL_OK;
}

static sxl_status sort(sxl_job *job, const sxl_string *input, void *sa, void *lcp)
{
    string_t string = string_of(input);

    (void)lcp;
    return sais(context_of(job), &string, sa, string.length);
}

BACKEND(sa_sais, .kind = SXL_KIND_SA, .name = "sais", .time = "O(n)", .space = "O(n)",
        .flags = SXL_INTEGERS, .words = 0.08, .sort = sort);
