/* Running a batch of queries on a built structure, whatever its back-end. */
#ifndef CORE_BATCH_H
#define CORE_BATCH_H

#include "core/registry.h"

typedef struct {
    const sxl_backend *backend;
    void *state;
    size_t size;  /* both numbers of a query are below this */
    bool ordered; /* and the first is not above the second */
} structure_t;

/* Builds an RMQ or LCA structure in the context's memory. */
sxl_status build_structure(context_t *context, sxl_kind kind, const char *name,
                           const sxl_values *values, structure_t *structure);

/* Checks the queries, and has threads answer them. */
sxl_status run_batch(context_t *context, const structure_t *structure, const sxl_pair *queries,
                     size_t count, uint64_t *answers);

/* One valid query, for a caller whose next query depends on the answer. */
static inline size_t ask_structure(const structure_t *structure, size_t first, size_t second)
{
    uint64_t answer;

    structure->backend->query(structure->state, &(sxl_pair){first, second}, 1, &answer);
    return answer;
}

/* The same for any query, as a whole public call. */
static inline uint64_t ask_checked(const structure_t *structure, uint64_t first, uint64_t second)
{
    if (MAX(first, second) >= structure->size || (structure->ordered && first > second))
        return SXL_NO_ANSWER;
    return ask_structure(structure, first, second);
}

/* For a caller that makes its queries as it goes: refuses if the back-end has no constant query
 * time, and `count` queries across half the structure would be past the work budget. */
sxl_status afford_queries(context_t *context, const structure_t *structure, uint64_t count);

/* run_batch as a whole public call. */
sxl_status query_structure(const structure_t *structure, const sxl_pair *queries, size_t count,
                           uint64_t *answers, const sxl_options *options);

#endif
