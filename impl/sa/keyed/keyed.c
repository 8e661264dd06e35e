#include "sa/keyed/keyed.h"
#include "sa/sort.h"

/* Two scans and the recursion sort the LMS suffixes faster than keys do, if the largest bucket or
 * the crowded suffixes make up more than such a share of them. Near either limit, the two ways
 * differ by about a tenth. */
enum {
    LARGEST_SHARE = TUNED(8, 1),
    CROWDED_SHARE = TUNED(3, 1)
};

enum {
    HINTS_APART = TUNED(256, 2)
};

static bool keys_pay(const level_t *level, const buckets_t *buckets)
{
    return buckets->largest <= level->lms_count / LARGEST_SHARE &&
           buckets->crowded < level->lms_count / CROWDED_SHARE;
}

static sxl_status sort_lms(level_t *level)
{
    size_t mark = level->context->serial;
    buckets_t buckets;
    bool tied = true;
    bool sorted;

    TRY(sort_by_phrases(level, &sorted));
    if (sorted)
        return SXL_OK;
    TRY(plan_buckets(level, &buckets));
    if (!is_short(level) && !keys_pay(level, &buckets)) {
        release_since(level->context, mark);
        TRY(induce_level(level, SORT_SUBSTRINGS));
        mark_equal_substrings(level);
    } else {
        TRY(fill_buckets(level, &buckets));
        TRY(sort_buckets(level, &buckets, &tied));
        release_since(level->context, mark);

        if (tied)
            TRY(sweep_ties(level, &tied));
    }
    return tied ? break_ties(level) : SXL_OK;
}

static sxl_status keyed(context_t *context, const string_t *string, index_t *sa, size_t room)
{
    if (string->length <= FEW_SUFFIXES) {
        sort_few_suffixes(string, sa);
        return SXL_OK;
    }
    return sort_level(&(level_t){context, keyed, .string = *string, .sa = sa, .room = room},
                      sort_lms);
}

static sxl_status sort(sxl_job *job, const sxl_string *input, void *sa, void *lcp)
{
    string_t string = string_of(input);

    (void)lcp;
    return keyed(context_of(job), &string, sa, string.length);
}

/* About one hint in HINTS_APART is set. */
static sxl_status mark_documents(level_t *level, const sxl_text *text)
{
    documents_t *documents = &level->documents;

    documents->grain = floor_log2(text->length / text->documents / HINTS_APART | 1);
    NEW(level->context, documents->lasts, lms_words(level));
    documents->hints = documents->lasts;
    if (documents->grain > 0)
        NEW(level->context, documents->hints, (lms_words(level) >> documents->grain) + 1);
    for (size_t d = 0; d < text->documents; d++) {
        if (text->ends[d] == (d ? text->ends[d - 1] : 0))
            continue;
        set_bit(documents->lasts, text->ends[d] - 1);
        set_bit(documents->hints, (text->ends[d] - 1) >> documents->grain);
        documents->count++;
    }
    return SXL_OK;
}

/* A collection of bytes is taken as it is if its substrings can be named, since keys and ties know
 * nothing of documents. */
static sxl_status sort_text(context_t *context, const sxl_text *text, void *sa)
{
    level_t level = {context, keyed, .string = {text->symbols, .length = (index_t)text->length},
                     .sa = sa, .room = text->length};
    bool sorted;

    if (view_as_ranks(text, &level.string))
        return keyed(context, &level.string, sa, text->length);
    if (text->symbol_size > 1 || text->length == 0)
        return SXL_REFUSED;
    TRY(mark_documents(&level, text));
    TRY(open_level(&level));
    TRY(sort_by_phrases(&level, &sorted));
    return sorted ? induce_level(&level, SORT_SUFFIXES) : SXL_REFUSED;
}

BACKEND(sa_keyed, .kind = SXL_KIND_SA, .name = "keyed", .time = "O(n)", .space = "O(n)",
        .flags = SXL_INTEGERS | SORTS_TEXTS, .words = 1.2,
        .user = &(const text_sorter_t){sort_text}, .sort = sort);
