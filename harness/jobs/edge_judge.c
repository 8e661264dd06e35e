/*
 * Whether rows are the suffix tree, in O(n log n) and without recursion.
 *
 * They are if they form a tree in which every inner node branches, siblings start with different
 * symbols, the path to each leaf spells a suffix, and each suffix that starts no other has a leaf.
 */
#include <inttypes.h>

#include "jobs/edges.h"
#include "jobs/jobs.h"

typedef struct {
    edge_tree_t tree;
    proof_t proof;
    int64_t *least;     /* a tournament over the LCP array */
    LIST(size_t) order; /* of the nodes, parents first */
    words_t words;      /* that a message is made of */
    fault_t *fault;
} jury_t;

/* Each format is one sort of fault. */
#define FLAW(jury, format, ...)                                                                    \
    (WRONG((jury)->fault, format, __VA_ARGS__) || mark_fault((jury)->fault, format))

static edge_t *node(const jury_t *jury, size_t v)
{
    return jury->tree.nodes.items + v;
}

/* Whether that many symbols from both positions are there, and equal. */
static bool agree(const jury_t *jury, size_t i, size_t j, size_t count)
{
    size_t n = jury->tree.n;

    if (count == 0 || MAX(i, j) + count > (i == j ? jury->tree.length : n))
        return count == 0;
    size_t a = i == j ? 0 : cell(jury->proof.ranks, i), b = i == j ? 0 : cell(jury->proof.ranks, j);
    return least_between(jury->least, n, MIN(a, b) + 1, MAX(a, b) + 1, (int64_t)count) ==
           (int64_t)count;
}

static const char *keep(jury_t *jury, buffer_t *text)
{
    add_formatted(&jury->words, "\"%s\"", buffer_text(text));
    return LAST(jury->words);
}

static const char *piece(jury_t *jury, size_t start, size_t length)
{
    SCOPED(buffer_t) text = {0};

    append_piece(&text, &jury->tree, start, start + length);
    return keep(jury, &text);
}

/* What the labels from the root to a node spell, as far as a message has room. */
static const char *spelled(jury_t *jury, size_t v)
{
    SCOPED_LIST LIST(size_t) path = {0};
    SCOPED(buffer_t) text = {0};

    for (; v != 0; v = node(jury, v)->parent)
        ADD(&path, v);
    if (path.count == 0)
        return "the root";
    for (; path.count && text.size < 40 && !ends_with(buffer_text(&text), "..."); path.count--)
        append_piece(&text, &jury->tree, (size_t)node(jury, LAST(path))->start,
                     (size_t)node(jury, LAST(path))->end);
    append_text(&text, path.count && !ends_with(buffer_text(&text), "...") ? "..." : "");
    return keep(jury, &text);
}

/* A node that the walk from the root does not reach hangs on a cycle. */
static bool check_rows(jury_t *jury)
{
    const edge_tree_t *tree = &jury->tree;
    SCOPED_ARRAY bool *reached = new_array(tree->nodes.count, sizeof *reached);

    if (tree->twin)
        return FLAW(jury, "node %" PRId64 " has two rows", node(jury, tree->twin)->id);
    for (size_t v = 1; v < tree->nodes.count; v++)
        if (node(jury, v)->parent == NO_NODE)
            return FLAW(jury,
                        "the parent of node %" PRId64 " is %" PRId64
                        ", which is neither a node nor the root, %" PRId64,
                        node(jury, v)->id, node(jury, v)->parent_id, node(jury, 0)->id);
    ADD(&jury->order, 0);
    for (size_t k = 0; k < jury->order.count; k++)
        for (size_t v = node(jury, jury->order.items[k])->first_child; v != NO_NODE;
             v = node(jury, v)->sibling)
            reached[ADD(&jury->order, v)] = true;
    for (size_t v = 1; v < tree->nodes.count; v++)
        if (!reached[v])
            return FLAW(jury,
                        "the parents of node %" PRId64 " lead into a cycle, and not to the root",
                        node(jury, v)->id);
    return true;
}

static bool check_labels(jury_t *jury)
{
    int64_t length = (int64_t)jury->tree.length;

    for (size_t k = 1; k < jury->order.count; k++) {
        size_t v = jury->order.items[k];
        edge_t *edge = node(jury, v);
        if (edge->start < 0 || edge->start > length || edge->end > length)
            return FLAW(jury,
                        "the label of node %" PRId64 " is text[%" PRId64 ":%" PRId64
                        "], which is outside the text",
                        edge->id, edge->start, edge->end);
        if (edge->end <= edge->start)
            return FLAW(jury, "the label of node %" PRId64 ", below %s, is empty", edge->id,
                        spelled(jury, edge->parent));
        edge->depth = node(jury, edge->parent)->depth + (size_t)(edge->end - edge->start);
        if (edge->depth > jury->tree.length)
            return FLAW(jury, "the path %s is longer than the text", spelled(jury, v));
        if (edge->children == 1)
            return FLAW(jury, "%s has only one child", spelled(jury, v));
        if (!edge->children && edge->end < length)
            return FLAW(jury, "the leaf %s ends before the text does", spelled(jury, v));
    }
    return true;
}

static bool check_siblings(jury_t *jury)
{
    size_t taken[OWN_TERMINATOR + 1] = {0}; /* by the child of this node, plus one */

    FOR_EACH (parent, jury->order) {
        for (size_t v = node(jury, *parent)->first_child; v != NO_NODE;
             v = node(jury, v)->sibling) {
            size_t start = (size_t)node(jury, v)->start,
                   *mark = taken + symbol_in(&jury->tree, start);
            if (*mark == *parent + 1)
                return FLAW(jury, "two edges below %s start with %s", spelled(jury, *parent),
                            piece(jury, start, 1));
            *mark = *parent + 1;
        }
    }
    return true;
}

/* A leaf's depth says which suffix it is for, and each inner node takes that of its first child. A
 * path spells the start of that suffix if its parent's does, and its label goes on alike. */
static bool check_paths(jury_t *jury)
{
    for (size_t k = jury->order.count; k-- > 1;) {
        edge_t *edge = node(jury, jury->order.items[k]);
        edge->suffix = edge->children ? node(jury, edge->first_child)->suffix
                                      : jury->tree.length - edge->depth;
    }
    for (size_t k = 1; k < jury->order.count; k++) {
        const edge_t *edge = node(jury, jury->order.items[k]), *above = node(jury, edge->parent);
        if (agree(jury, edge->suffix, above->suffix, above->depth) &&
            agree(jury, edge->suffix + above->depth, (size_t)edge->start,
                  edge->depth - above->depth))
            continue;
        size_t leaf = jury->order.items[k];
        while (node(jury, leaf)->children)
            leaf = node(jury, leaf)->first_child;
        return FLAW(jury, "the path to the leaf of suffix %zu spells %s, not %s", edge->suffix,
                    spelled(jury, leaf), piece(jury, edge->suffix, node(jury, leaf)->depth));
    }
    return true;
}

/* The terminator that the code adds needs no leaf of its own. */
static bool check_leaves(jury_t *jury, bool implicit)
{
    size_t n = jury->tree.n;
    SCOPED_ARRAY bool *has_leaf = new_array(n + 1, sizeof *has_leaf);

    for (size_t v = 1; v < jury->tree.nodes.count; v++)
        has_leaf[node(jury, v)->suffix] |= !node(jury, v)->children;
    for (size_t i = 0; i < n; i++)
        if (!has_leaf[i] &&
            !(implicit && shared_above(&jury->proof, cell(jury->proof.ranks, i) + 1) == n - i))
            return FLAW(jury, "suffix %zu has no leaf", i);
    return true;
}

/* Those of the root and of leaves are not looked at, and one to the root may be left out. */
static bool check_links(jury_t *jury)
{
    bool any = false;

    for (size_t v = 1; v < jury->tree.nodes.count; v++)
        any |= node(jury, v)->children && node(jury, v)->link_id != -1;
    for (size_t k = 1; any && k < jury->order.count; k++) {
        size_t v = jury->order.items[k];
        const edge_t *edge = node(jury, v);
        size_t target = edge->link_id == -1 ? 0 : find_node(&jury->tree, edge->link_id);
        if (!edge->children ||
            (target != NO_NODE && node(jury, target)->depth + 1 == edge->depth &&
             agree(jury, edge->suffix + 1, node(jury, target)->suffix, edge->depth - 1)))
            continue;
        const char *wanted =
            edge->depth == 1 ? "the root" : piece(jury, edge->suffix + 1, edge->depth - 1);
        if (edge->link_id == -1)
            return FLAW(jury, "%s has no link, and should have one to %s", spelled(jury, v),
                        wanted);
        if (target == NO_NODE)
            return FLAW(jury, "the link of %s goes to %" PRId64 ", which is no node",
                        spelled(jury, v), edge->link_id);
        return FLAW(jury, "the link of %s goes to %s, not %s", spelled(jury, v),
                    spelled(jury, target), wanted);
    }
    return true;
}

bool judge_edges(const case_t *c, const answer_t *answer, fault_t *fault)
{
    size_t n = case_size(c);
    jury_t jury = {read_edges(c, answer), prove_both_arrays(case_text(c)),
                   new_array(2 * n, sizeof(int64_t)), .fault = fault};

    for (size_t row = 0; row < n; row++)
        jury.least[n + row] = (int64_t)cell(jury.proof.lcp, row);
    hold_tournament(n, jury.least);
    bool right =
        ((answer_count(answer) - 1) % EDGE_FIELDS == 0 ||
         FLAW(&jury, "its rows do not have %d numbers each", EDGE_FIELDS)) &&
        check_rows(&jury) && check_labels(&jury) && check_siblings(&jury) && check_paths(&jury) &&
        check_leaves(&jury, c->settings.contract.flags & IMPLICIT_TREE) && check_links(&jury);
    free_edge_tree(&jury.tree), free_proof(&jury.proof), free(jury.least), free_words(&jury.words);
    FREE_LIST(&jury.order);
    return right;
}
