/*
 * The two scans over a string of bytes. Buckets are few and long, so a scan goes bucket by bucket
 * and takes whole runs of rows that are already filled. Nothing induced from such a run lands in
 * it, so the run is processed in stages without branches, and threads can share it.
 */
#include "sa/sais/select.h"

/* Rows that one thread takes at a time: its buffers stay in the second-level cache. */
enum {
    SLICE = TUNED(1 << 14, 19)
};

/* Shorter runs are not worth the stages, or not worth a team. */
enum {
    STAGED_FROM = TUNED(16, 3),
    SHARED_FROM = TUNED(1 << 12, 8)
};

typedef struct {
    index_t rows[SLICE + FAR + 8]; /* the positions to induce, and then their rows */
    uint8_t symbols[SLICE];
    size_t count;
    index_t counts[256];
} slice_t;

typedef struct {
    const uint8_t *text;
    index_t *sa;
    index_t *cursors;
    index_t kept_bits; /* what the falling scan leaves of a row that it has read */
    slice_t *slices;
    unsigned parts;
    documents_t documents;
} scan_t;

SPECIALIZE void place(direction_t direction, index_t *sa, index_t *cursor, index_t row)
{
    index_t *target = sa + claim(direction, cursor);

    *target = row;
    /* There are more buckets than the hardware prefetcher follows streams. */
    PREFETCH_WRITE(beside(target, direction == RISING ? 128 : -128));
}

SPECIALIZE void induce_one(const uint8_t *text, direction_t direction, index_t *sa,
                           index_t *cursors, index_t i)
{
    place(direction, sa, &cursors[text[i]], induced_row(direction, i, text[i], text[i - (i > 0)]));
}

/* The suffix before a document's first is another document's, and is not induced from it. */
static inline bool is_last(const documents_t *documents, size_t i)
{
    return bit_at(documents->hints, i >> documents->grain) && bit_at(documents->lasts, i);
}

static size_t drop_lasts(documents_t documents, index_t *positions, size_t count)
{
    size_t kept = 0;

    for (size_t k = 0; k < count; k++)
        if (!is_last(&documents, positions[k]))
            positions[kept++] = positions[k];
    return kept;
}

/* Lists the positions to induce, and starts to fetch their symbols. */
SPECIALIZE size_t open_slice(const scan_t *scan, direction_t direction, span_t rows, slice_t *slice)
{
    size_t count = select_many(scan->sa, direction, rows, scan->kept_bits, slice->rows);

    if (scan->documents.lasts)
        count = drop_lasts(scan->documents, slice->rows, count);
    memset(slice->rows + count, 0, FAR * sizeof(index_t));
    for (size_t k = 0; k < MIN(count, (size_t)FAR); k++)
        PREFETCH(scan->text + slice->rows[k]);
    return count;
}

/* One thread writes while it waits for its reads. */
SPECIALIZE void induce_slice(const scan_t *scan, direction_t direction, span_t rows)
{
    const uint8_t *text = scan->text;
    const index_t *positions = scan->slices->rows;
    index_t *sa = scan->sa;
    index_t *cursors = scan->cursors;

    for (size_t k = 0, count = open_slice(scan, direction, rows, scan->slices); k < count; k++) {
        prefetch_with_previous(text + positions[k + FAR]);
        induce_one(text, direction, sa, cursors, positions[k]);
    }
}

/* First half of a shared slice: all the random reads, and a count for each bucket. */
SPECIALIZE void read_slice(const scan_t *scan, direction_t direction, span_t rows, slice_t *slice)
{
    const uint8_t *text = scan->text;
    size_t count = open_slice(scan, direction, rows, slice);

    memset(slice->counts, 0, sizeof slice->counts);
    for (size_t k = 0; k < count; k++) {
        index_t i = slice->rows[k];
        uint8_t symbol = text[i];
        prefetch_with_previous(text + slice->rows[k + FAR]);
        slice->rows[k] = induced_row(direction, i, symbol, text[i - (i > 0)]);
        slice->symbols[k] = symbol;
        slice->counts[symbol]++;
    }
    slice->count = count;
}

SPECIALIZE void place_slice(direction_t direction, index_t *sa, const slice_t *slice,
                            index_t *cursors)
{
    for (size_t k = 0, count = slice->count; k < count; k++)
        place(direction, sa, &cursors[slice->symbols[k]], slice->rows[k]);
}

SPECIALIZE void skip_slices(const scan_t *scan, direction_t direction, unsigned parts,
                            index_t *cursors)
{
    for (unsigned part = 0; part < parts; part++)
        for (size_t c = 0; c < 256; c++)
            cursors[c] +=
                direction == RISING ? scan->slices[part].counts[c] : -scan->slices[part].counts[c];
}

/* Second half: the slices before this one have told how many rows they take in each bucket. */
SPECIALIZE void write_slice(const scan_t *scan, direction_t direction, unsigned part)
{
    index_t cursors[256];

    memcpy(cursors, scan->cursors, sizeof cursors);
    skip_slices(scan, direction, part, cursors);
    place_slice(direction, scan->sa, &scan->slices[part], cursors);
}

static void share_block(const scan_t *scan, direction_t direction, span_t block)
{
    unsigned parts = scan->parts;

    OMP(parallel num_threads(parts))
    {
        OMP(for schedule(static, 1))
        for (unsigned part = 0; part < parts; part++) {
            span_t rows = part_of(block.to - block.from,
                                  direction == RISING ? part : parts - 1 - part, parts);
            rows = (span_t){block.from + rows.from, block.from + rows.to};
            if (direction == RISING)
                read_slice(scan, RISING, rows, &scan->slices[part]);
            else
                read_slice(scan, FALLING, rows, &scan->slices[part]);
        }
        OMP(for schedule(static, 1) nowait)
        for (unsigned part = 0; part < parts; part++) {
            if (direction == RISING)
                write_slice(scan, RISING, part);
            else
                write_slice(scan, FALLING, part);
        }
    }
    skip_slices(scan, direction, parts, scan->cursors);
}

/* Induces from some of the `filled` rows that start at `at` and run in the scan's direction.
 * Returns where the scan then stands. */
SPECIALIZE size_t advance(const scan_t *scan, direction_t direction, size_t at, size_t filled)
{
    bool shared = scan->parts > 1 && filled >= SHARED_FROM;
    size_t count =
        filled < STAGED_FROM ? 1 : MIN(filled, (size_t)SLICE * (shared ? scan->parts : 1));
    span_t rows = direction == RISING ? (span_t){at, at + count} : (span_t){at - count, at};

    if (count == 1) {
        index_t selected[1];
        if (select_rows(scan->sa, direction, rows, scan->kept_bits, selected) &&
            !(scan->documents.lasts && is_last(&scan->documents, selected[0])))
            induce_one(scan->text, direction, scan->sa, scan->cursors, selected[0]);
    } else if (shared) {
        share_block(scan, direction, rows);
    } else {
        induce_slice(scan, direction, rows);
    }
    return direction == RISING ? rows.to : rows.from;
}

static size_t bucket_start(const level_t *level, size_t c)
{
    return c ? level->ends[c - 1] : 0;
}

/* A bucket's L-type part grows while it is read, until the scan catches up with its cursor. */
static void scan_rising(const level_t *level, const scan_t *scan)
{
    start_cursors(level, RISING);
    if (scan->documents.lasts) {
        span_t words = {0, lms_words(level)};
        FOR_EACH_BIT (i, scan->documents.lasts, words)
            induce_one(scan->text, RISING, scan->sa, scan->cursors, (index_t)i);
    } else {
        induce_one(scan->text, RISING, scan->sa, scan->cursors, level->string.length - 1);
    }
    for (size_t c = 0; c < 256; c++) {
        for (size_t at = bucket_start(level, c); at < scan->cursors[c];)
            at = advance(scan, RISING, at, scan->cursors[c] - at);
        for (size_t at = level->ends[c] - level->byte_lms[c]; at < level->ends[c];)
            at = advance(scan, RISING, at, level->ends[c] - at);
    }
}

static void scan_falling(const level_t *level, const scan_t *scan)
{
    start_cursors(level, FALLING);
    for (size_t c = 256; c-- > 0;) {
        size_t at = level->ends[c];
        while (at > scan->cursors[c])
            at = advance(scan, FALLING, at, at - scan->cursors[c]);
        while (at > bucket_start(level, c))
            at = advance(scan, FALLING, at, at - bucket_start(level, c));
    }
}

static void seed_unsorted(level_t *level, const uint8_t *text)
{
    span_t words = {0, lms_words(level)};

    start_cursors(level, FALLING);
    FOR_EACH_BIT (i, level->lms, words)
        place(FALLING, level->sa, &level->cursors[text[i]], (index_t)i);
    for (size_t c = 0; c < 256; c++)
        level->byte_lms[c] = level->ends[c] - level->cursors[c];
    level->has_byte_lms = true;
}

/* The first of sa[0..count) whose suffix starts with byte c or a larger one. */
static size_t first_from(const level_t *level, size_t c, size_t count)
{
    size_t low = 0;

    while (low < count) {
        size_t middle = low + (count - low) / 2;
        if (symbol_at(&level->string, level->sa[middle]) < c)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

static void seed_sorted(level_t *level)
{
    for (size_t c = 256, to = level->lms_count; c-- > 0;) {
        if (!level->has_byte_lms && level->ends[c] > bucket_start(level, c))
            level->byte_lms[c] = (index_t)(to - first_from(level, c, to));
        size_t count = level->byte_lms[c];
        to -= count;
        if (count)
            memmove(level->sa + level->ends[c] - count, level->sa + to, count * sizeof(index_t));
    }
}

/* An S-type row without MARK follows an L-type suffix. */
static void collect_lms(const level_t *level)
{
    index_t *sa = level->sa;
    size_t count = 0;

    for (size_t c = 0; c < 256; c++) {
        for (size_t at = level->cursors[c], end = level->ends[c]; at < end; at++) {
            index_t row = sa[at];
            sa[count] = row;
            count += induces(RISING, row);
        }
    }
}

sxl_status induce_bytes(level_t *level, goal_t goal)
{
    scan_t scan = {.text = level->string.symbols,
                   .sa = level->sa,
                   .cursors = level->cursors,
                   .kept_bits = goal == SORT_SUFFIXES ? ~MARK : NONE,
                   .parts = parts_for(level->context->job.threads, level->string.length / 4),
                   .documents = level->documents};

    NEW(level->context, scan.slices, scan.parts);
    if (goal == SORT_SUBSTRINGS)
        seed_unsorted(level, scan.text);
    else
        seed_sorted(level);
    scan_rising(level, &scan);
    scan_falling(level, &scan);
    if (goal == SORT_SUBSTRINGS)
        collect_lms(level);
    release(level->context, scan.slices);
    return SXL_OK;
}
