/* The applications on long texts, by other means than the library's. */
#include <stdlib.h>

#include "jobs/twins.h"

typedef struct {
    sxl_text text;
    buffer_t buffers[3];
    column_t sa, ranks, lcp;
    size_t *unbroken;
} proved_t;

static proved_t prove_arrays(const case_t *c)
{
    proved_t proved = {.text = case_text(c)};
    buffer_t sa = {0};
    buffer_t ranks = {0};
    buffer_t lcp = {0};

    proved.sa = proved_suffix_array(&proved.text, &sa, &ranks);
    proved.ranks = (column_t){ranks.data, proved.sa.size};
    expected_lcp(&proved.text, proved.sa, &ranks, &lcp);
    proved.lcp = (column_t){lcp.data, proved.sa.size};
    proved.unbroken = unbroken_lengths(&proved.text);
    proved.buffers[0] = sa;
    proved.buffers[1] = ranks;
    proved.buffers[2] = lcp;
    return proved;
}

static void free_proved(proved_t *proved)
{
    for (size_t k = 0; k < COUNT_OF(proved->buffers); k++)
        free_buffer(&proved->buffers[k]);
    free(proved->unbroken);
}

static size_t length_in(const proved_t *proved, size_t row)
{
    return proved->unbroken[cell(proved->sa, row)];
}

/* 0 above the first row and below the last. */
static size_t shared_above(const proved_t *proved, size_t row)
{
    if (row >= proved->text.length)
        return 0;
    return proved->text.break_count ? MIN(cell(proved->lcp, row), length_in(proved, row))
                                    : cell(proved->lcp, row);
}

static void list_length(const proved_t *proved, size_t length, size_t least, bool by_documents,
                        buffer_t *out)
{
    size_t *seen_from = new_array(proved->text.documents + 1, sizeof *seen_from);
    sxl_repeat repeat = {0};

    out->size = 0;
    for (size_t row = 0, top = 0; length > 0 && row < proved->text.length; row++) {
        size_t *seen =
            &seen_from[by_documents ? document_holding(&proved->text, cell(proved->sa, row)) : 0];
        if (shared_above(proved, row) < length) {
            repeat = (sxl_repeat){length, 0, SIZE_MAX};
            top = row + 1;
        }
        repeat.count += !by_documents || *seen != top;
        *seen = top;
        repeat.first = MIN(repeat.first, cell(proved->sa, row));
        if (shared_above(proved, row + 1) < length && repeat.count >= least &&
            length_in(proved, row) >= length)
            APPEND(out, sxl_repeat, repeat);
    }
    free(seen_from);
}

typedef struct {
    sxl_repeat repeat;
    uint64_t before; /* the symbol before all its occurrences, or MIXED */
} group_t;

#define MIXED UINT64_MAX

static void absorb(group_t *group, group_t part, const question_t *question, buffer_t *out)
{
    if (part.repeat.length > group->repeat.length && part.before == MIXED &&
        part.repeat.count >= question->min_count && part.repeat.length >= question->length)
        APPEND(out, sxl_repeat, part.repeat);
    group->before = !group->repeat.count || group->before == part.before ? part.before : MIXED;
    group->repeat.count += part.repeat.count;
    group->repeat.first = MIN(group->repeat.first, part.repeat.first);
}

/* Each row is a group of its own, and is merged into ever shorter ones. */
static void list_maximal(const proved_t *proved, const question_t *question, buffer_t *out)
{
    const sxl_text *text = &proved->text;
    buffer_t open = {0};

    APPEND(&open, group_t, (group_t){0});
    for (size_t row = 0; row < text->length; row++) {
        size_t i = cell(proved->sa, row);
        size_t next = shared_above(proved, row + 1);
        group_t part = {{length_in(proved, row), 1, i},
                        i > 0 && proved->unbroken[i - 1] > 1 ? symbol_of(text, i - 1) : MIXED};
        for (;;) {
            if (ITEMS(open, group_t)[ITEM_COUNT(open, group_t) - 1].repeat.length < next)
                APPEND(&open, group_t, (group_t){{next, 0, SIZE_MAX}, 0});
            group_t *top = &ITEMS(open, group_t)[ITEM_COUNT(open, group_t) - 1];
            absorb(top, part, question, out);
            if (top->repeat.length == next)
                break;
            part = *top;
            open.size -= sizeof part;
        }
    }
    free_buffer(&open);
}

static int compare_repeats(const void *left, const void *right)
{
    const sxl_repeat *a = left;
    const sxl_repeat *b = right;

    if (a->length != b->length)
        return a->length > b->length ? -1 : 1;
    return (a->first > b->first) - (a->first < b->first);
}

static void repeats(const case_t *c, sought_t sought, buffer_t *out)
{
    const question_t *question = &c->settings.question;
    proved_t proved = prove_arrays(c);
    size_t length = sought == OF_LENGTH ? question->length : 0;

    for (size_t high = proved.text.length;
         (sought == LONGEST || sought == IN_DOCUMENTS) && length < high;) {
        size_t middle = high - (high - length) / 2;
        list_length(&proved, middle, question->min_count, sought == IN_DOCUMENTS, out);
        length = out->size ? middle : length;
        high = out->size ? high : middle - 1;
    }
    if (sought == MAXIMAL)
        list_maximal(&proved, question, out);
    else
        list_length(&proved, length, question->min_count, sought == IN_DOCUMENTS, out);
    if (out->size)
        qsort(out->data, ITEM_COUNT(*out, sxl_repeat), sizeof(sxl_repeat), compare_repeats);
    free_proved(&proved);
}

/* Takes in the more similar neighbouring row until there are enough. O(nk). */
static void prefixes(const case_t *c, buffer_t *out)
{
    proved_t proved = prove_arrays(c);
    uint64_t *lengths = extend_buffer(out, proved.text.length * sizeof *lengths);

    for (size_t row = 0; row < proved.text.length; row++) {
        size_t length = length_in(&proved, row);
        for (size_t top = row, end = row + 1;
             end - top < c->settings.question.min_count && length > 0;) {
            size_t step = shared_above(&proved, top) > shared_above(&proved, end) ? top-- : end++;
            length = MIN(length, shared_above(&proved, step));
        }
        lengths[cell(proved.sa, row)] = length;
    }
    free_proved(&proved);
}

static int compare_ranges(const void *left, const void *right)
{
    const sxl_pair *a = left;
    const sxl_pair *b = right;

    if (a->first != b->first)
        return a->first < b->first ? -1 : 1;
    return (a->second > b->second) - (a->second < b->second);
}

/* Manacher: inside a palindrome, a centre's reach is at least that of its mirror image. */
static void palindromes(const case_t *c, buffer_t *out)
{
    sxl_text text = case_text(c);
    size_t *lengths = new_array(2 * text.length, sizeof *lengths);

    for (size_t centre = 1, best = 0, reach = 0; centre < 2 * text.length; centre++) {
        size_t from = start_of_document(&text, centre / 2);
        size_t to = end_of_suffix(&text, centre / 2);
        size_t length = centre % 2;
        if (length && !mirror_each_other(c, &text, centre / 2, centre / 2))
            continue;
        if (centre < 2 * reach)
            length = MIN(lengths[2 * best - centre], 2 * reach - centre);
        size_t start = (centre - length) / 2;
        size_t end = centre - start;
        for (; start > from && end < to && mirror_each_other(c, &text, start - 1, end); end++)
            start--;
        lengths[centre] = end - start;
        best = end > reach ? centre : best;
        reach = MAX(reach, end);
        if (end - start >= MAX(c->settings.question.length, 1))
            APPEND(out, sxl_pair, (sxl_pair){start, end});
    }
    if (out->size)
        qsort(out->data, ITEM_COUNT(*out, sxl_pair), sizeof(sxl_pair), compare_ranges);
    free(lengths);
}

/* Widens the rows around a suffix, most similar first, for as long as the best copy could tie. */
static sxl_phrase longest_copy(const proved_t *proved, size_t i)
{
    sxl_phrase phrase = {.next = SXL_NO_SYMBOL};

    for (size_t top = cell(proved->ranks, i), end = top + 1, length = SIZE_MAX;;) {
        bool upwards = shared_above(proved, top) > shared_above(proved, end);
        length = MIN(length, shared_above(proved, upwards ? top : end));
        if (length < MAX(phrase.length, 1))
            return phrase;
        size_t j = cell(proved->sa, upwards ? --top : end++);
        if (j < i) {
            phrase.distance = MAX(phrase.distance, i - j);
            phrase.length = length;
        }
    }
}

static void lz77(const case_t *c, buffer_t *out)
{
    proved_t proved = prove_arrays(c);

    for (size_t i = 0; i < proved.text.length;) {
        sxl_phrase phrase = longest_copy(&proved, i);
        size_t end = end_of_suffix(&proved.text, i);
        i += phrase.length;
        if (i < end)
            phrase.next = symbol_of(&proved.text, i++);
        APPEND(out, sxl_phrase, phrase);
    }
    free_proved(&proved);
}

const twins_t array_twins = {repeats, prefixes, palindromes, lz77};
