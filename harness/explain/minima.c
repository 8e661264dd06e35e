/* The lessons on RMQ and LCA. Each reduces to the next: cartesian, euler-pm1, pm1, sparse. */
#include <inttypes.h>

#include "explain/lessons.h"
#include "lca/tour.h"
#include "rmq/pm1.h"

static struct {
    const material_t *material; /* NULL in other lessons, whose back-ends use sparse tables too */
    bool asking, in_blocks;
    const char *place; /* what a position is called in the array that has the minima */
    table_t climbs;
    const tour_t *tour;
} lesson;

static int64_t value_given(size_t i)
{
    return value_at(&lesson.material->values, i);
}

void show_sparse_table(const sparse_table_t *sparse)
{
    size_t n = sparse->values.length;
    SCOPED(buffer_t) headings = {0};

    if (!lesson.material)
        return;
    put_heading(2, "%s",
                lesson.in_blocks ? "A sparse table over the blocks' minima" : "The sparse table");
    say("Row k has, for each start, where the leftmost minimum of the next 2^k values is. It is "
        "the lesser of two entries in the row above.");
    append_text(&headings, lesson.in_blocks ? "block|minimum" : "position|value");
    for (unsigned k = 1; k < bit_length(n); k++)
        append_format(&headings, "|k = %u", k);
    table_t table = start_table(buffer_text(&headings));
    for (size_t i = 0; i < n; i++) {
        add_cell(&table, "%zu", i);
        add_cell(&table, "%" PRId64, value_at(&sparse->values, i));
        for (unsigned k = 1; k < bit_length(n); k++) {
            if (i + ((size_t)1 << k) <= n)
                add_cell(&table, "%u", sparse->rows[k][i]);
            else
                add_word(&table.cells, "");
        }
    }
    put_sideways(&table);
}

void show_two_ranges(const sparse_table_t *table, size_t i, size_t j, unsigned k)
{
    size_t length = (size_t)1 << k;

    if (lesson.asking)
        say("Two entries of row %u cover the %s %zu to %zu. From %zu to %zu the minimum is at %u, "
            "and from %zu to %zu at %u.",
            k, lesson.in_blocks ? "whole blocks" : "positions", i, j, i, i + length - 1,
            table->rows[k][i], j + 1 - length, j, table->rows[k][j + 1 - length]);
}

/* Valid until the next call. */
static const char *type_of(const pm1_t *pm1, uint32_t shape)
{
    static char steps[INDEX_BITS];

    snprintf(steps, sizeof steps, "none");
    for (size_t k = 0; k + 1 < pm1->block; k++)
        snprintf(steps + k, 2, "%c", shape >> k & 1 ? '+' : '-');
    return steps;
}

static void put_types(const pm1_t *pm1)
{
    size_t block = pm1->block;
    SCOPED(buffer_t) headings = {0};

    append_text(&headings, "type");
    for (size_t i = 0; i < block; i++)
        for (size_t j = i; j < block; j++)
            append_format(&headings, "|>%zu..%zu", i, j);
    table_t table = start_table(buffer_text(&headings));
    for (uint32_t shape = 0; shape < ((uint32_t)1 << block) / 2; shape++) {
        add_cell(&table, "%s", type_of(pm1, shape));
        for (size_t i = 0; i < block; i++)
            for (size_t j = i; j < block; j++)
                add_cell(&table, "%u", pm1->answers[(shape * block + i) * block + j]);
    }
    put_table(&table);
}

void show_blocks(const pm1_t *pm1, const int64_t *least, size_t blocks)
{
    table_t table = start_table("block|starts at|type|minimum");

    lesson.in_blocks = true;
    put_heading(2, "Blocks and their types");
    say("The %s are cut into blocks of %zu, half of log n. A block's type is its steps up and "
        "down, which alone decide where its minima "
        "are. A short last block counts as falling on.",
        lesson.tour ? "depths" : "values", pm1->block);
    for (size_t b = 0; b < blocks; b++) {
        add_cell(&table, "%zu", b);
        add_cell(&table, "%zu", b * pm1->block);
        add_cell(&table, "%s", type_of(pm1, pm1->shapes[b]));
        add_cell(&table, "%" PRId64, least[b]);
    }
    put_sideways(&table);
    say("There are only about √n types, so each gets the offset of the minimum for every range "
        "within a block:");
    put_types(pm1);
}

void show_block_minimum(const pm1_t *pm1, size_t b, size_t i, size_t j, size_t offset)
{
    size_t at = b * pm1->block + offset;

    if (lesson.asking)
        say("Block %zu has type %s. For %zu..%zu its table gives offset %zu: %s %zu, with %" PRId64
            ".",
            b, type_of(pm1, pm1->shapes[b]), i, j, offset, lesson.place, at,
            value_at(&pm1->values, at));
}

static void add_node_cell(table_t *table, int64_t node)
{
    if (node < 0)
        add_word(&table->cells, "-");
    else
        add_cell(table, "%" PRId64, node);
}

void show_climb(const sxl_values *values, int64_t i, int64_t above, int64_t below)
{
    if (i == 0)
        lesson.climbs = start_table("position|value|hangs below|takes over");
    add_node_cell(&lesson.climbs, i);
    add_cell(&lesson.climbs, "%" PRId64, value_at(values, (size_t)i));
    add_node_cell(&lesson.climbs, above);
    add_node_cell(&lesson.climbs, below);
}

static void put_tree(const sxl_values *parents)
{
    bool cartesian = lesson.climbs.columns > 0;
    diagram_t diagram = {0};

    put_heading(2, "%s", cartesian ? "The Cartesian tree" : "The tree");
    if (cartesian) {
        say("Values are added from the left. Each climbs the tree's right edge past all larger "
            "ones, hangs below the node where it stops, "
            "and takes over the last one that it passed as its left child.");
        put_sideways(&lesson.climbs);
        say("A node gives its position and its value. The minimum of a range is the lowest common "
            "ancestor of its ends.");
    }
    for (size_t v = 0; v < parents->length; v++) {
        size_t parent = value_at(parents, v) < 0 ? NO_DOT : (size_t)value_at(parents, v);
        if (cartesian)
            add_dot(&diagram, parent, parent == NO_DOT ? "" : (v < parent ? "left" : "right"),
                    "%zu: %" PRId64, v, value_given(v));
        else
            add_dot(&diagram, parent, "", "%zu", v);
    }
    put_diagram(&diagram);
}

void show_tour(const sxl_values *parents, const tour_t *tour)
{
    table_t steps = start_table("step|node|depth"), firsts = start_table("node|first step");

    lesson.tour = tour;
    lesson.place = "step";
    put_tree(parents);
    put_heading(2, "The Euler tour");
    say("A node is listed on arrival, and again after each of its children. Between the first "
        "visits to two nodes, the least depth is that "
        "of their lowest common ancestor; and neighbouring depths differ by 1.");
    for (size_t step = 0; step < tour->depths.length; step++) {
        add_cell(&steps, "%zu", step);
        add_cell(&steps, "%u", tour->nodes[step]);
        add_cell(&steps, "%" PRId64, value_at(&tour->depths, step));
    }
    put_sideways(&steps);
    for (size_t v = 0; v < parents->length; v++) {
        add_cell(&firsts, "%zu", v);
        add_cell(&firsts, "%u", tour->first[v]);
    }
    put_sideways(&firsts);
}

void show_steps(sxl_pair nodes, index_t a, index_t b)
{
    say("The tour first visits node %" PRIu64 " at step %u, and node %" PRIu64 " at step %u.",
        nodes.first, a, nodes.second, b);
}

static sxl_pair start_query(size_t q)
{
    sxl_pair query = lesson.material->queries[q];

    lesson.asking = true;
    put_heading(2, "The query %" PRIu64 ", %" PRIu64, query.first, query.second);
    return query;
}

sxl_status teach_rmq(const char *name, const material_t *material, sxl_options *options)
{
    table_t table = start_table("position|value");
    sxl_rmq *rmq;

    lesson.material = material;
    lesson.place = "position";
    say("Positions count from 0. A query includes both its ends, and gives the position of the "
        "leftmost minimum.");
    for (size_t i = 0; i < material->values.length; i++) {
        add_cell(&table, "%zu", i);
        add_cell(&table, "%" PRId64, value_given(i));
    }
    put_sideways(&table);
    options->rmq = name;
    TRY(sxl_rmq_build(&material->values, options, &rmq));
    for (size_t q = 0; q < material->query_count; q++) {
        sxl_pair query = start_query(q);
        uint64_t answer = sxl_rmq_one(rmq, query.first, query.second);
        say("The answer is position %" PRIu64 ", with %" PRId64 ".", answer, value_given(answer));
    }
    sxl_rmq_free(rmq);
    return SXL_OK;
}

sxl_status teach_lca(const char *name, const material_t *material, sxl_options *options)
{
    sxl_lca *lca;

    lesson.material = material;
    options->lca = name;
    TRY(sxl_lca_build(material->values.data, material->values.length, options, &lca));
    for (size_t q = 0; q < material->query_count; q++) {
        sxl_pair query = start_query(q);
        say("The answer is node %" PRIu64 ".", sxl_lca_one(lca, query.first, query.second));
    }
    sxl_lca_free(lca);
    return SXL_OK;
}
