/*
 * The algorithm of Gonnet, Baeza-Yates and Snider. Pieces go from left to right. A piece's suffixes
 * are sorted by comparing them; then a scan of the text before it finds each earlier suffix among
 * them by binary search, and counts it there. A comparison that leaves the piece reads on from
 * disk: O(n³ log M / MB) transfers at worst, and O(n² / MB) when repeats are short.
 */
#include "core/registry.h"
#include "disk/stages.h"

/* What a comparison may read for free, and what a transfer costs, in steps of the work budget. */
enum {
    FREE_BYTES = 64,
    TRANSFER_STEPS = 4096
};

typedef struct {
    disk_job_t *job;
    piece_t piece;
    uint8_t *symbols;       /* of the piece, as on the tape */
    window_t windows[2][2]; /* for each of the two suffixes compared: its start, and what follows */
    uint64_t steps;
} scan_t;

/* The symbols from position i on that are in memory, and their number. */
static const uint8_t *view(scan_t *scan, unsigned side, bool first, size_t i, size_t *count)
{
    window_t *window = &scan->windows[side][0];

    if (i - scan->piece.start < scan->piece.length) {
        *count = scan->piece.start + scan->piece.length - i;
        return scan->symbols + (i - scan->piece.start) * window->tape->size;
    }
    window += !first;
    scan->steps += !first && i - window->first >= window->count ? TRANSFER_STEPS : 0;
    const uint8_t *symbols = record_at(window, i);
    *count = window->first + window->count - i;
    return symbols;
}

static bool precedes(scan_t *scan, size_t i, size_t j)
{
    size_t n = scan->job->string.length;
    size_t size = scan->job->string.tape.size;

    for (bool first = true; MAX(i, j) < n; first = false) {
        size_t counts[2];
        const uint8_t *a = view(scan, 0, first, i, &counts[0]);
        const uint8_t *b = view(scan, 1, first, j, &counts[1]);
        size_t most = MIN(counts[0], counts[1]);
        size_t bytes = common_bytes(a, b, most * size);
        size_t shared = size == 1 ? bytes : bytes / sizeof(index_t);
        scan->steps += bytes > FREE_BYTES ? bytes / 8 : 0;
        if (scan->steps > work_budget(n))
            abandon(scan->job->disk, REFUSE(scan->job->disk->context, SXL_FOR_ITS_COST,
                                            "sa back-end scan would take too long on this text's "
                                            "repeats; try back-end scan-gt"));
        if (shared < most)
            return size == 1 ? a[shared] < b[shared]
                             : ((const index_t *)a)[shared] < ((const index_t *)b)[shared];
        i += most;
        j += most;
    }
    return i > j;
}

static void merge_sort(scan_t *scan, index_t *sa, index_t *spare, size_t count)
{
    size_t half = count / 2;
    size_t start = scan->piece.start;

    if (count < 2)
        return;
    merge_sort(scan, sa, spare, half);
    merge_sort(scan, sa + half, spare, count - half);
    memcpy(spare, sa, half * sizeof *sa);
    for (size_t left = 0, right = half, to = 0; left < half;)
        sa[to++] = right < count && precedes(scan, start + sa[right], start + spare[left])
                       ? sa[right++]
                       : spare[left++];
}

static void load_piece(scan_t *scan)
{
    piece_t *piece = &scan->piece;
    size_t size = scan->job->string.tape.size;

    for (index_t k = 0; k < piece->length; k++) {
        memcpy(scan->symbols + k * size, record_at(&scan->windows[0][0], piece->start + k), size);
        piece->sa[k] = k;
    }
}

static void count_earlier(scan_t *scan)
{
    piece_t *piece = &scan->piece;

    memset(piece->gaps, 0, (piece->length + 1) * sizeof *piece->gaps);
    for (size_t i = 0; i < piece->start; i++) {
        size_t low = 0;
        for (size_t high = piece->length; low < high;) {
            size_t middle = low + (high - low) / 2;
            if (precedes(scan, i, piece->start + piece->sa[middle]))
                high = middle;
            else
                low = middle + 1;
        }
        piece->gaps[low]++;
    }
}

static void run(disk_job_t *job)
{
    disk_t *disk = job->disk;
    const tape_t *text = &job->string.tape;
    size_t most = piece_length(job, 2 + (double)text->size / sizeof(index_t), 1);
    tape_t sorted = new_tape(disk, sizeof(index_t));
    scan_t scan = {job, .symbols = take_memory(disk, most, text->size)};
    piece_t *piece = &scan.piece;

    seal_tape(&sorted);
    piece->sa = take_memory(disk, most, sizeof(index_t));
    piece->gaps = take_memory(disk, most + 1, sizeof(index_t));
    for (size_t k = 0; k < 4; k++)
        scan.windows[k / 2][k % 2] = open_window(text);
    for (; piece->start < job->string.length; piece->start += piece->length) {
        piece->length = (index_t)MIN(most, job->string.length - piece->start);
        enter_phase(disk, "adding a piece", piece->start + piece->length);
        load_piece(&scan);
        merge_sort(&scan, piece->sa, piece->gaps, piece->length);
        count_earlier(&scan);
        merge_piece(job, &sorted, piece);
    }
}

BACKEND(sa_scan, .kind = SXL_KIND_SA, .name = "scan", .time = "O(n^3 log M / MB) I/Os",
        .space = "O(n) on disk", .flags = SXL_INTEGERS | SXL_ON_DISK,
        .user = &(const disk_algorithm_t){run}, .sort = sort_on_disk, .stream = stream_on_disk);
