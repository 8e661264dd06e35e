/*
 * Families that are written as expressions, such as cat(power(random,5%),10%,unary). Each part is
 * told how many items to give, so an expression works at any size. docs/worst.md lists the forms.
 */
#ifndef INPUT_EXPRESSION_H
#define INPUT_EXPRESSION_H

#include "input/families.h"

typedef struct {
    enum {
        ITEMS_EXACTLY,
        PERCENT,
        ROOT
    } unit; /* the last two of the part that it is in */
    uint64_t amount;
} length_t;

/* From 1 to `whole`, unless that is 0. */
size_t length_in(length_t length, size_t whole);

typedef enum {
    FAMILY,
    WORD,
    MORPH,
    CAT,
    MIX,
    POWER,
    COPIES,
    BLOCKS,
    STRETCH,
    REVERSE,
    SHIFT,
    DOCS, /* these three do not change the items, and stand outermost */
    FIND,
    RANGES,
    FORM_COUNT
} term_form_t;

enum {
    MOST_TERMS = 16,
    LONGEST_WORD = 15
};

typedef struct {
    term_form_t form;
    const family_t *family;
    uint64_t sigma; /* of the family; 0: its own */
    length_t lengths[2];
    char words[3][LONGEST_WORD + 1];
} term_t;

/* Each term is followed by its parts. */
struct expression {
    shape_t shape;
    size_t count;
    term_t terms[MOST_TERMS];
};

/* A letter for each argument of a form: e for a part, l for a length, w for a word. */
const char *arguments_of(term_form_t form);

/* The first term after the one at `at` and all its parts. */
size_t end_of_term(const expression_t *expression, size_t at);

/* The position of the term of a form that stands outermost, or SIZE_MAX. */
size_t find_outer(const expression_t *expression, term_form_t form);

bool parse_expression(const char *text, shape_t shape, expression_t *expression,
                      problem_t *problem);

/* For free(). */
char *format_expression(const expression_t *expression);

/* As generate(), for the term at `at`. */
unsigned evaluate(const expression_t *expression, size_t at, recipe_t recipe, buffer_t *out);

#endif
