/*
 * The tree that a coupled depth-first search makes of the even and the odd trie (section 3.3).
 *
 * It is kept as its leaves in order. A *joint* is a node with leaves of both parities below it;
 * the subtrees of one parity that hang from joints are left as they were, and need no nodes here.
 */
#ifndef SA_FARACH_COUPLED_H
#define SA_FARACH_COUPLED_H

#include "sa/farach/farach.h"

typedef struct {
    index_t depth;      /* how far the labels were merged: L(u) in the paper */
    index_t witness[2]; /* an even and an odd suffix whose LCA this is */
    bool parted;        /* the judge found that the labels differ before `depth` */
} joint_t;

/* A level below every joint. */
#define NO_JOINT (MARK - 1)

typedef struct coupled {
    joint_t *joints; /* joint 0 is the root */
    index_t joint_count;
    index_t *leaves[2]; /* for each row of each half: its place among all leaves */
    index_t *forks;     /* for each place: the joint that parts it from the last, if a joint does */
    index_t *levels;    /* that joint's depth, or else NO_JOINT */
    minima_t minima;    /* over `levels` */
} coupled_t;

/*
 * Decides whether two edges that start with the same symbol are merged for their whole common
 * length: `length` symbols, at positions i and j. If not, they get a joint with just those two
 * children, and the search goes no deeper.
 */
typedef struct {
    bool (*agree)(const void *state, index_t i, index_t j, index_t length);
    const void *state;
} judge_t;

/* O(n). With judge == NULL, first symbols alone decide, and the result is the over-merged tree. */
sxl_status couple_tries(context_t *context, const string_t *string, const sorted_t halves[2],
                        const judge_t *judge, coupled_t *tree) WIDE(couple_tries);

/* The LCA of an even and an odd leaf, given by their places. O(1). */
static inline index_t lowest_joint(const coupled_t *tree, index_t a, index_t b)
{
    sxl_pair between = between_rows(a, b);

    return tree->forks[find_minimum(&tree->minima, between.first, between.second)];
}

/* Sets (*common)[u] to the true common prefix of the even and odd suffixes whose LCA is joint u:
 * the paper's L-hat. O(n). */
sxl_status measure_joints(context_t *context, const string_t *string, const sorted_t halves[2],
                          const coupled_t *tree, index_t **common) WIDE(measure_joints);

#endif
