/* The tokens of a loosely typed line, and which of them are numbers. */
#ifndef INPUT_TOKENS_H
#define INPUT_TOKENS_H

#include "input/reader.h"

typedef struct {
    char text[48]; /* its start, without quotes */
    size_t length;
    bool after_comma;
    size_t commas;  /* and semicolons before it, since the last token or the line's start */
    bool after_tab; /* with nothing else before it */
    bool bracketed; /* as in [1] */
} token_t;

/* Takes the next token of this line. At the line's end, takes that and returns false. */
bool next_token(reader_t *reader, token_t *token);

/* A cell of a table as a token, without brackets and a comment. */
token_t token_of(const char *cell);

/* Whether it is a whole number, also as 5.0 or 1e+05. */
bool parse_token(const token_t *token, int64_t *value, bool *overflows);

/* Whether it could start a title. What stands for a missing number cannot. */
bool is_word(const token_t *token);

#endif
