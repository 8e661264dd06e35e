#include "disk/stages.h"

size_t piece_length(const disk_job_t *job, double words, size_t besides)
{
    size_t room = job->disk->spare / sizeof(index_t);
    size_t n = job->string.length;
    size_t most = job->disk->settings.flags & SXL_ALWAYS_ON_DISK ? n / 3 : n;

    return MAX(MIN((size_t)((double)(room - MIN(room, besides)) / words), most), 1);
}

void merge_piece(disk_job_t *job, tape_t *sorted, const piece_t *piece)
{
    bool last = sorted->count + piece->length == job->string.length;
    tape_t merged = new_tape(job->disk, sizeof(index_t));
    window_t earlier = open_window(sorted);
    uint64_t taken = 0;

    for (size_t row = 0; row <= piece->length; row++) {
        for (size_t k = 0, gap = piece->gaps[row]; k < gap + (row < piece->length); k++) {
            index_t position =
                k < gap ? READ(&earlier, index_t, taken++) : piece->start + piece->sa[row];
            if (last)
                emit_row(job, position, 0);
            else
                WRITE(&merged, index_t, position);
        }
    }
    close_window(&earlier);
    seal_tape(&merged);
    drop_tape(sorted);
    *sorted = merged;
}
