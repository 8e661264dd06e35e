/* The lessons on making the LCP array, and on searching with it. */
#include <inttypes.h>

#include "explain/lessons.h"

static struct {
    index_t rows[MOST_EXPLAINED];
    size_t known[MOST_EXPLAINED];
} kasai;

void show_carried(size_t i, index_t row, size_t known)
{
    kasai.rows[i] = row;
    kasai.known[i] = known;
}

sxl_status teach_kasai(const char *name, const material_t *material, sxl_options *options)
{
    index_t sa[MOST_EXPLAINED], lcp[MOST_EXPLAINED];
    size_t n = material->text.length, matched = 0;

    options->lcp = name;
    TRY(sxl_sort(&material->text, 32, sa, lcp, options));
    put_heading(2, "In the order of the text");
    say("Each suffix is compared with the one in the row above it. If suffix i shares h symbols "
        "with its own, suffix i + 1 shares at least "
        "h - 1, so those are skipped.");
    table_t table = start_table(">position|>row|suffix|the suffix above|>skipped|>matched|>LCP");
    for (size_t i = 0; i < n; i++) {
        index_t row = kasai.rows[i];
        size_t skipped = MIN(kasai.known[i], lcp[row]);
        matched += lcp[row] - skipped;
        add_cell(&table, "%zu", i);
        add_cell(&table, "%u", row);
        add_cell(&table, "%s", spell(NULL, i, SIZE_MAX));
        add_cell(&table, "%s", row ? spell(NULL, sa[row - 1], SIZE_MAX) : "");
        add_cell(&table, "%zu", skipped);
        add_cell(&table, "%zu", lcp[row] - skipped);
        add_cell(&table, "%u", lcp[row]);
    }
    put_table(&table);
    say("Symbols matched in all: %zu. That is never more than twice the text's length.", matched);
    put_heading(2, "The suffix and LCP arrays");
    put_suffixes(NULL, sa, lcp, n);
    return SXL_OK;
}

/* The back-end counts rows from 1, so that both outer ends have numbers. */
static struct {
    struct {
        size_t low, high;
        index_t shared[2];
        bool probed;
    } ranges[MOST_EXPLAINED + 1]; /* by their middles */
    table_t probes[2];
    size_t searches, length; /* that have begun; of the text */
} llcp;

void show_range(size_t low, size_t middle, size_t high, const index_t shared[2])
{
    llcp.ranges[middle].low = low;
    llcp.ranges[middle].high = high;
    memcpy(llcp.ranges[middle].shared, shared, sizeof llcp.ranges[middle].shared);
}

void show_probe(const size_t ends[2], const size_t matched[2], size_t middle, int nearer,
                int replaced, size_t known)
{
    size_t shared = llcp.ranges[middle].shared[nearer];

    if (ends[0] == 0 && ends[1] == llcp.length + 1)
        llcp.probes[llcp.searches++] = start_table(">L|>R|>l|>r|>M|decision|M becomes");
    table_t *table = &llcp.probes[llcp.searches - 1];
    llcp.ranges[middle].probed = true;
    for (int side = 0; side < 2; side++)
        add_cell(table, "%d", (int)ends[side] - 1);
    for (int side = 0; side < 2; side++)
        add_cell(table, "%zu", matched[side]);
    add_cell(table, "%zu", middle - 1);
    if (shared == matched[nearer])
        add_cell(table, "%s = %s: compare from symbol %zu; %zu agree", nearer ? "Rlcp" : "Llcp",
                 nearer ? "r" : "l", shared, known);
    else
        add_cell(table, "%s %s %s: the text is not read", nearer ? "Rlcp" : "Llcp",
                 shared < matched[nearer] ? "<" : ">", nearer ? "r" : "l");
    add_cell(table, "%s", replaced ? "R" : "L");
}

static void add_ranges(diagram_t *diagram, size_t parent, size_t low, size_t high, const char *edge)
{
    for (size_t middle = low + 1; middle < high; middle++) {
        if (llcp.ranges[middle].low != low || llcp.ranges[middle].high != high)
            continue;
        size_t number = dot_count(diagram);
        add_dot(diagram, parent, edge, "%zu: %u, %u", middle - 1, llcp.ranges[middle].shared[0],
                llcp.ranges[middle].shared[1])
            ->tone = llcp.ranges[middle].probed ? MARKED : PLAIN;
        add_ranges(diagram, number, low, middle, "<");
        add_ranges(diagram, number, middle, high, ">");
    }
}

static void put_search(const material_t *material, const sxl_arrays *arrays, sxl_pair rows)
{
    diagram_t diagram = {0};

    put_heading(2, "The suffix array");
    put_suffixes(NULL, arrays->sa, arrays->lcp, llcp.length);
    put_heading(2, "Llcp and Rlcp");
    say("Each row M is the middle of just one range, from L to R, that a binary search can visit. "
        "A node gives M, and then Llcp and Rlcp: "
        "what its suffix shares with those at L and R. The outer ends, -1 and %zu, share nothing. "
        "The rows that this search visits are marked.",
        llcp.length);
    add_ranges(&diagram, NO_DOT, 0, llcp.length + 1, "");
    put_diagram(&diagram);
    set_text_spelled(&(sxl_text){material->pattern.symbols, material->pattern.length,
                                 .symbol_size = material->text.symbol_size});
    put_heading(2, "Searching for %s", spell(NULL, 0, SIZE_MAX));
    set_text_spelled(&material->text);
    say("The pattern shares l symbols with the suffix at L, and r with that at R. The larger is "
        "held against what M shares with the same "
        "end. Only if they are equal is the text read, from there on. One search finds the first "
        "row:");
    put_table(&llcp.probes[0]);
    say("A second finds the row after the last:");
    put_table(&llcp.probes[1]);
    if (rows.first < rows.second)
        say("The pattern starts rows %" PRIu64 " to %" PRIu64 ".", rows.first, rows.second - 1);
    else
        say("The pattern does not occur.");
}

sxl_status teach_llcp(const char *name, const material_t *material, sxl_options *options)
{
    sxl_search *search = NULL;
    sxl_index *index;
    sxl_pair rows;

    llcp.length = material->text.length;
    options->search = name;
    TRY(sxl_index_build(&material->text, SXL_WITH_LCP, options, &index));
    sxl_status status = sxl_search_build(index, options, &search);
    status = status ? status : sxl_search_rows(search, &material->pattern, 1, &rows, options);
    if (status == SXL_OK)
        put_search(material, sxl_index_arrays(index), rows);
    sxl_search_free(search);
    sxl_index_free(index);
    return status;
}
