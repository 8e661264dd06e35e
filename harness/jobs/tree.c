/*
 * A tree is the suffix tree if its leaves are the suffix array, its nodes nest in preorder and get
 * deeper downwards, every node but the root branches, and any two neighbouring leaves meet in a
 * node as deep as their common prefix. O(n).
 */
#include <inttypes.h>

#include "jobs/suffixes.h"

typedef struct {
    const answer_t *answer;
    size_t leaves, nodes;
    column_t sa, ranks, lcp;
    fault_t *fault;
} claim_t;

typedef struct {
    size_t number;
    sxl_node node;
    bool branches;
} open_t;

static sxl_node node_at(const claim_t *claim, size_t v)
{
    uint64_t fields[NODE_FIELDS];

    for (size_t k = 0; k < NODE_FIELDS; k++)
        fields[k] = answer_at(claim->answer, claim->leaves + NODE_FIELDS * v + k);
    return (sxl_node){fields[0], fields[1], fields[2], fields[3], fields[4], fields[5]};
}

static bool expect(const claim_t *claim, size_t v, const char *field, uint64_t expected,
                   uint64_t actual)
{
    return expected == actual ||
           WRONG(claim->fault, "node %zu, %s: expected %" PRIu64 ", got %" PRIu64, v, field,
                 expected, actual);
}

static open_t *innermost(const buffer_t *path)
{
    return ITEMS(*path, open_t) + ITEM_COUNT(*path, open_t) - 1;
}

static bool open_node(const claim_t *claim, buffer_t *path, size_t v)
{
    sxl_node node = node_at(claim, v);
    const open_t *above = innermost(path);

    if (!expect(claim, v, "parent", above->number, node.parent))
        return false;
    if (node.depth <= above->node.depth || node.right > above->node.right ||
        node.right <= node.left)
        return WRONG(claim->fault,
                     "node %zu (depth %" PRIu64 ", rows %" PRIu64 " to %" PRIu64
                     ") does not lie below its parent",
                     v, node.depth, node.left, node.right);
    APPEND(path, open_t, (open_t){v, node, false});
    return true;
}

static bool close_node(const claim_t *claim, buffer_t *path, size_t next)
{
    const open_t *open = innermost(path);

    path->size -= sizeof *open;
    if (!open->branches)
        return WRONG(claim->fault, "node %zu has only one child", open->number);
    return expect(claim, open->number, "first node past its subtree", next, open->node.after);
}

static bool check_shape(const claim_t *claim, buffer_t *path)
{
    sxl_node root = node_at(claim, 0);
    size_t next = 1;

    if (!expect(claim, 0, "depth", 0, root.depth) || !expect(claim, 0, "first row", 0, root.left) ||
        !expect(claim, 0, "end of rows", claim->leaves, root.right) ||
        !expect(claim, 0, "parent", 0, root.parent))
        return false;
    APPEND(path, open_t, (open_t){0, root, true});
    for (size_t row = 0; row < claim->leaves; row++) {
        while (innermost(path)->node.right == row)
            if (!close_node(claim, path, next))
                return false;
        open_t *meeting = innermost(path);
        meeting->branches = true;
        if (!expect(claim, meeting->number, "depth", cell(claim->lcp, row), meeting->node.depth))
            return false;
        while (next < claim->nodes && node_at(claim, next).left == row)
            if (!open_node(claim, path, next++))
                return false;
    }
    while (path->size)
        if (!close_node(claim, path, next))
            return false;
    return next == claim->nodes ||
           WRONG(claim->fault, "expected %zu nodes, got %zu", next, claim->nodes);
}

static bool is_link(const claim_t *claim, sxl_node node, uint64_t target)
{
    if (node.depth <= 1 || target >= claim->nodes)
        return node.depth <= 1 && target == 0;
    sxl_node link = node_at(claim, target);
    uint64_t row = cell(claim->ranks, cell(claim->sa, node.left) + 1);
    return link.depth + 1 == node.depth && link.left <= row && row < link.right;
}

static bool check_links(const claim_t *claim)
{
    for (size_t v = 0; v < claim->nodes; v++) {
        sxl_node node = node_at(claim, v);
        size_t right = 0;
        if (is_link(claim, node, node.link))
            continue;
        while (right < claim->nodes && !is_link(claim, node, right))
            right++;
        return WRONG(claim->fault, "node %zu, suffix link: expected %zu, got %" PRIu64, v, right,
                     node.link);
    }
    return true;
}

bool judge_tree(const case_t *c, const answer_t *answer, fault_t *fault)
{
    sxl_text text = case_text(c);
    claim_t claim = {answer, text.length, .sa = {answer->numbers.data, answer->size},
                     .fault = fault};
    buffer_t ranks = {0};
    buffer_t lcp = {0};
    buffer_t path = {0};

    if (answer_count(answer) < text.length + NODE_FIELDS)
        return WRONG(fault, "the tree has no root");
    if ((answer_count(answer) - text.length) % NODE_FIELDS)
        return WRONG(fault, "the tree has too many or too few leaves");
    if (!check_suffix_array(&text, claim.sa, &ranks, fault))
        return false;
    expected_lcp(&text, claim.sa, &ranks, &lcp);
    claim.nodes = (answer_count(answer) - text.length) / NODE_FIELDS;
    claim.ranks = (column_t){ranks.data, answer->size};
    claim.lcp = (column_t){lcp.data, answer->size};
    bool right = check_shape(&claim, &path) && check_links(&claim);
    free_buffer(&ranks);
    free_buffer(&lcp);
    free_buffer(&path);
    return right;
}

bool judge_tree_and_lcp(const case_t *c, const answer_t *answer, fault_t *fault)
{
    sxl_text text = case_text(c);
    answer_t tree = *answer;

    tree.numbers.size -= MIN(text.length, answer_count(answer)) * answer->size;
    return judge_tree(c, &tree, fault) &&
           check_both_arrays(&text, (column_t){tree.numbers.data, tree.size},
                             (column_t){tree.numbers.data + tree.numbers.size, tree.size}, fault);
}
