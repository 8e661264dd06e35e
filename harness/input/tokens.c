#include "input/tokens.h"

#include <ctype.h>
#include <strings.h>

#include "input/sheet.h"

static bool is_separator(int byte)
{
    return byte == ' ' || byte == '\t' || byte == ',' || byte == ';' || byte == '\f' ||
           byte == 0x1a || byte == '[' || byte == ']';
}

/* Takes the start of a comment. A spreadsheet's error cell looks like one, but stands for a number
 * that would be lost, so it becomes the token. */
static void start_comment(reader_t *reader, token_t *token)
{

    size_t length = 0;

    while (length < 12 && peek_byte(reader) != '\n' && peek_byte(reader) != EOF &&
           !is_separator(peek_byte(reader)))
        token->text[length++] = (char)next_byte(reader);
    if (is_error_cell(token->text, length))
        token->length = length;
}

static void pass_separator(token_t *token, int byte, bool quoted)
{
    token->after_comma = byte == ',';
    token->after_tab = byte == '\t';
    token->bracketed = byte == '[';
    token->commas += !quoted && (byte == ',' || byte == ';');
}

bool next_token(reader_t *reader, token_t *token)
{
    bool quoted = false, had_quotes = false;

    *token = (token_t){0};
    for (int byte = peek_byte(reader); byte != '\n' && byte != EOF; byte = peek_byte(reader)) {
        if (!quoted && byte == '#' && token->length == 0) {
            start_comment(reader, token);
            break;
        }
        if (!quoted && (is_separator(byte) || byte == '#') && token->length) {
            token->bracketed &= byte == ']';
            return true;
        }
        next_byte(reader);
        if (byte == '"')
            quoted = !quoted, had_quotes = true;
        else if (is_separator(byte) && (!quoted || token->length == 0))
            pass_separator(token, byte, quoted);
        else if (token->length++ < sizeof token->text - 1)
            token->text[token->length - 1] = (char)(byte ? byte : '?');
        if (token->length == 3 &&
            strcmp(token->text, "\xef\xbb\xbf") == 0) /* files joined by cat */
            *token = (token_t){0};
    }
    token->bracketed = false;
    if (token->length == 0 && had_quotes && token->commas == 0 &&
        !token->after_tab) /* a missing value, to pandas */
        *token = (token_t){"\"\"", .length = 2};
    if (token->length == 0)
        skip_line(reader);
    return token->length > 0;
}

token_t token_of(const char *cell)
{
    token_t token = {0};
    const char *comment = strstr(cell, " #");
    size_t end = comment ? (size_t)(comment - cell) : strlen(cell);
    size_t start = strspn(cell, "[ ");

    while (end > start && strchr("] ", cell[end - 1]))
        end--;
    token.length = end - MIN(start, end);
    memcpy(token.text, cell + start, MIN(token.length, sizeof token.text - 1));
    return token;
}

/* Returns whether it overflows. */
static bool append_digit(int64_t *value, int digit, bool negative)
{
    bool overflows = __builtin_mul_overflow(*value, 10, value);

    return __builtin_add_overflow(*value, negative ? -digit : digit, value) || overflows;
}

bool parse_token(const token_t *token, int64_t *value, bool *overflows)
{
    const char *digit = token->text;
    bool negative =
        *digit == '-' || strncmp(digit, "\xe2\x88\x92", 3) == 0; /* also the minus sign */

    digit += negative || *digit == '+' ? (*digit & 0x80 ? 3 : 1) : 0;
    if (!isdigit((unsigned char)*digit))
        return false;
    *overflows = token->length >= sizeof token->text;
    const char *point = digit + strspn(digit, "0123456789");
    size_t decimals = *point == '.' ? strspn(point + 1, "0123456789") : 0;
    const char *rest = decimals ? point + 1 + decimals : point;
    size_t exponent = 0;
    if (tolower((unsigned char)*rest) == 'e' &&
        isdigit((unsigned char)rest[1 + (rest[1] == '+')])) {
        bool spreadsheet = *rest == 'E';
        char *end;
        unsigned long typed = strtoul(rest + 1, &end, 10);
        exponent = MIN(typed, 99);
        rest = end;
        if (spreadsheet && decimals >= 4 && exponent > decimals) /* it has rounded a long number */
            return false;
    } else if (decimals && decimals % 3 == 0) { /* 5.0 is whole, but 5.000 may be five thousand */
        return false;
    }
    for (*value = 0; digit < point; digit++)
        *overflows |= append_digit(value, *digit - '0', negative);
    for (size_t k = 0; k < exponent; k++)
        *overflows |= append_digit(value, k < decimals ? point[1 + k] - '0' : 0, negative);
    return (exponent >= decimals || strspn(point + 1 + exponent, "0") == decimals - exponent) &&
           rest[strspn(rest, " ")] == '\0';
}

bool is_word(const token_t *token)
{
    static const char *const missing[] = {"NA",  "N/A", "<NA>",     "NaN",     "null",     "None",
                                          "nil", "Inf", "Infinity", "missing", "undefined"};
    unsigned char first = (unsigned char)token->text[0];

    for (size_t k = 0; k < COUNT_OF(missing); k++)
        if (strcasecmp(token->text, missing[k]) == 0)
            return false;
    if (strncmp(token->text, "\xef\xbc", 2) == 0 &&
        (token->text[2] & 0xf0) == 0x90) /* wide digits */
        return false;
    return isalpha(first) || first >= 0x80 ||
           (strchr("/%=*<", first) && !isdigit((unsigned char)token->text[1]));
}
