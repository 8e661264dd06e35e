/* Making any bytes safe to show. */
#ifndef BASE_ESCAPE_H
#define BASE_ESCAPE_H

#include <stdio.h>

#include "base/buffer.h"

/* Appends symbols as a text column. Bytes: backslash, control bytes and invalid UTF-8 are escaped.
 * Wider symbols: numbers joined by commas. */
void append_escaped(buffer_t *out, const void *symbols, size_t count, unsigned symbol_size);
void put_escaped(FILE *file, const void *symbols, size_t count, unsigned symbol_size, char after);

/* A string as a text column, for free(). The result is valid UTF-8 on one line. */
char *escape_text(const char *text);

/* Appends a word so that a shell reads it back as it is. */
void append_shell_word(buffer_t *out, const char *word);

/* The same for people to paste: valid UTF-8 on one line, which may take Bash's $'...'. */
void append_shown_word(buffer_t *out, const char *word);

#endif
