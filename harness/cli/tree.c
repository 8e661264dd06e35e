/* The command `tree`. */
#include <inttypes.h>

#include "base/escape.h"
#include "cli/session.h"
#include "cli/stored_tree.h"
#include "jobs/proof.h"

/* Longer edge labels are cut short, or the output would be quadratic. */
enum {
    LONGEST_LABEL = 40
};

typedef struct {
    const session_t *session;
    stored_tree_t *tree;
    bool json;
} drawing_t;

/* Both dot and JSON want a backslash before a quote or a backslash. */
static void put_label(const drawing_t *drawing, uint64_t position, uint64_t from, uint64_t to)
{
    const sxl_text *text = &drawing->session->text;
    FILE *out = drawing->session->out;
    uint32_t symbols[LONGEST_LABEL];
    size_t count = MIN(to - from, LONGEST_LABEL);
    SCOPED(buffer_t) label = {0};

    read_symbols(drawing->tree, position + from, count, symbols);
    append_escaped(&label, symbols, count, text->symbol_size);
    fputc('"', out);
    for (size_t i = 0; i < label.size; i++) {
        if (label.data[i] == '"' || label.data[i] == '\\')
            fputc('\\', out);
        if (label.data[i] == '&' && !drawing->json)
            fputs("&amp;", out);
        else
            fputc(label.data[i], out);
    }
    fputs(to - from > LONGEST_LABEL ? "...\"" : "\"", out);
}

static void put_node(const drawing_t *drawing, size_t v)
{
    sxl_node node = stored_node(drawing->tree, v);
    FILE *out = drawing->session->out;

    if (drawing->json)
        fprintf(out,
                "%s  {\"id\": %zu, \"parent\": %" PRIu64 ", \"link\": %" PRIu64
                ", \"depth\": %" PRIu64 ", \"rows\": [%" PRIu64 ", %" PRIu64 "], \"label\": ",
                v ? ",\n" : "", v, node.parent, node.link, node.depth, node.left, node.right);
    else
        fprintf(out, "  n%" PRIu64 " -> n%zu [label=", node.parent, v);
    if (v == 0)
        fputs("\"\"", out);
    else
        put_label(drawing, stored_leaf(drawing->tree, node.left),
                  stored_node(drawing->tree, node.parent).depth, node.depth);
    fputs(drawing->json ? "}" : "];\n", out);
}

static void put_leaf(const drawing_t *drawing, size_t row, size_t parent)
{
    const sxl_text *text = &drawing->session->text;
    uint64_t position = stored_leaf(drawing->tree, row);
    FILE *out = drawing->session->out;

    if (drawing->json)
        fprintf(out,
                "%s  {\"position\": %" PRIu64 ", \"document\": %zu, \"parent\": %zu, \"label\": ",
                row ? ",\n" : "", position, document_holding(text, position), parent);
    else
        fprintf(out, "  l%zu [shape=box, label=\"%" PRIu64 "\"];\n  n%zu -> l%zu [label=", row,
                position, parent, row);
    put_label(drawing, position, stored_node(drawing->tree, parent).depth,
              end_of_suffix(text, position) - position);
    fputs(drawing->json ? "}" : "];\n", out);
}

/* In dot the edges to inner nodes come in between, so that children are drawn in order. */
static void put_leaves(const drawing_t *drawing)
{
    stored_tree_t *tree = drawing->tree;

    for (size_t row = 0, node = 0, next = 1; row < drawing->session->text.length; row++) {
        while (stored_node(tree, node).right <= row)
            node = stored_node(tree, node).parent;
        while (next < tree->node_count && stored_node(tree, next).left == row) {
            node = next++;
            if (!drawing->json)
                put_node(drawing, node);
        }
        put_leaf(drawing, row, node);
    }
}

static exit_t run_tree(const command_line_t *line)
{
    session_t session;
    stored_tree_t stored, *tree = &stored;
    drawing_t drawing = {&session, tree, option_choice(line, "as", "dot|json")};

    start_session(&session, line, SXL_KIND_TREE);
    allow_streaming(&session, true);
    load_text(&session, line->operands.count, 2);
    store_tree(&session, tree);
    if (drawing.json) {
        fputs("{\"nodes\": [\n", session.out);
        for (size_t v = 0; v < tree->node_count; v++)
            put_node(&drawing, v);
        fputs("\n], \"leaves\": [\n", session.out);
        put_leaves(&drawing);
        fputs("\n]}\n", session.out);
    } else {
        fputs("digraph suffix_tree {\n  ordering=out;\n  node [shape=circle, label=\"\", "
              "width=0.25, height=0.25];\n  n0;\n",
              session.out);
        put_leaves(&drawing);
        for (size_t v = 1; v < tree->node_count; v++)
            fprintf(session.out,
                    "  n%zu -> n%" PRIu64 " [style=dashed, color=\"#0072b2\", constraint=false];\n",
                    v, stored_node(tree, v).link);
        fputs("}\n", session.out);
    }
    free_stored_tree(tree);
    return end_session(&session);
}

const command_t tree_command = {
    "tree",
    "TEXT...",
    1,
    ANY,
    "the suffix tree, with suffix links",
    "Prints the suffix tree for Graphviz, with suffix links dashed, or as JSON. A suffix that is a "
    "prefix of another hangs by an empty edge. Edge labels are cut at 40 symbols. A tree that does "
    "not fit in --memory is built on disk.",
    "printf banana | suffixlab tree - --as dot | dot -Tsvg -o banana.svg",
    "as backend lca " SORTING_OPTIONS UNDERNEATH,
    run_tree,
    NULL};
