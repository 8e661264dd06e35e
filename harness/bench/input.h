/*
 * An --input of `bench`: a file or a family, then settings, as in random:sigma=256:width=100.
 * A setting whose value is N takes each of the --sizes in turn; `n`, the input's size, does so
 * unless it is set.
 */
#ifndef BENCH_INPUT_H
#define BENCH_INPUT_H

#include "input/corpus.h"
#include "jobs/job.h"
#include "results/results.h"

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
    char label[LABEL_SIZE]; /* without folders */
    const family_t *family; /* NULL: a file */
    corpus_t corpus;
    struct {
        bool given, swept;
        uint64_t value;
    } settings[SETTING_COUNT];
} input_t;

/* Reads the file, if it is one. Ends the program on bad input. */
void open_input(const char *text, const job_t *job, const reading_t *reading, input_t *input);

/* The same for what is known to name a family. */
void open_family(const char *text, const job_t *job, input_t *input);

/* The number that a row gets for one of the --sizes (0: none was given). A file that is shorter
 * gives its own length. */
uint64_t swept_number(const input_t *input, uint64_t size);

/* Fills a case, which has been reset. */
void build_case(const input_t *input, uint64_t swept, uint64_t seed, case_t *c);

/* The setting that an input's label sweeps, such as "width", for free(); "n" by default. */
char *swept_setting(const char *label);

#endif
