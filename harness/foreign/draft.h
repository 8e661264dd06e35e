/* A call of a host that is being put together. Its arrays travel through shared memory. */
#ifndef FOREIGN_DRAFT_H
#define FOREIGN_DRAFT_H

#include "foreign/function.h"
#include "foreign/remote.h"

typedef struct {
    const foreign_backend_t *backend;
    sxl_job *job; /* or NULL */
    call_t call;
    size_t used; /* of the shared memory */
    void *outputs[ARRAY_COUNT];
    buffer_t payload;
} draft_t;

void open_call(draft_t *draft, const foreign_backend_t *backend, sxl_job *job);
void open_question(draft_t *draft, const structure_t *structure, sxl_job *job, size_t count);

/* The code gets the items as numbers of `size` bytes. */
void add_items(draft_t *draft, unsigned role, const char *name, items_t items, unsigned size);
void add_input(draft_t *draft, unsigned role, const char *name, const void *content, size_t bytes);

/* `out` is NULL for scratch space. */
void add_output(draft_t *draft, unsigned role, const char *name, void *out, size_t count,
                unsigned size);

/* With the zeros that the contract promises after it. */
void add_text(draft_t *draft, const sxl_text *text);

/* The code gets their symbols, which have `from` bytes each, with `size` bytes. */
void add_patterns(draft_t *draft, const sxl_pattern *patterns, size_t count, unsigned from,
                  unsigned size);

sxl_status send_call(draft_t *draft, operation_t operation);
sxl_status close_call(draft_t *draft, sxl_status status);

/* Sends the call, visits the hits of its answer, and closes it. */
sxl_status pass_hits(draft_t *draft, operation_t operation, sxl_hit_visitor *visit, void *user);

#endif
