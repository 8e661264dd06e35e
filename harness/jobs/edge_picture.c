/* Pictures of a small suffix tree: the right one, and the one that rows describe. */
#include <inttypes.h>

#include "jobs/edges.h"

enum {
    LONGEST_DRAWN = 40,
    MOST_DRAWN = 200
};

typedef struct {
    const edge_tree_t *tree;
    diagram_t *diagram;
    pair_list_t paths; /* for each dot, a suffix below it and its depth */
} painter_t;

static dot_t *add_edge(const painter_t *painter, size_t parent, int64_t start, int64_t end)
{
    SCOPED(buffer_t) label = {0};

    if (start >= 0 && start <= end && end <= (int64_t)painter->tree->length)
        append_piece(&label, painter->tree, (size_t)start, start < end ? (size_t)end : 0);
    else
        append_format(&label, "[%" PRId64 ":%" PRId64 "]", start, end);
    return add_dot(painter->diagram, parent, buffer_text(&label), " ");
}

/* The sorted suffixes from `from` to before `to` share `depth` symbols, and none starts another.
 * The text is short, so the recursion is shallow. */
static void add_children(painter_t *painter, size_t parent, const uint64_t *from,
                         const uint64_t *to, size_t depth)
{
    const edge_tree_t *tree = painter->tree;

    for (const uint64_t *last = from; from < to; from = ++last) {
        while (last + 1 < to && symbol_in(tree, last[1] + depth) == symbol_in(tree, *from + depth))
            last++;
        size_t deeper = depth;
        while (*from + deeper < tree->length &&
               symbol_in(tree, *from + deeper) == symbol_in(tree, *last + deeper))
            deeper++;
        dot_t *dot = add_edge(painter, parent, (int64_t)(*from + depth), (int64_t)(*from + deeper));
        ADD(&painter->paths, (sxl_pair){*from, deeper});
        dot->boxed = from == last;
        if (dot->boxed)
            snprintf(dot->label, sizeof dot->label, "%" PRIu64, *from);
        else
            add_children(painter, painter->paths.count - 1, from, last + 1, deeper);
    }
}

static void draw_expected(painter_t *painter, const case_t *c, bool with_links)
{
    SCOPED(proof_t) proof = prove_both_arrays(case_text(c));
    SCOPED_LIST number_list_t suffixes = {0};
    size_t n = painter->tree->n;

    if (painter->tree->length > n)
        ADD(&suffixes, n);
    for (size_t row = 0; row < n; row++)
        if (painter->tree->length > n || shared_above(&proof, row + 1) < n - cell(proof.sa, row))
            ADD(&suffixes, cell(proof.sa, row));
    add_dot(painter->diagram, NO_DOT, "", " ");
    ADD(&painter->paths, (sxl_pair){0, 0});
    if (suffixes.count)
        add_children(painter, 0, suffixes.items, suffixes.items + suffixes.count, 0);
    for (size_t v = 1; with_links && v < painter->paths.count; v++) {
        sxl_pair path = painter->paths.items[v];
        for (size_t w = 0; !dot_at(painter->diagram, v)->boxed && w < painter->paths.count; w++)
            if (!dot_at(painter->diagram, w)->boxed &&
                painter->paths.items[w].second + 1 == path.second &&
                memcmp(painter->tree->text + path.first + 1,
                       painter->tree->text + painter->paths.items[w].first, path.second - 1) == 0)
                dot_at(painter->diagram, v)->link = w;
    }
    FREE_LIST(&painter->paths);
}

static int by_first_symbol(const void *left, const void *right, void *user)
{
    const edge_tree_t *tree = user;
    unsigned symbols[2];

    for (size_t k = 0; k < 2; k++)
        symbols[k] =
            (symbol_in(tree, (size_t)tree->nodes.items[*(const size_t *)(k ? right : left)].start) +
             1) %
            (OWN_TERMINATOR + 1);
    return (symbols[0] > symbols[1]) - (symbols[0] < symbols[1]);
}

/* Children come in the same order as in the right tree. */
static void draw_actual(const painter_t *painter)
{
    const edge_tree_t *tree = painter->tree;
    size_t count = tree->nodes.count, order[MOST_DRAWN], dots[MOST_DRAWN];

    for (size_t v = 0; v < count; v++)
        order[v] = v;
    qsort_r(order + 1, count - 1, sizeof *order, by_first_symbol, (void *)tree);
    for (size_t k = 0; k < count; k++)
        dots[order[k]] = k;
    for (size_t k = 0; k < count; k++) {
        const edge_t *edge = tree->nodes.items + order[k];
        size_t link =
            edge->children && edge->link_id != -1 ? find_node(tree, edge->link_id) : NO_NODE;
        dot_t *dot = add_edge(painter, edge->parent == NO_NODE ? NO_DOT : dots[edge->parent],
                              edge->start, edge->end);
        snprintf(dot->label, sizeof dot->label, "%" PRId64, edge->id);
        dot->boxed = k > 0 && !edge->children;
        dot->link = link == NO_NODE ? NO_DOT : dots[link];
    }
}

bool draw_edges(const case_t *c, const answer_t *answer, diagram_t *expected, diagram_t *actual)
{
    if (!lists_edges(answer) || case_size(c) > LONGEST_DRAWN ||
        answer_count(answer) / EDGE_FIELDS >= MOST_DRAWN)
        return false;
    SCOPED(edge_tree_t) tree = read_edges(c, answer);
    draw_expected(&(painter_t){&tree, .diagram = expected}, c, has_links(answer));
    draw_actual(&(painter_t){&tree, .diagram = actual});
    return true;
}
