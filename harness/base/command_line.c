/* Parsing a command line against the tables. */
#include <getopt.h>
#include <inttypes.h>
#include <math.h>

#include "base/command_line.h"

enum {
    FIRST_CODE = 256,
    OPERAND = 1
};

const option_t *find_option(const option_t *table, const char *name)
{
    const option_t *option = table;

    while (option->name && strcmp(option->name, name) != 0)
        option++;
    return option->name ? option : NULL;
}

words_t acting_options(const command_t *command)
{
    words_t listed = {0}, acting = {0};

    split_words(&listed, command->options, ' ');
    for (size_t k = 0; k < listed.count && strcmp(listed.items[k], "|") != 0; k++)
        if (*listed.items[k])
            add_word(&acting, listed.items[k]);
    free_words(&listed);
    return acting;
}

bool takes_option(const command_t *command, const char *name)
{
    return in_list("threads width memory output help", name) || in_list(command->options, name);
}

static const option_t *option_for(const option_t *table, int code)
{
    for (const option_t *option = table; option->name; option++)
        if (code == option->letter || code == FIRST_CODE + (int)(option - table))
            return option;
    return NULL;
}

/* getopt would take any unique beginning of a name, which a later option could make ambiguous. */
static bool is_abbreviated(const option_t *option, const char *word)
{
    return strncmp(word, "--", 2) == 0 && strcspn(word + 2, "=") != strlen(option->name);
}

/* The last value counts, so that a script can override its defaults; but not without a word. */
static void note_replaced(const command_line_t *line, const option_t *option, const char *value)
{
    const char *name = option->name;
    const char *earlier = option_text(line, name);

    if (earlier && strcmp(earlier, value) != 0 &&
        !in_list("adapter backend break-at cflags command contract input kind known pattern "
                 "patterns plugin query replay scratch source target wildcard",
                 name))
        note("%s: --%s is given twice, and '%s' replaces '%s'", line->command->name, name, value,
             earlier);
}

static _Noreturn void refuse_option(const command_line_t *line, const option_t *table,
                                    const char *typed, bool lacks_value)
{
    const char *start = typed + strspn(typed, "-");
    char *name = format_text("%.*s", (int)strcspn(start, "="), start);
    words_t acting = acting_options(line->command);

    add_word(&acting, "help");
    const char *nearest = nearest_word(name, &acting);
    if (lacks_value && (!nearest || strcmp(nearest, name) == 0 || strlen(name) == 1))
        bad_usage(line->command->name, "%s needs a value", typed);
    if (nearest && strcmp(nearest, name) == 0 && strchr(typed, '=') &&
        !find_option(table, name)->value)
        bad_usage(line->command->name, "--%s takes no value", name);
    if (nearest)
        die(EXIT_USAGE, "%s: %s is not one of its options; did you mean --%s?", line->command->name,
            typed, nearest);
    bad_usage(line->command->name, "%s is not one of its options", typed);
}

command_line_t parse_command_line(const command_t *command, const option_t *table, int count,
                                  char **words)
{
    command_line_t line = {.command = command, .typed = words};
    SCOPED_LIST LIST(struct option) known = {0};
    SCOPED(buffer_t) letters = {0};

    append_text(&letters, "-:");
    for (const option_t *option = table; option->name; option++) {
        if (!takes_option(command, option->name))
            continue;
        ADD(&known, (struct option){option->name, option->value != NULL, NULL,
                                    FIRST_CODE + (int)(option - table)});
        if (option->letter)
            append_format(&letters, "%c%s", option->letter, option->value ? ":" : "");
    }
    ADD(&known, (struct option){0});
    for (int at = 1, code;
         (code = getopt_long(count, words, buffer_text(&letters), known.items, NULL)) != -1;
         at = optind) {
        const option_t *option = option_for(table, code);
        if (code == OPERAND) {
            add_word(&line.operands, optarg);
        } else if (!option || is_abbreviated(option, words[at])) {
            refuse_option(&line, table, words[at], code == ':');
        } else {
            note_replaced(&line, option, optarg ? optarg : "");
            add_word(&line.names, option->name);
            add_word(&line.values, optarg ? optarg : "");
        }
    }
    while (optind < count)
        add_word(&line.operands, words[optind++]);
    return line;
}

void free_command_line(command_line_t *line)
{
    free_words(&line->operands);
    free_words(&line->names);
    free_words(&line->values);
    free(line->section), free(line->folder);
}

const char *option_text(const command_line_t *line, const char *name)
{
    for (size_t i = line->names.count; i-- > 0;)
        if (strcmp(line->names.items[i], name) == 0)
            return line->values.items[i];
    return NULL;
}

bool option_given(const command_line_t *line, const char *name)
{
    return option_text(line, name) != NULL;
}

uint64_t option_number(const command_line_t *line, const char *name, uint64_t otherwise,
                       uint64_t least, uint64_t most)
{
    const char *text = option_text(line, name);
    uint64_t value;

    if (!text)
        return otherwise;
    if (!parse_size(text, &value))
        bad_usage(line->command->name,
                  "--%s takes a whole number such as 1000, 2^20 or 64M, not '%s'", name, text);
    if (value < least || value > most)
        bad_usage(line->command->name, "--%s is at %s %" PRIu64 ", not %s", name,
                  value < least ? "least" : "most", value < least ? least : most, text);
    return value;
}

double option_real(const command_line_t *line, const char *name, double otherwise)
{
    const char *text = option_text(line, name);
    char *end;

    if (!text)
        return otherwise;
    double value = strtod(text, &end);
    if (end == text || (*end && strcmp(end, "%") != 0) || !isfinite(value) || value < 0)
        bad_usage(line->command->name, "--%s takes a number such as 5 or 0.5, not '%s'", name,
                  text);
    return value;
}

words_t option_list(const command_line_t *line, const char *name, char separator)
{
    words_t list = {0};

    for (size_t i = 0; i < line->names.count; i++) {
        if (strcmp(line->names.items[i], name) != 0)
            continue;
        if (separator && line->values.items[i][0])
            split_words(&list, line->values.items[i], separator);
        else
            add_word(&list, line->values.items[i]);
    }
    return list;
}

size_t option_choice(const command_line_t *line, const char *name, const char *choices)
{
    const char *text = option_text(line, name);
    SCOPED(words_t) list = {0};
    size_t choice = 0;

    split_words(&list, choices, '|');
    while (text && choice < list.count && strcmp(list.items[choice], text) != 0)
        choice++;
    if (choice == list.count)
        bad_usage(line->command->name, "--%s takes %s, not '%s'", name, choices, text);
    return choice;
}
