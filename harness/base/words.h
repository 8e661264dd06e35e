/* Numbers and lists as they are written on a command line. */
#ifndef BASE_WORDS_H
#define BASE_WORDS_H

#include <stdarg.h>
#include <stdio.h>

#include "base/list.h"

/* 1000, 2^20, or a number with K, M, G or T (powers of 1024; "B" or "iB" may follow). */
bool parse_size(const char *text, uint64_t *value);

/* A list of strings that it owns. It starts as {0}. */
typedef struct {
    char **items;
    size_t count;
} words_t;

void add_word(words_t *words, const char *word);
void add_formatted(words_t *words, const char *format, ...) PRINTF(2);

/* Adds each part of `text` between separators. */
void split_words(words_t *words, const char *text, char separator);
bool has_word(const words_t *words, const char *word);
void free_words(words_t *words);

/* Whether `word` is one of the space-separated words in `list`. */
bool in_list(const char *list, const char *word);

/* Breaks text into lines of a width; the first starts at `column` and the others at `indent`. */
void print_wrapped(FILE *file, const char *text, int column, int indent, int width);

/* Declares `text`, holding what a variadic function was given to format. */
#define FORMATTED(text, format)                                                                    \
    char text[4096];                                                                               \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    vsnprintf(text, sizeof(text), format, arguments);                                              \
    va_end(arguments)

/* The word that `typed` is most likely a slip for, or NULL if none is near. */
const char *nearest_word(const char *typed, const words_t *words);

/* Ends the program for a word that is none of the known ones: with the message, the known words,
 * and the nearest of them. */
_Noreturn void refuse_word(const char *typed, const words_t *known, const char *format, ...)
    PRINTF(3);

/* Whatever the letter case. */
bool ends_with(const char *text, const char *ending);

const char *base_name(const char *path);

/* For free(): the path as it is if it is absolute, else below the folder. */
char *path_from(const char *folder, const char *path);

/* The first line of a text, for free(). */
char *first_line(const char *text);

/* The text with each absolute path cut down to its last part, for free(). Result files are meant
 * to be shared, and should not tell how a machine is laid out. */
char *without_folders(const char *text);

#endif
