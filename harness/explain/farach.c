/* The lesson on Farach's construction. The levels below the first give only their results. */
#include "explain/lessons.h"

#include "core/trie.h"
#include "sa/farach/coupled.h"

static struct {
    unsigned open; /* levels that have begun and not yet merged */
    index_t d_links[MOST_EXPLAINED + 1];
    table_t answers;
} lesson;

/* Leaves in order, and what each shares with the one before: a compacted trie. */
typedef struct {
    const string_t *string;
    const index_t *sa, *lcp;
    index_t count;
    size_t forks[MOST_EXPLAINED]; /* for each leaf but the first: the dot that parts it from the
                                     last */
} leaves_t;

static void add_subtree(diagram_t *diagram, leaves_t *leaves, const trie_t *trie, index_t node,
                        size_t dot)
{
    index_t depth = trie->nodes[node].depth;

    for (children_t children = children_of(trie, node); has_child(&children);) {
        child_t child = take_child(trie, &children);
        index_t position = leaves->sa[child.left];
        if (child.left > trie->nodes[node].left)
            leaves->forks[child.left] = dot;
        if (child.node == NONE) {
            dot_t *leaf = add_dot(diagram, dot, spell(leaves->string, position + depth, SIZE_MAX),
                                  "%u", position);
            leaf->boxed = true;
            leaf->tone = position % 2 ? ORANGE : BLUE;
        } else {
            add_dot(diagram, dot,
                    spell(leaves->string, position + depth, trie->nodes[child.node].depth - depth),
                    "%s", "");
            add_subtree(diagram, leaves, trie, child.node, dot_count(diagram) - 1);
        }
    }
}

static diagram_t draw_trie(leaves_t *leaves)
{
    diagram_t diagram = {0};
    context_t context;
    trie_t trie;

    open_context(&context, NULL);
    if (build_trie(&context, leaves->lcp, leaves->count, &trie) != SXL_OK)
        die(EXIT_RESOURCE, "out of memory");
    add_dot(&diagram, NO_DOT, "", "%s", "");
    add_subtree(&diagram, leaves, &trie, 0, 0);
    close_context(&context, SXL_OK);
    return diagram;
}

static void put_sorted(const string_t *string, const sorted_t *sorted)
{
    diagram_t diagram =
        draw_trie(&(leaves_t){string, sorted->sa, sorted->lcp, .count = sorted->count});

    put_diagram(&diagram);
    put_suffixes(string, sorted->sa, sorted->lcp, sorted->count);
}

void show_pairs(const string_t *string, const string_t *pairs)
{
    table_t table = start_table("position|pair|rank");

    if (lesson.open++ == 0) {
        put_heading(2, "Rank the pairs");
        say("The text is cut into pairs, and each is replaced by its rank. The suffixes of that "
            "string are the text's even suffixes, at half "
            "scale. Farach counts from 1, and so calls them the odd ones.");
    } else if (lesson.open == 2) {
        put_heading(2, "Recurse");
        say("The same is done to the string of ranks, until one symbol is left. On the way back, "
            "each level takes the steps that are shown "
            "for the text further down.");
    }
    for (index_t k = 0; k < pairs->length; k++) {
        add_cell(&table, "%u", 2 * k);
        add_cell(&table, "%s", spell(string, 2 * (size_t)k, 2));
        add_cell(&table, "%u", symbol_at(pairs, k));
    }
    put_sideways(&table);
}

void show_d_links(const index_t *links, index_t count)
{
    memcpy(lesson.d_links, links, count * sizeof *links);
}

/* A joint's edge has an even and an odd label. Where they differ, it shows both. */
static void name_joints(diagram_t *diagram, const leaves_t *leaves, const coupled_t *tree)
{
    size_t dots[MOST_EXPLAINED + 1] = {0};
    index_t depths[2 * MOST_EXPLAINED + 1] = {0}; /* of the joint that a dot is */

    for (index_t place = 1; place < leaves->count; place++) {
        if (tree->levels[place] != NO_JOINT) {
            dots[tree->forks[place]] = leaves->forks[place];
            depths[leaves->forks[place]] = tree->levels[place];
        }
    }
    snprintf(dot_at(diagram, 0)->label, sizeof dot_at(diagram, 0)->label, "j0");
    for (index_t j = 1; j < tree->joint_count; j++) {
        const joint_t *joint = &tree->joints[j];
        dot_t *dot = dot_at(diagram, dots[j]);
        index_t from = depths[dot->parent], length = joint->depth - from;
        bool differ = common_prefix(leaves->string, joint->witness[EVEN] + from,
                                    joint->witness[ODD] + from, length) < length;
        snprintf(dot->label, sizeof dot->label, "j%u", j);
        snprintf(dot->edge, sizeof dot->edge, "%s%s%s",
                 spell(leaves->string, joint->witness[EVEN] + from, length), differ ? " ≠ " : "",
                 differ ? spell(leaves->string, joint->witness[ODD] + from, length) : "");
        dot->tone = differ ? MARKED : PLAIN;
        dot->link = dots[lesson.d_links[j]];
    }
}

static void put_over_merged(const string_t *string, const sorted_t halves[2], const coupled_t *tree)
{
    index_t sa[MOST_EXPLAINED], lcp[MOST_EXPLAINED];
    leaves_t leaves = {string, sa, lcp, .count = string->length};

    for (int side = EVEN; side <= ODD; side++) {
        for (index_t row = 0; row < halves[side].count; row++) {
            index_t place = tree->leaves[side][row];
            sa[place] = halves[side].sa[row];
            lcp[place] =
                tree->levels[place] == NO_JOINT ? halves[side].lcp[row] : tree->levels[place];
        }
    }
    diagram_t diagram = draw_trie(&leaves);
    name_joints(&diagram, &leaves, tree);
    put_diagram(&diagram);
}

static void put_joints(const coupled_t *tree, const index_t *common)
{
    table_t table =
        start_table("joint|>even leaf|>odd leaf|>merged to depth|d-link|>true common prefix");

    for (index_t j = 1; j < tree->joint_count; j++) {
        add_cell(&table, "j%u", j);
        add_cell(&table, "%u", tree->joints[j].witness[EVEN]);
        add_cell(&table, "%u", tree->joints[j].witness[ODD]);
        add_cell(&table, "%u", tree->joints[j].depth);
        add_cell(&table, "j%u", lesson.d_links[j]);
        add_cell(&table, "%u", common[j]);
    }
    put_table(&table);
}

void show_oracle(const string_t *string, const sorted_t *halves, const coupled_t *tree,
                 const index_t *common)
{
    if (lesson.open > 1)
        return;
    put_heading(2, "The even tree");
    say("Positions and common prefixes are doubled. Where two pairs differ, their first symbols "
        "may still agree. A box is a leaf, blue if even, with its "
        "suffix's position.");
    put_sorted(string, &halves[EVEN]);
    put_heading(2, "The odd tree");
    say("An odd suffix is one symbol and then an even suffix, so one radix pass sorts them. What "
        "neighbours share is one more than a range "
        "minimum in the even LCP array.");
    put_sorted(string, &halves[ODD]);
    put_heading(2, "The over-merged tree and its d-links");
    say("Both trees are walked together. Two edges that start with the same symbol are merged as "
        "far as the shorter one goes, without a look "
        "at the rest. A node with leaves of both kinds below it is a joint; a marked one was "
        "merged too far.");
    put_over_merged(string, halves, tree);
    say("A joint is the lowest common ancestor of an even and an odd leaf. Its d-link, a dashed "
        "arrow, leads to that of the next two "
        "suffixes. Each link drops one common symbol, so the number of links to the root is what "
        "the leaves truly share.");
    put_joints(tree, common);
    lesson.answers = start_table("row|even suffix|odd suffix|they share");
}

void show_answer(index_t even, index_t odd, index_t common)
{
    if (lesson.open > 1)
        return;
    add_cell(&lesson.answers, "%zu", lesson.answers.cells.count / lesson.answers.columns - 1);
    add_cell(&lesson.answers, "%u", even);
    add_cell(&lesson.answers, "%u", odd);
    add_cell(&lesson.answers, "%u", common);
}

void show_merged(const string_t *string, const sorted_t *merged)
{
    if (--lesson.open == 1) {
        say("The recursion returns the suffix tree of the first string of ranks:");
        put_sorted(string, merged);
    } else if (lesson.open == 0) {
        put_heading(2, "Merge");
        say("The over-merged tree now tells in O(1) what an even and an odd suffix share, and the "
            "symbol after that orders them. So the two "
            "sorted lists are merged, with one question for each row until a list ends.");
        put_sideways(&lesson.answers);
    }
}

sxl_status teach_farach(const char *name, const material_t *material, sxl_options *options)
{
    index_t sa[MOST_EXPLAINED], lcp[MOST_EXPLAINED];

    options->sa = name;
    options->lcp = "native";
    TRY(sxl_sort(&material->text, 32, sa, lcp, options));
    put_heading(2, "The final tree");
    put_sorted(NULL, &(sorted_t){sa, lcp, (index_t)material->text.length});
    return SXL_OK;
}
