/*
 * The bottom of the block layer: the memory budget, and scratch files that are read and written in
 * counted blocks. Scratch files never have a name, so they go with the process however it ends.
 *
 * Nearly every line of a disk algorithm can fail, so a failure does not return: it jumps back to
 * run_on_disk, which closes the files. The context owns the memory, as everywhere.
 */
#ifndef DISK_DISK_H
#define DISK_DISK_H

#include <setjmp.h>

#include "core/context.h"
#include "core/scratch.h"
#include "core/width.h"

enum {
    MOST_FILES = 96
};

/* Striped: a disk's block k lies in folder k modulo their number. */
typedef struct {
    int descriptors[MOST_FOLDERS];
    unsigned opened;
    bool taken;
    uint64_t bytes; /* up to the last that was written */
    uint64_t last;  /* the block that was last read or written */
} file_t;

typedef struct {
    context_t *context;
    sxl_disk settings;
    /* The algorithms' block is a stripe: one of a disk's for each of `ways` folders, all of which
     * move in one step. That is every folder, if the budget holds enough stripes. */
    size_t block; /* bytes */
    unsigned ways;
    size_t spare; /* the budget, less a block for each tape that may be in use at once */
    unsigned folders;
    file_t files[MOST_FILES];
    uint64_t scratch_bytes;
    sxl_progress progress;
    sxl_status status;
    jmp_buf escape;
} disk_t;

typedef void disk_work_t(disk_t *disk, void *argument);

/* Settles the budget and the block for a text of this length, and runs the work. */
sxl_status run_on_disk(context_t *context, uint64_t length, disk_work_t *work, void *argument)
    WIDE(run_on_disk);

/* Ends the work with a failure; require_ok does so unless the status is SXL_OK. */
_Noreturn void abandon(disk_t *disk, sxl_status status) WIDE(abandon);

static inline void require_ok(disk_t *disk, sxl_status status)
{
    if (status != SXL_OK)
        abandon(disk, status);
}

/* Zeroed memory. */
void *take_memory(disk_t *disk, size_t count, size_t size) WIDE(take_memory);

/* Whether a subproblem that needs so many indexes may finish in memory. */
bool fits_in_memory(const disk_t *disk, double words) WIDE(fits_in_memory);

/* Tells the caller what the work is doing, and on a string of what length. */
void enter_phase(disk_t *disk, const char *phase, uint64_t length) WIDE(enter_phase);

file_t *take_file(disk_t *disk) WIDE(take_file);
void return_file(disk_t *disk, file_t *file) WIDE(return_file);

/* Transfer the first `count` bytes of a block. */
void read_block(disk_t *disk, file_t *file, uint64_t block, void *bytes, size_t count)
    WIDE(read_block);
void write_block(disk_t *disk, file_t *file, uint64_t block, const void *bytes, size_t count)
    WIDE(write_block);

#endif
