#include "sa/keyed/keyed.h"
#include "sa/sort.h"

/* Keys do not pay on a text whose largest bucket takes more than this share of the LMS suffixes:
 * it has too few different substrings, and two scans sort those faster. */
enum {
    LARGEST_SHARE = TUNED(12, 1)
};

enum {
    HINTS_APART = TUNED(256, 2)
};

static size_t bucket_size(const buckets_t *buckets, size_t b)
{
    return buckets->starts[b + 1] - buckets->starts[b];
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

/* Leaves the bucket's positions where its records began. Returns whether some are tied. */
static bool sort_bucket(const level_t *level, const buckets_t *buckets, size_t b,
                        const workspace_t *space)
{
    size_t count = bucket_size(buckets, b);

    sort_records(buckets->records[b], space->spare, count);
    bool tied = refine_ties(&level->string, buckets->records[b], count, space);
    memcpy(buckets->records[b], space->order, count * sizeof(index_t));
    return tied;
}

/* The first thread alone has room for any bucket, and starts with those that the others cannot
 * take. Memory so does not grow with the team. */
static sxl_status sort_buckets(const level_t *level, const buckets_t *buckets, bool *tied)
{
    unsigned parts = buckets->parts;
    size_t count = (size_t)1 << buckets->bits;
    size_t usual = MIN(buckets->largest, level->lms_count / LARGEST_SHARE / MAX(parts - 1, 1));
    workspace_t spaces[MAX_PARTS];
    size_t next = 0;
    unsigned ties = 0;

    for (unsigned part = 0; part < parts; part++)
        TRY(open_workspace(level->context, part ? usual : buckets->largest, &spaces[part]));
    OMP(parallel for schedule(static, 1) num_threads(parts) if (parts > 1) reduction(| : ties))
    for (unsigned part = 0; part < parts; part++) {
        for (size_t b = 0; part == 0 && b < count; b++)
            if (bucket_size(buckets, b) > usual)
                ties |= sort_bucket(level, buckets, b, &spaces[0]);
        for (size_t b; (b = __atomic_fetch_add(&next, 1, __ATOMIC_RELAXED)) < count;)
            if (bucket_size(buckets, b) <= usual)
                ties |= sort_bucket(level, buckets, b, &spaces[part]);
    }
    for (size_t b = 0; b < count; b++)
        memmove(level->sa + buckets->starts[b], buckets->records[b],
                bucket_size(buckets, b) * sizeof(index_t));
    *tied = ties;
    return SXL_OK;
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
    if (buckets.largest > level->lms_count / LARGEST_SHARE) {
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
