/* The readers of files. The first byte picks one, and the rest is the file. */
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xxhash.h>

#include "fuzz/shares.h"
#include "fuzz/target.h"
#include "fuzz/watch.h"
#include "gate/compare.h"
#include "input/array_file.h"
#include "input/index_file.h"
#include "input/numbers.h"
#include "input/patterns.h"
#include "input/reader.h"
#include "verify/finding.h"

enum {
    MEMORY = 1 << 16
};

static const char *as_file(const void *bytes, size_t count)
{
    static char path[32];
    static int descriptor = -1;

    if (descriptor < 0)
        descriptor = memfd_create("input", 0);
    if (ftruncate(descriptor, 0) != 0 ||
        (count && pwrite(descriptor, bytes, count, 0) != (ssize_t)count))
        die(EXIT_RESOURCE, "cannot hold the input");
    snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
    return path;
}

/* A reader either succeeds or says why not. */
static bool settled(bool fine, const problem_t *problem)
{
    if (fine == (problem->status != EXIT_DONE) || (!fine && !problem->message[0]))
        report_fault(WRONG_ANSWER, "the result and the problem disagree");
    return fine;
}

static bool read_as(format_t format, const void *bytes, size_t count, corpus_t *corpus)
{
    problem_t problem = {0};

    return settled(read_corpus(as_file(bytes, count),
                               &(reading_t){format, .memory = MEMORY, .quiet = true,
                                            .field = format == FORMAT_JSON_LINES ? "t" : NULL},
                               corpus, &problem),
                   &problem);
}

/* The same text as saved on Windows, in UTF-16 with CRLF, must read the same. */
static void fuzz_text(format_t format, const uint8_t *data, size_t size)
{
    corpus_t plain = {0};
    corpus_t saved = {0};
    buffer_t wide = {0};
    bool fine = read_as(format, data, size, &plain);
    bool comparable = format != FORMAT_RAW && format != FORMAT_U16 && format != FORMAT_U32 &&
                      !packing_of(data, size);

    append_text(&wide, "\xff\xfe");
    for (size_t i = 0; i < size; i++) {
        comparable &= data[i] > 0 && data[i] < 128 && data[i] != '\r';
        if (data[i] == '\n')
            APPEND(&wide, uint16_t, '\r');
        APPEND(&wide, uint16_t, data[i]);
    }
    if (comparable && (read_as(format, wide.data, wide.size, &saved) != fine ||
                       (fine && !(same_bytes(&plain.symbols, &saved.symbols) &&
                                  same_bytes(&plain.ends, &saved.ends) &&
                                  same_bytes(&plain.names, &saved.names)))))
        report_fault(WRONG_ANSWER, "UTF-16 with CRLF reads differently");
    free_corpus(&plain);
    free_corpus(&saved);
    free_buffer(&wide);
}

static void fuzz_numbers(const char *path, unsigned form)
{
    static const char *const columns[16] = {[13] = "2", [14] = "v", [15] = "all"};
    buffer_t out[3] = {{0}};
    pair_list_t pairs = {0};
    problem_t problems[4] = {{0}};

    settled(read_values(path, (table_choice_t){.column = columns[form]}, INT64_MIN, MEMORY, &out[0],
                        &problems[0]),
            &problems[0]);
    settled(read_pairs(path, 100, form % 2, MEMORY, &pairs, &problems[1]), &problems[1]);
    FREE_LIST(&pairs);
    settled(decode_phrases(path, 1U << form % 3, MEMORY, &out[1], &problems[2]), &problems[2]);
    if (settled(read_array_file(path, NULL, form, 4, &out[2], &problems[3]), &problems[3]) &&
        out[2].size != 4 * (size_t)form)
        report_fault(WRONG_ANSWER, "an array file gave the wrong number of rows");
    for (size_t k = 0; k < COUNT_OF(out); k++)
        free_buffer(&out[k]);
}

static void fuzz_patterns(const char *path, unsigned form, bool peptides)
{
    patterns_t patterns = {
        {.symbol_size = 1U << form % 3, .upper_cased = form & 4},
        form & 8,
        {.memory = MEMORY, .quiet = true, .table = {.column = form == 3 || form == 6 ? "2" : NULL}},
        .peptides = peptides};
    problem_t problem = {0};

    if (settled(read_patterns(path, &patterns, &problem), &problem)) {
        buffer_t list = list_patterns(&patterns);
        for (size_t q = 0; q < ITEM_COUNT(list, sxl_pattern); q++)
            if (ITEMS(list, sxl_pattern)[q].length == 0)
                report_fault(WRONG_ANSWER, "an empty pattern");
        free_buffer(&list);
    }
    free_corpus(&patterns.list);
}

typedef struct {
    const index_file_t *file;
    sxl_index *index;
} query_t;

static int name_hit(void *state, size_t pattern, uint64_t position)
{
    static FILE *nowhere;
    const query_t *query = state;

    (void)pattern;
    nowhere = nowhere ? nowhere : fopen("/dev/null", "we");
    put_name(nowhere, &query->file->corpus, sxl_index_document(query->index, position), '\n');
    return 0;
}

static int ignore_pair(void *state, uint64_t position, uint64_t other)
{
    (void)state, (void)position, (void)other;
    return 0;
}

/* Copies of the sections, so that the sanitizer sees a read past any one of them. */
static const void *copy_of(const void *bytes, size_t count, buffer_t *copies)
{
    void *copy = bytes ? memcpy(new_array(count, 1), bytes, count) : NULL;

    APPEND(copies, void *, copy);
    return copy;
}

/* The queries that run on a large index without checking it first. */
static void query_unchecked(const index_file_t *file)
{
    static const uint32_t symbols[] = {0x54474341, 0x54474341, 0x41414141, 0x41414141};
    static const sxl_pattern patterns[] = {{symbols, 1}, {symbols, 4}};
    sxl_arrays arrays = file->arrays;
    query_t query = {file, NULL};
    buffer_t copies = {0};
    sxl_search *search = NULL;

    arrays.text.symbols = copy_of(arrays.text.symbols, file->corpus.symbols.size, &copies);
    arrays.text.ends = copy_of(arrays.text.ends, file->corpus.ends.size, &copies);
    arrays.sa = copy_of(arrays.sa, arrays.text.length * arrays.width / 8, &copies);
    arrays.directory = copy_of(
        arrays.directory, ((arrays.text.length >> arrays.grain) + 2) * sizeof(uint64_t), &copies);
    if (sxl_index_view(&arrays, NULL, &query.index) == SXL_OK &&
        sxl_search_build(query.index, NULL, &search) == SXL_OK) {
        sxl_locate(search, patterns, 2, name_hit, &query, NULL);
        sxl_near(search, patterns[0], patterns[1], 9, ignore_pair, NULL, NULL);
        sxl_match(query.index, patterns, 2, &(sxl_tolerance){.mismatches = 1}, name_hit, &query,
                  NULL);
    }
    sxl_search_free(search);
    sxl_index_free(query.index);
    for (size_t k = 0; k < ITEM_COUNT(copies, void *); k++)
        free(ITEMS(copies, void *)[k]);
    free_buffer(&copies);
}

/* The header gets its checksum back, or no change to it would reach the code behind that test. */
static void fuzz_index(const uint8_t *data, size_t size)
{
    enum {
        CHECKSUM_AT = 16,
        COVERED_FROM = 24,
        SECTIONS_AT = 52,
        TABLE_AT = 64,
        SECTION_BYTES = 32
    };
    buffer_t bytes = {0};
    problem_t problem = {0};
    index_file_t file;

    append_bytes(&bytes, data, size);
    if (size >= TABLE_AT && TABLE_AT + (size_t)data[SECTIONS_AT] * SECTION_BYTES <= size)
        set_number(bytes.data + CHECKSUM_AT, 8, 0,
                   XXH3_64bits(data + COVERED_FROM, TABLE_AT - COVERED_FROM +
                                                        (size_t)data[SECTIONS_AT] * SECTION_BYTES));
    if (settled(open_index_file(as_file(bytes.data, size), &file, &problem), &problem)) {
        query_unchecked(&file);
        settled(verify_index_file(&file, &problem), &problem);
        close_index_file(&file);
    }
    free_buffer(&bytes);
}

static void fuzz_json(const char *path)
{
    problem_t problems[2] = {{0}};
    results_t results = {0};
    finding_t finding = {0};

    if (settled(read_results(path, &results, &problems[0]), &problems[0])) {
        comparison_t comparison = compare_results(&results, &results, (thresholds_t){0});
        for (size_t i = 0; i < comparison.changes.count; i++) {
            const change_t *change = comparison.changes.items + i;
            if (change->regressed && strcmp(change->verdict, "FAILED") != 0)
                report_fault(WRONG_ANSWER, "results are a regression against themselves");
        }
        for (size_t i = 0; i < results.rows.count; i++)
            fit_sweep(&results, row_at(&results, i), i % 2 ? COST : OVER_SORT);
        free_comparison(&comparison);
    }
    settled(read_finding(path, &finding, &problems[1]), &problems[1]);
    free_results(&results);
    free_finding(&finding);
}

void fuzz_target(const uint8_t *data, size_t size, turn_t turn)
{
    note_call((call_head_t){.size = (uint32_t)size}, data);
    if (turn.extent == ONE_SHARE) {
        take_share(data, size, SHORT_OCTAVE);
        end_share(size);
        count_answer();
    }
    if (size-- == 0)
        return;
    unsigned reader = *data % 16;
    unsigned form = *data++ / 16;

    if (reader >= FORMAT_RAW && reader <= FORMAT_INTS)
        fuzz_text((format_t)reader, data, size);
    else if (reader == 8)
        fuzz_numbers(as_file(data, size), form);
    else if (reader == 9)
        for (int peptides = 0; peptides < 2; peptides++)
            fuzz_patterns(as_file(data, size), form, peptides);
    else if (reader == 10)
        fuzz_index(data, size);
    else if (reader == 11)
        fuzz_json(as_file(data, size));
    else if (reader == 12 || reader == 13)
        fuzz_text(reader == 12 ? FORMAT_NPY : FORMAT_JSON_LINES, data, size);
}
