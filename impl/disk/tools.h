/* The tools of section 4.1 of Farach-Colton, Ferragina and Muthukrishnan. Each takes O(Sort(n))
 * transfers. Tapes that they are given stay the caller's, unless it says otherwise. */
#ifndef DISK_TOOLS_H
#define DISK_TOOLS_H

#include "disk/sorter.h"

/* No more than this many sorters are alive at once. */
enum {
    SHARES = 3
};

/* ---- Batched lookups (corollary 4.2) ---- */

typedef struct {
    sorter_t asked;
    index_t count;
} lookup_t;

lookup_t new_lookup(disk_t *disk) WIDE(new_lookup);

static inline void ask(lookup_t *lookup, index_t index)
{
    FEED(&lookup->asked, entry_t, {index, lookup->count++});
}

/* The entries of a tape of indexes, in the order that they were asked for; NONE past its end. It
 * ends the lookup, and uses a second sorter. */
tape_t answer_lookup(lookup_t *lookup, const tape_t *array) WIDE(answer_lookup);

/* ---- Batched range minima (theorem 4.1) ---- */

typedef struct {
    index_t first, last;
} range_t;

/* For each range, in order, an entry_t with the least key in it. */
tape_t range_minima(const tape_t *entries, const tape_t *ranges) WIDE(range_minima);

/* ---- List ranking and Euler tours (theorem 4.1) ---- */

typedef struct {
    index_t id, previous, next; /* NONE at the ends */
    index_t weight;
} link_t;

/* Takes over a tape of the links of some lists, by rising id. Gives an entry_t for each in that
 * order: its id, and the sum of the weights from its list's start up to and with it. */
tape_t rank_lists(tape_t *links) WIDE(rank_lists);

typedef struct {
    index_t parent; /* NONE for a root */
    index_t label;  /* orders the children */
    index_t child;
} edge_t;

typedef enum {
    PREORDER,
    DEPTH
} tour_t;

/* Takes over a sorter that was fed the edge above each node of a forest, and sorts by two keys.
 * Gives an entry_t for each node by rising number: that, and its place in preorder or its depth,
 * counted from 1. */
tape_t tour_forest(sorter_t *edges, tour_t wanted) WIDE(tour_forest);

/* ---- Tries as sorted suffixes (theorems 4.3 and 4.7) ---- */

typedef struct {
    index_t lcp, position;
} row_t;

/* An inner node. Its id is the first row whose lcp is its depth; a root's is its first row. */
typedef struct {
    index_t id, depth, left, right;
    index_t leaves[2]; /* positions of two suffixes that part here */
} inner_t;

typedef struct {
    tape_t nodes; /* inner_t, by id */
    tape_t
        owners; /* entry_t for each row: its lcp, and the node at which it leaves the row before */
} disk_trie_t;

/* The tries of the rows before `split` and of those from there on. With `mixed`, only nodes with
 * even and odd suffixes below them are listed, and one of each is their `leaves`. */
disk_trie_t list_nodes(const tape_t *rows, index_t split, bool mixed) WIDE(list_nodes);

/* The row of each position, as a tape of indexes. */
tape_t invert_rows(const tape_t *rows, index_t spacing) WIDE(invert_rows);

/* For each node but the roots, an entry_t whose value is the lowest common ancestor of the suffixes
 * one shorter than its leaves: its suffix link. The rows hold every suffix. */
tape_t link_nodes(const tape_t *rows, const disk_trie_t *trie) WIDE(link_nodes);

#endif
