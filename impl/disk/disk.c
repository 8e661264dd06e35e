#include "disk/disk.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* A block holds the widest record. A budget holds a block for each tape in use, and enough for
 * three sorters to merge several runs each. */
enum {
    LEAST_BLOCK = 128,
    TAPE_BLOCKS = 12,
    LEAST_BLOCKS = 48
};

/* Without a block size, a budget is cut into about this many blocks, so that one merge takes
 * hundreds of runs. */
enum {
    USUAL_BLOCKS = 2048,
    LEAST_USUAL_BLOCK = 4096,
    MOST_USUAL_BLOCK = 1 << 20
};

enum {
    DEFAULT_BUDGET = 1 << 30,
    REPORT_EVERY = 1024 /* blocks */
};

void abandon(disk_t *disk, sxl_status status)
{
    disk->status = status;
    longjmp(disk->escape, 1);
}

void *take_memory(disk_t *disk, size_t count, size_t size)
{
    void *memory = allocate(disk->context, count, size);

    if (!memory)
        abandon(disk, SXL_NO_MEMORY);
    return memory;
}

bool fits_in_memory(const disk_t *disk, double words)
{
    return !(disk->settings.flags & SXL_ALWAYS_ON_DISK) &&
           words * sizeof(index_t) <= (double)disk->spare;
}

static void report(disk_t *disk)
{
    if (disk->settings.progress && disk->settings.progress(disk->settings.user, &disk->progress))
        abandon(disk, SXL_STOPPED);
}

void enter_phase(disk_t *disk, const char *phase, uint64_t length)
{
    disk->progress.phase = phase;
    disk->progress.length = length;
    report(disk);
}

static const char *folder_at(const disk_t *disk, unsigned k)
{
    if (disk->settings.scratch && disk->settings.scratch[0])
        return disk->settings.scratch[k];
    return usual_scratch_folder();
}

static _Noreturn void fail_in(disk_t *disk, unsigned folder, const char *action, int error)
{
    char words[128];

    abandon(disk, FAIL(disk->context, SXL_IO_ERROR, "cannot %s a scratch file in %s: %s", action,
                       folder_at(disk, folder), strerror_r(error, words, sizeof words)));
}

file_t *take_file(disk_t *disk)
{
    file_t *file = disk->files;

    while (file->taken)
        if (++file == disk->files + MOST_FILES)
            fail_in(disk, 0, "make", EMFILE);
    for (; file->opened < disk->folders; file->opened++) {
        file->descriptors[file->opened] = open_nameless(folder_at(disk, file->opened));
        if (file->descriptors[file->opened] < 0)
            fail_in(disk, file->opened, "make", errno);
    }
    file->taken = true;
    file->last = UINT64_MAX;
    return file;
}

/* The file stays open for the next use. A small one is not worth emptying. */
void return_file(disk_t *disk, file_t *file)
{
    file->taken = false;
    if (file->bytes < TUNED(1 << 14, 1 << 11))
        return;
    for (unsigned k = 0; k < disk->folders; k++)
        if (ftruncate(file->descriptors[k], 0) != 0)
            fail_in(disk, k, "empty", errno);
    disk->scratch_bytes -= file->bytes;
    file->bytes = 0;
}

static void count_transfer(disk_t *disk, file_t *file, uint64_t block, size_t count, bool writing)
{
    sxl_usage *usage = disk->context->options.usage;
    bool sequential = block == file->last + 1 || block + 1 == file->last;
    uint64_t end = block * disk->block + count;
    uint64_t moved = divide_up(count, disk->block / disk->ways);

    file->last = block;
    if (end > file->bytes) {
        disk->scratch_bytes += end - file->bytes;
        file->bytes = end;
    }
    if (usage) {
        usage->scratch_bytes = MAX(usage->scratch_bytes, disk->scratch_bytes);
        usage->block_bytes = MAX(usage->block_bytes, disk->block / disk->ways);
        usage->disks = MAX(usage->disks, disk->folders);
        usage->parallel_steps++;
        if (writing)
            *(sequential ? &usage->sequential_writes : &usage->random_writes) += moved;
        else
            *(sequential ? &usage->sequential_reads : &usage->random_reads) += moved;
    }
    disk->progress.bytes += count;
    disk->progress.blocks += moved;
    if (disk->progress.blocks % REPORT_EVERY < moved)
        report(disk);
}

/* What one disk has of a stripe. */
typedef struct {
    unsigned folder;
    off_t offset;
    size_t from, to; /* among the stripe's first `count` bytes */
} part_t;

static part_t part_at(const disk_t *disk, uint64_t block, size_t way, size_t count)
{
    size_t size = disk->block / disk->ways;
    uint64_t number = block * disk->ways + way;

    return (part_t){(unsigned)(number % disk->folders), (off_t)(number / disk->folders * size),
                    way * size, MIN((way + 1) * size, count)};
}

static void move_part(disk_t *disk, const file_t *file, part_t part, uint8_t *bytes, bool writing)
{
    int descriptor = file->descriptors[part.folder];

    while (part.from < part.to) {
        ssize_t moved =
            writing ? pwrite(descriptor, bytes + part.from, part.to - part.from, part.offset)
                    : pread(descriptor, bytes + part.from, part.to - part.from, part.offset);
        if (moved == 0 || (moved < 0 && errno != EINTR))
            fail_in(disk, part.folder, writing ? "write" : "read", moved ? errno : EIO);
        part.from += (size_t)MAX(moved, 0);
        part.offset += MAX(moved, 0);
    }
}

/* All disks get their requests before any is waited for: reads are announced, which starts them,
 * and a write returns once the kernel has the bytes. Waking a thread for each disk would cost more
 * than a block that is still cached. */
static void transfer(disk_t *disk, file_t *file, uint64_t block, uint8_t *bytes, size_t count,
                     bool writing)
{
    size_t ways = divide_up(count, disk->block / disk->ways);

    for (size_t way = 1; !writing && way < ways; way++) {
        part_t part = part_at(disk, block, way, count);
        posix_fadvise(file->descriptors[part.folder], part.offset, (off_t)(part.to - part.from),
                      POSIX_FADV_WILLNEED);
    }
    for (size_t way = 0; way < ways; way++)
        move_part(disk, file, part_at(disk, block, way, count), bytes, writing);
    count_transfer(disk, file, block, count, writing);
}

void read_block(disk_t *disk, file_t *file, uint64_t block, void *bytes, size_t count)
{
    transfer(disk, file, block, bytes, count, false);
}

void write_block(disk_t *disk, file_t *file, uint64_t block, const void *bytes, size_t count)
{
    transfer(disk, file, block, (uint8_t *)bytes, count, true);
}

static sxl_status settle_sizes(disk_t *disk, uint64_t length)
{
    context_t *context = disk->context;
    uint64_t budget = disk->settings.memory;
    uint64_t block = disk->settings.block;

    if (context->options.memory)
        budget = MIN(budget ? budget : UINT64_MAX, context->options.memory - context->used);
    else if (!budget)
        budget = DEFAULT_BUDGET;
    if (block && (block < LEAST_BLOCK || block > DEFAULT_BUDGET))
        return FAIL(context, SXL_BAD_INPUT, "a block has %d bytes to 1 GiB, not %" PRIu64,
                    LEAST_BLOCK, block);

    /* More than this would stay unused, even if all is done in memory. */
    uint64_t useful = 64 * sizeof(index_t) * MIN(length, (uint64_t)1 << 48) + (1 << 16);
    if (!block)
        block = MIN(MAX((uint64_t)1 << bit_length(MIN(budget, useful) / USUAL_BLOCKS / 3 * 2),
                        LEAST_USUAL_BLOCK),
                    MOST_USUAL_BLOCK);
    if (budget < LEAST_BLOCKS * block)
        return FAIL(context, SXL_NO_MEMORY,
                    "out of memory: with blocks of %" PRIu64
                    " bytes, the least memory that works on disk is %" PRIu64 " bytes",
                    block, LEAST_BLOCKS * block + context->used + disk->settings.held);
    disk->ways = (unsigned)MIN(disk->folders, budget / (LEAST_BLOCKS * block));
    disk->block = disk->ways * block;
    disk->spare = MIN(budget, MAX(useful, LEAST_BLOCKS * disk->block)) - TAPE_BLOCKS * disk->block;
    return SXL_OK;
}

static sxl_status attempt(disk_t *disk, disk_work_t *work, void *argument)
{
    if (setjmp(disk->escape) == 0)
        work(disk, argument);
    return disk->status;
}

sxl_status run_on_disk(context_t *context, uint64_t length, disk_work_t *work, void *argument)
{
    disk_t disk = {context,
                   .progress.backend = context->job.backend ? context->job.backend->name : "check"};
    size_t mark = context->serial;

    if (context->options.disk)
        disk.settings = *context->options.disk;
    while (disk.settings.scratch && disk.settings.scratch[disk.folders])
        disk.folders++;
    if (disk.folders > MOST_FOLDERS)
        return FAIL(context, SXL_BAD_INPUT, "there may be at most %d scratch folders",
                    MOST_FOLDERS);
    disk.folders = MAX(disk.folders, 1);
    TRY(settle_sizes(&disk, length));

    sxl_status status = attempt(&disk, work, argument);
    for (size_t f = 0; f < MOST_FILES; f++)
        for (unsigned k = 0; k < disk.files[f].opened; k++)
            close(disk.files[f].descriptors[k]);
    release_since(context, mark);
    return status;
}
