/* Help, from the tables of commands and options. */

#include "cli/help.h"
#include "jobs/jobs.h"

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
              {"your own code", "source plugin command contract cflags adapter build project"},
              {"formats", "format keep-case column separator field patterns-format escapes"},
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
    SCOPED(words_t) names = acting_options(command);

    for (size_t group = 0; group < COUNT_OF(groups); group++) {
        for (size_t k = 0, printed = 0; k < names.count; k++) {
            if (group_of(names.items[k]) != group)
                continue;
            if (printed++ == 0)
                fprintf(file, "\n%s:\n", groups[group].title);
            option_t option = option_in(command, names.items[k]);
            char letter[] = {'-', option.letter, ',', ' ', '\0'};
            SCOPED(chars_t) term = format_text("%s--%s %s", option.letter ? letter : "",
                                               option.name, option.value ? option.value : "");
            print_entry(file, term, OPTION_WIDTH, option.help);
        }
    }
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
          "  to gate your CI                   gate\n"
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

void print_jobs(FILE *file)
{
    fputs("\nkinds, by the back-ends that they take:\n", file);
    for (sxl_kind varied = 0; sxl_kind_name(varied); varied++) {
        SCOPED(buffer_t) names = {0};
        for (size_t i = 0; job_at(i); i++)
            if (job_at(i)->kind == varied)
                append_format(&names, "%s%s", names.size ? ", " : "", job_at(i)->name);
        int column = fprintf(file, "  %-8s", sxl_kind_name(varied));
        print_wrapped(file, buffer_text(&names), column, column, 80);
    }
}

void print_families(FILE *file)
{
    static const char *const shapes[] = {
        [OF_TEXT] = "texts", [OF_ARRAY] = "arrays", [OF_TREE] = "trees"};

    for (size_t i = 0; family_at(i); i++) {
        if (i == 0 || family_at(i)->shape != family_at(i - 1)->shape)
            fprintf(file, "\nfamilies of %s:\n", shapes[family_at(i)->shape]);
        fprintf(file, "  %-12s %s\n", family_at(i)->name, family_at(i)->summary);
    }
    fputs("\nfamilies made of others, A and B; a length L is like 12, 10% or root2:\n"
          "  random(K)         a family of texts over K symbols\n"
          "  word(abb)         a word, repeated\n"
          "  morph(ab,c,a)     from a, each of a, b and c replaced by its word\n"
          "  cat(A,L,B)        L of A, then B\n"
          "  mix(A,B)          A and B in turn\n"
          "  power(A,L)        L of A, repeated\n"
          "  copies(A,L,G)     the same, each copy changing one item in G\n"
          "  blocks(A,L,C)     C blocks of L from A, in random order\n"
          "  stretch(A,L)      each item of A, L times\n"
          "  reverse(A)        A backwards\n"
          "  shift(A,L)        A with L added to each item\n"
          "  docs(A,L)         A cut into documents of L\n"
          "  find(A,B,L)       A, searched for patterns of L from B\n"
          "  ranges(A,L,W)     A, asked for pairs near L and L + W\n",
          file);
}
