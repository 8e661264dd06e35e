/* Repeats: the longest, the maximal ones, those of one length, and those that documents share. */

#include "jobs/proof.h"

typedef LIST(sxl_repeat) repeat_list_t;

static int keep_repeat(void *run, const sxl_repeat *repeat)
{
    return KEEP(run, *repeat);
}

/* The building of the index is measured too. */
static sxl_status execute(run_t *run)
{
    const job_t *job = run->c->job;
    const question_t *question = &run->c->settings.question;
    sxl_repeat_query query = {job == &repeats_job ? SXL_LONGEST : SXL_OF_LENGTH,
                              question->min_count, .length = question->length};
    sxl_status status = prepare_index(run);

    if (status)
        return status;
    if (job == &common_job)
        return listed(run, sxl_common(run->index, question->min_count, keep_repeat, emptied(run),
                                      &run->options));
    if (job == &maximal_job) {
        query.kind = SXL_MAXIMAL;
        query.min_length = question->length;
    }
    return listed(run, sxl_repeats(run->index, &query, keep_repeat, emptied(run), &run->options));
}

typedef struct {
    size_t count, documents, first;
    size_t leftwards, rightwards; /* occurrences that survive an extension by the same symbol */
} census_t;

static census_t take_census(const sxl_text *text, size_t i, size_t length)
{
    census_t census = {0};

    for (size_t j = text->length, last = SIZE_MAX; j-- > 0;) {
        if (!same_substring(text, i, j, length))
            continue;
        census.count++;
        census.first = j;
        census.documents += document_holding(text, j) != last;
        last = document_holding(text, j);
        census.leftwards += i > 0 && j > 0 && same_substring(text, i - 1, j - 1, length + 1);
        census.rightwards += same_substring(text, i, j, length + 1);
    }
    return census;
}

static answer_t brute_force(const case_t *c)
{
    repeat_list_t out = {0};
    const question_t *question = &c->settings.question;
    sxl_text text = case_text(c);

    for (size_t length = text.length; length > 0 && (c->job == &maximal_job || out.count == 0);
         length--) {
        if ((c->job == &substrings_job && length != question->length) ||
            (c->job == &maximal_job && length < question->length))
            continue;
        for (size_t i = 0; i + length <= text.length; i++) {
            census_t census = take_census(&text, i, length);
            size_t weight = c->job == &common_job ? census.documents : census.count;
            if (census.first == i && weight >= question->min_count &&
                (c->job != &maximal_job || MAX(census.leftwards, census.rightwards) < census.count))
                ADD(&out, (sxl_repeat){length, weight, i});
        }
    }
    return AS_ANSWER(out);
}

/* The repeats of one length, each a run of rows that share that much. */
static void list_length(const proof_t *proof, size_t length, size_t least, bool by_documents,
                        repeat_list_t *out)
{
    SCOPED_ARRAY size_t *seen_from = new_array(proof->text.documents + 1, sizeof *seen_from);
    sxl_repeat repeat = {0};

    out->count = 0;
    for (size_t row = 0, top = 0; length > 0 && row < proof->text.length; row++) {
        size_t *seen =
            &seen_from[by_documents ? document_holding(&proof->text, cell(proof->sa, row)) : 0];
        if (shared_above(proof, row) < length) {
            repeat = (sxl_repeat){length, 0, SIZE_MAX};
            top = row + 1;
        }
        repeat.count += !by_documents || *seen != top;
        *seen = top;
        repeat.first = MIN(repeat.first, cell(proof->sa, row));
        if (shared_above(proof, row + 1) < length && repeat.count >= least &&
            length_in(proof, row) >= length)
            ADD(out, repeat);
    }
}

typedef struct {
    sxl_repeat repeat;
    uint64_t before; /* the symbol before all its occurrences, or MIXED */
} group_t;

#define MIXED UINT64_MAX

static void absorb(group_t *group, group_t part, const question_t *question, repeat_list_t *out)
{
    if (part.repeat.length > group->repeat.length && part.before == MIXED &&
        part.repeat.count >= question->min_count && part.repeat.length >= question->length)
        ADD(out, part.repeat);
    group->before = !group->repeat.count || group->before == part.before ? part.before : MIXED;
    group->repeat.count += part.repeat.count;
    group->repeat.first = MIN(group->repeat.first, part.repeat.first);
}

/* Each row is a group of its own, and is merged into ever shorter ones. */
static void list_maximal(const proof_t *proof, const question_t *question, repeat_list_t *out)
{
    const sxl_text *text = &proof->text;
    SCOPED_LIST LIST(group_t) open = {0};

    ADD(&open, (group_t){0});
    for (size_t row = 0; row < text->length; row++) {
        size_t i = cell(proof->sa, row);
        size_t next = shared_above(proof, row + 1);
        group_t part = {{length_in(proof, row), 1, i},
                        i > 0 && proof->unbroken[i - 1] > 1 ? symbol_of(text, i - 1) : MIXED};
        for (;;) {
            if (LAST(open).repeat.length < next)
                ADD(&open, (group_t){{next, 0, SIZE_MAX}, 0});
            group_t *top = &LAST(open);
            absorb(top, part, question, out);
            if (top->repeat.length == next)
                break;
            part = *top;
            open.count--;
        }
    }
}

static int compare_repeats(const void *left, const void *right)
{
    const sxl_repeat *a = left;
    const sxl_repeat *b = right;

    if (a->length != b->length)
        return a->length > b->length ? -1 : 1;
    return (a->first > b->first) - (a->first < b->first);
}

/* The greatest length that has any is found by bisection. */
static answer_t solve(const case_t *c)
{
    repeat_list_t out = {0};
    const question_t *question = &c->settings.question;
    SCOPED(proof_t) proof = prove_both_arrays(case_text(c));
    size_t length = c->job == &substrings_job ? question->length : 0;

    for (size_t high = proof.text.length;
         (c->job == &repeats_job || c->job == &common_job) && length < high;) {
        size_t middle = high - (high - length) / 2;
        list_length(&proof, middle, question->min_count, c->job == &common_job, &out);
        length = out.count ? middle : length;
        high = out.count ? high : middle - 1;
    }
    if (c->job == &maximal_job)
        list_maximal(&proof, question, &out);
    else
        list_length(&proof, length, question->min_count, c->job == &common_job, &out);
    SORT_LIST(out, compare_repeats);
    return AS_ANSWER(out);
}

#define REPEATS(symbol, flags)                                                                     \
    DEFINE_JOB(symbol, #symbol, SXL_KIND_SA, OF_TEXT, APPLICATION | BREAKS | (flags),              \
               .execute = execute, .solve = solve, .brute_force = brute_force,                     \
               .fields = "length, count, position", .target = FUZZ_SEARCH)

REPEATS(repeats, 0);
REPEATS(maximal, 0);
REPEATS(substrings, 0);
REPEATS(common, ON_DOCUMENTS);
