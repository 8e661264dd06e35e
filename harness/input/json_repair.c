/* What other programs write as JSON, and the standard does not allow. */
#include <ctype.h>

#include "base/words.h"
#include "input/reader.h"

/* The code of the escape \uXXXX at some bytes, or -1. */
static long escaped_code(const char *at, const char *end)
{
    if (end - at < 6 || at[0] != '\\' || at[1] != 'u')
        return -1;
    for (size_t k = 2; k < 6; k++)
        if (!isxdigit((unsigned char)at[k]))
            return -1;
    return strtol((char[]){at[2], at[3], at[4], at[5], '\0'}, NULL, 16);
}

/* Copies one character of a string, and returns how many bytes it took. */
static size_t repair_character(const char *at, const char *end, const char *stand_in, buffer_t *out)
{
    long code = escaped_code(at, end);
    bool paired = code >> 10 == 0xd800 >> 10 && escaped_code(at + 6, end) >> 10 == 0xdc00 >> 10;
    size_t length = *at == '\\' && at + 1 < end ? 2 : 1;

    if (code >= 0)
        length = paired ? 12 : 6;
    if ((code >> 11 == 0xd800 >> 11 && !paired) || !*at)
        append_text(out, stand_in);
    else if ((unsigned char)*at < ' ' && *at != '\n')
        append_format(out, "\\u%04x", (unsigned)*at);
    else
        append_bytes(out, at, length);
    return length;
}

void repair_json(const buffer_t *json, const char *stand_in, buffer_t *out)
{
    static const char *const words[] = {"NaN", "-NaN", "Infinity", "-Infinity"};
    const char *at = json->size ? (const char *)json->data : "";
    const char *end = at + json->size;
    bool in_string = false;

    while (at < end) {
        size_t taken = in_string && *at != '"' ? repair_character(at, end, stand_in, out) : 0;
        for (size_t k = 0; !in_string && strchr("NI-", *at) && !taken && k < COUNT_OF(words); k++) {
            if ((size_t)(end - at) >= strlen(words[k]) &&
                memcmp(at, words[k], strlen(words[k])) == 0) {
                append_text(out, "null");
                taken = strlen(words[k]);
            }
        }
        if (!taken) {
            in_string ^= *at == '"';
            APPEND(out, char, *at);
        }
        at += MAX(taken, 1);
    }
}
