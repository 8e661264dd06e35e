/*
 * Farach's construction on disk: section 4 of Farach-Colton, Ferragina and Muthukrishnan (JACM
 * 47(6)). docs/disk.md lists where we chose otherwise.
 *
 * A string ends in a symbol that it has nowhere else, so no suffix is a prefix of another. A trie
 * is its sorted rows. The terms of the merge:
 *
 * - An anchor is a string that is a node of both the even and the odd trie. Both tries enter and
 *   leave their anchors in the same order, and a gap is what lies between two such events.
 * - A region is the suffixes of one gap that go on with the same symbol after their deepest anchor.
 * - If the region's edge leads on to another anchor, that is its target. If not, and it has both
 *   even and odd suffixes, it is a side tree pair, and its targets are its two pull leaves: an even
 *   and an odd suffix that share the longest prefix.
 * - All other suffixes of the region hang off the path to the target, to its left or right. In a
 *   true merge no even and odd one hang at the same depth, or that would be an anchor.
 */
#ifndef DISK_FARACH_FARACH_H
#define DISK_FARACH_FARACH_H

#include "disk/job.h"
#include "disk/tools.h"

enum {
    EVEN,
    ODD
};

typedef struct {
    disk_t *disk;
    const tape_t *string;
    index_t length;
    tape_t rows; /* row_t: the even suffixes in order, and then the odd ones */
    index_t split;
} halves_t;

typedef struct {
    index_t left, depth, right;
} anchor_t;

enum {
    AFTER_TARGET = 1,
    BEFORE_TARGET = 2
}; /* the row before or after this is in an anchor below its own */

typedef struct {
    index_t lcp, position;
    index_t branch; /* its symbol at depth lcp */
    index_t gap, anchor_depth;
    index_t symbol; /* after its anchor */
    index_t flags;
} leaf_t;

/* A side tree pair. */
typedef struct {
    index_t from[2], to[2]; /* rows */
} side_t;

typedef struct {
    index_t rows[2];
} pull_t;

/* Each returns a sealed tape. The suffixes of a string in order, as row_t: */
tape_t sort_suffixes_on_disk(const reel_t *string) WIDE(sort_suffixes_on_disk);

/* Sections 4.2 and 4.3. */
halves_t sort_halves(const reel_t *string) WIDE(sort_halves);

/* Section 4.4.1: anchor_t in preorder, for one trie and then the other; leaf_t for each row;
 * side_t in order; and pull_t for each of those. */
tape_t find_anchors(const halves_t *halves) WIDE(find_anchors);
tape_t place_leaves(const halves_t *halves, const tape_t *anchors) WIDE(place_leaves);
tape_t find_side_trees(const halves_t *halves, const tape_t *leaves) WIDE(find_side_trees);
tape_t find_pull_leaves(const halves_t *halves, const tape_t *leaves, const tape_t *sides)
    WIDE(find_pull_leaves);

/* Sections 4.4.2 and 4.4.3: row_t. */
tape_t merge_halves(const halves_t *halves, const tape_t *leaves, const tape_t *sides,
                    const tape_t *pulls) WIDE(merge_halves);

/* Theorems 4.3 and 4.7: hands the tree of these rows to the caller. The first is the terminator's.
 */
void emit_tree(disk_job_t *job, const tape_t *rows) WIDE(emit_tree);

#endif
