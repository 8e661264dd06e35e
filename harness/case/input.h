/*
 * An --input of `bench`: a file or a family, then settings, as in random:sigma=256:width=100.
 * A setting whose value is N takes each of the --sizes in turn; `n`, the input's size, does so
 * unless it is set.
 */
#ifndef CASE_INPUT_H
#define CASE_INPUT_H

#include "case/case.h"
#include "input/corpus.h"

enum {
    LABEL_SIZE = 256
};

typedef enum {
    SET_N,
    SET_SIGMA,
    SET_DOCUMENTS,
    SET_QUERIES,
    SET_WIDTH,
    SET_BITS,
    SET_PATTERN,
    SET_K,
    SET_COUNT,
    SET_LENGTH,
    SET_MEMORY,
    SET_BLOCK,
    SET_BATCH,
    SET_DISKS,
    SETTING_COUNT
} setting_t;

typedef struct {
    bool given, swept;
    uint64_t value;
} setting_value_t;

typedef struct {
    char label[LABEL_SIZE]; /* without folders */
    const family_t *family; /* NULL: a file */
    corpus_t corpus;
    setting_value_t settings[SETTING_COUNT];
} input_t;

/* Takes the settings out of a label that was stored, and passes over any part that is none. */
void read_settings(const char *label, setting_value_t settings[SETTING_COUNT]);

/* Reads the file, if it is one. Ends the program on bad input. */
void open_input(const char *text, const job_t *job, const reading_t *reading, input_t *input);

/* The same for what is known to name a family. */
void open_family(const char *text, const job_t *job, input_t *input);

/* The number that a row gets for one of the --sizes (0: none was given). A file that is shorter
 * gives its own length. */
uint64_t swept_number(const input_t *input, uint64_t size);

/* Fills a case, which has been reset. */
void build_case(const input_t *input, uint64_t swept, uint64_t seed, case_t *c);

/* The name of the setting that is swept, such as "width"; "n" by default. */
const char *swept_setting(const setting_value_t settings[SETTING_COUNT]);

#endif
