/* Patterns, from the command line and from files, in the symbols of the text that they are for. */
#ifndef INPUT_PATTERNS_H
#define INPUT_PATTERNS_H

#include "input/corpus.h"

typedef struct {
    corpus_t list; /* a document for each pattern; set its symbol_size and upper_cased first */
    bool escapes;
    reading_t reading;      /* for files: lines, FASTA or FASTQ */
    bool peptides;          /* sequences are of amino acids, so any letter may be in one */
    bool had_titles;        /* the last file was a table with titles */
    bool may_have_title;    /* its first pattern could be one */
    uint64_t noted_columns; /* a bit for each of its columns that a note has named */
} patterns_t;

static inline bool is_for_sequences(const patterns_t *patterns)
{
    return patterns->list.upper_cased || patterns->list.case_kept;
}

/* Adds a typed pattern. Returns NULL, or what is wrong with it. */
const char *add_pattern(patterns_t *patterns, const char *typed, size_t length);

/* Adds those of a file, without blank lines and empty records. */
bool read_patterns(const char *path, patterns_t *patterns, problem_t *problem);

/* An sxl_pattern for each; they point into the list. */
buffer_t list_patterns(const patterns_t *patterns);

#endif
