/* The recursion. C(n) = C(n/2) + O(Sort(n)) = O(Sort(n)) transfers. */
#include "disk/farach/farach.h"

#include "disk/widths.h"
#include "sa/farach/in_memory.h"

static tape_t finish_in_memory(const reel_t *string)
{
    disk_t *disk = string->tape.disk;
    size_t n = string->length;
    tape_t rows = new_tape(disk, sizeof(row_t));
    index_t *symbols = take_memory(disk, 3 * n, sizeof *symbols);
    string_t loaded = string_of_ranks(symbols, string->length, string->alphabet);

    enter_phase(disk, "sorting in memory", n);
    load_symbols(string, 0, n, symbols);
    require_ok(disk, farach_in_memory(disk->context, &loaded, symbols + n, symbols + 2 * n));
    for (size_t row = 0; row < n; row++)
        WRITE(&rows, row_t, {symbols[2 * n + row], symbols[n + row]});
    release(disk->context, symbols);
    seal_tape(&rows);
    return rows;
}

tape_t sort_suffixes_on_disk(const reel_t *string)
{
    disk_t *disk = string->tape.disk;
    index_t n = string->length;

    if (n == 1 || fits_in_memory(disk, 32.0 * (double)n + (double)string->alphabet + 1024))
        return finish_in_memory(string);

    halves_t halves = sort_halves(string);
    enter_phase(disk, "finding anchors", n);
    tape_t anchors = find_anchors(&halves);
    tape_t leaves = place_leaves(&halves, &anchors);
    drop_tape(&anchors);
    drop_tape(&halves.rows);

    enter_phase(disk, "finding pull leaves", n);
    tape_t sides = find_side_trees(&halves, &leaves);
    tape_t pulls = find_pull_leaves(&halves, &leaves, &sides);
    tape_t rows = merge_halves(&halves, &leaves, &sides, &pulls);
    drop_tape(&pulls);
    drop_tape(&sides);
    drop_tape(&leaves);
    return rows;
}

static reel_t add_terminator(reel_t *string)
{
    reel_t ended = {new_tape(string->tape.disk, sizeof(index_t)), string->length + 1,
                    string->alphabet + 1};
    window_t window = open_window(&string->tape);

    for (index_t i = 0; i < ended.length; i++)
        WRITE(&ended.tape, index_t, reel_key(&window, i));
    close_window(&window);
    drop_tape(&string->tape);
    seal_tape(&ended.tape);
    return ended;
}

static void run(disk_job_t *job)
{
    reel_t string = add_terminator(&job->string);
    tape_t rows = sort_suffixes_on_disk(&string);
    window_t window = open_window(&rows);

    drop_tape(&string.tape);
    for (index_t k = 1; k < string.length; k++) {
        row_t row = READ(&window, row_t, k);
        emit_row(job, row.position, row.lcp);
    }
    close_window(&window);
    if (job->sink->node)
        emit_tree(job, &rows);
}

BACKEND(sa_farach_disk, .kind = SXL_KIND_SA, .name = "farach-disk", .time = "O(Sort(n)) I/Os",
        .space = "O(n) on disk", .flags = SXL_INTEGERS | SXL_NATIVE_LCP | SXL_ON_DISK,
        .max_size = INDEX_BITS == 32 ? MOST_NARROW_FARACH : 0,
        .user = &(const disk_algorithm_t){run}, .sort = sort_on_disk, .tree = tree_on_disk,
        .stream = stream_on_disk);
