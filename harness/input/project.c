#include "input/project.h"

#include <ctype.h>
#include <ini.h>

#include "input/reader.h"

/* Debian's inih takes its settings at run time. Another has them built in, and lacks these. */
/* NOLINTBEGIN(readability-redundant-declaration) */
extern bool ini_allow_inline_comments __attribute__((weak));
extern int ini_max_line __attribute__((weak));
/* NOLINTEND(readability-redundant-declaration) */

enum {
    LONGEST_LINE = 1 << 16,
    LONGEST_NAME = 48
};

typedef struct {
    reader_t *reader;
    const words_t *known;
    const char *commands;
    section_list_t sections;
    uint64_t line;
    bool continues; /* the line goes on with the value above it */
} parser_t;

static void open_section(parser_t *parser, const char *header)
{
    const char *start = header + 1 + strspn(header + 1, " \t");
    size_t length = strcspn(start, "]");

    while (length > 0 && is_blank(start[length - 1]))
        length--;
    char *name = format_text("%.*s", (int)length, start);
    if (length == 0 || length > LONGEST_NAME || strpbrk(name, "/,\t=") ||
        in_list("auto . ..", name))
        reject_line(
            parser->reader, parser->line,
            "a section's name has 1 to %d bytes, without commas, slashes or =, and is not auto",
            LONGEST_NAME);
    FOR_EACH (section, parser->sections)
        if (section->name && strcmp(section->name, name) == 0)
            reject_line(parser->reader, parser->line, "there is a section [%s] already", name);
    ADD(&parser->sections, (section_t){.name = name});
}

static bool starts_with_key(const parser_t *parser, const char *line)
{
    SCOPED(chars_t) word =
        format_text("%.*s", (int)strspn(line, "abcdefghijklmnopqrstuvwxyz-"), line);
    const char *rest = line + strlen(word);

    return has_word(parser->known, word) && rest[strspn(rest, " \t")] == '=';
}

/* inih tells neither of a line's number nor of a section without keys, and would take an indented
 * key for more of the value above it. */
static char *next_line(char *line, int room, void *user)
{
    parser_t *parser = user;
    SCOPED(buffer_t) whole = {0};

    if (peek_byte(parser->reader) == EOF)
        return NULL;
    parser->line = parser->reader->line;
    for (int byte; (byte = next_in_line(parser->reader)) != EOF;)
        APPEND(&whole, char, (char)byte);
    const char *all = buffer_text(&whole), *text = all + strspn(all, " \t");
    bool opens = *text == '[' && !is_blank(text[1]);
    parser->continues =
        text > all && !opens && LAST(parser->sections).keys.count && !starts_with_key(parser, text);
    if (whole.size + 3 > (size_t)room || strlen(all) < whole.size)
        reject_line(parser->reader, parser->line, "a line has at most %d bytes, and no zero byte",
                    room - 3);
    if (*text == '[' && !parser->continues)
        open_section(parser, text);
    snprintf(line, (size_t)room, "%s\n", parser->continues ? all : text);
    return line;
}

/* Without a comment after it, and without quotes around all of it. For free(). */
static char *plain_value(const char *value, bool is_command)
{
    size_t length = 0;

    for (char quote = '\0'; value[length]; length++) {
        char letter = value[length];
        if (!is_command && !quote && strchr("#;", letter) &&
            (length == 0 || is_blank(value[length - 1])))
            break;
        if (quote ? letter == quote : letter == '"' || letter == '\'')
            quote = (char)(quote ? '\0' : letter);
    }
    while (length > 0 && is_blank(value[length - 1]))
        length--;
    bool quoted =
        length > 1 && strchr("\"'", *value) && strchr(value + 1, *value) == value + length - 1;
    return format_text("%.*s", (int)length - 2 * quoted, value + quoted);
}

static int take_key(void *user, const char *ignored, const char *key, const char *value)
{
    parser_t *parser = user;
    section_t *section = &LAST(parser->sections);
    SCOPED(chars_t) plain = plain_value(value, in_list(parser->commands, key));
    const char *nearest = nearest_word(key + strspn(key, "-"), parser->known);

    (void)ignored;
    if (!has_word(parser->known, key)) {
        reject_line(
            parser->reader, parser->line,
            nearest ? "no key is named '%s'; did you mean %s?" : "no key is named '%s'; %s", key,
            nearest ? nearest : "the keys are long options, such as source, cflags and build");
    } else if (parser->continues) {
        SCOPED(chars_t) above = LAST(section->values);
        LAST(section->values) = format_text(
            "%s%s%s", above, !*above ? "" : (in_list(parser->commands, key) ? "\n" : " "), plain);
    } else {
        add_word(&section->keys, key);
        add_word(&section->values, plain);
        ADD(&section->lines, parser->line);
    }
    return true;
}

section_list_t read_project(const char *path, const words_t *known, const char *commands)
{
    problem_t problem = {0};
    parser_t parser = {open_reader(path, 1 << 20, &problem), known, .commands = commands};

    insist(&problem);
    if (&ini_max_line)
        ini_max_line = LONGEST_LINE, ini_allow_inline_comments = false;
    ADD(&parser.sections, (section_t){0});
    int line = ini_parse_stream(next_line, &parser, take_key, &parser);
    if (line != 0)
        reject_line(parser.reader, (uint64_t)MAX(line, 1), "expected [SECTION] or KEY = VALUE");
    if (parser.sections.count == 1)
        reject_line(parser.reader, 1, "it has no section, such as [my_sort], to name a back-end");
    close_reader(parser.reader);
    insist(&problem);
    return parser.sections;
}

void free_project(section_list_t *sections)
{
    FOR_EACH (section, *sections) {
        free(section->name);
        free_words(&section->keys), free_words(&section->values);
        FREE_LIST(&section->lines);
    }
    FREE_LIST(sections);
}
