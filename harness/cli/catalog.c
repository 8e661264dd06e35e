/* The commands `list` and `gen`. */
#include <stdlib.h>

#include "cli/session.h"
#include "cli/subjects.h"
#include "input/expression.h"
#include "input/families.h"

static exit_t run_list(const call_t *call)
{
    launch_t launch = launch_options(call, 60);
    buffer_t entries = list_backends(&launch);
    output_t output = open_output(option_text(call, "output"));

    for (size_t i = 0; i < ITEM_COUNT(entries, entry_t); i++) {
        const entry_t *entry = ITEMS(entries, entry_t) + i;
        fprintf(output.file, "%s\t%s\t%s\t%s\n", sxl_kind_name(entry->kind), entry->name,
                entry->time, entry->space);
    }
    close_output(&output);
    free_buffer(&entries);
    free_launch(&launch);
    return EXIT_DONE;
}

const command_t list_command = {
    "list",
    "",
    0,
    0,
    "the back-ends and their bounds",
    "Prints KIND NAME TIME SPACE for each back-end. KIND is the job that it does.",
    "suffixlab list",
    "output kind " FOREIGN_OPTIONS,
    run_list,
    NULL};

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

/* A collection is written with a document on each line. */
static void end_lines(const expression_t *expression, buffer_t *text)
{
    size_t at = find_outer(expression, DOCS);
    buffer_t lines = {0};

    if (at == SIZE_MAX)
        return;
    if (text->size &&
        (memchr(text->data, '\n', text->size) || memchr(text->data, '\r', text->size)))
        die(EXIT_USAGE, "gen: these documents hold line ends, so they cannot be written as lines");
    for (size_t i = 0, length = length_in(expression->terms[at].lengths[0], text->size);
         i < text->size; i += length) {
        append_bytes(&lines, text->data + i, MIN(length, text->size - i));
        append_text(&lines, "\n");
    }
    free_buffer(text);
    *text = lines;
}

static exit_t run_gen(const call_t *call)
{
    recipe_t recipe = {0, option_number(call, "sigma", 0, 1, (uint64_t)1 << 32),
                       option_number(call, "seed", 1, 0, UINT64_MAX)};
    shape_t shape = (shape_t)option_choice(call, "kind", "text|array|tree");
    problem_t problem = {0};
    const family_t *family = read_family(call->operands.items[0], shape, &problem);
    format_t format = output_format(call);
    buffer_t items = {0};
    session_t session;

    insist(&problem);
    if (!family)
        bad_usage(call, "no family of this --kind is named '%s'", call->operands.items[0]);
    if (!parse_size(call->operands.items[1], &recipe.n) || recipe.n > (uint64_t)1 << 56)
        bad_usage(call, "N is a whole number such as 1000, 2^20 or 64M, not '%s'",
                  call->operands.items[1]);
    start_session(&session, call, NO_KIND);
    charge(&session, recipe.n * (family->expression ? 24U
                                 : shape != OF_TEXT ? 8U
                                                    : 1U + 3U * (recipe.sigma > 256)));
    unsigned size = generate(family, recipe, &items);
    if (family->expression)
        end_lines(family->expression, &items);
    put_items(&session, &items, size, format ? format : (size == 1 ? FORMAT_RAW : FORMAT_INTS));
    free_buffer(&items);
    return end_session(&session);
}

const command_t gen_command = {
    "gen",
    "FAMILY N",
    2,
    2,
    "a generated text, array or tree",
    "Writes N symbols of a family, which is a sort of input that exists at any size. Alphabets of "
    "up to 26 are letters from 'a', those of up to 256 are bytes from 0, and larger ones are "
    "decimal numbers, as --format ints reads them.",
    "suffixlab gen fibonacci 13",
    "sigma seed kind format output",
    run_gen,
    print_families};
