#include "lca/tour.h"

sxl_status list_preorder(context_t *context, const sxl_values *parents, index_t **order)
{
    const int64_t *parent = parents->data;
    index_t n = (index_t)parents->length;
    index_t *first_child, *next_sibling;
    index_t node = NONE;

    NEW(context, *order, n);
    NEW(context, first_child, n);
    NEW(context, next_sibling, n);
    memset(first_child, 0xff, n * sizeof(index_t));
    for (index_t v = n; v-- > 0;) {
        index_t *head = parent[v] < 0 ? &node : &first_child[parent[v]];
        next_sibling[v] = *head;
        *head = v;
    }
    for (index_t rank = 0; rank < n; rank++) {
        (*order)[rank] = node;
        if (first_child[node] != NONE) {
            node = first_child[node];
            continue;
        }
        while (next_sibling[node] == NONE && parent[node] >= 0)
            node = (index_t)parent[node];
        node = next_sibling[node];
    }
    release(context, first_child);
    release(context, next_sibling);
    return SXL_OK;
}

sxl_status build_tour(context_t *context, const sxl_values *parents, tour_t *tour)
{
    const int64_t *parent = parents->data;
    size_t n = parents->length;
    size_t steps = n ? 2 * n - 1 : 0;
    index_t *order, *depths;

    TRY(list_preorder(context, parents, &order));
    NEW(context, tour->nodes, steps);
    NEW(context, tour->first, n);
    NEW(context, depths, steps);

    /* Go down if the next node in preorder is a child of the current one, else up. */
    for (size_t step = 0, rank = 0; step < steps; step++) {
        int64_t current = step ? (int64_t)tour->nodes[step - 1] : -1;
        if (rank < n && parent[order[rank]] == current) {
            tour->nodes[step] = order[rank];
            tour->first[order[rank++]] = (index_t)step;
            depths[step] = step ? depths[step - 1] + 1 : 0;
        } else {
            tour->nodes[step] = (index_t)parent[current];
            depths[step] = depths[step - 1] - 1;
        }
    }
    tour->depths = values_of_indexes(depths, steps);
    SHOW(tour, parents, tour);
    release(context, order);
    return SXL_OK;
}
