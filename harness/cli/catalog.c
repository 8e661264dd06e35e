/* The commands `list` and `gen`. */

#include "cli/session.h"
#include "cli/subjects.h"
#include "input/expression.h"
#include "input/families.h"

static exit_t run_list(const command_line_t *line)
{
    SCOPED(subjects_t) subjects = subject_options(line, false);
    SCOPED(launch_t) launch = launch_for_measuring(&subjects, 60);
    output_t output = open_output(option_text(line, "output"));

    FOR_EACH (entry, launch.entries)
        fprintf(output.file, "%s\t%s\t%s\t%s\n", sxl_kind_name(entry->kind), entry->name,
                entry->time, entry->space);
    close_output(&output);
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

static exit_t run_gen(const command_line_t *line)
{
    recipe_t recipe = {0, option_number(line, "sigma", 0, 1, (uint64_t)1 << 32),
                       option_number(line, "seed", 1, 0, UINT64_MAX)};
    shape_t shape = (shape_t)option_choice(line, "kind", "text|array|tree");
    problem_t problem = {0};
    const family_t *family = read_family(line->operands.items[0], shape, &problem);

    SCOPED(buffer_t) items = {0};
    session_t session;

    insist(&problem);
    if (!family)
        bad_usage(line->command->name, "no family of this --kind is named '%s'",
                  line->operands.items[0]);
    if (!parse_size(line->operands.items[1], &recipe.n) || recipe.n > (uint64_t)1 << 56)
        bad_usage(line->command->name, "N is a whole number such as 1000, 2^20 or 64M, not '%s'",
                  line->operands.items[1]);
    start_session(&session, line, NO_KIND);
    format_t format = output_format(&session);
    charge(&session, recipe.n * (family->expression ? 24U
                                 : shape != OF_TEXT ? 8U
                                                    : 1U + 3U * (recipe.sigma > 256)));
    unsigned size = generate(family, recipe, &items);
    if (family->expression)
        end_lines(family->expression, &items);
    put_items(&session, &items, size, format ? format : (size == 1 ? FORMAT_RAW : FORMAT_INTS));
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
