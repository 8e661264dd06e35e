/* Moving a corpus's symbols to a scratch file, when the job will stream them. */
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "core/scratch.h"
#include "input/loader.h"

/* Sorting on disk needs at least this much scratch space for each byte of the text. */
enum {
    SCRATCH_PER_BYTE = 8
};

/* A packed file that grows more than this may be a mistake, or meant to fill the disk. */
enum {
    MOST_GROWTH = 32
};

bool spool_corpus(corpus_t *corpus, const char *folder, problem_t *problem)
{
    buffer_t *symbols = &corpus->symbols;

    if (!corpus->spool)
        corpus->spool = open_nameless_stream(folder);
    if (!corpus->spool ||
        (symbols->size && fwrite(symbols->data, symbols->size, 1, corpus->spool) != 1) ||
        fflush(corpus->spool) != 0)
        return PROBLEM(problem, EXIT_RESOURCE, "cannot write a scratch file in %s: %s", folder,
                       strerror(errno));
    corpus->spooled += symbols->size;
    symbols->size = 0;
    if (symbols->capacity > 4 * ROOM_STEP)
        free_buffer(symbols);
    return true;
}

bool spool_more(const loader_t *loader)
{
    const reading_t *reading = loader->reading;
    corpus_t *corpus = loader->corpus;
    struct statvfs space;
    struct stat file;

    if (corpus->spool && corpus->symbols.size < ROOM_STEP)
        return true;
    if (!spool_corpus(corpus, reading->scratch, loader->problem))
        return false;
    uint64_t own = corpus->spooled - MIN(corpus->spooled, loader->bytes_before);
    if (!reading->streams && stat(loader->path, &file) == 0 && S_ISREG(file.st_mode) &&
        file.st_size > 0 && own / MOST_GROWTH > (uint64_t)file.st_size)
        return PROBLEM(loader->problem, EXIT_RESOURCE,
                       "%s unpacks to over %d times its size, and does not fit in memory; to sort "
                       "it on disk, name --backend dc3-disk",
                       loader->path, MOST_GROWTH);
    if (fstatvfs(fileno(corpus->spool), &space) == 0 && space.f_blocks > 0 &&
        (double)corpus->spooled * (double)SCRATCH_PER_BYTE >
            (double)space.f_bavail * (double)space.f_frsize * (double)reading->scratch_count)
        return PROBLEM(
            loader->problem, EXIT_RESOURCE,
            "%s does not fit in memory, and %s has too little room to sort it; see --scratch",
            loader->path, reading->scratch);
    return true;
}
