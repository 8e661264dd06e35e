/* Running the library's searches and applications. What they report becomes the answer's numbers.
 */
#include <stdio.h>
#include <stdlib.h>

#include "jobs/steps.h"

/* A job with a longer answer would measure the memory that holds it. */
enum {
    MOST_ANSWER_BYTES = 1 << 30
};

static int keep(run_t *run, size_t count, const uint64_t *numbers)
{
    append_bytes(&run->answer.numbers, numbers, count * sizeof *numbers);
    return run->answer.numbers.size > MOST_ANSWER_BYTES;
}

static int keep_hit(void *run, size_t pattern, uint64_t hit)
{
    return keep(run, 2, (uint64_t[]){pattern, hit});
}

static int keep_pair(void *run, uint64_t first, uint64_t second)
{
    return keep(run, 2, (uint64_t[]){first, second});
}

static int keep_repeat(void *run, const sxl_repeat *repeat)
{
    return keep(run, 3, (uint64_t[]){repeat->length, repeat->count, repeat->first});
}

static int keep_phrase(void *run, const sxl_phrase *phrase)
{
    return keep(run, 3, (uint64_t[]){phrase->distance, phrase->length, phrase->next});
}

static int keep_interval(void *run, const sxl_interval *interval)
{
    return keep(run, 4,
                (uint64_t[]){interval->depth, interval->left, interval->right, interval->first});
}

static run_t *emptied(run_t *run)
{
    run->answer.numbers.size = 0;
    return run;
}

static sxl_status listed(run_t *run, sxl_status status)
{
    if (status != SXL_STOPPED || run->answer.numbers.size <= MOST_ANSWER_BYTES)
        return status;
    snprintf(run->error.message, sizeof run->error.message, "the answer is longer than 1 GiB");
    return SXL_REFUSED;
}

static const sxl_pattern *patterns(const run_t *run)
{
    return ITEMS(run->patterns, sxl_pattern);
}

static const question_t *question(const run_t *run)
{
    return &run->c->settings.question;
}

static void list_patterns(run_t *run)
{
    run->patterns.size = 0;
    for (size_t q = 0; q < pattern_count(run->c); q++)
        APPEND(&run->patterns, sxl_pattern, case_pattern(run->c, q));
}

sxl_status prepare_index(run_t *run)
{
    list_patterns(run);
    sxl_index_free(run->index);
    sxl_index_free(run->viewed);
    run->index = run->viewed = NULL;
    if (run->c->settings.measured || run->c->settings.seed % 4 != 1)
        return sxl_index_build(&run->text, 0, &run->options, &run->index);

    /* As from a saved index. */
    sxl_status status = sxl_index_build(&run->text, SXL_WITH_LCP, &run->options, &run->viewed);
    return status ? status
                  : sxl_index_view(sxl_index_arrays(run->viewed), &run->options, &run->index);
}

sxl_status build_searcher(run_t *run)
{
    sxl_search_free(run->search);
    return sxl_search_build(run->index, &run->options, &run->search);
}

sxl_status prepare_search(run_t *run)
{
    sxl_status status = prepare_index(run);

    return status ? status : build_searcher(run);
}

sxl_status execute_search(run_t *run)
{
    size_t count = pattern_count(run->c);
    size_t batch = batch_size(run->c, count), q = 0;
    sxl_status status = SXL_OK;
    sxl_pair *rows = size_answer(run, 2 * count, 8);

    for (; run->c->settings.batch == 1 && q < count; q++)
        rows[q] = sxl_search_one(run->search, patterns(run)[q].symbols, patterns(run)[q].length);
    for (; q < count && !status; q += batch)
        status = sxl_search_rows(run->search, patterns(run) + q, MIN(batch, count - q), rows + q,
                                 &run->options);
    return status;
}

sxl_status execute_count(run_t *run)
{
    size_t count = pattern_count(run->c);
    size_t batch = batch_size(run->c, count), q = 0;
    sxl_status status = SXL_OK;
    uint64_t *counts = size_answer(run, count, 8);

    for (; run->c->settings.batch == 1 && q < count; q++)
        counts[q] = sxl_count_one(run->search, patterns(run)[q].symbols, patterns(run)[q].length);
    for (; q < count && !status; q += batch)
        status = sxl_count(run->search, patterns(run) + q, MIN(batch, count - q), counts + q,
                           &run->options);
    return status;
}

sxl_status prepare_locate(run_t *run)
{
    const sxl_backend *locator = find_locator(run);

    list_patterns(run);
    return locator ? open_locator(run, locator) : prepare_search(run);
}

static int compare_hits(const void *left, const void *right)
{
    const sxl_pair *a = left;
    const sxl_pair *b = right;

    if (a->first != b->first)
        return a->first < b->first ? -1 : 1;
    return (a->second > b->second) - (a->second < b->second);
}

/* The library promises an order, and a locator does not. */
sxl_status collect_locate(run_t *run)
{
    buffer_t *hits = &run->answer.numbers;

    if (run->locator && hits->size)
        qsort(hits->data, ITEM_COUNT(*hits, sxl_pair), sizeof(sxl_pair), compare_hits);
    return SXL_OK;
}

sxl_status execute_locate(run_t *run)
{
    if (run->locator)
        return listed(run, run_locator(emptied(run), keep_hit));
    return listed(run, sxl_locate(run->search, patterns(run), pattern_count(run->c), keep_hit,
                                  emptied(run), &run->options));
}

sxl_status execute_near(run_t *run)
{
    if (pattern_count(run->c) < 2)
        return SXL_OK;
    return listed(run, sxl_near(run->search, patterns(run)[0], patterns(run)[1],
                                question(run)->length, keep_pair, emptied(run), &run->options));
}

static sxl_tolerance tolerance_of(const run_t *run)
{
    return (sxl_tolerance){question(run)->mismatches, question(run)->wildcard > 0,
                           (uint32_t)(question(run)->wildcard - 1),
                           .flags = question(run)->iupac ? SXL_IUPAC : 0};
}

sxl_status execute_match(run_t *run)
{
    sxl_tolerance tolerance = tolerance_of(run);

    return listed(run, sxl_match(run->index, patterns(run), pattern_count(run->c), &tolerance,
                                 keep_hit, emptied(run), &run->options));
}

static const sxl_tolerance *unless_exact(const sxl_tolerance *tolerance)
{
    return tolerance->mismatches || tolerance->has_wildcard || tolerance->flags ? tolerance : NULL;
}

static int keep_site(void *run, size_t pattern, uint64_t position, unsigned strand)
{
    return keep(run, 3, (uint64_t[]){pattern, position, strand});
}

sxl_status execute_sites(run_t *run)
{
    sxl_tolerance tolerance = tolerance_of(run);

    return listed(run, sxl_sites(run->index, patterns(run), pattern_count(run->c),
                                 unless_exact(&tolerance), (unsigned)question(run)->strands,
                                 keep_site, emptied(run), &run->options));
}

/* The sites go to the judge; here they must be as many as are counted. */
sxl_status collect_sites(run_t *run)
{
    sxl_tolerance tolerance = tolerance_of(run);
    size_t count = pattern_count(run->c);
    uint64_t *counts = new_array(count + 1, sizeof *counts);
    sxl_status status = sxl_count_sites(run->index, patterns(run), count, unless_exact(&tolerance),
                                        (unsigned)question(run)->strands, counts, &run->options);

    for (size_t i = 0; i < answer_count(&run->answer); i += 3)
        counts[MIN(answer_at(&run->answer, i), count)]--;
    for (size_t q = 0; !status && q < count; q++) {
        if (counts[q] == 0)
            continue;
        snprintf(run->error.message, sizeof run->error.message,
                 "pattern %zu has more or fewer sites than are counted", q);
        status = SXL_BACKEND_FAILED;
    }
    free(counts);
    return status;
}

static sxl_status prepare_documents(run_t *run, unsigned flags)
{
    sxl_status status = prepare_search(run);

    return status ? status
                  : sxl_documents_build(run->search, flags, &run->options, &run->documents);
}

sxl_status prepare_listing(run_t *run)
{
    return prepare_documents(run, SXL_FOR_LISTING);
}

sxl_status prepare_counting(run_t *run)
{
    return prepare_documents(run, SXL_FOR_COUNTING);
}

sxl_status execute_listing(run_t *run)
{
    return listed(run, sxl_documents_list(run->documents, patterns(run), pattern_count(run->c),
                                          keep_hit, emptied(run), &run->options));
}

sxl_status execute_counting(run_t *run)
{
    size_t count = pattern_count(run->c);

    return sxl_documents_count(run->documents, patterns(run), count, size_answer(run, count, 8),
                               &run->options);
}

/* The jobs on a whole text are measured with the building of their index. */
static sxl_status find_repeats(run_t *run, sxl_repeat_kind job)
{
    sxl_repeat_query query = {job, question(run)->min_count,
                              job == SXL_MAXIMAL ? question(run)->length : 0,
                              .length = question(run)->length};
    sxl_status status = prepare_index(run);

    return status ? status
                  : listed(run, sxl_repeats(run->index, &query, keep_repeat, emptied(run),
                                            &run->options));
}

sxl_status execute_repeats(run_t *run)
{
    return find_repeats(run, SXL_LONGEST);
}

sxl_status execute_maximal(run_t *run)
{
    return find_repeats(run, SXL_MAXIMAL);
}

sxl_status execute_substrings(run_t *run)
{
    return find_repeats(run, SXL_OF_LENGTH);
}

sxl_status execute_common(run_t *run)
{
    sxl_status status = prepare_index(run);

    return status ? status
                  : listed(run, sxl_common(run->index, question(run)->min_count, keep_repeat,
                                           emptied(run), &run->options));
}

sxl_status execute_prefixes(run_t *run)
{
    unsigned width = run->options.width;
    sxl_status status = prepare_index(run);

    return status ? status
                  : sxl_prefixes(run->index, question(run)->min_count, width,
                                 size_answer(run, run->text.length, width / 8), &run->options);
}

sxl_status execute_palindromes(run_t *run)
{
    return listed(run, sxl_palindromes(&run->text, question(run)->length,
                                       wants_complement(run->c) ? SXL_COMPLEMENT : 0, keep_pair,
                                       emptied(run), &run->options));
}

sxl_status execute_lz77(run_t *run)
{
    sxl_status status = prepare_index(run);

    return status ? status
                  : listed(run, sxl_lz77(run->index, keep_phrase, emptied(run), &run->options));
}

/* The phrases go to the judge; here they must decode to the text again. */
sxl_status collect_lz77(run_t *run)
{
    const buffer_t *text = &run->c->parts[SYMBOLS];
    sxl_status status = SXL_OK;
    buffer_t decoded = {0};
    size_t length = 0;

    extend_buffer(&decoded, text->size);
    for (size_t i = 0; !status && i < ITEM_COUNT(run->answer.numbers, sxl_phrase); i++)
        status = sxl_lz77_decode(ITEMS(run->answer.numbers, sxl_phrase) + i, run->text.symbol_size,
                                 decoded.data, run->text.length, &length, &run->options);
    if (!status && (length != run->text.length || !same_bytes(&decoded, text))) {
        snprintf(run->error.message, sizeof run->error.message,
                 "the phrases decode to another text");
        status = SXL_BACKEND_FAILED;
    }
    free_buffer(&decoded);
    return status;
}

sxl_status execute_intervals(run_t *run)
{
    return listed(run, sxl_intervals(run->index, keep_interval, emptied(run), &run->options));
}
