/*
 * The suffix tree. An answer is its leaves, and then the six fields of each inner node.
 *
 * A tree is the suffix tree if its leaves are the suffix array, its nodes nest in preorder and get
 * deeper downwards, every node but the root branches, and any two neighbouring leaves meet in a
 * node as deep as their common prefix. O(n).
 */
#include <inttypes.h>

#include "jobs/edges.h"
#include "jobs/proof.h"

typedef struct {
    const answer_t *answer;
    size_t leaves, nodes;
    column_t sa, ranks, lcp;
    fault_t *fault;
} given_t;

typedef struct {
    size_t number;
    sxl_node node;
    bool branches;
} open_t;

/* The nodes from the root down to the current leaf. */
typedef LIST(open_t) path_t;

static sxl_node node_at(const given_t *given, size_t v)
{
    uint64_t fields[NODE_FIELDS];

    for (size_t k = 0; k < NODE_FIELDS; k++)
        fields[k] = answer_at(given->answer, given->leaves + NODE_FIELDS * v + k);
    return (sxl_node){fields[0], fields[1], fields[2], fields[3], fields[4], fields[5]};
}

static bool expect(const given_t *given, size_t v, const char *field, uint64_t expected,
                   uint64_t actual)
{
    return expected == actual ||
           WRONG(given->fault, "node %zu, %s: expected %" PRIu64 ", got %" PRIu64, v, field,
                 expected, actual);
}

static bool open_node(const given_t *given, path_t *path, size_t v)
{
    sxl_node node = node_at(given, v);
    const open_t *above = &LAST(*path);

    if (!expect(given, v, "parent", above->number, node.parent))
        return false;
    if (node.depth <= above->node.depth || node.right > above->node.right ||
        node.right <= node.left)
        return WRONG(given->fault,
                     "node %zu (depth %" PRIu64 ", rows %" PRIu64 " to %" PRIu64
                     ") does not lie below its parent",
                     v, node.depth, node.left, node.right);
    ADD(path, (open_t){v, node, false});
    return true;
}

static bool close_node(const given_t *given, path_t *path, size_t next)
{
    const open_t *open = &LAST(*path);

    path->count--;
    if (!open->branches)
        return WRONG(given->fault, "node %zu has only one child", open->number);
    return expect(given, open->number, "first node past its subtree", next, open->node.after);
}

static bool check_shape(const given_t *given, path_t *path)
{
    sxl_node root = node_at(given, 0);
    size_t next = 1;

    if (!expect(given, 0, "depth", 0, root.depth) || !expect(given, 0, "first row", 0, root.left) ||
        !expect(given, 0, "end of rows", given->leaves, root.right) ||
        !expect(given, 0, "parent", 0, root.parent))
        return false;
    ADD(path, (open_t){0, root, true});
    for (size_t row = 0; row < given->leaves; row++) {
        while (LAST(*path).node.right == row)
            if (!close_node(given, path, next))
                return false;
        open_t *meeting = &LAST(*path);
        meeting->branches = true;
        if (!expect(given, meeting->number, "depth", cell(given->lcp, row), meeting->node.depth))
            return false;
        while (next < given->nodes && node_at(given, next).left == row)
            if (!open_node(given, path, next++))
                return false;
    }
    while (path->count)
        if (!close_node(given, path, next))
            return false;
    return next == given->nodes ||
           WRONG(given->fault, "expected %zu nodes, got %zu", next, given->nodes);
}

static bool is_link(const given_t *given, sxl_node node, uint64_t target)
{
    if (node.depth <= 1 || target >= given->nodes)
        return node.depth <= 1 && target == 0;
    sxl_node link = node_at(given, target);
    uint64_t row = cell(given->ranks, cell(given->sa, node.left) + 1);
    return link.depth + 1 == node.depth && link.left <= row && row < link.right;
}

static bool check_links(const given_t *given)
{
    for (size_t v = 0; v < given->nodes; v++) {
        sxl_node node = node_at(given, v);
        size_t right = 0;
        if (is_link(given, node, node.link))
            continue;
        while (right < given->nodes && !is_link(given, node, right))
            right++;
        return WRONG(given->fault, "node %zu, suffix link: expected %zu, got %" PRIu64, v, right,
                     node.link);
    }
    return true;
}

static bool judge_tree(const case_t *c, const answer_t *answer, fault_t *fault)
{
    sxl_text text = case_text(c);
    given_t given = {answer, text.length, .sa = {answer->numbers.data, answer->size},
                     .fault = fault};
    SCOPED(buffer_t) ranks = {0};
    SCOPED(buffer_t) lcp = {0};
    path_t path = {0};

    if (answer_count(answer) < text.length + NODE_FIELDS)
        return WRONG(fault, "the tree has no root");
    if ((answer_count(answer) - text.length) % NODE_FIELDS)
        return WRONG(fault, "the tree has too many or too few leaves");
    if (!check_suffix_array(&text, given.sa, &ranks, fault))
        return false;
    expected_lcp(&text, given.sa, &ranks, &lcp);
    given.nodes = (answer_count(answer) - text.length) / NODE_FIELDS;
    given.ranks = (column_t){ranks.data, answer->size};
    given.lcp = (column_t){lcp.data, answer->size};
    bool right = check_shape(&given, &path) && check_links(&given);
    FREE_LIST(&path);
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

static sxl_status execute_tree(run_t *run)
{
    sxl_tree_free(run->tree);
    return sxl_tree_build(&run->text, &run->options, &run->tree);
}

static sxl_status collect_tree(run_t *run)
{
    size_t n = run->text.length;
    size_t nodes = sxl_tree_nodes(run->tree);
    unsigned size = index_size(run);
    void *numbers = size_answer(run, n + NODE_FIELDS * nodes, size);

    for (size_t row = 0; row < n; row++)
        set_number(numbers, size, row, sxl_tree_leaf(run->tree, row));
    for (size_t v = 0; v < nodes; v++) {
        sxl_node node = sxl_tree_node(run->tree, v);
        uint64_t fields[NODE_FIELDS] = {node.depth,  node.left, node.right,
                                        node.parent, node.link, node.after};
        for (size_t k = 0; k < NODE_FIELDS; k++)
            set_number(numbers, size, n + NODE_FIELDS * v + k, fields[k]);
    }
    sxl_tree_free(run->tree);
    run->tree = NULL;
    return SXL_OK;
}

static bool judge_either(const case_t *c, const answer_t *answer, fault_t *fault)
{
    return (lists_edges(answer) ? judge_edges : judge_tree)(c, answer, fault);
}

static const form_t tree_form = {{TEXT_OPERAND},
                                 {{"parent", "the parents", HOLDS_FIELD},
                                  {"start", "the starts", HOLDS_FIELD},
                                  {"end", "the ends", HOLDS_FIELD},
                                  {"link", "the links", HOLDS_LINKS}},
                                 .call = "text, n, parent, start, end, link",
                                 "int32_t f(const uint8_t *text, int32_t n, int32_t *parent, "
                                 "int32_t *start, int32_t *end, int32_t *link)",
                                 "f(text), which gives rows (node, parent, start, end, link)"};

DEFINE_JOB(tree, "tree", SXL_KIND_TREE, OF_TEXT, 0, .title = "The suffix tree",
           .execute = execute_tree, .collect = collect_tree, .judge = judge_either,
           .draw = draw_edges, .has_optional_part = has_links,
           .without_optional_part = "it gives no suffix links, so none were checked",
           .target = FUZZ_CONSTRUCTION, .form = &tree_form);

/* From both arrays to a tree, and back. */
static sxl_status prepare_convert(run_t *run)
{
    size_t bytes = run->text.length * index_size(run);
    uint8_t *sa = extend_buffer(&run->sa, 2 * bytes);

    return sxl_sort(&run->text, run->options.width, sa, sa + bytes, &run->options);
}

static sxl_status execute_convert(run_t *run)
{
    sxl_tree_free(run->tree);
    return sxl_tree_from_arrays(run->text.length, run->options.width, run->sa.data,
                                run->sa.data + run->sa.size / 2, &run->options, &run->tree);
}

static sxl_status collect_convert(run_t *run)
{
    size_t bytes = run->sa.size / 2;
    SCOPED(buffer_t) arrays = {0};
    uint8_t *sa = extend_buffer(&arrays, 2 * bytes);
    sxl_status status = sxl_tree_to_arrays(run->tree, run->options.width, sa, sa + bytes);

    collect_tree(run);
    memcpy(run->answer.numbers.data, sa, bytes);
    append_bytes(&run->answer.numbers, sa + bytes, bytes);
    return status;
}

DEFINE_JOB(convert, "convert", SXL_KIND_SA, OF_TEXT, APPLICATION, .prepare = prepare_convert,
           .execute = execute_convert, .collect = collect_convert, .judge = judge_tree_and_lcp,
           .target = FUZZ_CONSTRUCTION, .guest_of = &lcp_job,
           .title = "From arrays to a tree and back");
