/*
 * The two scans over a string of bytes. Buckets are few and long, so a scan goes bucket by bucket
 * and takes whole runs of rows that are already filled. Nothing induced from such a run lands in
 * it, so the run is processed in stages without branches, and threads can share it.
 */
#include "sa/sais/select.h"

/* Rows that one thread takes at a time: its buffers stay in the second-level cache. */
enum {
    SLICE = TUNED(1 << 14, 19),
    CACHED_SLICE = TUNED(1 << 10, 5)
};

/* Shorter runs are not worth the stages, or not worth a thread. */
enum {
    STAGED_FROM = TUNED(16, 3),
    VECTOR_FROM = TUNED(32, 3),
    SHARE_FROM = TUNED(1 << 10, 4) /* for each thread */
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

SPECIALIZE void place_group(direction_t direction, index_t *sa, index_t *cursors,
                            const index_t *symbols, const index_t *rows, bool cached)
{
    index_t targets[AT_ONCE];

    FOR_GROUP (j)
        targets[j] = claim(direction, &cursors[symbols[j]]);
    FOR_GROUP (j) {
        sa[targets[j]] = rows[j];
        if (!cached)
            PREFETCH_WRITE(beside(sa + targets[j], direction == RISING ? 128 : -128));
    }
}

/* Induces listed positions. Unless the text is cached, the list has FAR further entries. */
SPECIALIZE void induce_listed(const scan_t *scan, direction_t direction, const index_t *positions,
                              size_t count, bool cached)
{
    const uint8_t *text = scan->text;
    index_t *sa = scan->sa;
    index_t *cursors = scan->cursors;
    size_t k = 0;

    for (; k + AT_ONCE <= count; k += AT_ONCE) {
        index_t symbols[AT_ONCE], rows[AT_ONCE];
        FOR_GROUP (j) {
            index_t i = positions[k + j];
            if (!cached)
                prefetch_with_previous(text + positions[k + j + FAR]);
            symbols[j] = text[i];
            rows[j] = induced_row(direction, i, symbols[j], text[i - (i > 0)]);
        }
        place_group(direction, sa, cursors, symbols, rows, cached);
    }
    for (; k < count; k++)
        induce_one(text, direction, sa, cursors, positions[k]);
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

/* First half of a shared slice: all the random reads, and a count for each bucket. */
SPECIALIZE void read_slice(const scan_t *scan, direction_t direction, span_t rows, slice_t *slice)
{
    const uint8_t *text = scan->text;
    size_t count = open_slice(scan, direction, rows, slice);

    for (size_t k = 0; k < count; k++) {
        index_t i = slice->rows[k];
        uint8_t symbol = text[i];
        prefetch_with_previous(text + slice->rows[k + FAR]);
        slice->rows[k] = induced_row(direction, i, symbol, text[i - (i > 0)]);
        slice->symbols[k] = symbol;
    }
    count_bytes(slice->symbols, (span_t){0, count}, slice->counts);
    slice->count = count;
}

SPECIALIZE void place_slice(direction_t direction, index_t *sa, const slice_t *slice,
                            index_t *cursors)
{
    size_t k = 0;

    for (size_t count = slice->count; k + AT_ONCE <= count; k += AT_ONCE) {
        index_t symbols[AT_ONCE], rows[AT_ONCE];
        FOR_GROUP (j) {
            symbols[j] = slice->symbols[k + j];
            rows[j] = slice->rows[k + j];
        }
        place_group(direction, sa, cursors, symbols, rows, false);
    }
    for (; k < slice->count; k++)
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

static void share_block(const scan_t *scan, direction_t direction, span_t block, unsigned parts)
{

    OMP(parallel num_threads(scan->parts))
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

/* The two stages for a short text, which has nothing to wait for. */
SPECIALIZE size_t advance_in_cache(const scan_t *scan, direction_t direction, size_t at,
                                   size_t count)
{
    span_t rows = direction == RISING ? (span_t){at, at + count} : (span_t){at - count, at};
    index_t *sa = scan->sa;
    index_t list[CACHED_SLICE + 8];

    count = count < VECTOR_FROM ? select_rows(sa, direction, rows, scan->kept_bits, list)
                                : select_many(sa, direction, rows, scan->kept_bits, list);
    induce_listed(scan, direction, list, count, true);
    return direction == RISING ? rows.to : rows.from;
}

/* Induces from some of the `filled` rows that start at `at` and run in the scan's direction.
 * Returns where the scan then stands. */
SPECIALIZE size_t advance(const scan_t *scan, direction_t direction, size_t at, size_t filled,
                          bool cached)
{
    if (cached)
        return advance_in_cache(scan, direction, at, MIN(filled, (size_t)CACHED_SLICE));
    unsigned parts = team_for(scan->parts, filled / SHARE_FROM);
    size_t count = filled < STAGED_FROM ? 1 : MIN(filled, (size_t)SLICE * parts);
    span_t rows = direction == RISING ? (span_t){at, at + count} : (span_t){at - count, at};

    if (count == 1) {
        index_t selected[1];
        if (select_rows(scan->sa, direction, rows, scan->kept_bits, selected) &&
            !(scan->documents.lasts && is_last(&scan->documents, selected[0])))
            induce_one(scan->text, direction, scan->sa, scan->cursors, selected[0]);
    } else if (parts > 1) {
        share_block(scan, direction, rows, parts);
    } else {
        induce_listed(scan, direction, scan->slices->rows,
                      open_slice(scan, direction, rows, scan->slices), false);
    }
    return direction == RISING ? rows.to : rows.from;
}

static size_t bucket_start(const level_t *level, size_t c)
{
    return c ? level->ends[c - 1] : 0;
}

/* A bucket's L-type part grows while it is read, until the scan catches up with its cursor. */
SPECIALIZE void scan_rising(const level_t *level, const scan_t *scan, bool cached)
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
            at = advance(scan, RISING, at, scan->cursors[c] - at, cached);
        for (size_t at = level->ends[c] - level->byte_lms[c]; at < level->ends[c];)
            at = advance(scan, RISING, at, level->ends[c] - at, cached);
    }
}

SPECIALIZE void scan_falling(const level_t *level, const scan_t *scan, bool cached)
{
    start_cursors(level, FALLING);
    for (size_t c = 256; c-- > 0;) {
        size_t at = level->ends[c];
        while (at > scan->cursors[c])
            at = advance(scan, FALLING, at, at - scan->cursors[c], cached);
        while (at > bucket_start(level, c))
            at = advance(scan, FALLING, at, at - bucket_start(level, c), cached);
    }
}

static void count_seeds(const level_t *level, const scan_t *scan, unsigned part)
{
    span_t words = part_of(lms_words(level), part, scan->parts);

    FOR_EACH_BIT (i, level->lms, words)
        scan->slices[part].counts[scan->text[i]]++;
}

static void place_seeds(const level_t *level, const scan_t *scan, unsigned part)
{
    span_t words = part_of(lms_words(level), part, scan->parts);
    index_t cursors[256];

    memcpy(cursors, level->ends, sizeof cursors);
    skip_slices(scan, FALLING, part, cursors);
    FOR_EACH_BIT (i, level->lms, words)
        place(FALLING, scan->sa, &cursors[scan->text[i]], (index_t)i);
    if (part + 1 == scan->parts)
        memcpy(scan->cursors, cursors, sizeof cursors);
}

static void seed_unsorted(level_t *level, const scan_t *scan)
{
    if (scan->parts > 1)
        IN_PARTS(part, scan->parts, count_seeds(level, scan, part));
    IN_PARTS(part, scan->parts, place_seeds(level, scan, part));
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
    for (size_t row = 0; is_short(level) && !level->has_byte_lms && row < level->lms_count; row++)
        level->byte_lms[symbol_at(&level->string, level->sa[row])]++;
    level->has_byte_lms |= is_short(level);
    for (size_t c = 256, to = level->lms_count; c-- > 0;) {
        if (!level->has_byte_lms && level->ends[c] > bucket_start(level, c))
            level->byte_lms[c] = (index_t)(to - first_from(level, c, to));
        size_t count = level->byte_lms[c];
        to -= count;
        if (count)
            memmove(level->sa + level->ends[c] - count, level->sa + to, count * sizeof(index_t));
    }
}

/* An S-type row without MARK follows an L-type suffix. Moves those among some rows to the start of
 * these, and returns their number. */
static size_t collect_span(const level_t *level, span_t rows)
{
    index_t *sa = level->sa;
    size_t count = 0;

    for (size_t c = 0; c < 256; c++)
        count += keep_unmarked(
            sa, (span_t){MAX(level->cursors[c], rows.from), MIN(level->ends[c], rows.to)},
            sa + rows.from + count);
    return count;
}

sxl_status induce_bytes(level_t *level, goal_t goal)
{
    scan_t scan = {.text = level->string.symbols,
                   .sa = level->sa,
                   .cursors = level->cursors,
                   .kept_bits = goal == SORT_SUFFIXES ? ~MARK : NONE,
                   .parts = parts_of(level, level->string.length / 4),
                   .documents = level->documents};
    bool cached = is_short(level) && !level->documents.lasts;

    if (!cached)
        NEW(level->context, scan.slices, scan.parts);
    if (goal == SORT_SUBSTRINGS)
        seed_unsorted(level, &scan);
    else
        seed_sorted(level);
    if (cached) {
        scan_rising(level, &scan, true);
        scan_falling(level, &scan, true);
    } else {
        scan_rising(level, &scan, false);
        scan_falling(level, &scan, false);
    }
    if (goal == SORT_SUBSTRINGS)
        collect_lms(level, collect_span);
    release(level->context, scan.slices);
    return SXL_OK;
}
