#include "base/words.h"

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <strings.h>

static bool parse_digits(const char **text, uint64_t *value)
{
    char *end;

    if (!isdigit((unsigned char)**text))
        return false;
    errno = 0;
    *value = strtoull(*text, &end, 10);
    *text = end;
    return errno == 0;
}

bool parse_size(const char *text, uint64_t *value)
{
    static const char units[] = "KMGT";
    uint64_t base, exponent;

    if (!parse_digits(&text, value))
        return false;
    if (*text == '^') {
        text++;
        if (!parse_digits(&text, &exponent) || *text || exponent > 64)
            return false;
        base = *value;
        *value = 1;
    } else if (*text) {
        const char *unit = strchr(units, toupper((unsigned char)*text));
        if (!unit || (text[1] && strcasecmp(text + 1, "B") != 0 && strcasecmp(text + 1, "iB") != 0))
            return false;
        base = 1024;
        exponent = (uint64_t)(unit - units) + 1;
    } else {
        return true;
    }
    while (exponent-- > 0)
        if (__builtin_mul_overflow(*value, base, value))
            return false;
    return true;
}

void add_word(words_t *words, const char *word)
{
    /* One more for a NULL at the end, so that the items serve as a program's arguments. */
    char **items = reallocarray(words->items, words->count + 2, sizeof *items);

    if (!items)
        die(EXIT_RESOURCE, "out of memory");
    items[words->count++] = format_text("%s", word);
    items[words->count] = NULL;
    words->items = items;
}

void add_formatted(words_t *words, const char *format, ...)
{
    va_list arguments;
    char *text;

    va_start(arguments, format);
    if (vasprintf(&text, format, arguments) < 0)
        die(EXIT_RESOURCE, "out of memory");
    va_end(arguments);
    add_word(words, text);
    free(text);
}

void split_words(words_t *words, const char *text, char separator)
{
    for (const char *end = text; *end; text = end + 1) {
        end = strchrnul(text, separator);
        SCOPED(chars_t) word = format_text("%.*s", (int)(end - text), text);
        add_word(words, word);
    }
}

bool has_word(const words_t *words, const char *word)
{
    FOR_EACH (item, *words)
        if (strcmp(*item, word) == 0)
            return true;
    return false;
}

void free_words(words_t *words)
{
    FOR_EACH (item, *words)
        free(*item);
    free(words->items);
    *words = (words_t){0};
}

bool in_list(const char *list, const char *word)
{
    while (*list) {
        size_t length = strcspn(list, " ");
        if (length == strlen(word) && strncmp(list, word, length) == 0)
            return true;
        list += length + (list[length] == ' ');
    }
    return false;
}

bool ends_with(const char *text, const char *ending)
{
    size_t length = strlen(text);

    return length >= strlen(ending) && strcasecmp(text + length - strlen(ending), ending) == 0;
}

const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');

    return slash ? slash + 1 : path;
}

char *path_from(const char *folder, const char *path)
{
    return *path == '/' ? format_text("%s", path) : format_text("%s/%s", folder, path);
}

char *first_line(const char *text)
{
    return format_text("%.*s", (int)strcspn(text, "\n"), text);
}

char *without_folders(const char *text)
{
    char *copy = format_text("%s", text);
    char *to = copy;
    bool in_path = false;
    char *path_start = copy;

    for (const char *from = text; *from; from++) {
        if (*from == '/' && !in_path &&
            (from == text || strchr(" ='\"(:,", from[-1]) ||
             (from - text >= 2 && from[-2] == '-' && isupper((unsigned char)from[-1])))) {
            in_path = true;
            path_start = to;
        }
        in_path &= !strchr("'\"", *from) && *from != ' ';
        if (in_path && *from == '/')
            to = path_start;
        else
            *to++ = *from;
    }
    *to = '\0';
    return copy;
}

void print_wrapped(FILE *file, const char *text, int column, int indent, int width)
{
    for (bool fresh = true; *text; fresh = false) {
        int length = (int)strcspn(text, " ");
        if (!fresh && column + 1 + length > width)
            column = fprintf(file, "\n%*s", indent, "") - 1;
        else if (!fresh)
            column += fprintf(file, " ");
        column += fprintf(file, "%.*s", length, text);
        text += length + (text[length] == ' ');
    }
    fputc('\n', file);
}

/* Letters to add, drop, change or swap with a neighbour, in either case. */
static size_t edit_distance(const char *a, const char *b)
{
    size_t rows = strlen(a) + 1, columns = strlen(b) + 1;
    SCOPED_ARRAY size_t *costs = new_array(rows * columns, sizeof *costs);

    for (size_t at = 0; at < rows * columns; at++) {
        size_t i = at / columns, j = at % columns, cost = i + j;
        if (i > 0 && j > 0)
            cost = MIN(MIN(costs[at - 1], costs[at - columns]) + 1,
                       costs[at - columns - 1] + (strncasecmp(a + i - 1, b + j - 1, 1) != 0));
        if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
            cost = MIN(cost, costs[at - 2 * columns - 2] + 1);
        costs[at] = cost;
    }
    return costs[rows * columns - 1];
}

/* A word that is cut short, or goes on, is as near as one with a letter and a half wrong. */
const char *nearest_word(const char *typed, const words_t *words)
{
    size_t length = strlen(typed), least = 2 * (1 + length / 4) + 2;
    const char *nearest = NULL;

    FOR_EACH (item, *words) {
        size_t shared = MIN(length, strlen(*item));
        size_t halves = 2 * edit_distance(typed, *item);
        if (shared >= 3 && strncasecmp(typed, *item, shared) == 0)
            halves = MIN(halves, 3);
        if (halves < least) {
            least = halves;
            nearest = *item;
        }
    }
    return nearest;
}

void refuse_word(const char *typed, const words_t *known, const char *format, ...)
{
    const char *nearest = nearest_word(typed, known);
    buffer_t choices = {0};

    FORMATTED(message, format);
    for (size_t k = 0; k < known->count; k++)
        append_format(&choices, "%s%s", k ? ", " : "", known->items[k]);
    if (nearest)
        append_format(&choices, "; did you mean %s?", nearest);
    die(EXIT_USAGE, "%s; there are %s", message, buffer_text(&choices));
}
