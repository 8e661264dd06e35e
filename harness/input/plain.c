/* The formats without records: bytes, binary or decimal numbers, and lines. */
#include <inttypes.h>

#include "input/index_file.h"
#include "input/loader.h"
#include "input/numbers.h"

void read_binary(const loader_t *loader, stream_t *stream)
{
    corpus_t *corpus = loader->corpus;
    buffer_t *symbols = &corpus->symbols;
    uint64_t total = 0;

    if (!has_room_for(loader, stream_size(stream)))
        return;
    if (symbols->size == 0 && !corpus->spool)
        reserve_buffer(symbols, stream_size(stream) + ROOM_STEP);
    for (size_t got = ROOM_STEP; got == ROOM_STEP && has_room_for(loader, 0); total += got) {
        uint8_t *chunk = extend_buffer(symbols, ROOM_STEP);
        got = read_stream(stream, chunk, ROOM_STEP);
        symbols->size -= ROOM_STEP - got;
        if (total == 0 && !loader->reading->format && starts_like_index(chunk, got))
            record_problem(loader->problem, EXIT_USAGE,
                           "%s is a saved index, which must be one plain file of its own, not "
                           "piped or packed; --format raw reads its bytes",
                           loader->path);
        else if (total == 0 && corpus->symbol_size > 1 && starts_like_npy(chunk, got))
            record_problem(loader->problem, EXIT_USAGE, "%s is a NumPy array; use --format npy",
                           loader->path);
        else if (total == 0 && corpus->symbol_size == 1 && !loader->reading->quiet)
            note_appearance(loader->path, chunk, got);
    }
    if (corpus->symbol_size > 1 && total % corpus->symbol_size)
        record_problem(loader->problem, EXIT_USAGE,
                       "%s: %" PRIu64 " bytes are not a whole number of %u-byte symbols",
                       loader->path, total, corpus->symbol_size);
}

static void append_numbers(const loader_t *loader, numbers_t *numbers)
{
    corpus_t *corpus = loader->corpus;
    int64_t value;

    numbers->most = UINT32_MAX;
    while (next_number(numbers, &value) &&
           (corpus->symbols.size % ROOM_STEP || has_room_for(loader, 0)))
        append_number(&corpus->symbols, corpus->symbol_size, (uint64_t)value);
    end_numbers(numbers);
}

void parse_ints(const loader_t *loader, reader_t *reader)
{
    append_numbers(loader, &(numbers_t){reader, .one_list = true, loader->reading->table});
}

void parse_npy(const loader_t *loader, reader_t *reader)
{
    numbers_t numbers = {reader, .one_list = true, loader->reading->table};

    if (!reader->is_npy)
        reject_line(reader, 1, "it does not start as a NumPy file does");
    else if (read_npy_header(reader, &numbers.npy) &&
             set_symbol_size(loader, MIN(numbers.npy.size, 4)))
        append_numbers(loader, &numbers);
}

void parse_lines(const loader_t *loader, reader_t *reader)
{
    corpus_t *corpus = loader->corpus;

    while (peek_byte(reader) != EOF && has_room_for(loader, 0)) {
        uint64_t line = reader->line;
        for (int byte = next_in_line(reader); byte != EOF; byte = next_in_line(reader)) {
            APPEND(&corpus->symbols, uint8_t, (uint8_t)byte);
            if (corpus->symbols.size % ROOM_STEP == 0 && !has_room_for(loader, 0))
                return;
        }
        name_line(loader, line);
        end_document(corpus);
    }
}
