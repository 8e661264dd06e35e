/* Numbers and lists as they are written on a command line. */
#ifndef BASE_WORDS_H
#define BASE_WORDS_H

#include "base/buffer.h"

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

/* Whatever the letter case. */
bool ends_with(const char *text, const char *ending);

const char *base_name(const char *path);

/* The text with each absolute path cut down to its last part, for free(). Result files are meant
 * to be shared, and should not tell how a machine is laid out. */
char *without_folders(const char *text);

#endif
