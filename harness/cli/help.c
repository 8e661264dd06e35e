/* Help, from the tables of commands and options. */
#include <stdlib.h>

#include "usage/command.h"

enum {
    PAGE_WIDTH = 80,
    OPTION_WIDTH = 24
};

static void print_entry(FILE *file, const char *term, int width, const char *text)
{
    int column = fprintf(file, "  %-*s ", width - 3, term);

    if (column > width)
        column = fprintf(file, "\n%*s", width, "") - 1;
    print_wrapped(file, text, column, width, PAGE_WIDTH);
}

/* Options that are seldom needed stand apart. The first group has all that no other names. */
static const struct {
    const char *title, *options;
} groups[] = {{"options", ""},
              {"your own code", "source plugin command contract cflags adapter"},
              {"formats", "format keep-case column field patterns-format escapes"},
              {"back-ends underneath", "sa lcp-backend rmq lca"},
              {"resources", "threads width memory block scratch"}};

static size_t group_of(const char *option)
{
    size_t group = COUNT_OF(groups) - 1;

    while (group > 0 && !in_list(groups[group].options, option))
        group--;
    return group;
}

static void print_options(FILE *file, const command_t *command)
{
    words_t names = acting_options(command);

    for (size_t group = 0; group < COUNT_OF(groups); group++) {
        for (size_t k = 0, printed = 0; k < names.count; k++) {
            if (group_of(names.items[k]) != group)
                continue;
            if (printed++ == 0)
                fprintf(file, "\n%s:\n", groups[group].title);
            option_t option = option_in(command, names.items[k]);
            char letter[] = {'-', option.letter, ',', ' ', '\0'};
            char *term = format_text("%s--%s %s", option.letter ? letter : "", option.name,
                                     option.value ? option.value : "");
            print_entry(file, term, OPTION_WIDTH, option.help);
            free(term);
        }
    }
    free_words(&names);
}

void print_help(FILE *file, const command_t *command)
{
    fprintf(file, "usage: suffixlab %s %s\n\n", command->name, command->operands);
    print_wrapped(file, command->details, 0, 0, PAGE_WIDTH);
    print_options(file, command);
    if (command->more_help)
        command->more_help(file);
    fprintf(file, "\nexample:\n  %s\n", command->example);
}

void print_overview(FILE *file)
{
    fputs("usage: suffixlab COMMAND [OPTION]... [OPERAND]...\n\n"
          "Suffix arrays, LCP arrays, suffix trees, RMQ and LCA: built, checked, measured.\n"
          "A back-end is one implementation of such a job, ours or yours.\n\n"
          "  to reproduce the papers' plots    claims, then report\n"
          "  to gate your CI                   verify, bench, then compare\n"
          "  to run a fuzzing campaign         fuzz\n"
          "  to examine your code in one go    audit\n\ncommands:\n",
          file);
    for (const command_t *const *command = all_commands; *command; command++)
        if ((*command)->summary)
            print_entry(file, (*command)->name, 16, (*command)->summary);
    fputs("\nexit status: 0 done, 1 a fault or regression found, 2 bad usage or input,\n3 out of "
          "memory or disk\n\n"
          "example:\n  printf banana | suffixlab sa - --lcp\n  suffixlab sa --help\n",
          file);
}
