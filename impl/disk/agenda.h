/*
 * Time-forward processing: a scan by rising id leaves marks for ids that it will come to later.
 *
 * Marks for the current stretch of ids are bits in memory. Any other waits in a bucket for the
 * highest digit in which its stretch differs from the current one, as in a radix heap, and is dealt
 * out again when the scan gets there. With digits of about log(M/B) bits, a mark moves
 * O(log_{M/B}(ids/M)) times, in whole blocks: that of sorting.
 */
#ifndef DISK_AGENDA_H
#define DISK_AGENDA_H

#include "disk/disk.h"

typedef struct {
    disk_t *disk;
    file_t *file;
    index_t written; /* blocks */
    unsigned stretch_bits, digit_bits;
    uint64_t stretch;
    uint64_t *marks;
    size_t words;    /* in a block of a bucket */
    index_t *blocks; /* one to read into, and then each bucket's last */
} agenda_t;

/* For ids up to `last`. It takes one of `shares` equal parts of the disk's spare memory. */
agenda_t new_agenda(disk_t *disk, index_t last, unsigned shares) WIDE(new_agenda);
void drop_agenda(agenda_t *agenda) WIDE(drop_agenda);

/* The id is above any that was visited, and will be visited itself. */
void mark_for_later(agenda_t *agenda, index_t id) WIDE(mark_for_later);

/* Whether it was marked. Ids are visited in rising order. */
bool visit_id(agenda_t *agenda, index_t id) WIDE(visit_id);

#endif
