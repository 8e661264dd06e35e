#include "base/diagram.h"

#include <stdarg.h>

#include "base/files.h"
#include "base/output.h"
#include "base/system.h"

dot_t *add_dot(diagram_t *diagram, size_t parent, const char *edge, const char *format, ...)
{
    dot_t *dot = extend_buffer(&diagram->dots, sizeof *dot);
    va_list arguments;

    *dot = (dot_t){parent, .link = NO_DOT};
    snprintf(dot->edge, sizeof dot->edge, "%s", edge);
    va_start(arguments, format);
    vsnprintf(dot->label, sizeof dot->label, format, arguments);
    va_end(arguments);
    return dot;
}

static size_t next_child(const diagram_t *diagram, size_t parent, size_t from)
{
    while (from < dot_count(diagram) && dot_at(diagram, from)->parent != parent)
        from++;
    return from;
}

/* A diagram has few dots, so this recursion stays shallow. */
static void print_children(FILE *file, const diagram_t *diagram, size_t parent, const char *indent)
{
    for (size_t v = next_child(diagram, parent, 0), next; v < dot_count(diagram); v = next) {
        const dot_t *dot = dot_at(diagram, v);
        next = next_child(diagram, parent, v + 1);
        size_t place = parent == NO_DOT ? 0 : 1 + (next == dot_count(diagram));
        fprintf(file, "%s%s%s%s", indent, (const char *[]){"", "├─ ", "└─ "}[place], dot->edge,
                *dot->edge ? " " : "");
        fprintf(file, dot->boxed ? "[%s]" : "(%s)", dot->label);
        if (dot->link != NO_DOT)
            fprintf(file, " ⇢ (%s)", dot_at(diagram, dot->link)->label);
        fputs(dot->tone == MARKED ? " *\n" : "\n", file);
        SCOPED(chars_t) deeper =
            format_text("%s%s", indent, (const char *[]){"", "│  ", "   "}[place]);
        print_children(file, diagram, v, deeper);
    }
}

void print_diagram(FILE *file, const diagram_t *diagram)
{
    print_children(file, diagram, NO_DOT, "");
}

/* Graphviz reads backslashes and entities in a label. */
static void append_label(buffer_t *out, const char *text, const char *margin)
{
    append_format(out, "label=\"%s", margin);
    for (; *text; text++) {
        if (*text == '&')
            append_text(out, "&amp;");
        else
            append_format(out, *text == '"' || *text == '\\' ? "\\%c" : "%c", *text);
    }
    append_format(out, "%s%s\"", margin, margin);
}

static void append_graph(buffer_t *out, const diagram_t *diagram)
{
    static const char *const fills[] = {
        [PLAIN] = "#ffffff", [BLUE] = "#cfe6f5", [ORANGE] = "#fbe0b8", [MARKED] = "#f7ee7a"};

    append_text(out, "digraph tree {\nordering=out; nodesep=0.15; ranksep=0.3;\n"
                     "node [style=filled, fontname=\"sans-serif\", fontsize=11, width=0.25, "
                     "height=0.25, margin=0.04];\n"
                     "edge [fontname=monospace, fontsize=11, arrowhead=none];\n");
    for (size_t v = 0; v < dot_count(diagram); v++) {
        const dot_t *dot = dot_at(diagram, v);
        append_format(out, "%zu [shape=%s, fillcolor=\"%s\", ", v, dot->boxed ? "box" : "ellipse",
                      fills[dot->tone]);
        append_label(out, dot->label, "");
        append_text(out, "];\n");
    }
    for (size_t v = 0; v < dot_count(diagram); v++) {
        const dot_t *dot = dot_at(diagram, v);
        if (dot->parent == NO_DOT)
            continue;
        append_format(out, "%zu -> %zu [", dot->parent, v);
        append_label(out, dot->edge, *dot->edge ? " " : "");
        append_text(out, "];\n");
    }
    for (size_t v = 0; v < dot_count(diagram); v++)
        if (dot_at(diagram, v)->link != NO_DOT)
            append_format(out,
                          "%zu -> %zu [style=dashed, color=\"#0072b2\", arrowhead=vee, "
                          "arrowsize=0.7, constraint=false];\n",
                          v, dot_at(diagram, v)->link);
    append_text(out, "}\n");
}

void append_svg(buffer_t *out, const diagram_t *diagram)
{
    SCOPED(buffer_t) graph = {0}, drawn = {0};

    if (!on_path("dot"))
        die(EXIT_RESOURCE, "explain: the pictures need Graphviz's dot, from Debian's package "
                           "graphviz; without -o, the steps are printed as text");
    SCOPED(chars_t) folder = make_scratch_folder();
    char *source = format_text("%s/tree.dot", folder), *result = format_text("%s/tree.svg", folder);
    append_graph(&graph, diagram);
    write_file(source, graph.data, graph.size);
    int status = finish_program(
        start_program(&(program_t){(const char *[]){"dot", "-Tsvg", "-o", result, source, NULL},
                                   .folder = folder}),
        60);
    if (status == 0)
        drawn = read_whole_file(result);
    const char *element = strstr(buffer_text(&drawn), "<svg");
    if (!element)
        die(EXIT_RESOURCE, "explain: Graphviz's dot drew nothing: %s", describe_end(status));
    append_text(out, element);
    remove_folder(folder);
    free(source), free(result);
}

void add_diagram(page_t *page, const char *caption, const diagram_t *diagram)
{
    SCOPED(chars_t) lines = NULL;
    size_t size;

    append_text(&page->html, "<figure class=\"drawing\">");
    add_paragraph(page, "%s", caption);
    FILE *file = on_path("dot") ? NULL : open_memstream(&lines, &size);
    if (file) {
        print_diagram(file, diagram);
        fclose(file);
        add_verbatim(page, lines);
    } else {
        append_svg(&page->html, diagram);
    }
    append_text(&page->html, "</figure>\n");
}
