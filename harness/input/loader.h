/* What the parsers of the formats work with, to add one file to a corpus. */
#ifndef INPUT_LOADER_H
#define INPUT_LOADER_H

#include "input/corpus.h"

typedef struct {
    corpus_t *corpus;
    const reading_t *reading;
    const char *path;
    problem_t *problem;
    uint64_t bytes_before; /* of symbols from earlier files */
} loader_t;

/* Whether the job stays within its memory with `more` bytes of symbols; if not, that is a problem.
 * Parsers ask every ROOM_STEP bytes. */
enum {
    ROOM_STEP = 1 << 16
};
bool has_room_for(const loader_t *loader, uint64_t more);

/* Moves symbols to the spool while reading, within the limits of the scratch space. */
bool spool_more(const loader_t *loader);

/* It is a problem if earlier files had another size. */
bool set_symbol_size(const loader_t *loader, unsigned size);

/* Replaces the content of `line` by the next one. False if it does not fit in memory. */
bool read_line(const loader_t *loader, reader_t *reader, buffer_t *line);

/* Appends the name of the document that is a line of the file. */
void name_line(const loader_t *loader, uint64_t line);

void read_binary(const loader_t *loader, stream_t *stream);
void parse_ints(const loader_t *loader, reader_t *reader);
void parse_npy(const loader_t *loader, reader_t *reader);
void parse_lines(const loader_t *loader, reader_t *reader);
void parse_json_lines(const loader_t *loader, reader_t *reader);
void parse_fasta(const loader_t *loader, reader_t *reader);
void parse_fastq(const loader_t *loader, reader_t *reader);

#endif
