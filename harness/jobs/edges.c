/* Reading a tree from its rows. */
#include "jobs/edges.h"

#include "base/escape.h"

enum {
    LONGEST_PIECE = 24
};

static size_t *slot_of(const edge_tree_t *tree, int64_t id)
{
    size_t at = (size_t)((uint64_t)id * 0x9e3779b97f4a7c15 >> 20) % tree->slot_count;

    while (tree->slots[at] && tree->nodes.items[tree->slots[at] - 1].id != id)
        at = (at + 1) % tree->slot_count;
    return tree->slots + at;
}

size_t find_node(const edge_tree_t *tree, int64_t id)
{
    return *slot_of(tree, id) - 1;
}

static edge_t edge_in(const answer_t *answer, size_t row)
{
    const int64_t *fields = ITEMS(answer->numbers, int64_t) + 1 + row * EDGE_FIELDS;

    return (edge_t){fields[0], fields[1], fields[4], fields[2],
                    fields[3], NO_NODE,   NO_NODE,   .sibling = NO_NODE};
}

/* The root may have a row, with itself or a negative number for its parent. But the root may also
 * be -1 itself and have no row, so a node that has a sibling, or that is a lone leaf, is none. */
static size_t find_root_row(const answer_t *answer, size_t rows, size_t n)
{
    size_t found = NO_NODE, orphans = 0;

    for (size_t row = 0; row < rows; row++) {
        edge_t edge = edge_in(answer, row);
        if (edge.parent_id == edge.id && edge.id != -1)
            return row;
        orphans += edge.parent_id < 0;
        found = edge.parent_id < 0 ? row : found;
    }
    return orphans == 1 && (rows > 1 || n == 0) ? found : NO_NODE;
}

/* A leaf's label goes on to the end, whichever way it says so. */
static void convert_label(const edge_tree_t *tree, const contract_t *contract, edge_t *edge)
{
    static const int64_t FAR = (int64_t)1 << 60;
    int64_t base = (int64_t)base_of(contract), end = MAX(MIN(edge->end, FAR), -FAR);
    bool open = edge->end == -1;

    edge->start = MAX(MIN(edge->start, FAR), -FAR) - base;
    edge->end = contract->flags & END_LENGTH ? edge->start + end
                                             : end - base + !!(contract->flags & END_INCLUSIVE);
    if (!edge->children && (open || edge->end >= (int64_t)tree->n))
        edge->end = (int64_t)tree->length;
}

/* Without a row, the root is the first parent that has none. */
static void join_nodes(edge_tree_t *tree, bool knows_root)
{
    edge_t *nodes = tree->nodes.items;

    for (size_t v = !knows_root; v < tree->nodes.count; v++) {
        size_t *slot = slot_of(tree, nodes[v].id);
        bool nameless = v > 0 && nodes[v].id == -1;
        tree->twin = *slot && !tree->twin && !nameless ? v : tree->twin;
        *slot = *slot || nameless ? *slot : v + 1;
    }
    for (size_t v = 1; v < tree->nodes.count && !knows_root; v++) {
        nodes->id = nodes[v].parent_id;
        knows_root = find_node(tree, nodes->id) == NO_NODE;
        if (knows_root)
            *slot_of(tree, nodes->id) = 1;
    }
    for (size_t v = tree->nodes.count; v-- > 1;) {
        size_t parent = nodes[v].parent = find_node(tree, nodes[v].parent_id);
        if (parent == NO_NODE)
            continue;
        nodes[v].sibling = nodes[parent].first_child;
        nodes[parent].first_child = v;
        nodes[parent].children++;
    }
}

edge_tree_t read_edges(const case_t *c, const answer_t *answer)
{
    const contract_t *contract = &c->settings.contract;
    size_t n = case_size(c), rows = (answer_count(answer) - 1) / EDGE_FIELDS,
           root = find_root_row(answer, rows, n);
    edge_tree_t tree = {
        c->symbols.data, n, n + !(contract->flags & (HAS_TERMINATOR | IMPLICIT_TREE)),
        .slots = new_array(2 * rows + 3, sizeof(size_t)), .slot_count = 2 * rows + 3};

    ADD(&tree.nodes, (edge_t){root == NO_NODE ? 0 : edge_in(answer, root).id, .link_id = -1,
                              .parent = NO_NODE, NO_NODE, .sibling = NO_NODE});
    for (size_t row = 0; row < rows; row++)
        if (row != root)
            ADD(&tree.nodes, edge_in(answer, row));
    join_nodes(&tree, root != NO_NODE);
    for (size_t v = 1; v < tree.nodes.count; v++)
        convert_label(&tree, contract, tree.nodes.items + v);
    return tree;
}

void free_edge_tree(edge_tree_t *tree)
{
    FREE_LIST(&tree->nodes);
    free(tree->slots);
}

void append_piece(buffer_t *out, const edge_tree_t *tree, size_t start, size_t end)
{
    size_t shown = MIN(MIN(end, tree->n), start + LONGEST_PIECE);

    if (start < shown)
        append_escaped(out, tree->text + start, shown - start, 1);
    append_text(out, shown < MIN(end, tree->n) ? "..." : (end > tree->n ? "$" : ""));
}

bool has_links(const answer_t *answer)
{
    for (size_t row = 0; lists_edges(answer) && row < (answer_count(answer) - 1) / EDGE_FIELDS;
         row++)
        if (edge_in(answer, row).link_id != -1)
            return true;
    return !lists_edges(answer);
}
