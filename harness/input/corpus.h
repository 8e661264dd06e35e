/* The documents of one or more input files, laid end to end, with their names. */
#ifndef INPUT_CORPUS_H
#define INPUT_CORPUS_H

#include "input/reader.h"

typedef enum {
    FORMAT_BY_ENDING,
    FORMAT_RAW,
    FORMAT_FASTA,
    FORMAT_FASTQ,
    FORMAT_LINES,
    FORMAT_U16,
    FORMAT_U32,
    FORMAT_INTS,
    FORMAT_NPY,
    FORMAT_JSON_LINES,
} format_t;

/* FORMAT_BY_ENDING for an unknown name. */
format_t format_named(const char *name);
format_t format_of_path(const char *path);

typedef struct {
    format_t format;
    bool keep_case;
    uint64_t memory;      /* the job's limit, or 0 */
    double cost;          /* bytes that the job needs for each symbol, beside the symbol itself */
    bool quiet;           /* no notes on stderr */
    const char *scratch;  /* unless NULL: symbols that do not fit go to a file in this folder */
    size_t scratch_count; /* folders that the job has */
    bool streams;         /* they go there even if they fit */
    bool several;         /* files are read, so a line is named with its path */
    const char *column;   /* of a table of numbers, as in grid_t */
    const char *field;    /* of JSON Lines */
} reading_t;

/* It starts as {0}. */
typedef struct {
    buffer_t symbols;
    unsigned symbol_size;
    buffer_t ends;      /* uint64_t for each document */
    buffer_t names;     /* end to end */
    buffer_t name_ends; /* uint64_t for each document */
    bool upper_cased;   /* holds sequences that were upper-cased, as patterns then must be */
    bool case_kept;     /* holds sequences as they were */
    FILE *
        spool; /* if set, it has the first `spooled` bytes of the symbols, and names are not kept */
    uint64_t spooled;
} corpus_t;

/* Adds the documents of a file, or of the files below a folder in the byte order of their paths. */
bool read_corpus(const char *path, const reading_t *reading, corpus_t *corpus, problem_t *problem);
void free_corpus(corpus_t *corpus);

sxl_text corpus_text(const corpus_t *corpus);
size_t corpus_bytes(const corpus_t *corpus);

/* Prints a document's name as a text column. */
void put_name(FILE *file, const corpus_t *corpus, size_t document, char after);

/* For the parsers of the formats: a document's name is appended to `names` before it ends. */
typedef struct {
    corpus_t *corpus;
    const reading_t *reading;
    const char *path;
    problem_t *problem;
    uint64_t bytes_before; /* of symbols from earlier files */
} loader_t;

void end_document(corpus_t *corpus);

/* Whether the job stays within its memory with `more` bytes of symbols; if not, that is a problem.
 * Parsers ask every ROOM_STEP bytes. */
enum {
    ROOM_STEP = 1 << 16
};
bool has_room_for(const loader_t *loader, uint64_t more);

/* Moves the symbols that are in memory to the spool; and the same while reading, within limits. */
bool spool_corpus(corpus_t *corpus, const char *folder, problem_t *problem);
bool spool_more(const loader_t *loader);

/* Replaces the content of `line` by the next one. False if it does not fit in memory. */
bool read_line(const loader_t *loader, reader_t *reader, buffer_t *line);

/* Appends the name of the document that is a line of the file. */
void name_line(const loader_t *loader, uint64_t line);

/* Says so if a record has no id, or shares it. */
void note_odd_ids(const corpus_t *corpus);

void parse_json_lines(const loader_t *loader, reader_t *reader);
void parse_fasta(const loader_t *loader, reader_t *reader);
void parse_fastq(const loader_t *loader, reader_t *reader);

#endif
