/* The documents of one or more input files, laid end to end, with their names. */
#ifndef INPUT_CORPUS_H
#define INPUT_CORPUS_H

#include "input/formats.h"
#include "input/reader.h"
#include "input/sheet.h"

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
    table_choice_t table;
    const char *field; /* of JSON Lines */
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

/* A document's name is appended to `names` before it ends. */
void end_document(corpus_t *corpus);

/* Moves the symbols that are in memory to the spool. */
bool spool_corpus(corpus_t *corpus, const char *folder, problem_t *problem);

/* Says so if a record has no id, or shares it. */
void note_odd_ids(const corpus_t *corpus);

#endif
