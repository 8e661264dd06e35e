/*
 * Batched range minima. A chunk of K = Θ(M) entries fits in memory. Level l cuts the array into
 * spans of K^l entries, and a range belongs to the lowest level at which it lies within K
 * neighbouring spans, one chunk of their minima. It is then the end of one span, some whole spans,
 * and the start of another. Each level costs three scans, and all parts are sorted only once.
 */
#include "core/minima.h"

#include "disk/tools.h"

enum {
    SPAN_START,
    SPAN_END,
    WHOLE_SPANS,
    SORTS
};

typedef struct {
    index_t pass;  /* level * SORTS + sort */
    index_t index; /* an entry, counted from the array's end for SPAN_END; or the first span */
    index_t last;  /* span */
    index_t range;
} part_t;

typedef struct {
    index_t range;
    entry_t least;
} found_t;

typedef struct {
    const tape_t *entries;
    size_t chunk;
    sorter_t parts, found;
} batch_t;

static entry_t lesser_entry(entry_t a, entry_t b)
{
    return b.key < a.key ? b : a;
}

static void cut_range(batch_t *batch, range_t range, index_t number)
{
    index_t first = range.first, last = range.last, pass = 0;

    for (; first / batch->chunk != last / batch->chunk; pass += SORTS) {
        first /= (index_t)batch->chunk;
        last /= (index_t)batch->chunk;
    }
    if (pass > 0) {
        FEED(&batch->parts, part_t, {pass + SPAN_START, range.last, 0, number});
        FEED(&batch->parts, part_t,
             {pass + SPAN_END, (index_t)batch->entries->count - 1 - range.first, 0, number});
        first++, last--;
    }
    if (first <= last)
        FEED(&batch->parts, part_t, {pass + WHOLE_SPANS, first, last, number});
}

static const part_t *next_part(const batch_t *batch, index_t pass)
{
    const part_t *part = batch->parts.top;

    return part && part->pass == pass ? part : NULL;
}

/* Keeps the minimum since the scan entered the span that it is in. */
static void answer_edges(batch_t *batch, index_t pass, uint64_t span)
{
    window_t window = open_window(batch->entries);
    uint64_t next = 0;
    entry_t least = {NONE, 0};

    for (const part_t *part; (part = next_part(batch, pass)); advance_sorter(&batch->parts)) {
        bool backwards = pass % SORTS == SPAN_END;
        uint64_t last = batch->entries->count - 1;
        uint64_t inside = backwards ? span - 1 - (last - part->index) % span : part->index % span;
        if (next + inside <= part->index) {
            next = part->index - inside;
            least.key = NONE;
        }
        for (; next <= part->index; next++)
            least = lesser_entry(least, READ(&window, entry_t, backwards ? last - next : next));
        FEED(&batch->found, found_t, {part->range, least});
    }
    close_window(&window);
}

/* Answers from the minima of one level's spans, chunk by chunk, and returns the next level's. */
static tape_t answer_spans(batch_t *batch, index_t pass, const tape_t *spans)
{
    disk_t *disk = spans->disk;
    tape_t above = new_tape(disk, sizeof(entry_t));
    window_t window = open_window(spans);
    index_t *keys = take_memory(disk, 2 * batch->chunk, sizeof *keys);
    index_t *values = keys + batch->chunk;

    for (uint64_t from = 0; from < spans->count; from += batch->chunk) {
        size_t count = MIN(spans->count - from, batch->chunk);
        size_t mark = disk->context->serial;
        sxl_values array = values_of_indexes(keys, count);
        minima_t minima;
        for (size_t k = 0; k < count; k++) {
            keys[k] = READ(&window, entry_t, from + k).key;
            values[k] = READ(&window, entry_t, from + k).value;
        }
        require_ok(disk, build_minima(disk->context, &array, &minima));
        size_t end = disk->context->serial;
        for (const part_t *part; (part = next_part(batch, pass)) && part->index < from + count;
             advance_sorter(&batch->parts)) {
            size_t k = find_minimum(&minima, part->index - from, part->last - from);
            FEED(&batch->found, found_t, {part->range, {keys[k], values[k]}});
        }
        size_t k = find_minimum(&minima, 0, count - 1);
        WRITE(&above, entry_t, {keys[k], values[k]});
        release_between(disk->context, mark, end);
    }
    release(disk->context, keys);
    close_window(&window);
    seal_tape(&above);
    return above;
}

static tape_t join_parts(batch_t *batch)
{
    tape_t answers = new_tape(batch->entries->disk, sizeof(entry_t));

    FOR_SORTED (found_t, found, &batch->found) {
        if (found->range == answers.count)
            WRITE(&answers, entry_t, found->least);
        entry_t *answer = (entry_t *)answers.next - 1;
        *answer = lesser_entry(*answer, found->least);
    }
    drop_sorter(&batch->found);
    seal_tape(&answers);
    return answers;
}

tape_t range_minima(const tape_t *entries, const tape_t *ranges)
{
    disk_t *disk = entries->disk;
    batch_t batch = {entries, MIN(disk->spare / SHARES / (4 * sizeof(index_t)), (size_t)INT32_MAX),
                     .parts = new_sorter(disk, sizeof(part_t), 2, SHARES)};
    window_t window = open_window(ranges);
    tape_t spans = *entries;

    if (disk->settings.flags & SXL_ALWAYS_ON_DISK)
        batch.chunk = MIN(batch.chunk, entries->count / 16 + 2);
    for (index_t number = 0; number < ranges->count; number++)
        cut_range(&batch, READ(&window, range_t, number), number);
    close_window(&window);
    sort_fed(&batch.parts);
    batch.found = new_sorter(disk, sizeof(found_t), 1, SHARES);
    for (uint64_t pass = 0, span = 1; batch.parts.top; pass += SORTS, span *= batch.chunk) {
        answer_edges(&batch, (index_t)pass + SPAN_START, span);
        answer_edges(&batch, (index_t)pass + SPAN_END, span);
        tape_t above = answer_spans(&batch, (index_t)pass + WHOLE_SPANS, &spans);
        if (spans.file != entries->file)
            drop_tape(&spans);
        spans = above;
    }
    if (spans.file != entries->file)
        drop_tape(&spans);
    drop_sorter(&batch.parts);
    return join_parts(&batch);
}
