/* What the two scan-based algorithms share: the text is taken in pieces that fit in memory, and
 * each piece's suffixes are merged into those that are already sorted on disk. */
#ifndef DISK_STAGES_H
#define DISK_STAGES_H

#include "disk/job.h"

/* The longest piece that fits, at so many indexes for each symbol and so many besides. */
size_t piece_length(const disk_job_t *job, double words, size_t besides) WIDE(piece_length);

typedef struct {
    index_t start, length;
    index_t *sa;   /* positions within the piece */
    index_t *gaps; /* the counter array: how many earlier suffixes go before each row, and after the
                      last */
} piece_t;

/* Replaces the sealed tape `sorted` by its merge with the piece; the last merge goes to the caller.
 */
void merge_piece(disk_job_t *job, tape_t *sorted, const piece_t *piece) WIDE(merge_piece);

#endif
