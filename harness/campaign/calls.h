/* How a fuzz target and its campaign talk. */
#ifndef CAMPAIGN_CALLS_H
#define CAMPAIGN_CALLS_H

#include "base/list.h"

/* Environment variables. The first names a file of NAME=VALUE, each ended by a zero byte. */
#define FUZZ_OPTIONS "SUFFIXLAB_FUZZ_OPTIONS"
#define FUZZ_CASE "SUFFIXLAB_FUZZ_CASE"   /* a file that gets each case before it is run */
#define FUZZ_CALLS "SUFFIXLAB_FUZZ_CALLS" /* the start of the paths for failed processes' calls */
#define FUZZ_TALLY "SUFFIXLAB_FUZZ_TALLY" /* a file that holds a tally_t while AFL++ runs */
#define FUZZ_SECONDS "SUFFIXLAB_FUZZ_SECONDS" /* in place of the options' time-out */
#define FUZZ_SCRATCH "SUFFIXLAB_FUZZ_SCRATCH" /* a folder for the files of a --command */
/* How each input is run. "queue": on its own back-end; "seeds": on all. Both stop short of sizes
 * that would take long. "all", the default outside AFL++, does not. "jobs": it is not run, and the
 * target prints FUZZ_TEXT_JOB lines. */
#define FUZZ_MODE "SUFFIXLAB_FUZZ_MODE"

/* The starts of lines in a target's log: the fault, its job and back-end, and the position of the
 * file among those that it was given. */
#define FUZZ_FINDING "finding: "
#define FUZZ_SUBJECT "subject: "
#define FUZZ_POSITION "position: "
#define FUZZ_TEXT_JOB "text job: " /* a first byte of an input that picks one */

/* A case has at most 2^octave items. Our cut-offs are lowered for fuzzing, so short inputs reach
 * every path. Other people's are not. */
enum {
    OWN_OCTAVE = 11,
    MOST_OCTAVE = 18,
    LONGEST_TAPE = 4096 /* bytes of an input under AFL++ */
};

/* Instructions in an input (fuzz/decode.c), whose codes are so long that no input of an earlier
 * release has one by chance. Numbers follow them with the highest byte first. */
#define TAPE_COMPOSED "\377mix"    /* two bytes of length and three of seed */
#define TAPE_LITERAL "\377text"    /* three bytes of length, and the symbols */
#define TAPE_LETTERS "\377letters" /* their count less 1, and the bytes that all items become */

typedef struct {
    uint64_t executions;
    uint64_t largest; /* case */
    uint64_t answers; /* that the code under test gave, and that were judged */
} tally_t;

/* A fault may need the calls before it. A file of calls starts with this line, and holds each as a
 * call_head_t and its input. A target takes one wherever it takes an input. */
#define CALLS_MAGIC "suffixlab calls 1\n"

typedef struct {
    uint32_t size;    /* of the input */
    uint16_t entrant; /* which of the back-ends ran */
    uint16_t octave;  /* the case was cut to 2^octave items */
} call_head_t;

/* Where each call starts in such a file, and where the last ends; empty for another
 * file. */
number_list_t index_calls(const buffer_t *file);

#endif
