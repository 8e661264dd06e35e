/* FASTA and FASTQ. A record is a document, named by the first word of its header. */
#include <ctype.h>
#include <inttypes.h>
#include <xxhash.h>

#include "input/loader.h"

/* Passes blank lines, indentation, and a byte-order mark left by joining files. Returns the next
 * byte. */
static int start_of_line(reader_t *reader)
{
    while (peek_byte(reader) == '\n' || is_blank(peek_byte(reader)) || peek_byte(reader) == 0x1a)
        next_byte(reader);
    if (peek_byte(reader) == 0xef) {
        uint64_t line = reader->line;
        next_byte(reader);
        int second = next_byte(reader);
        if (second != 0xbb || next_byte(reader) != 0xbf)
            reject_line(reader, line, "byte 0xef does not belong in a sequence");
    }
    return peek_byte(reader);
}

static void read_header(const loader_t *loader, reader_t *reader)
{
    buffer_t *names = &loader->corpus->names;
    size_t start = names->size;

    next_byte(reader);
    while (is_blank(peek_byte(reader)))
        next_byte(reader);
    while (peek_byte(reader) != EOF && peek_byte(reader) != '\n' && !is_blank(peek_byte(reader)) &&
           (names->size % ROOM_STEP || has_room_for(loader, 0)))
        APPEND(names, uint8_t, (uint8_t)next_byte(reader));
    skip_line(reader);

    /* A no-break space ends the id too, in UTF-8 or as the one byte of older encodings. */
    for (size_t i = start + 1; i < names->size; i++)
        if (names->data[i] == 0xa0 && (names->data[i - 1] == 0xc2 || names->data[i - 1] < 0x80))
            names->size = i - (names->data[i - 1] == 0xc2);
}

/* Takes a word of digits. GenBank and EMBL print a position before or after a line's letters, and
 * that is dropped; any other digits are symbols. Returns how many were kept. */
static size_t read_digits(buffer_t *symbols, reader_t *reader, bool first, bool after_letters)
{
    size_t count = 0;

    for (; count < 20 && isdigit(peek_byte(reader)); count++)
        APPEND(symbols, uint8_t, (uint8_t)next_byte(reader));
    bool spaced = is_blank(peek_byte(reader));
    while (is_blank(peek_byte(reader)))
        next_byte(reader);
    if ((first && spaced && isalpha(peek_byte(reader))) ||
        (after_letters && peek_byte(reader) == '\n')) {
        symbols->size -= count;
        return 0;
    }
    return count;
}

/* Returns how many symbols the line had. */
static uint64_t read_sequence_line(const loader_t *loader, reader_t *reader)
{
    buffer_t *symbols = &loader->corpus->symbols;
    bool keep_case = loader->reading->keep_case;
    uint64_t count = isdigit(peek_byte(reader)) ? read_digits(symbols, reader, true, false) : 0;

    for (int byte = next_in_line(reader), last = 0; byte != EOF; byte = next_in_line(reader)) {
        if (is_blank(byte)) {
            count += isalpha(last) && isdigit(peek_byte(reader))
                         ? read_digits(symbols, reader, false, true)
                         : 0;
            continue;
        }
        last = byte;
        if (byte == '>')
            reject_line(reader, reader->line,
                        "'>' inside a sequence; is a line end missing before a header?");
        else if (byte < ' ' || byte >= 0x7f)
            reject_line(reader, reader->line, "byte 0x%02x does not belong in a sequence",
                        (unsigned)byte);
        APPEND(symbols, uint8_t,
               (uint8_t)(keep_case || byte < 'a' || byte > 'z' ? byte : byte - 'a' + 'A'));
        count++;
        if (symbols->size % ROOM_STEP == 0 && !has_room_for(loader, 0))
            break;
    }
    return count;
}

void parse_fasta(const loader_t *loader, reader_t *reader)
{
    bool in_record = false;

    for (int byte = start_of_line(reader); byte != EOF; byte = start_of_line(reader)) {
        if (byte == ';' || byte == '#') {
            skip_line(reader);
        } else if (byte == '>') {
            if (in_record)
                end_document(loader->corpus);
            if (!has_room_for(loader, 0))
                return;
            read_header(loader, reader);
            in_record = true;
        } else if (in_record) {
            read_sequence_line(loader, reader);
        } else {
            reject_line(
                reader, reader->line,
                "FASTA starts with a '>' line; for other text, try --format raw, lines or fastq");
        }
    }
    if (in_record)
        end_document(loader->corpus);
}

/* A line of qualities may start with '@' or '+', so only their number tells where they end. */
static void skip_qualities(reader_t *reader, uint64_t header_line, uint64_t symbols)
{
    uint64_t qualities = 0;

    while (qualities < symbols && peek_byte(reader) != EOF)
        for (int byte = next_in_line(reader); byte != EOF; byte = next_in_line(reader))
            qualities += !is_blank(byte);
    if (qualities != symbols)
        reject_line(reader, header_line,
                    "this record has %" PRIu64 " symbols and %" PRIu64 " qualities", symbols,
                    qualities);
}

void parse_fastq(const loader_t *loader, reader_t *reader)
{
    while (start_of_line(reader) != EOF && has_room_for(loader, 0)) {
        uint64_t header_line = reader->line;
        uint64_t symbols = 0;

        if (peek_byte(reader) != '@') {
            reject_line(reader, header_line, "a FASTQ record starts with an '@' line");
            return;
        }
        read_header(loader, reader);
        while (start_of_line(reader) != EOF && peek_byte(reader) != '+' && peek_byte(reader) != '@')
            symbols += read_sequence_line(loader, reader);
        if (peek_byte(reader) != '+')
            reject_line(reader, header_line, "this record has no '+' line and no qualities");
        skip_line(reader);
        skip_qualities(reader, header_line, symbols);
        end_document(loader->corpus);
    }
}

static int by_first(const void *left, const void *right)
{
    uint64_t a = ((const sxl_pair *)left)->first;
    uint64_t b = ((const sxl_pair *)right)->first;

    return (a > b) - (a < b);
}

void note_odd_ids(const corpus_t *corpus)
{
    const uint64_t *ends = ITEMS(corpus->name_ends, uint64_t);
    size_t count =
        corpus->spool || !corpus->names.data ? 0 : ITEM_COUNT(corpus->name_ends, uint64_t);
    SCOPED_ARRAY sxl_pair *hashes = new_array(count + 1, sizeof *hashes);
    size_t named = 0;

    for (size_t d = 0, start = 0; d < count; start = ends[d++])
        if (ends[d] > start)
            hashes[named++] =
                (sxl_pair){XXH3_64bits(corpus->names.data + start, ends[d] - start), d};
    if (!corpus->spool && named < ITEM_COUNT(corpus->name_ends, uint64_t))
        note("some records have no id, so the output cannot name them");
    qsort(hashes, named, sizeof *hashes, by_first);
    for (size_t k = 1; k < named; k++) {
        size_t d = hashes[k].second;
        if (hashes[k].first != hashes[k - 1].first)
            continue;
        size_t start = d ? ends[d - 1] : 0;
        note("several records have one id, such as %.*s, so the output cannot tell them apart",
             (int)MIN(ends[d] - start, 200), corpus->names.data + start);
        break;
    }
}
