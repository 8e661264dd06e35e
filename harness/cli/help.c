/* Help, from the tables of commands and options. */
#include <stdlib.h>

#include "usage/command.h"

enum {
    PAGE_WIDTH = 80,
    OPTION_WIDTH = 24
};

/* Breaks text into lines; the first starts at `column` and the others at `indent`. */
static void print_wrapped(FILE *file, const char *text, int column, int indent)
{
    for (bool fresh = true; *text; fresh = false) {
        int length = (int)strcspn(text, " ");
        if (!fresh && column + 1 + length > PAGE_WIDTH)
            column = fprintf(file, "\n%*s", indent, "") - 1;
        else if (!fresh)
            column += fprintf(file, " ");
        column += fprintf(file, "%.*s", length, text);
        text += length + (text[length] == ' ');
    }
    fputc('\n', file);
}

static void print_entry(FILE *file, const char *term, int width, const char *text)
{
    int column = fprintf(file, "  %-*s ", width - 3, term);

    print_wrapped(file, text, column, width);
}

void print_help(FILE *file, const command_t *command)
{
    fprintf(file, "usage: suffixlab %s %s\n\n", command->name, command->operands);
    print_wrapped(file, command->details, 0, 0);
    fputs("\noptions:\n", file);
    for (const option_t *option = all_options; option->name; option++) {
        if (!takes_option(command, option->name))
            continue;
        char letter[] = {'-', option->letter, ',', ' ', '\0'};
        char *term = format_text("%s--%s %s", option->letter ? letter : "", option->name,
                                 option->value ? option->value : "");
        print_entry(file, term, OPTION_WIDTH, option->help);
        free(term);
    }
    if (command->more_help)
        command->more_help(file);
    fprintf(file, "\nexample:\n  %s\n", command->example);
}

void print_overview(FILE *file)
{
    fputs("usage: suffixlab COMMAND [OPTION]... [OPERAND]...\n\n"
          "Suffix arrays, LCP arrays, suffix trees, RMQ and LCA: built, checked and measured.\n\n"
          "commands:\n",
          file);
    for (const command_t *const *command = all_commands; *command; command++)
        if ((*command)->summary)
            print_entry(file, (*command)->name, 16, (*command)->summary);
    fputs("\nexit status: 0 done, 1 a finding, 2 bad usage or input, 3 out of a resource\n\n"
          "example:\n  printf banana | suffixlab sa - --lcp\n  suffixlab sa --help\n",
          file);
}
