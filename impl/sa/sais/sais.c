/* Back-end `sais`: one level of the recursion that level.h describes. T(n) = T(n/2) + O(n). */
#include "sa/sais/level.h"
#include "sa/sort.h"

/* An alphabet of up to this share of the string keeps its buckets through the recursion, unless
 * memory is scarce. */
enum {
    KEPT_SHARE = TUNED(16, 4)
};

/* Finds a place for the buckets, in the level's spare room as far as that goes, and runs the two
 * scans. The recursion needs that room too, so those of a large alphabet are counted each time. */
sxl_status induce_level(level_t *level, goal_t goal)
{
    size_t mark = level->context->serial;
    size_t alphabet = level->string.alphabet;
    size_t spare = level->room - level->string.length;
    index_t *kept = level->ends;

    level->cursors = level->sa + level->string.length;
    if (spare < alphabet)
        NEW(level->context, level->cursors, alphabet);
    if (!kept) {
        if (spare < 2 * alphabet)
            NEW(level->context, level->ends, alphabet);
        else
            level->ends = level->cursors + alphabet;
        size_buckets(level);
    }
    TRY(level->string.ranks ? induce_ranks(level, goal) : induce_bytes(level, goal));
    level->ends = kept;
    release_since(level->context, mark);
    return SXL_OK;
}

sxl_status open_level(level_t *level)
{
    if (!level->string.ranks)
        level->string.alphabet = 256;
    if (!level->string.ranks ||
        (level->string.alphabet <= level->string.length / KEPT_SHARE &&
         fits(level->context, 2.0 * (double)level->string.length * sizeof(index_t)))) {
        NEW(level->context, level->ends, level->string.alphabet);
        size_buckets(level);
    }
    return classify(level);
}

bool view_as_ranks(const sxl_text *text, string_t *string)
{
    uint32_t largest = 0;

    if (text->documents > 1 || (text->symbol_size != 2 && text->symbol_size != sizeof(index_t)) ||
        text->length == 0)
        return false;
    *string = (string_t){text->symbols, (index_t)text->length, 0, true, text->symbol_size == 2};
    for (size_t i = 0; i < text->length; i++)
        largest = MAX(largest, (uint32_t)symbol_at(string, i));
    string->alphabet = (index_t)largest + 1;
    return largest >= TUNED(256, 2) &&
           largest < text->length / 2; /* fewer are better off as bytes */
}

sxl_status sort_level(level_t *level, sxl_status (*sort_lms)(level_t *level))
{
    size_t mark = level->context->serial;

    if (level->string.length == 0)
        return SXL_OK;
    TRY(open_level(level));
    if (level->lms_count > 0)
        TRY(sort_lms(level));
    TRY(induce_level(level, SORT_SUFFIXES));
    release_since(level->context, mark);
    return SXL_OK;
}

static sxl_status induce_lms(level_t *level)
{
    TRY(induce_level(level, SORT_SUBSTRINGS));
    mark_equal_substrings(level);
    return break_ties(level);
}

sxl_status sais(context_t *context, const string_t *string, index_t *sa, size_t room)
{
    return sort_level(&(level_t){context, sais, .string = *string, .sa = sa, .room = room},
                      induce_lms);
}

static sxl_status sort(sxl_job *job, const sxl_string *input, void *sa, void *lcp)
{
    string_t string = string_of(input);

    (void)lcp;
    return sais(context_of(job), &string, sa, string.length);
}

static sxl_status sort_text(context_t *context, const sxl_text *text, void *sa)
{
    string_t string;

    return view_as_ranks(text, &string) ? sais(context, &string, sa, string.length) : SXL_REFUSED;
}

BACKEND(sa_sais, .kind = SXL_KIND_SA, .name = "sais", .time = "O(n)", .space = "O(n)",
        .flags = SXL_INTEGERS | SORTS_TEXTS, .words = 0.08,
        .user = &(const text_sorter_t){sort_text}, .sort = sort);
