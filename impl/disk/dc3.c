/* DC3 by sorting and scanning (sa/dc3.c has it in memory). Each sorter's last merge feeds the next
 * sorter, so only strings and suffix arrays are stored between them. O(Sort(n)) transfers. */
#include "sa/dc3.h"

#include "disk/job.h"
#include "disk/sorter.h"
#include "sa/dc3_tuples.h"

/* Rows go to the tape `sa`; without one, to the caller. */
static void dc3_level(disk_job_t *job, const reel_t *string, tape_t *sa);

static inline void put_row(disk_job_t *job, tape_t *sa, index_t position)
{
    if (sa)
        WRITE(sa, index_t, position);
    else
        emit_row(job, position, 0);
}

static inline triple_t triple_at(window_t *text, index_t n, uint64_t position)
{
    return (triple_t){
        {reel_key(text, position), reel_key(text, position + 1), reel_key(text, position + 2)},
        (index_t)sample_slot(n, position)};
}

static reel_t pack_triples(disk_t *disk, const reel_t *string)
{
    index_t n = string->length;
    index_t base = string->alphabet + 1;
    reel_t reduced = {new_tape(disk, sizeof(index_t)), (index_t)sample_size(n), base * base * base};
    window_t text = open_window(&string->tape);

    for (index_t slot = 0; slot < reduced.length; slot++)
        WRITE(&reduced.tape, index_t,
              pack_triple(triple_at(&text, n, sample_position(n, slot)).symbols, string->alphabet));
    close_window(&text);
    seal_tape(&reduced.tape);
    return reduced;
}

static reel_t name_triples(disk_t *disk, const reel_t *string)
{
    index_t n = string->length;
    sorter_t triples = new_sorter(disk, sizeof(triple_t), 3, 2);
    window_t text = open_window(&string->tape);
    triple_t last = {{NONE}, 0};
    index_t names = 0;

    for (index_t slot = 0; slot < sample_size(n); slot++)
        FEED(&triples, triple_t, triple_at(&text, n, sample_position(n, slot)));
    close_window(&text);

    sorter_t slots = new_sorter(disk, sizeof(entry_t), 1, 2);
    FOR_SORTED (triple_t, triple, &triples) {
        names += memcmp(triple->symbols, last.symbols, sizeof last.symbols) != 0;
        last = *triple;
        FEED(&slots, entry_t, {triple->slot, names - 1});
    }
    drop_sorter(&triples);
    return (reel_t){sort_to_tape(&slots, 1), (index_t)sample_size(n), names};
}

/* The rank of each sampled suffix, in the layout of the reduced string. */
static tape_t rank_sample(disk_job_t *job, const reel_t *string)
{
    disk_t *disk = job->disk;
    bool packed = triples_fit(string->alphabet, string->length);

    enter_phase(disk, "naming triples", string->length);
    reel_t reduced = packed ? pack_triples(disk, string) : name_triples(disk, string);
    if (!packed && reduced.alphabet == reduced.length)
        return reduced.tape; /* the triples all differ, so their ranks are the suffixes' ranks */

    tape_t sa = {0};
    dc3_level(job, &reduced, &sa);
    seal_tape(&sa);
    enter_phase(disk, "ranking the sample", string->length);
    sorter_t slots = new_sorter(disk, sizeof(entry_t), 1, 1);
    window_t rows = open_window(&sa);
    for (index_t row = 0; row < reduced.length; row++)
        FEED(&slots, entry_t, {READ(&rows, index_t, row), row});
    close_window(&rows);
    drop_tape(&sa);
    return sort_to_tape(&slots, 1);
}

static void feed_tuples(const reel_t *string, const tape_t *ranked, sorter_t *sample,
                        sorter_t *rest)
{
    index_t n = string->length;
    window_t text = open_window(&string->tape);
    window_t halves[2] = {open_window(ranked), open_window(ranked)};
    index_t symbols[3] = {0};
    index_t ranks[3] = {0};

    for (index_t ahead = 0; ahead < n + 2; ahead++) {
        symbols[0] = symbols[1], symbols[1] = symbols[2], symbols[2] = reel_key(&text, ahead);
        ranks[0] = ranks[1], ranks[1] = ranks[2], ranks[2] = 0;
        if (ahead < n && ahead % 3)
            ranks[2] = READ(&halves[ahead % 3 - 1], index_t, sample_slot(n, ahead)) + 1;
        if (ahead >= 2 && ahead % 3 == 2)
            FEED(rest, rest_tuple_t, rest_tuple(ahead - 2, symbols, ranks));
        else if (ahead >= 2)
            FEED(sample, sample_tuple_t, sample_tuple(ahead - 2, symbols, ranks));
    }
    close_window(&text);
    CLOSE_WINDOWS(halves);
}

static void merge_tuples(disk_job_t *job, sorter_t *sample, sorter_t *rest, tape_t *sa)
{
    sort_fed(sample);
    sort_fed(rest);
    while (sample->top || rest->top) {
        sorter_t *next = !sample->top || (rest->top && rest_tuple_precedes(rest->top, sample->top))
                             ? rest
                             : sample;
        put_row(job, sa, ((const index_t *)next->top)[TUPLE_WORDS - 1]);
        advance_sorter(next);
    }
    drop_sorter(sample);
    drop_sorter(rest);
}

static void finish_in_memory(disk_job_t *job, const reel_t *string, tape_t *sa)
{
    index_t n = string->length;
    index_t *symbols = take_memory(job->disk, 2 * (size_t)n, sizeof *symbols);
    string_t loaded = string_of_ranks(symbols, n, string->alphabet);

    enter_phase(job->disk, "sorting in memory", n);
    load_symbols(string, 0, n, symbols);
    require_ok(job->disk, dc3(job->disk->context, &loaded, symbols + n));
    for (index_t row = 0; row < n; row++)
        put_row(job, sa, symbols[n + row]);
    release(job->disk->context, symbols);
}

/* Takes over the string's tape, and starts `sa` only when there is something to write. */
static void dc3_level(disk_job_t *job, const reel_t *string, tape_t *sa)
{
    disk_t *disk = job->disk;
    bool small =
        fits_in_memory(disk, 9.0 * (double)string->length + (double)string->alphabet + 256);
    tape_t ranked = small ? (tape_t){0} : rank_sample(job, string);
    tape_t text = string->tape;

    if (sa)
        *sa = new_tape(disk, sizeof(index_t));
    if (small) {
        finish_in_memory(job, string, sa);
        drop_tape(&text);
        return;
    }
    sorter_t sample = new_sorter(disk, sizeof(sample_tuple_t), SAMPLE_KEYS, 2);
    sorter_t rest = new_sorter(disk, sizeof(rest_tuple_t), REST_KEYS, 2);
    enter_phase(disk, "sorting tuples", string->length);
    feed_tuples(string, &ranked, &sample, &rest);
    drop_tape(&ranked);
    drop_tape(&text);
    enter_phase(disk, "merging", string->length);
    merge_tuples(job, &sample, &rest, sa);
}

void dc3_on_disk(disk_job_t *job)
{
    dc3_level(job, &job->string, NULL);
}

BACKEND(sa_dc3_disk, .kind = SXL_KIND_SA, .name = "dc3-disk", .time = "O(Sort(n)) I/Os",
        .space = "O(n) on disk", .flags = SXL_INTEGERS | SXL_ON_DISK,
        .user = &(const disk_algorithm_t){dc3_on_disk}, .sort = sort_on_disk,
        .stream = stream_on_disk);
