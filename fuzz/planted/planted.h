/*
 * A plugin of back-ends that each have one planted fault, of a kind that real libraries have had,
 * and of their sound originals. It shows that `verify` and the fuzzers can convict.
 */
#ifndef FUZZ_PLANTED_H
#define FUZZ_PLANTED_H

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "suffixlab_plugin.h"

/* Each list of faults is a macro that applies its argument to every fault's constant and name.
 * A descriptor's `user` points at its constant, and 0 is no fault. */
#define AS_CONSTANT(constant, name) constant,
#define DESCRIPTOR(constant, title, ...)                                                           \
    {.size = sizeof(sxl_backend),                                                                  \
     .name = title,                                                                                \
     .width = 32,                                                                                  \
     .user = &(const int){constant},                                                               \
     __VA_ARGS__},

static inline int fault_of(const sxl_job *job)
{
    return *(const int *)job->backend->user;
}

/* Each is ended by a descriptor without a name. */
extern const sxl_backend planted_sorters[], planted_lcps[], planted_trees[], planted_rmqs[],
    planted_lcas[], planted_searches[], planted_matches[];

/* The sound sorter, for the tree builders. */
sxl_status sort_by_doubling(sxl_job *job, const sxl_string *string, uint32_t *sa, int fault);

/* Where the document that holds a position ends. */
size_t end_of_document(const sxl_text *text, size_t position);

#endif
