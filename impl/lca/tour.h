/* Depth-first orders of a tree that is given by its parents. O(n), without recursion. */
#ifndef LCA_TOUR_H
#define LCA_TOUR_H

#include "core/context.h"
#include "core/shown.h"
#include "core/values.h"

/* Sets *order to the nodes in preorder, with children by rising number. */
sxl_status list_preorder(context_t *context, const sxl_values *parents, index_t **order)
    WIDE(list_preorder);

/* The Euler tour: a node is listed on arrival, and again after each of its children. */
typedef struct tour {
    index_t *nodes;    /* 2n - 1 steps */
    sxl_values depths; /* of the node at each step; neighbours differ by 1 */
    index_t *first;    /* for each node, its first step */
} tour_t;

sxl_status build_tour(context_t *context, const sxl_values *parents, tour_t *tour) WIDE(build_tour);

/* Between visits to two nodes, the tour climbs as far as their LCA and no farther. */
static inline sxl_pair steps_between(const tour_t *tour, sxl_pair nodes)
{
    index_t a = tour->first[nodes.first];
    index_t b = tour->first[nodes.second];

    SHOW(steps, nodes, a, b);
    return (sxl_pair){MIN(a, b), MAX(a, b)};
}

#endif
