/* The lesson on DC3. */
#include "explain/lessons.h"
#include "sa/dc3_layout.h"

static struct {
    unsigned level;
    table_t merge;
    bool compared; /* for the row that is next */
} dc3;

static void put_step(const char *step)
{
    put_heading(2, "Level %u: %s", dc3.level, step);
}

void show_triples(const string_t *string, const index_t *positions, const string_t *reduced)
{
    table_t sorted = start_table("position|triple|name"), names = start_table("position|name");

    put_step("name the triples");
    if (dc3.level == 0)
        say("The sample is the positions that are 1 or 2 mod 3. Radix sort orders their first "
            "three symbols, and equal triples get one name.");
    for (index_t k = 0; k < reduced->length; k++) {
        add_cell(&sorted, "%u", positions[k]);
        add_cell(&sorted, "%s", spell(string, positions[k], 3));
        add_cell(&sorted, "%u", symbol_at(reduced, sample_slot(string->length, positions[k])));
        add_cell(&names, "%u", (index_t)sample_position(string->length, k));
        add_cell(&names, "%u", symbol_at(reduced, k));
    }
    put_sideways(&sorted);
    say("The names at 1 mod 3, and then those at 2 mod 3, make a string whose suffixes sort like "
        "the sample's.%s",
        string->length % 3 == 1 ? " The empty suffix joins the sample, to part the two halves."
                                : "");
    put_sideways(&names);
    if (reduced->alphabet < reduced->length)
        say("Some names repeat, so level %u sorts the suffixes of that string.", ++dc3.level);
    else
        say("All names differ, so they are the ranks already, and the recursion ends.");
}

void show_sample(const string_t *string, const index_t *sample)
{
    table_t table = start_table(">rank|>position|suffix");

    put_step("the sample in order");
    for (size_t row = 0; row < sample_size(string->length); row++) {
        add_cell(&table, "%zu", row + 1);
        add_cell(&table, "%u", sample[row]);
        add_cell(&table, "%s", spell(string, sample[row], SIZE_MAX));
    }
    say("Ranks count from 1. Past the end, the rank is 0.");
    put_table(&table);
}

void show_rest(const string_t *string, const index_t *rest, index_t count)
{
    put_step("sort the rest");
    say("A suffix at 0 mod 3 is one symbol and then a sampled suffix. Listed in the order of the "
        "latter, they need one more radix pass.");
    put_suffixes(string, rest, NULL, count);
    dc3.merge = start_table(">row|>next of the rest|its key|>next of the sample|its key|>taken");
}

void show_comparison(const string_t *string, index_t rest, index_t sampled, index_t steps,
                     index_t rest_rank, index_t sampled_rank)
{
    add_cell(&dc3.merge, "%zu", dc3.merge.cells.count / dc3.merge.columns - 1);
    add_cell(&dc3.merge, "%u", rest);
    add_cell(&dc3.merge, "%s, rank %u", spell(string, rest, steps), rest_rank);
    add_cell(&dc3.merge, "%u", sampled);
    add_cell(&dc3.merge, "%s, rank %u", spell(string, sampled, steps), sampled_rank);
    dc3.compared = true;
}

void show_row(const string_t *string, size_t row, index_t position)
{
    if (!dc3.compared) {
        add_cell(&dc3.merge, "%zu", row);
        for (size_t k = 2; k < dc3.merge.columns; k++)
            add_word(&dc3.merge.cells, "");
    }
    dc3.compared = false;
    add_cell(&dc3.merge, "%u", position);
    if (row + 1 < string->length)
        return;
    put_step("merge");
    say("After one symbol, or two, both suffixes stand on sampled positions. So a key is those "
        "symbols and the rank of what follows.");
    put_table(&dc3.merge);
    dc3.level -= dc3.level > 0;
}

sxl_status teach_dc3(const char *name, const material_t *material, sxl_options *options)
{
    index_t sa[MOST_EXPLAINED];

    options->sa = name;
    TRY(sxl_sort(&material->text, 32, sa, NULL, options));
    put_heading(2, "The suffix array");
    put_suffixes(NULL, sa, NULL, material->text.length);
    return SXL_OK;
}
