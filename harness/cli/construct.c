/* The commands `sa` and `tree`. */
#include <inttypes.h>

#include "base/escape.h"
#include "cli/streaming.h"
#include "judge/suffixes.h"

typedef struct {
    FILE *out;
    unsigned size;
    bool binary, with_lcp;
} printer_t;

static int put_row(void *user, uint64_t position, uint64_t lcp)
{
    const printer_t *printer = user;

    if (printer->binary) {
        fwrite_unlocked(&position, printer->size, 1, printer->out);
        if (printer->with_lcp)
            fwrite_unlocked(&lcp, printer->size, 1, printer->out);
    } else {
        put_number(printer->out, position, printer->with_lcp ? '\t' : '\n');
        if (printer->with_lcp)
            put_number(printer->out, lcp, '\n');
    }
    return ferror_unlocked(printer->out);
}

static void put_rows(printer_t *printer, const void *sa, const void *lcp, size_t n)
{
    if (printer->binary && !printer->with_lcp) {
        fwrite(sa, printer->size, n, printer->out);
        return;
    }
    for (size_t row = 0; row < n; row++)
        if (put_row(printer, get_number(sa, printer->size, row),
                    lcp ? get_number(lcp, printer->size, row) : 0))
            return;
}

/* False if the job does not fit, and may go to disk. */
static bool sort_in_memory(session_t *session, printer_t *printer)
{
    size_t n = session->text.length;
    size_t bytes = n * printer->size;
    buffer_t sa = {0};
    buffer_t lcp = {0};

    if (session->may_stream && bytes * (printer->with_lcp ? 2 : 1) >= session->options.memory)
        return false;
    reserve(session, &sa, bytes);
    if (printer->with_lcp)
        reserve(session, &lcp, bytes);
    sxl_status status =
        sxl_sort(&session->text, 8 * printer->size, sa.data, lcp.data, &session->options);
    if (status != SXL_NO_MEMORY || !session->may_stream)
        must(session, status);
    if (status == SXL_OK)
        put_rows(printer, sa.data, lcp.data, n);
    free_buffer(&sa);
    free_buffer(&lcp);
    return status == SXL_OK;
}

static bool is_default(const char *name)
{
    return !name || strcmp(name, "auto") == 0;
}

static exit_t run_sa(const call_t *call)
{
    printer_t printer = {.binary = option_given(call, "binary"),
                         .with_lcp = option_given(call, "lcp")};
    session_t session;

    start_session(&session, call, SXL_KIND_SA);
    session.streams = names_disk_sorter(&session, printer.with_lcp);
    bool any_lcp = !printer.with_lcp || is_default(session.options.lcp);
    session.may_stream =
        session.streams ||
        (any_lcp && (is_default(session.options.sa) || names_disk_sorter(&session, false)));
    load_text(&session, call->operands.count, printer.with_lcp ? 2 : 1);
    printer.out = session.out;
    printer.size = sxl_width(&session.text, &session.options) / 8;
    if (printer.size == 4 && session.text.length > UINT32_MAX)
        bad_usage(call, "%zu symbols need --width 64", session.text.length);
    if (session.streams || session.corpus.spool || !sort_in_memory(&session, &printer)) {
        sxl_source source = stream_text(&session);
        sxl_sink sink = {put_row, .user = &printer, .flags = printer.with_lcp ? SXL_WITH_LCP : 0};
        must(&session, sxl_sort_streamed(&source, &sink, &session.options));
    }
    return end_session(&session);
}

const command_t sa_command = {
    "sa",
    "TEXT...",
    1,
    ANY,
    "the suffix array, with or without the LCP array",
    "Prints POSITION, or POSITION LCP, for each suffix in sorted order. Positions count from 0 in "
    "the "
    "documents laid end to end. With --binary and --lcp, each row is two numbers. A job that does "
    "not fit in --memory is done on disk.",
    "printf banana | suffixlab sa - --lcp",
    "lcp binary backend " UNDERNEATH TEXT_OPTIONS,
    run_sa,
    NULL};

/* Longer edge labels are cut short, or the output would be quadratic. */
enum {
    LONGEST_LABEL = 40
};

typedef struct {
    const session_t *session;
    const sxl_tree *tree;
    bool json;
} drawing_t;

/* Both dot and JSON want a backslash before a quote or a backslash. */
static void put_label(const drawing_t *drawing, uint64_t position, uint64_t from, uint64_t to)
{
    const sxl_text *text = &drawing->session->text;
    FILE *out = drawing->session->out;
    buffer_t label = {0};

    append_escaped(&label, (const uint8_t *)text->symbols + (position + from) * text->symbol_size,
                   MIN(to - from, LONGEST_LABEL), text->symbol_size);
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
    free_buffer(&label);
}

static void put_node(const drawing_t *drawing, size_t v)
{
    sxl_node node = sxl_tree_node(drawing->tree, v);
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
        put_label(drawing, sxl_tree_leaf(drawing->tree, node.left),
                  sxl_tree_node(drawing->tree, node.parent).depth, node.depth);
    fputs(drawing->json ? "}" : "];\n", out);
}

static void put_leaf(const drawing_t *drawing, size_t row, size_t parent)
{
    const sxl_text *text = &drawing->session->text;
    uint64_t position = sxl_tree_leaf(drawing->tree, row);
    FILE *out = drawing->session->out;

    if (drawing->json)
        fprintf(out,
                "%s  {\"position\": %" PRIu64 ", \"document\": %zu, \"parent\": %zu, \"label\": ",
                row ? ",\n" : "", position, document_holding(text, position), parent);
    else
        fprintf(out, "  l%zu [shape=box, label=\"%" PRIu64 "\"];\n  n%zu -> l%zu [label=", row,
                position, parent, row);
    put_label(drawing, position, sxl_tree_node(drawing->tree, parent).depth,
              end_of_suffix(text, position) - position);
    fputs(drawing->json ? "}" : "];\n", out);
}

/* In dot the edges to inner nodes come in between, so that children are drawn in order. */
static void put_leaves(const drawing_t *drawing)
{
    const sxl_tree *tree = drawing->tree;

    for (size_t row = 0, node = 0, next = 1; row < drawing->session->text.length; row++) {
        while (sxl_tree_node(tree, node).right <= row)
            node = sxl_tree_node(tree, node).parent;
        while (next < sxl_tree_nodes(tree) && sxl_tree_node(tree, next).left == row) {
            node = next++;
            if (!drawing->json)
                put_node(drawing, node);
        }
        put_leaf(drawing, row, node);
    }
}

static exit_t run_tree(const call_t *call)
{
    session_t session;
    drawing_t drawing = {&session, .json = option_choice(call, "as", "dot|json")};
    sxl_tree *tree;

    start_session(&session, call, SXL_KIND_TREE);
    load_text(&session, call->operands.count, 2);
    must(&session, sxl_tree_build(&session.text, &session.options, &tree));
    drawing.tree = tree;
    if (drawing.json) {
        fputs("{\"nodes\": [\n", session.out);
        for (size_t v = 0; v < sxl_tree_nodes(tree); v++)
            put_node(&drawing, v);
        fputs("\n], \"leaves\": [\n", session.out);
        put_leaves(&drawing);
        fputs("\n]}\n", session.out);
    } else {
        fputs("digraph suffix_tree {\n  ordering=out;\n  node [shape=circle, label=\"\", "
              "width=0.25, height=0.25];\n  n0;\n",
              session.out);
        put_leaves(&drawing);
        for (size_t v = 1; v < sxl_tree_nodes(tree); v++)
            fprintf(session.out,
                    "  n%zu -> n%" PRIu64 " [style=dashed, color=\"#0072b2\", constraint=false];\n",
                    v, sxl_tree_node(tree, v).link);
        fputs("}\n", session.out);
    }
    sxl_tree_free(tree);
    return end_session(&session);
}

const command_t tree_command = {
    "tree",
    "TEXT...",
    1,
    ANY,
    "the suffix tree, with suffix links",
    "Prints the suffix tree for Graphviz, with suffix links dashed, or as JSON. A suffix that is a "
    "prefix of "
    "another hangs by an empty edge. Edge labels are cut at 40 symbols.",
    "printf banana | suffixlab tree - --as dot | dot -Tsvg -o banana.svg",
    "as backend " UNDERNEATH TEXT_OPTIONS,
    run_tree,
    NULL};
