/* A suffix tree as a user's function gives it: rows of node, parent, start, end and link, in any
 * order and with any ids. As an answer, they follow the number EDGES, which no other tree starts
 * with. */
#ifndef JOBS_EDGES_H
#define JOBS_EDGES_H

#include "base/diagram.h"
#include "jobs/proof.h"

#define EDGES (UINT64_MAX - 4)
#define NO_NODE SIZE_MAX

enum {
    EDGE_FIELDS = 5,
    OWN_TERMINATOR = 256 /* the symbol at position n, where the code adds one */
};

typedef struct {
    int64_t id, parent_id, link_id;
    int64_t start, end; /* of its label, in our conventions; they may be anything */
    size_t parent;      /* NO_NODE for the root, and where no node has that id */
    size_t first_child, sibling, children;
    size_t depth;  /* symbols from the root */
    size_t suffix; /* of one leaf below it */
} edge_t;

typedef struct {
    const uint8_t *text;
    size_t n;
    size_t length;      /* of the text with the terminator that the code adds, if it does */
    LIST(edge_t) nodes; /* the root is the first */
    size_t *slots;      /* a hash table of their places plus one, by id */
    size_t slot_count;
    size_t twin; /* a node whose id an earlier one has, or 0 */
} edge_tree_t;

#define end_edge_tree_t free_edge_tree

static inline bool lists_edges(const answer_t *answer)
{
    return answer->size == sizeof(uint64_t) && answer_count(answer) > 0 &&
           answer_at(answer, 0) == EDGES;
}

static inline unsigned symbol_in(const edge_tree_t *tree, size_t position)
{
    return position < tree->n ? tree->text[position] : OWN_TERMINATOR;
}

/* It takes any numbers. */
edge_tree_t read_edges(const case_t *c, const answer_t *answer);
void free_edge_tree(edge_tree_t *tree);
size_t find_node(const edge_tree_t *tree, int64_t id);

/* Appends the start of a piece of the text, escaped, with $ for the code's own terminator. */
void append_piece(buffer_t *out, const edge_tree_t *tree, size_t start, size_t end);

judge_t judge_edges;
bool has_links(const answer_t *answer);
bool draw_edges(const case_t *c, const answer_t *answer, diagram_t *expected, diagram_t *actual);

#endif
