/*
 * The scan-based algorithm with gt bits, by Ferragina, Gagie and Manzini. Pieces go from right to
 * left, and the suffixes after the piece are the tail. A bit for each says whether it is greater
 * than the tail's first suffix. Any comparison that reaches the piece's end is settled by one such
 * bit, so a stage is three scans whatever the text: O(n² / MB) transfers.
 */
#include "core/records.h"
#include "disk/stages.h"
#include "sa/sais/level.h"

typedef struct {
    disk_job_t *job;
    piece_t piece;
    index_t *symbols;   /* of the piece */
    index_t *following; /* of the piece after it; then the piece's tagged symbols; then each row's
                           successor */
    size_t follow_count;
    uint64_t *greater;   /* bit k: whether the tail's suffix k is greater than its first */
    tape_t bits;         /* the same for the whole tail, from the last suffix backwards */
    index_t starts[257]; /* bytes only: the first row of each */
    size_t first_row;    /* of the piece's first suffix */
} stage_t;

/* Sets z[i] to the common prefix of `text` from i on with `pattern`, whose own values are
 * `pattern_z`. With the pattern as the text, from 1 on, that is the Z algorithm. */
static void match_prefixes(const index_t *text, span_t span, const index_t *pattern, size_t length,
                           const index_t *pattern_z, index_t *z)
{
    for (size_t i = span.from, start = 0, end = 0; i < span.to; i++) {
        size_t k = i < end ? MIN(pattern_z[i - start], end - i) : 0;
        while (i + k >= end && i + k < span.to && k < length && text[i + k] == pattern[k])
            k++;
        if (i + k > end)
            start = i, end = i + k;
        z[i] = (index_t)k;
    }
}

/* Sets piece.sa[i] to whether the piece's suffix i is greater than the tail's first. If all of it
 * matches, the tail's first suffix is in turn compared with a later one. */
static void compare_with_tail(stage_t *stage)
{
    size_t m = stage->piece.length;
    index_t *shared = stage->piece.sa;
    index_t *z = stage->piece.gaps;

    match_prefixes(stage->following, (span_t){1, stage->follow_count}, stage->following,
                   stage->follow_count, z, z);
    match_prefixes(stage->symbols, (span_t){0, m}, stage->following, stage->follow_count, z,
                   shared);
    for (size_t i = 0; i < m; i++) {
        size_t k = shared[i];
        shared[i] = i + k == m
                        ? !bit_at(stage->greater, k)
                        : k == stage->follow_count || stage->symbols[i + k] > stage->following[k];
    }
}

/* Makes the tagged symbols dense, where the alphabet is too large for sais's buckets. */
static index_t rank_tagged(stage_t *stage)
{
    size_t m = stage->piece.length;
    record_t *records = take_memory(stage->job->disk, 2 * m, sizeof *records);
    index_t names = 0;

    for (size_t i = 0; i < m; i++)
        records[i] = (record_t){3 * (uint64_t)stage->symbols[i] + stage->piece.gaps[i], (index_t)i};
    sort_records(records, records + m, m);
    for (size_t k = 0; k < m; k++) {
        names += !(records[k].position & MARK);
        stage->following[records[k].position & ~MARK] = names - 1;
    }
    release(stage->job->disk->context, records);
    return names;
}

/* Each symbol is tagged with how the suffix after it stands to the tail's first: less, the same, or
 * greater. The tagged piece's suffixes then sort as the text's do. */
static void sort_piece(stage_t *stage, bool small_alphabet)
{
    piece_t *piece = &stage->piece;
    size_t m = piece->length;
    index_t *tags = piece->gaps;

    compare_with_tail(stage);
    for (size_t i = 0; i < m; i++) {
        tags[i] = i + 1 == m ? 1 : 2 * piece->sa[i + 1];
        stage->following[i] = 3 * stage->symbols[i] + tags[i];
    }
    string_t tagged =
        string_of_ranks(stage->following, (index_t)m,
                        small_alphabet ? 3 * stage->job->string.alphabet : rank_tagged(stage));
    require_ok(stage->job->disk, sais(stage->job->disk->context, &tagged, piece->sa, 2 * m + 1));
}

/* Sets each row's successor: the row of the suffix one shorter, or NONE for the tail's first. */
static void link_rows(stage_t *stage)
{
    piece_t *piece = &stage->piece;
    size_t m = piece->length;
    index_t *rows = piece->gaps;

    for (size_t row = 0; row < m; row++)
        rows[piece->sa[row]] = (index_t)row;
    rows[m] = NONE;
    for (size_t row = 0; row < m; row++)
        stage->following[row] = rows[piece->sa[row] + 1];
    stage->first_row = rows[0];
    memset(stage->greater, 0, (m / 64 + 1) * sizeof *stage->greater);
    for (size_t i = 0; i < m; i++)
        stage->greater[i / 64] |= (uint64_t)(rows[i] > rows[0]) << i % 64;
    memset(stage->starts, 0, sizeof stage->starts);
    for (size_t i = 0; i < m; i++)
        stage->starts[MIN(stage->symbols[i], 255) + 1]++;
    for (size_t c = 0; c < 256; c++)
        stage->starts[c + 1] += stage->starts[c];
    memset(piece->gaps, 0, (m + 1) * sizeof *piece->gaps);
}

/* How many of the piece's suffixes are less than a suffix of the tail, given its first symbol and,
 * for the suffix after it, that number and its gt bit. Symbols from 255 on share a range of rows.
 */
static size_t rank_in_piece(const stage_t *stage, index_t symbol, size_t next_rank,
                            bool next_greater)
{
    size_t low = stage->starts[MIN(symbol, 255)];

    for (size_t count = stage->starts[MIN(symbol, 255) + 1] - low; count > 0;) {
        size_t half = count / 2;
        index_t first = symbol < 255 ? symbol : stage->symbols[stage->piece.sa[low + half]];
        index_t successor = stage->following[low + half];
        bool less = first != symbol ? first < symbol
                                    : (successor == NONE ? next_greater : successor < next_rank);
        low += (half + 1) & -(size_t)less;
        count = half - (less & ~count & 1);
    }
    return low;
}

static void put_bit(tape_t *bits, uint64_t count, bool bit)
{
    if (count % 8 == 0)
        WRITE(bits, uint8_t, 0);
    bits->next[-1] |= (uint8_t)(bit << count % 8);
}

/* Scans the tail backwards. Fills the counter array, and makes the gt bits for the next stage. */
static void count_tail(stage_t *stage)
{
    piece_t *piece = &stage->piece;
    size_t n = stage->job->string.length;
    size_t tail = n - piece->start - piece->length;
    tape_t bits = new_tape(stage->job->disk, 1);
    window_t text = open_window(&stage->job->string.tape);
    window_t old_bits = open_window(&stage->bits);
    size_t rank = 0;

    for (size_t k = 0; k < tail; k++) {
        bool next_greater = k > 0 && READ(&old_bits, uint8_t, (k - 1) / 8) >> (k - 1) % 8 & 1;
        rank = rank_in_piece(stage, reel_symbol(&text, n - 1 - k), rank, next_greater);
        piece->gaps[rank]++;
        put_bit(&bits, k, rank > stage->first_row);
    }
    for (size_t k = 0; k < piece->length; k++)
        put_bit(&bits, tail + k, bit_at(stage->greater, piece->length - 1 - k));
    if (rank > stage->first_row)
        set_bit(stage->greater, piece->length);
    close_window(&text);
    close_window(&old_bits);
    seal_tape(&bits);
    drop_tape(&stage->bits);
    stage->bits = bits;
}

static void run(disk_job_t *job)
{
    disk_t *disk = job->disk;
    size_t buckets = 6 * (size_t)job->string.alphabet;
    bool small_alphabet = buckets <= MIN(disk->spare / sizeof(index_t) / 8, (size_t)INT32_MAX);
    size_t most = piece_length(job, small_alphabet ? 4.5 : 10.5,
                               TUNED(128, 1024) + (small_alphabet ? buckets : 0));
    tape_t sorted = new_tape(disk, sizeof(index_t));
    stage_t stage = {job, {.start = job->string.length}, .bits = new_tape(disk, 1)};
    piece_t *piece = &stage.piece;

    seal_tape(&sorted);
    seal_tape(&stage.bits);
    stage.symbols = take_memory(disk, most, sizeof(index_t));
    stage.following = take_memory(disk, most, sizeof(index_t));
    stage.greater = take_memory(disk, most / 64 + 1, sizeof(uint64_t));
    piece->sa =
        take_memory(disk, 2 * most + 1, sizeof(index_t)); /* sais gets the counters as its room */
    piece->gaps = piece->sa + most;
    while (piece->start > 0) {
        stage.follow_count = piece->length;
        memcpy(stage.following, stage.symbols, piece->length * sizeof(index_t));
        piece->length = (index_t)MIN(most, piece->start);
        piece->start -= piece->length;
        enter_phase(disk, "adding a piece", job->string.length - piece->start);
        load_symbols(&job->string, piece->start, piece->length, stage.symbols);
        sort_piece(&stage, small_alphabet);
        link_rows(&stage);
        count_tail(&stage);
        merge_piece(job, &sorted, piece);
    }
}

BACKEND(sa_scan_gt, .kind = SXL_KIND_SA, .name = "scan-gt", .time = "O(n^2 / MB) I/Os",
        .space = "O(n) on disk", .flags = SXL_INTEGERS | SXL_ON_DISK,
        .user = &(const disk_algorithm_t){run}, .sort = sort_on_disk, .stream = stream_on_disk);
