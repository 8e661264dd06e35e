/* What the harness knows of a back-end beyond its descriptor. Our own have zeros. */
#ifndef CASE_TRAITS_H
#define CASE_TRAITS_H

#include "base/problem.h"

typedef enum {
    IN_WORKER,  /* ours, or a peer that is linked in */
    IN_HOST,    /* C, C++ or Rust */
    IN_ADAPTER, /* any other language */
    AS_COMMAND,
} runs_t;

typedef struct {
    runs_t runs;
    size_t code;            /* the place of its --source, --plugin or --command among all those */
    bool is_built_here;     /* from C or C++, so it can be built again under a tool */
    bool has_release_build; /* that differs from the one with sanitizers and assertions */
    bool has_race_build;
    bool holds_several; /* structures at once */
    bool has_own_asan;
    bool is_peer; /* a library that is known by its symbols, and may have a job's entry point */

    char job[24];               /* the one that it does, if it is a function; "" for a descriptor */
    char overload[32];          /* its type of text, if the function has several overloads */
    bool is_further;            /* it is an overload, and not the first */
    bool locates, lacks_search; /* of a descriptor that searches */

    /* What its types hold. */
    uint64_t largest_symbol; /* 0: any byte */
    bool takes_utf8;         /* only texts that are valid in it */
    bool knows_no_breaks;    /* though its job has symbols that match nothing */
    unsigned value_bits;     /* with the sign; 0: 64 */
    bool has_unsigned_values;
} traits_t;

#endif
