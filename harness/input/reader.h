/*
 * A text file, byte by byte, however it was saved: unpacked, in UTF-8 without a byte-order mark,
 * with '\n' for every kind of line end and at the end of the last line.
 */
#ifndef INPUT_READER_H
#define INPUT_READER_H

#include <iconv.h>
#include <stdio.h>

#include "base/buffer.h"
#include "base/json.h"
#include "input/stream.h"

enum {
    READER_CHUNK = 1 << 15
};

typedef struct {
    const char *name;
    problem_t *problem;
    uint64_t line; /* of the byte that comes next, from 1 */
    stream_t *stream;
    uint64_t allowance;     /* bytes that the file may still unpack to */
    bool is_npy, wants_npy; /* such a file is given as it is, and only to one who wants it */
    bool converting;
    iconv_t converter;
    uint8_t raw[READER_CHUNK];
    size_t raw_count;
    uint8_t text[2 * READER_CHUNK + 1];
    size_t at, filled;
    uint8_t last; /* byte of the text so far, before line ends were changed */
} reader_t;

/* `memory` is what the caller may fill from the file (0: no limit); a file that unpacks to many
 * times that is refused even if it is all blank. Returns NULL on a problem. */
reader_t *open_reader(const char *path, uint64_t memory, problem_t *problem);

/* Returns whether all went well. */
bool close_reader(reader_t *reader);

bool refill_reader(reader_t *reader);

/* EOF at the end, and after any problem. */
static inline int peek_byte(reader_t *reader)
{
    return reader->at < reader->filled || refill_reader(reader) ? reader->text[reader->at] : EOF;
}

static inline int next_byte(reader_t *reader)
{
    int byte = peek_byte(reader);

    reader->at += byte != EOF;
    reader->line += byte == '\n';
    return byte;
}

/* The next byte of this line, or EOF once its end has been taken. */
static inline int next_in_line(reader_t *reader)
{
    int byte = next_byte(reader);

    return byte == '\n' ? EOF : byte;
}

void skip_line(reader_t *reader);

static inline bool is_blank(int byte)
{
    return byte == ' ' || byte == '\t';
}

/* Records a problem at a line of the file, and ends the reading. */
void reject_line(reader_t *reader, uint64_t line, const char *format, ...) PRINTF(3);

static inline bool starts_like_npy(const uint8_t *bytes, size_t count)
{
    return count >= 6 && memcmp(bytes, "\x93NUMPY", 6) == 0;
}

/* "UTF-16LE" and the like if the bytes start with its mark, or like plain text in UTF-16. */
const char *wide_encoding_of(const uint8_t *bytes, size_t count);

/* Reading JSON files. An object, from a file in any encoding or packing that reader.h takes; NULL
 * on a problem. */
json_t *load_json(const char *path, problem_t *problem);

/* Appends JSON as Python and Google Benchmark write it, made valid: NaN and Infinity become null,
 * control characters in strings are escaped, and half a surrogate pair becomes `stand_in`. */
void repair_json(const buffer_t *json, const char *stand_in, buffer_t *out);

/* The output of `lz77`, read back. Appends the text that the phrases spell, which may take at most
 * `memory` bytes. */
bool decode_phrases(const char *path, unsigned symbol_size, uint64_t memory, buffer_t *symbols,
                    problem_t *problem);

#endif
