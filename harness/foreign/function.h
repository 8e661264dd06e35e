/* Calling a function in foreign code by its job's form, whatever its language. */
#ifndef FOREIGN_FUNCTION_H
#define FOREIGN_FUNCTION_H

#include "foreign/foreign.h"

/* An array that someone else owns. */
typedef struct {
    const void *data;
    size_t count;
    unsigned size;
    uint64_t base; /* is added to each as the code gets it */
} items_t;

/* What a function or a descriptor has built. */
typedef struct {
    const foreign_backend_t *backend; /* NULL: there is none */
    uint64_t number;                  /* by which its host knows it */
    unsigned symbol_size;             /* as the code takes them */
    size_t length;
    buffer_t kept; /* the input of a command, which reads that with the queries */
} structure_t;

/* One function on one input. It can be called again and again. */
typedef struct {
    const foreign_backend_t *backend;
    const form_t *form;
    const char *symbol; /* of a peer's entry point, or NULL */
    unsigned slots[MOST_ARGUMENTS], sizes[MOST_ARGUMENTS], argument_count;
    long long constants[MOST_ARGUMENTS];
    items_t inputs[MOST_INPUTS];

    /* What the last call gave: arrays and a result, or all numbers in one list, or a structure. */
    answer_t outputs[MOST_OUTPUTS], listed;
    int64_t result;
    structure_t structure;
    char reason[1024]; /* why it failed */
} invocation_t;

/* How hosts, adapters and commands each do it. They know nothing of a contract's conventions. */
struct caller {
    sxl_status (*call)(invocation_t *call);
    void (*query)(const structure_t *structure, const sxl_pair *queries, size_t count,
                  uint64_t *answers);
    sxl_status (*locate)(const structure_t *structure, const sxl_pattern *patterns, size_t count,
                         sxl_hit_visitor *visit, void *user);
    void (*destroy)(const structure_t *structure);                            /* may be NULL */
    bool (*has_symbol)(const foreign_backend_t *backend, const char *symbol); /* for peers */
};

/* False if the back-end has no function of that form. Else the inputs are still to be set. */
bool start_invocation(invocation_t *call, const foreign_backend_t *backend, const form_t *form);
void end_invocation(invocation_t *call);

/* Whether the code gets the operand at this place. */
bool passes_slot(const invocation_t *call, unsigned slot);

/* A failure has its reason. A fault does not return. */
sxl_status invoke(invocation_t *call);

/* The outputs of the last call in our conventions, end to end, as numbers of `size` bytes; or the
 * rows as they were given. */
void append_outputs(const invocation_t *call, unsigned size, buffer_t *numbers);

/* These ask in the contract's conventions, and answer in ours. */
void ask_pairs(const structure_t *structure, const sxl_pair *queries, size_t count,
               uint64_t *answers);
sxl_status ask_patterns(const structure_t *structure, const sxl_pattern *patterns, size_t count,
                        sxl_hit_visitor *visit, void *user);
void free_structure(structure_t *structure);

/* For the callers. The number that an argument stands for, if it is no array. */
long long number_for(const invocation_t *call, unsigned argument);

/* Writes the items as numbers of `size` bytes. */
void copy_items(items_t items, unsigned size, void *to);

/* For code that does not come from a function: conventions that it shares with those. */
sxl_pair *translate_pairs(const foreign_backend_t *backend, const sxl_pair *queries, size_t count);
void turn_lengths(const contract_t *contract, items_t sa, void *lcp, unsigned size);

/* The back-end of a function, with the means to call it still to be set. `said` and
 * `largest_symbol` are what its adapter has said. */
foreign_backend_t *add_function(foreign_t *foreign, const job_t *job, const char *name,
                                uint64_t said, uint64_t largest_symbol);
foreign_backend_t *add_backend(foreign_t *foreign, const sxl_backend *descriptor);

#endif
