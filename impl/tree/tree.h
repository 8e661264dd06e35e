/* Suffix trees for the layers above, in their context. */
#ifndef TREE_TREE_H
#define TREE_TREE_H

#include "core/context.h"

/* Builds the inner nodes and their suffix links from arrays that the caller has checked. */
typedef sxl_status nodes_function(context_t *context, size_t n, const void *sa, const void *lcp,
                                  sxl_tree_arrays *tree);

nodes_function build_nodes_32, build_nodes_64;

#endif
