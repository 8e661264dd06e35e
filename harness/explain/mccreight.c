/* The lesson on McCreight's construction. */
#include "explain/lessons.h"

#include "sa/growing/growing.h"

static struct {
    buffer_t story; /* of the suffix that is being inserted */
    bool rescanned;
    index_t scanned_from;
    index_t old_nodes; /* how many there were before this suffix */
    index_t head;      /* of the suffix before */
} lesson;

static const char *spell_node(const growing_t *tree, index_t node)
{
    return spell(NULL, tree->nodes[node].start, tree->nodes[node].depth);
}

void show_rescan(const growing_t *tree, index_t node, index_t i, index_t depth)
{
    index_t from = tree->nodes[node].depth;

    append_format(&lesson.story, "The last head, n%u, is new and has no suffix link. ",
                  lesson.head);
    if (from < depth)
        append_format(&lesson.story, "Rescan %s from n%u, reading one symbol of each edge. ",
                      spell(NULL, i + from, depth - from), node);
    else
        append_text(&lesson.story,
                    "Less its first symbol it spells nothing, so there is nothing to rescan. ");
    lesson.rescanned = true;
}

void show_split(const growing_t *tree, index_t parent, index_t node)
{
    append_format(&lesson.story,
                  "That ends inside an edge below n%u, which gets the new node n%u for %s. ",
                  parent, node, spell_node(tree, node));
}

void show_scan(const growing_t *tree, index_t node, index_t i)
{
    if (lesson.rescanned)
        append_format(&lesson.story, "The link of n%u is set to n%u. ", lesson.head, node);
    else if (lesson.head)
        append_format(&lesson.story, "The link of the last head, n%u, leads to n%u. ", lesson.head,
                      node);
    append_format(&lesson.story, "Scan %s from n%u, comparing each symbol. ",
                  spell(NULL, i + tree->nodes[node].depth, SIZE_MAX), node);
    lesson.scanned_from = tree->nodes[node].depth;
}

/* A node's children by their first symbols, as its slots or the hash table have them. */
static size_t list_children(const growing_t *tree, index_t parent, keyed_t *children)
{
    const branch_t *node = &tree->nodes[parent];
    size_t count = 0;

    for (unsigned slot = 0;
         node->children[0] != SPILLED && slot < INLINE_CHILDREN && node->children[slot]; slot++)
        children[count++] = (keyed_t){slot_symbol(tree, node, slot) + 1, node->children[slot]};
    for (size_t at = 0; tree->edges && at < (size_t)1 << tree->edge_bits; at++)
        if (tree->edges[at].child && tree->edges[at].parent == parent)
            children[count++] = (keyed_t){tree->edges[at].symbol + 1, tree->edges[at].child};
    return count;
}

typedef struct {
    const growing_t *tree;
    index_t head, i; /* the leaf that is being added */
    diagram_t diagram;
    size_t dots[MOST_EXPLAINED + 1]; /* of the inner nodes */
} picture_t;

static void add_subtree(picture_t *picture, index_t v)
{
    const growing_t *tree = picture->tree;
    const branch_t *node = &tree->nodes[v];
    keyed_t children[MOST_EXPLAINED + 2], spare[MOST_EXPLAINED + 2];
    size_t count = list_children(tree, v, children);

    if (node->depth > 0 && node->start + node->depth == tree->string.length)
        children[count++] = (keyed_t){0, MARK + node->start};
    if (v == picture->head)
        children[count++] =
            (keyed_t){key_at(&tree->string, picture->i + node->depth), MARK + picture->i};
    radix_sort_with(children, spare, count);
    for (size_t k = 0; k < count; k++) {
        index_t child = (index_t)children[k].value;
        if (child & MARK) {
            dot_t *leaf =
                add_dot(&picture->diagram, picture->dots[v],
                        spell(NULL, child - MARK + node->depth, SIZE_MAX), "%u", child - MARK);
            leaf->boxed = true;
            leaf->tone = child - MARK == picture->i ? MARKED : PLAIN;
            continue;
        }
        const branch_t *below = &tree->nodes[child];
        picture->dots[child] = dot_count(&picture->diagram);
        add_dot(&picture->diagram, picture->dots[v],
                spell(NULL, below->start + node->depth, below->depth - node->depth), "n%u", child)
            ->tone = child >= lesson.old_nodes ? MARKED : PLAIN;
        add_subtree(picture, child);
    }
}

void show_leaf(const growing_t *tree, index_t parent, index_t i)
{
    index_t matched = tree->nodes[parent].depth - lesson.scanned_from;
    bool last = i + 1 == tree->string.length;

    put_heading(2, "Suffix %u: %s", i, spell(NULL, i, SIZE_MAX));
    say("%sThe scan matches %u symbol%s, and the leaf hangs from n%u.", buffer_text(&lesson.story),
        matched, matched == 1 ? "" : "s", parent);
    if (board_is_page() || last) {
        picture_t picture = {tree, parent, .i = i};
        add_dot(&picture.diagram, NO_DOT, "", "n0");
        add_subtree(&picture, 0);
        for (index_t v = 1; v < (last ? tree->count : lesson.old_nodes); v++)
            dot_at(&picture.diagram, picture.dots[v])->link = picture.dots[tree->nodes[v].link];
        put_diagram(&picture.diagram);
    }
    free_buffer(&lesson.story);
    lesson.rescanned = false;
    lesson.old_nodes = tree->count;
    lesson.head = parent;
}

sxl_status teach_mccreight(const char *name, const material_t *material, sxl_options *options)
{
    index_t sa[MOST_EXPLAINED], lcp[MOST_EXPLAINED];

    say("Suffixes are inserted from the longest on. A suffix's head is the node where it leaves "
        "the tree. It spells at least the last head "
        "less its first symbol, and a suffix link, drawn dashed, skips that much. The root is n0, "
        "boxes are leaves, and what is new is marked.");
    lesson.old_nodes = 1;
    options->sa = name;
    options->lcp = "native";
    TRY(sxl_sort(&material->text, 32, sa, lcp, options));
    put_heading(2, "The leaves in order");
    put_suffixes(NULL, sa, lcp, material->text.length);
    return SXL_OK;
}
