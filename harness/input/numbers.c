#include "input/numbers.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>

#include "base/escape.h"

typedef struct {
    char text[48]; /* its start, without quotes */
    size_t length;
    bool after_comma;
} token_t;

static bool is_separator(int byte)
{
    return byte == ' ' || byte == '\t' || byte == ',' || byte == ';' || byte == '\f' ||
           byte == 0x1a;
}

/* Takes the start of a comment. A spreadsheet's error cell looks like one, but stands for a number
 * that would be lost, so it becomes the token. */
static void start_comment(reader_t *reader, token_t *token)
{
    static const char *const errors[] = {"#N/A",   "#DIV/0!", "#VALUE!", "#REF!",
                                         "#NAME?", "#NUM!",   "#NULL!"};
    size_t length = 0;

    while (length < 12 && peek_byte(reader) != '\n' && peek_byte(reader) != EOF &&
           !is_separator(peek_byte(reader)))
        token->text[length++] = (char)next_byte(reader);
    for (size_t k = 0; k < COUNT_OF(errors); k++)
        if (strcmp(token->text, errors[k]) == 0)
            token->length = length;
}

/* Takes the next token of this line. At the line's end, takes that and returns false. */
static bool next_token(reader_t *reader, token_t *token)
{
    bool quoted = false;

    *token = (token_t){0};
    for (int byte = peek_byte(reader); byte != '\n' && byte != EOF; byte = peek_byte(reader)) {
        if (!quoted && byte == '#' && token->length == 0) {
            start_comment(reader, token);
            break;
        }
        if (!quoted && (is_separator(byte) || byte == '#') && token->length)
            return true;
        next_byte(reader);
        if (byte == '"')
            quoted = !quoted;
        else if (is_separator(byte) && (!quoted || token->length == 0))
            token->after_comma = byte == ',';
        else if (token->length++ < sizeof token->text - 1)
            token->text[token->length - 1] = (char)(byte ? byte : '?');
        if (token->length == 3 &&
            strcmp(token->text, "\xef\xbb\xbf") == 0) /* files joined by cat */
            *token = (token_t){0};
    }
    if (token->length == 0)
        skip_line(reader);
    return token->length > 0;
}

static bool parse_token(const token_t *token, int64_t *value, bool *overflows)
{
    const char *digit = token->text;
    bool negative =
        *digit == '-' || strncmp(digit, "\xe2\x88\x92", 3) == 0; /* also the minus sign */

    digit += negative || *digit == '+' ? (*digit & 0x80 ? 3 : 1) : 0;
    if (!isdigit((unsigned char)*digit))
        return false;
    *overflows = token->length >= sizeof token->text;
    for (*value = 0; isdigit((unsigned char)*digit); digit++) {
        *overflows |= __builtin_mul_overflow(*value, 10, value);
        *overflows |= __builtin_add_overflow(*value, negative ? '0' - *digit : *digit - '0', value);
    }
    /* 5.0 is a whole number, but 5.000 may be five thousand. */
    if (*digit == '.' && strspn(digit + 1, "0") % 3 != 0)
        digit += 1 + strspn(digit + 1, "0");
    return digit[strspn(digit, " ")] == '\0';
}

static bool is_word(const token_t *token)
{
    unsigned char first = (unsigned char)token->text[0];

    return isalpha(first) || first >= 0x80 ||
           (strchr("/%=*[<", first) && !isdigit((unsigned char)token->text[1]));
}

/* Takes the rest of a line that starts with a word. If numbers are not outnumbered on it, it could
 * as well be data with a slip of the finger. */
static bool is_title(reader_t *reader)
{
    int words = 1;
    token_t token;

    while (next_token(reader, &token)) {
        int64_t value;
        bool overflows;
        words += parse_token(&token, &value, &overflows) ? -1 : 1;
    }
    return words > 0;
}

static void reject_token(numbers_t *numbers, uint64_t line, const token_t *token, const char *cause)
{
    char *shown = escape_text(token->text);

    reject_line(numbers->reader, line, "'%s' %s", shown, cause);
    free(shown);
}

static bool accept_number(numbers_t *numbers, const token_t *token, int64_t value, bool overflows)
{
    reader_t *reader = numbers->reader;
    char cause[128];

    if (overflows || value < numbers->least || value > numbers->most) {
        snprintf(cause, sizeof cause, "is outside %" PRId64 " to %" PRId64, numbers->least,
                 numbers->most);
        reject_token(numbers, reader->line, token, cause);
    } else if (numbers->after_comma && token->after_comma && token->length == 3 &&
               token->text[0] == '0') {
        reject_token(numbers, reader->line, token,
                     "after a comma looks like thousands; write numbers without separators inside");
    }
    numbers->line = reader->line;
    numbers->after_comma = peek_byte(reader) == ',';
    return !reader->problem->status;
}

bool next_number(numbers_t *numbers, int64_t *value)
{
    reader_t *reader = numbers->reader;
    token_t token;
    bool overflows;

    while (peek_byte(reader) != EOF) {
        uint64_t line = reader->line;
        if (!next_token(reader, &token))
            continue;
        if (numbers->dashes && strcmp(token.text, "-") == 0) {
            numbers->line = line;
            *value = -1;
            return true;
        }
        if (parse_token(&token, value, &overflows))
            return accept_number(numbers, &token, *value, overflows);
        if (numbers->line || !is_word(&token))
            reject_token(numbers, line, &token, "is not a whole number");
        else if (is_title(reader))
            numbers->titled = true;
        else
            reject_token(numbers, line, &token,
                         "is not a whole number; if the line is a title, start it with #");
    }
    if (numbers->titled && !numbers->line)
        reject_line(reader, 1, "the file has words but no numbers");
    return false;
}

static bool has_room(reader_t *reader, const buffer_t *buffer, uint64_t memory)
{
    return !memory || buffer->size <= memory ||
           PROBLEM(reader->problem, EXIT_RESOURCE,
                   "%s: its numbers need more than the %.1f MiB that this job may use",
                   reader->name, (double)memory / 0x1p20);
}

bool read_values(const char *path, int64_t least, uint64_t memory, buffer_t *values,
                 problem_t *problem)
{
    numbers_t numbers = {open_reader(path, memory, problem), .least = least, .most = INT64_MAX};
    int64_t value;

    if (!numbers.reader)
        return false;
    while (next_number(&numbers, &value) && has_room(numbers.reader, values, memory))
        APPEND(values, int64_t, value);
    return close_reader(numbers.reader);
}

bool read_pairs(const char *path, uint64_t size, bool ordered, uint64_t memory, buffer_t *pairs,
                problem_t *problem)
{
    numbers_t numbers = {open_reader(path, memory, problem), .most = INT64_MAX};
    reader_t *reader = numbers.reader;
    uint64_t last_line = 0;
    int64_t i, j;

    if (!reader)
        return false;
    while (next_number(&numbers, &i) && has_room(reader, pairs, memory)) {
        uint64_t line = numbers.line;
        if (line == last_line || !next_number(&numbers, &j) || numbers.line != line)
            reject_line(reader, line, "a query is two numbers on a line of their own");
        else if ((uint64_t)MAX(i, j) >= size)
            reject_line(reader, line,
                        "%" PRId64 " is past the end: there are %" PRIu64 ", counted from 0",
                        MAX(i, j), size);
        else if (ordered && i > j)
            reject_line(reader, line,
                        "the range %" PRId64 " %" PRId64 " is reversed; the smaller comes first", i,
                        j);
        else
            APPEND(pairs, sxl_pair, (sxl_pair){(uint64_t)i, (uint64_t)j});
        last_line = line;
    }
    return close_reader(reader);
}
