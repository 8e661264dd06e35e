/*
 * Checking a suffix array in two sorts. It is right if and only if it holds each position once, and
 * the pairs of first symbol and next suffix's row rise from row to row (Burkhardt and Kärkkäinen).
 * Only a wrong array is compared with a computed one, to name its first wrong row.
 */
#include "disk/widths.h"

#include "disk/job.h"
#include "disk/sorter.h"

check_function check_on_disk WIDE(check_on_disk);

typedef struct {
    index_t row, symbol, next_row;
} claim_t;

typedef struct {
    disk_job_t job;
    sxl_row_reader *read;
    void *user;
    sxl_wrong_row *wrong;
    tape_t given; /* uint64_t */
    window_t window;
} checker_t;

static void feed_positions(checker_t *checker, sorter_t *positions)
{
    disk_job_t *job = &checker->job;
    const sxl_text *text = &job->source->text;

    checker->given = new_tape(job->disk, sizeof(uint64_t));
    for (index_t d = 0; d < job->separators; d++)
        FEED(positions, entry_t, {(index_t)text->ends[d] + d, d});
    for (index_t row = job->separators; row < job->string.length; row++) {
        uint64_t position;
        if (checker->read(checker->user, &position))
            abandon(job->disk, SXL_STOPPED);
        WRITE(&checker->given, uint64_t, position);
        position = position < text->length ? position + documents_before(job, position, false)
                                           : job->string.length;
        FEED(positions, entry_t, {(index_t)position, row});
    }
    seal_tape(&checker->given);
}

static bool is_right(checker_t *checker)
{
    const reel_t *string = &checker->job.string;
    sorter_t positions = new_sorter(checker->job.disk, sizeof(entry_t), 1, 2);
    sorter_t claims = new_sorter(checker->job.disk, sizeof(claim_t), 1, 2);
    window_t text = open_window(&string->tape);
    claim_t last = {0};
    bool right = true;

    feed_positions(checker, &positions);
    sort_fed(&positions);
    for (index_t i = 0; right && i < string->length; i++) {
        entry_t entry = *(const entry_t *)positions.top;
        advance_sorter(&positions);
        const entry_t *next = positions.top;
        right = entry.key == i;
        FEED(&claims, claim_t, {entry.value, reel_key(&text, i), next ? next->value + 1 : 0});
    }
    close_window(&text);
    drop_sorter(&positions);
    FOR_SORTED (claim_t, claim, &claims) {
        right &= claim->symbol != last.symbol ? claim->symbol > last.symbol
                                              : claim->next_row > last.next_row;
        last = *claim;
    }
    drop_sorter(&claims);
    return right;
}

static int compare_row(void *user, uint64_t position, uint64_t lcp)
{
    checker_t *checker = user;
    uint64_t row = checker->job.rows - checker->job.separators - 1;
    uint64_t given = READ(&checker->window, uint64_t, row);

    (void)lcp;
    if (given != position && checker->wrong->row == SXL_NO_ROW)
        *checker->wrong = (sxl_wrong_row){row, given, .expected = position};
    return 0;
}

static void work(disk_t *disk, void *argument)
{
    checker_t *checker = argument;

    checker->job.disk = disk;
    load_source(&checker->job);
    enter_phase(disk, "checking", checker->job.string.length);
    if (is_right(checker))
        return;
    checker->window = open_window(&checker->given);
    dc3_on_disk(&checker->job);
    if (checker->wrong->row == SXL_NO_ROW)
        abandon(disk, FAIL(disk->context, SXL_BACKEND_FAILED,
                           "the array is wrong, yet equals that of dc3-disk"));
}

sxl_status check_on_disk(context_t *context, const sxl_source *source, sxl_row_reader *read,
                         void *user, sxl_wrong_row *wrong)
{
    checker_t checker = {.job.source = source, .read = read, .user = user, .wrong = wrong};
    sxl_sink sink = {compare_row, .user = &checker};

    checker.job.sink = &sink;
    *wrong = (sxl_wrong_row){.row = SXL_NO_ROW};
    return run_on_disk(context, source->text.length + source->text.documents, work, &checker);
}
