/*
 * What a source in C, C++ or Rust exports to its host, through the adapter of its language.
 *
 * A function is called in one of two ways. A plain one gets the arguments of its call in C, in
 * their order: an array as its address, a number as it is, and a constant as 0. It fills the
 * outputs, and its result is passed on, or 0 if it has none.
 *
 * For any other, the adapter says SAYS_LISTS. The arguments are then the first input; the second
 * input, which is an array of 32-bit positions, a number or 0; n; an array of 32-bit cells; and
 * their count. The adapter puts all numbers of the answer into the cells, in the order of the
 * form's outputs and as far as there is room, and returns how many there were. A number that does
 * not fit becomes -1. An array that the adapter makes for the function to fill starts as a copy of
 * the first cells. Rows go to sxl_user_row instead.
 *
 * In both ways, a function that builds a structure returns its address.
 */
#ifndef FOREIGN_HOST_EXPORTS_H
#define FOREIGN_HOST_EXPORTS_H

#include "case/form.h"

/* What an adapter says of its function. docs/adapters.md has those that any adapter may say. */
enum {
    SAYS_32_BITS = 1 << 0, /* of each value */
    SAYS_THREADS = 1 << 1,
    SAYS_WARMING = 1 << 2, /* it wants to know when a call is timed */
    SAYS_UNSIGNED = 1 << 3,
    SAYS_ASCII = 1 << 4,
    SAYS_UTF8 = 1 << 5,
    SAYS_DOUBLES = 1 << 6, /* hold the values */
    SAYS_LISTS = 1 << 7,
    SAYS_KEEPS = 1 << 8,   /* it obeys WITH_COMPANY */
    SAYS_WATCHES = 1 << 9, /* its replies say when the code has started a thread */
};

/* To an adapter it is an array of long long, which starts as zeros. */
typedef struct {
    long long said;
    long long largest_symbol;        /* that its type of text holds; 0: any byte */
    long long sizes[MOST_ARGUMENTS]; /* of the items that each argument points at; 0 for a number */
} facts_t;

enum {
    MOST_OVERLOADS = 16
};

/* Each field is exported as sxl_user_ and its name. The last three are only for structures. */
typedef struct {
    /* Returns the overload's type of text, or ""; NULL if there is none with that number. */
    const char *(*describe)(int overload, facts_t *facts);
    long long (*call)(int overload, const long long *arguments);
    long long (*query)(void *structure, long long i, long long j);
    /* The pattern's symbols are of the text's size. Returns the number of positions. */
    long long (*find)(void *structure, const void *pattern, long long m, int *positions,
                      long long room);
    void (*free)(void *structure);
} exports_t;

/* A library's own function has no adapter. Numbers and addresses are passed alike, and it ignores
 * the arguments that it lacks. */
static inline int call_symbol(void *function, const long long *a)
{
    typedef long long n;

    return ((int (*)(n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n))function)(
        a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9], a[10], a[11], a[12], a[13],
        a[14], a[15]);
}

/*
 * An adapter may also export these three pointers, which the host sets:
 *
 *     void (*sxl_user_row)(const long long *five_numbers);
 *     void (*sxl_user_miscounted)(long long given, long long wanted); of a row's numbers
 *     void (*sxl_user_failed)(int is_usage, const char *message);
 */

#endif
