#include "input/reader.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
/* Headers, qualities, digits and wide encodings make a file this much larger than its content. */
enum {
    MOST_OVERHEAD = 16
};

const char *wide_encoding_of(const uint8_t *bytes, size_t count)
{
    bool alternating[2] = {count >= 4, count >= 4};

    if (count >= 4 && memcmp(bytes, "\xff\xfe\0\0", 4) == 0)
        return "UTF-32LE";
    if (count >= 4 && memcmp(bytes, "\0\0\xfe\xff", 4) == 0)
        return "UTF-32BE";
    if (count >= 2 && (memcmp(bytes, "\xff\xfe", 2) == 0 || memcmp(bytes, "\xfe\xff", 2) == 0))
        return bytes[0] == 0xff ? "UTF-16LE" : "UTF-16BE";
    for (size_t i = 0; i < MIN(count, 16); i++) {
        alternating[i % 2] &= bytes[i] >= '\t' && bytes[i] < 0x7f;
        alternating[1 - i % 2] &= bytes[i] == 0;
    }
    if (alternating[0])
        return "UTF-16LE";
    return alternating[1] ? "UTF-16BE" : NULL;
}

static void read_raw(reader_t *reader)
{
    size_t got = read_stream(reader->stream, reader->raw + reader->raw_count,
                             READER_CHUNK - reader->raw_count);

    if (got > reader->allowance)
        record_problem(
            reader->problem, EXIT_RESOURCE,
            "%s: it holds over %d times the memory that this job may use; raise --memory",
            reader->name, MOST_OVERHEAD);
    reader->allowance -= got;
    reader->raw_count += got;
}

/* Moves what it can from `raw` to `text`, and returns how many bytes that made. */
static size_t decode(reader_t *reader)
{
    char *from = (char *)reader->raw;
    char *to = (char *)reader->text;
    size_t before = reader->raw_count;
    size_t room = sizeof reader->text - 1;

    if (!reader->converting) {
        memcpy(to, from, before);
        reader->raw_count = 0;
        return before;
    }
    iconv(reader->converter, &from, &reader->raw_count, &to, &room);
    if (before > 0 && reader->raw_count == before)
        reject_line(reader, reader->line, "the file is cut short or is not valid UTF-16 or UTF-32");
    memmove(reader->raw, from, reader->raw_count);
    return (size_t)(to - (char *)reader->text);
}

/* Turns CRLF and CR into LF. */
static void unify_line_ends(reader_t *reader, size_t count)
{
    uint8_t *text = reader->text;

    if (reader->last != '\r' && !memchr(text, '\r', count)) {
        reader->filled = count;
        reader->last = text[count - 1];
        return;
    }
    for (size_t i = 0; i < count; i++) {
        uint8_t byte = text[i];
        if (byte != '\n' || reader->last != '\r')
            text[reader->filled++] = byte == '\r' ? '\n' : byte;
        reader->last = byte;
    }
}

bool refill_reader(reader_t *reader)
{
    reader->at = reader->filled = 0;
    if (reader->is_npy && !reader->wants_npy)
        reject_line(reader, 1, "this is a NumPy array, not lines of text");
    while (reader->filled == 0 && !reader->problem->status) {
        read_raw(reader);
        size_t count = decode(reader);
        if (reader->is_npy) {
            reader->filled = count;
            break;
        }
        if (count > 0) {
            unify_line_ends(reader, count);
        } else if (reader->last == '\n' || reader->last == '\r') {
            return false;
        } else {
            reader->text[reader->filled++] = reader->last = '\n';
        }
    }
    if (reader->problem->status)
        reader->filled = 0;
    return reader->filled > 0;
}

static void start_decoding(reader_t *reader)
{
    static const struct {
        const char *bytes;
        size_t length;
    } marks[] = {{"\xef\xbb\xbf", 3},
                 {"\xff\xfe\0\0", 4},
                 {"\0\0\xfe\xff", 4},
                 {"\xff\xfe", 2},
                 {"\xfe\xff", 2}};
    const char *encoding = wide_encoding_of(reader->raw, reader->raw_count);

    if (encoding) {
        reader->converter = iconv_open("UTF-8", encoding);
        reader->converting = (intptr_t)reader->converter != -1;
        if (!reader->converting)
            record_problem(reader->problem, EXIT_RESOURCE, "%s: cannot read %s: %s", reader->name,
                           encoding, strerror(errno));
    }
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (reader->raw_count >= marks[i].length &&
            memcmp(reader->raw, marks[i].bytes, marks[i].length) == 0) {
            reader->raw_count -= marks[i].length;
            memmove(reader->raw, reader->raw + marks[i].length, reader->raw_count);
            return;
        }
    }
}

reader_t *open_reader(const char *path, uint64_t memory, problem_t *problem)
{
    stream_t *stream = open_stream(path, UNPACK_BY_CONTENT, memory, problem);

    if (!stream)
        return NULL;
    reader_t *reader = new_array(1, sizeof *reader);
    reader->name = strcmp(path, "-") == 0 ? "standard input" : path;
    reader->problem = problem;
    reader->line = 1;
    reader->stream = stream;
    reader->allowance =
        memory && memory < UINT64_MAX / MOST_OVERHEAD ? memory * MOST_OVERHEAD : UINT64_MAX;
    reader->last = '\n';
    read_raw(reader);
    reader->is_npy = starts_like_npy(reader->raw, reader->raw_count);
    start_decoding(reader);
    return reader;
}

bool close_reader(reader_t *reader)
{
    bool fine = !reader->problem->status;

    if (reader->converting)
        iconv_close(reader->converter);
    close_stream(reader->stream);
    free(reader);
    return fine;
}

void skip_line(reader_t *reader)
{
    while (next_in_line(reader) != EOF)
        continue;
}

void reject_line(reader_t *reader, uint64_t line, const char *format, ...)
{
    char cause[512];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    record_problem(reader->problem, EXIT_USAGE, "%s:%" PRIu64 ": %s", reader->name, line, cause);
    reader->at = reader->filled = 0;
}
