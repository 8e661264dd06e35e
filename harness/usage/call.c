/* Parsing a command line against the tables. */
#include <getopt.h>
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

#include "usage/command.h"

enum {
    FIRST_CODE = 256,
    OPERAND = 1
};

bool takes_option(const command_t *command, const char *name)
{
    return in_list("threads width memory output help", name) || in_list(command->options, name);
}

void bad_usage(const call_t *call, const char *format, ...)
{
    char text[1024];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    die(EXIT_USAGE, "%s: %s; see suffixlab %s --help", call->command->name, text,
        call->command->name);
}

static const option_t *option_for(int code)
{
    for (const option_t *option = all_options; option->name; option++)
        if (code == option->letter || code == FIRST_CODE + (int)(option - all_options))
            return option;
    return NULL;
}

/* getopt would take any unique beginning of a name, which a later option could make ambiguous. */
static bool is_abbreviated(const option_t *option, const char *word)
{
    return strncmp(word, "--", 2) == 0 && strcspn(word + 2, "=") != strlen(option->name);
}

/* The last value counts, so that a script can override its defaults; but not without a word. */
static void note_replaced(const call_t *call, const char *name, const char *value)
{
    const char *earlier = option_text(call, name);

    if (earlier && strcmp(earlier, value) != 0 &&
        !in_list("adapter backend break-at cflags command contract input kind pattern patterns "
                 "plugin query "
                 "scratch source target wildcard",
                 name))
        note("%s: --%s is given twice, and '%s' replaces '%s'", call->command->name, name, value,
             earlier);
}

static _Noreturn void refuse_option(const call_t *call, const char *typed, bool lacks_value)
{
    const char *start = typed + strspn(typed, "-");
    char *name = format_text("%.*s", (int)strcspn(start, "="), start);
    words_t acting = acting_options(call->command);

    add_word(&acting, "help");
    const char *nearest = nearest_word(name, &acting);
    if (lacks_value && (!nearest || strcmp(nearest, name) == 0 || strlen(name) == 1))
        bad_usage(call, "%s needs a value", typed);
    if (nearest && strcmp(nearest, name) == 0 && strchr(typed, '=') && !find_option(name)->value)
        bad_usage(call, "--%s takes no value", name);
    if (nearest)
        die(EXIT_USAGE, "%s: %s is not one of its options; did you mean --%s?", call->command->name,
            typed, nearest);
    bad_usage(call, "%s is not one of its options", typed);
}

call_t parse_call(const command_t *command, int count, char **words)
{
    call_t call = {.command = command, .typed = words};
    buffer_t table = {0};
    buffer_t letters = {0};

    append_text(&letters, "-:");
    for (const option_t *option = all_options; option->name; option++) {
        if (!takes_option(command, option->name))
            continue;
        APPEND(&table, struct option,
               (struct option){option->name, option->value != NULL, NULL,
                               FIRST_CODE + (int)(option - all_options)});
        if (option->letter)
            append_format(&letters, "%c%s", option->letter, option->value ? ":" : "");
    }
    APPEND(&table, struct option, (struct option){0});
    for (int at = 1, code; (code = getopt_long(count, words, buffer_text(&letters),
                                               ITEMS(table, struct option), NULL)) != -1;
         at = optind) {
        const option_t *option = option_for(code);
        if (code == OPERAND) {
            add_word(&call.operands, optarg);
        } else if (!option || is_abbreviated(option, words[at])) {
            refuse_option(&call, words[at], code == ':');
        } else {
            note_replaced(&call, option->name, optarg ? optarg : "");
            add_word(&call.names, option->name);
            add_word(&call.values, optarg ? optarg : "");
        }
    }
    while (optind < count)
        add_word(&call.operands, words[optind++]);
    free_buffer(&table);
    free_buffer(&letters);
    return call;
}

void free_call(call_t *call)
{
    free_words(&call->operands);
    free_words(&call->names);
    free_words(&call->values);
}

const char *option_text(const call_t *call, const char *name)
{
    for (size_t i = call->names.count; i-- > 0;)
        if (strcmp(call->names.items[i], name) == 0)
            return call->values.items[i];
    return NULL;
}

bool option_given(const call_t *call, const char *name)
{
    return option_text(call, name) != NULL;
}

uint64_t option_number(const call_t *call, const char *name, uint64_t otherwise, uint64_t least,
                       uint64_t most)
{
    const char *text = option_text(call, name);
    uint64_t value;

    if (!text)
        return otherwise;
    if (!parse_size(text, &value))
        bad_usage(call, "--%s takes a whole number such as 1000, 2^20 or 64M, not '%s'", name,
                  text);
    if (value < least || value > most)
        bad_usage(call, "--%s is at %s %" PRIu64 ", not %s", name, value < least ? "least" : "most",
                  value < least ? least : most, text);
    return value;
}

double option_real(const call_t *call, const char *name, double otherwise)
{
    const char *text = option_text(call, name);
    char *end;

    if (!text)
        return otherwise;
    double value = strtod(text, &end);
    if (end == text || (*end && strcmp(end, "%") != 0) || !isfinite(value) || value < 0)
        bad_usage(call, "--%s takes a number such as 5 or 0.5, not '%s'", name, text);
    return value;
}

words_t option_list(const call_t *call, const char *name, char separator)
{
    words_t list = {0};

    for (size_t i = 0; i < call->names.count; i++) {
        if (strcmp(call->names.items[i], name) != 0)
            continue;
        if (separator && call->values.items[i][0])
            split_words(&list, call->values.items[i], separator);
        else
            add_word(&list, call->values.items[i]);
    }
    return list;
}

size_t option_choice(const call_t *call, const char *name, const char *choices)
{
    const char *text = option_text(call, name);
    words_t list = {0};
    size_t choice = 0;

    split_words(&list, choices, '|');
    while (text && choice < list.count && strcmp(list.items[choice], text) != 0)
        choice++;
    if (choice == list.count)
        bad_usage(call, "--%s takes %s, not '%s'", name, choices, text);
    free_words(&list);
    return choice;
}
