/*
 * A job's form: what a function in foreign code takes and gives for it. The harness, the host and
 * every adapter work from this description, and none of them knows a job by its name.
 */
#ifndef CASE_FORM_H
#define CASE_FORM_H

#include "base/words.h"

typedef enum {
    HOLDS_NOTHING,
    HOLDS_TEXT,      /* n symbols */
    HOLDS_TRANSFORM, /* the n symbols of the text's Burrows-Wheeler transform */
    HOLDS_ROW,       /* one number: the row of that transform's terminator */
    HOLDS_POSITIONS, /* the suffix array */
    HOLDS_LENGTHS,   /* the LCP array */
    HOLDS_PERMUTED,  /* the LCP array by position; only a call that names it gets it */
    HOLDS_VALUES,
    HOLDS_PARENTS,
    HOLDS_FIELD, /* one field of each of the rows that it gives, which are at most 2n + 2 */
    HOLDS_LINKS, /* such a field that starts as -1, and may be left out */
} content_t;

typedef struct {
    const char *name;  /* in a call that is written out */
    const char *title; /* in messages */
    content_t content;
} operand_t;

#define TEXT_OPERAND                                                                               \
    {                                                                                              \
        "text", "the text", HOLDS_TEXT                                                             \
    }

/* The inputs come first among a form's operands, and the outputs follow them. */
enum {
    MOST_INPUTS = 3,
    MOST_OUTPUTS = 4,
    MOST_OPERANDS = MOST_INPUTS + MOST_OUTPUTS
};

/* A function without outputs builds a structure, which is then asked the job's queries. */
typedef enum {
    NOT_ASKED,
    ASKED_PAIRS,   /* two numbers give one */
    ASKED_PATTERNS /* a pattern gives its positions */
} asked_t;

typedef struct {
    operand_t inputs[MOST_INPUTS], outputs[MOST_OUTPUTS];
    asked_t asked;
    const char *call;             /* its arguments in C, unless the user writes out others */
    const char *in_c, *elsewhere; /* the form in words, for messages */
    struct {
        const char *symbol, *call;
    } peers[2]; /* the entry points that do the same in libdivsufsort and libsais */
} form_t;

/* What an argument of a call in C stands for. Those below MOST_OPERANDS are the operands. */
typedef enum {
    SLOT_WORK = MOST_OPERANDS, /* scratch for n + 1 positions */
    SLOT_LENGTH,
    SLOT_SIGMA, /* one more than the largest symbol */
    SLOT_THREADS,
    SLOT_CELLS, /* these two take the answer of an adapter that lists it */
    SLOT_ROOM,
    SLOT_CONSTANT,
} slot_t;

enum {
    MOST_ARGUMENTS = 16,
    ROW_NUMBERS = 5 /* in each row that a function gives: its id, and then the four fields */
};

static inline const operand_t *operand_at(const form_t *form, unsigned slot)
{
    return slot < MOST_INPUTS ? form->inputs + slot : form->outputs + (slot - MOST_INPUTS);
}

static inline bool holds_symbols(content_t content)
{
    return content == HOLDS_TEXT || content == HOLDS_TRANSFORM;
}

static inline bool gives_rows(const form_t *form)
{
    return form && form->outputs->content == HOLDS_FIELD;
}

/* Where the parenthesis at the end of FUNCTION(ARGUMENT, ...) opens; else the end of the text. */
const char *find_written_call(const char *function);

/* The arguments of "a, f(b, c), d", without the blanks around them. */
words_t split_arguments(const char *call);

/* An operand's place, or a slot_t. */
unsigned slot_named(const form_t *form, const char *argument);

/* The form as an adapter is told it, such as "sp>p"; docs/adapters.md has the letters. For free().
 */
char *spell_form(const form_t *form);

#endif
