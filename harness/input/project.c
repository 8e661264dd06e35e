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
    bool continues;  /* the line goes on with the value above it */
    bool indented;   /* it starts with a blank */
    bool backslash;  /* the line above it ends in one */
    buffer_t indent; /* of the last key */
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

/* What follows the key that a line starts with, or NULL if it starts with none. */
static const char *after_key(const parser_t *parser, const char *line)
{
    SCOPED(chars_t) word =
        format_text("%.*s", (int)strspn(line, "abcdefghijklmnopqrstuvwxyz-"), line);
    const char *rest = line + strlen(word);

    return has_word(parser->known, word) && rest[strspn(rest, " \t")] == '=' ? rest : NULL;
}

/* Whether a line goes on with the value above it. One that starts with a key does so only in a
 * command, and only if it is indented more than the command's key or follows a backslash. `seed=3`
 * is the shell's then; `seed = 3` is so only if it is indented more, after a backslash or a
 * here-document's start. */
static bool continues_value(parser_t *parser, const char *line, const char *text)
{
    const section_t *section = &LAST(parser->sections);
    const char *rest = after_key(parser, text);

    if (!section->keys.count || (*text == '[' && !is_blank(text[1])))
        return false;
    if (!rest)
        return text > line || parser->backslash;
    if (!in_list(parser->commands, LAST(section->keys)))
        return false;
    bool deeper = (size_t)(text - line) > parser->indent.size &&
                  strncmp(line, buffer_text(&parser->indent), parser->indent.size) == 0;
    if (rest[0] == '=' && !is_blank(rest[1]))
        return deeper || parser->backslash;
    return deeper && (parser->backslash || strstr(LAST(section->values), "<<"));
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
    parser->backslash &= *text != '\0';
    parser->indented = text > all;
    parser->continues = continues_value(parser, all, text);
    if (!parser->continues && after_key(parser, text)) {
        parser->indent.size = 0;
        append_format(&parser->indent, "%.*s", (int)(text - all), all);
    }
    if (whole.size + 3 > (size_t)room || strlen(all) < whole.size)
        reject_line(parser->reader, parser->line, "a line has at most %d bytes, and no zero byte",
                    room - 3);
    if (*text == '[' && !parser->continues)
        open_section(parser, text);
    snprintf(line, (size_t)room, "%s%s\n", parser->continues ? " " : "", text);
    return line;
}

/* Without a comment after it. For free(). */
static char *without_comment(const char *value, bool is_command)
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
    return format_text("%.*s", (int)length, value);
}

/* Takes off the quotes around all of a value. */
static void unquote(char *value)
{
    size_t length = strlen(value);

    if (length > 1 && strchr("\"'", *value) && strchr(value + 1, *value) == value + length - 1) {
        memmove(value, value + 1, length - 2);
        value[length - 2] = '\0';
    }
}

static bool ends_in_backslash(const char *value)
{
    size_t length = strlen(value), count = 0;

    while (count < length && value[length - 1 - count] == '\\')
        count++;
    return count % 2;
}

/* Takes off a last backslash, with the blanks before it. Returns whether there were any. */
static bool drop_backslash(char *value)
{
    if (!ends_in_backslash(value))
        return false;
    size_t whole = strlen(value) - 1, length = whole;
    while (length > 0 && is_blank(value[length - 1]))
        length--;
    value[length] = '\0';
    unquote(value);
    return length < whole;
}

/* A command keeps its lines and backslashes, for the shell. In another value, a backslash joins
 * two lines as it does there, and a list may be broken after a comma. For free(). */
static char *joined(const parser_t *parser, char *above, const char *more, bool is_command)
{
    bool tight = !is_command && parser->backslash &&
                 ((!drop_backslash(above) && !parser->indented) || ends_with(above, ","));

    return format_text("%s%s%s", above, !*above || tight ? "" : (is_command ? "\n" : " "), more);
}

/* An assignment does nothing as a command's last line, so it may have been meant for a key. */
static void finish_values(const parser_t *parser, const section_t *section)
{
    for (size_t k = 0; k < section->keys.count; k++) {
        char *value = section->values.items[k];
        drop_backslash(value);
        const char *last = strrchr(value, '\n');
        if (last && last[-1] != '\\' && after_key(parser, last + 1) && !strchr(last, ' '))
            note("%s: '%s' is part of %s; if it is a key, indent it no more than %s",
                 parser->reader->name, last + 1, section->keys.items[k], section->keys.items[k]);
    }
}

static int take_key(void *user, const char *ignored, const char *key, const char *value)
{
    parser_t *parser = user;
    section_t *section = &LAST(parser->sections);
    bool is_command = in_list(parser->commands, key);
    SCOPED(chars_t) plain = without_comment(value, is_command);
    bool backslash = ends_in_backslash(plain);
    const char *nearest = nearest_word(key + strspn(key, "-"), parser->known);

    (void)ignored;
    if (!(is_command && parser->continues && parser->backslash))
        unquote(plain);
    if (!has_word(parser->known, key)) {
        reject_line(
            parser->reader, parser->line,
            nearest ? "no key is named '%s'; did you mean %s?" : "no key is named '%s'; %s", key,
            nearest ? nearest : "the keys are long options, such as source, cflags and build");
    } else if (parser->continues) {
        SCOPED(chars_t) above = LAST(section->values);
        LAST(section->values) = joined(parser, above, plain, is_command);
    } else {
        add_word(&section->keys, key);
        add_word(&section->values, plain);
        ADD(&section->lines, parser->line);
    }
    parser->backslash = backslash;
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
    FOR_EACH (section, parser.sections)
        finish_values(&parser, section);
    free_buffer(&parser.indent);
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
