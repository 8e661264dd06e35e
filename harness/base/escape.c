#include "base/escape.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>

/* The length of the valid UTF-8 sequence of two or more bytes that starts here, or 0. */
static size_t sequence_length(const uint8_t *bytes, size_t available)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    size_t length = (size_t)(bytes[0] >= 0xc0) * 2 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    uint32_t code = bytes[0] & (0x7fU >> length);

    if (length == 0 || length > available || bytes[0] >= 0xf8)
        return 0;
    for (size_t k = 1; k < length; k++) {
        if ((bytes[k] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (bytes[k] & 0x3fU);
    }
    return code >= least[length] && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) ? length
                                                                                         : 0;
}

static void append_escaped_bytes(buffer_t *out, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count;) {
        uint8_t byte = bytes[i];
        size_t plain = byte >= 0x80 ? sequence_length(bytes + i, count - i)
                                    : byte >= ' ' && byte != 0x7f && byte != '\\';
        char escape[5];

        if (plain) {
            append_bytes(out, bytes + i, plain);
            i += plain;
            continue;
        }
        if (byte == '\\' || byte == '\t' || byte == '\n')
            snprintf(escape, sizeof escape, "\\%c",
                     byte == '\\' ? '\\' : (byte == '\t' ? 't' : 'n'));
        else
            snprintf(escape, sizeof escape, "\\x%02x", byte);
        append_text(out, escape);
        i++;
    }
}

void append_escaped(buffer_t *out, const void *symbols, size_t count, unsigned symbol_size)
{
    if (symbol_size == 1) {
        append_escaped_bytes(out, symbols, count);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        char number[24];
        snprintf(number, sizeof number, "%s%" PRIu64, i ? "," : "",
                 get_number(symbols, symbol_size, i));
        append_text(out, number);
    }
}

void put_escaped(FILE *file, const void *symbols, size_t count, unsigned symbol_size, char after)
{
    static buffer_t column;

    column.size = 0;
    append_escaped(&column, symbols, count, symbol_size);
    APPEND(&column, char, after);
    fwrite_unlocked(column.data, 1, column.size, file);
}

char *escape_text(const char *text)
{
    SCOPED(buffer_t) column = {0};

    append_escaped(&column, text, strlen(text), 1);
    return format_text("%s", buffer_text(&column));
}

void append_shell_word(buffer_t *out, const char *word)
{
    bool plain = word[0] != '\0';

    for (const char *c = word; *c; c++)
        plain &= isalnum((unsigned char)*c) || strchr("_-+./:,=@^", *c);
    if (plain) {
        append_text(out, word);
        return;
    }
    append_text(out, "'");
    for (const char *c = word; *c; c++) {
        if (*c == '\'')
            append_text(out, "'\\''");
        else
            APPEND(out, char, *c);
    }
    append_text(out, "'");
}

void append_shown_word(buffer_t *out, const char *word)
{
    char *escaped = escape_text(word);
    size_t plain_length = strlen(word);

    for (const char *c = word; *c; c++)
        plain_length += *c == '\\';
    if (strlen(escaped) == plain_length) {
        append_shell_word(out, word);
    } else {
        append_text(out, "$'");
        for (const char *c = escaped; *c; c++)
            append_format(out, *c == '\'' ? "\\%c" : "%c", *c);
        append_text(out, "'");
    }
    free(escaped);
}
