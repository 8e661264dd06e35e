#include "input/array_file.h"

#include <errno.h>
#include <inttypes.h>

#include "core/scratch.h"
#include "input/numbers.h"

enum {
    CHUNK = 840 << 6
}; /* a multiple of every entry size */

struct array_file {
    const char *path;
    problem_t *problem;
    FILE *spool; /* a copy of an input that cannot be read twice */
    char source[64];
    uint64_t n, given;
    uint64_t base; /* what positions count from */
    bool dropped;  /* the terminator's row was passed */
    numbers_t numbers;
    stream_t *stream;
    size_t entry_size;
    uint8_t chunk[CHUNK];
    size_t at, filled;
};

/* Reads the file once, to learn its size and whether it is binary. A binary array is all zeros or
 * has a row for position 1, and text in UTF-8 or UTF-16 has neither that byte nor four zeros in a
 * row. */
static bool survey(array_file_t *file, const char *scratch, uint64_t *bytes, bool *binary)
{
    stream_t *stream = open_stream(file->path, UNPACK_BY_ENDING, 0, file->problem);
    size_t zeros = 0;
    bool npy = false;

    if (!stream)
        return false;
    if (stream_size(stream) == 0 || strcmp(file->path, "-") == 0) {
        file->spool = open_nameless_stream(scratch);
        if (!file->spool)
            die(EXIT_RESOURCE, "cannot make a scratch file in %s: %s", scratch, strerror(errno));
        snprintf(file->source, sizeof file->source, "/proc/self/fd/%d", fileno(file->spool));
    }
    for (size_t got = CHUNK; got == CHUNK && *bytes / 64 <= file->n + CHUNK; *bytes += got) {
        got = read_stream(stream, file->chunk, CHUNK);
        npy |= *bytes == 0 && starts_like_npy(file->chunk, got);
        *binary |= *bytes == 0 && got > 0 && got < 4 && memcmp(file->chunk, "\0\0\0", got) == 0;
        for (size_t i = 0; i < got && !*binary && !npy; i++) {
            zeros = file->chunk[i] ? 0 : zeros + 1;
            *binary = zeros == 4 || (file->chunk[i] && file->chunk[i] < '\t');
        }
        if (file->spool &&
            (fwrite(file->chunk, 1, got, file->spool) != got || fflush(file->spool) != 0))
            die(EXIT_RESOURCE, "cannot write a scratch file in %s: %s", scratch, strerror(errno));
        if (*binary && !file->spool) {
            *bytes = stream_size(stream);
            break;
        }
    }
    close_stream(stream);
    return !file->problem->status;
}

/* For a few small n two forms have one size; the right one then shows by its empty upper bytes. */
static void choose_entry_size(array_file_t *file, uint64_t bytes)
{
    static const size_t sizes[] = {8, 5, 4, 7, 6, 3, 2, 1};

    file->filled = read_stream(file->stream, file->chunk, CHUNK);
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        bool plausible = true;
        if ((bytes != file->n * sizes[i] && bytes != (file->n + 1) * sizes[i]) ||
            (sizes[i] < 4 && file->n > (uint64_t)1 << 8 * sizes[i]))
            continue;
        for (size_t at = 0; at < file->filled; at++)
            plausible &= at % sizes[i] == 0 || file->chunk[at] == 0;
        if (!file->entry_size || plausible)
            file->entry_size = sizes[i];
        if (plausible)
            return;
    }
    if (!file->entry_size)
        record_problem(file->problem, EXIT_FINDING,
                       "%s: %" PRIu64 " bytes are not %" PRIu64
                       " rows of 1 to 8 bytes, nor one row more",
                       file->path, bytes, file->n);
}

array_file_t *open_array_file(const char *path, const char *scratch, uint64_t n, problem_t *problem)
{
    array_file_t *file = new_array(1, sizeof *file);
    uint64_t bytes = 0;
    bool binary = false;

    file->path = path;
    file->problem = problem;
    file->n = n;
    if (survey(file, scratch ? scratch : usual_scratch_folder(), &bytes, &binary)) {
        const char *source = file->spool ? file->source : path;
        if (binary)
            file->stream = open_stream(source, UNPACK_BY_ENDING, 0, problem);
        else
            file->numbers =
                (numbers_t){open_reader(source, 0, problem), .least = INT64_MIN, .most = INT64_MAX};
        if (file->stream)
            choose_entry_size(file, bytes);
        if (file->numbers.reader)
            file->numbers.reader->name = path;
    }
    if (!problem->status)
        return file;
    close_array_file(file);
    return NULL;
}

static bool next_entry(array_file_t *file, uint64_t *entry)
{
    if (file->numbers.reader)
        return next_number(&file->numbers, (int64_t *)entry);
    if (file->at == file->filled) {
        file->at = 0;
        file->filled = read_stream(file->stream, file->chunk, CHUNK);
    }
    if (file->filled - file->at < file->entry_size)
        return false;
    *entry = 0;
    for (size_t k = 0; k < file->entry_size; k++)
        *entry |= (uint64_t)file->chunk[file->at++] << 8 * k;
    return true;
}

bool next_row(array_file_t *file, uint64_t *position)
{
    bool more = next_entry(file, position);

    if (more && *position == file->n + file->base && !file->dropped &&
        (file->given == 0 || file->given == file->n)) {
        file->dropped = true;
        more = next_entry(file, position);
    }
    if (more != (file->given < file->n))
        return PROBLEM(file->problem, EXIT_FINDING,
                       "%s has %s%" PRIu64 " rows, and the text has %" PRIu64 " suffixes",
                       file->path, more ? "more than " : "", file->given, file->n);
    file->given += more;
    return more;
}

void close_array_file(array_file_t *file)
{
    if (file->numbers.reader)
        close_reader(file->numbers.reader);
    if (file->stream)
        close_stream(file->stream);
    if (file->spool)
        fclose(file->spool);
    free(file);
}

static bool read_rows(array_file_t *file, uint64_t base, size_t size, buffer_t *rows)
{
    uint64_t position;

    if (!file)
        return false;
    file->base = base;
    problem_t *problem = file->problem;
    reserve_buffer(rows, file->n * size);
    while (next_row(file, &position))
        append_number(rows, size, size == 4 ? MIN(position, UINT32_MAX) : position);
    close_array_file(file);
    return !problem->status;
}

bool read_array_file(const char *path, const char *scratch, uint64_t n, size_t size, buffer_t *rows,
                     problem_t *problem)
{
    return read_rows(open_array_file(path, scratch, n, problem), 0, size, rows);
}

bool read_array_from(uint64_t base, const char *path, uint64_t n, size_t size, buffer_t *rows,
                     problem_t *problem)
{
    return read_rows(open_array_file(path, NULL, n, problem), base, size, rows);
}
