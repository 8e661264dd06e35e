/* Arrays between inaccessible pages. A stray access is reported with the array's name. */
#ifndef FOREIGN_FENCE_H
#define FOREIGN_FENCE_H

#include "foreign/loaders.h"

typedef struct fence fence_t;

/* Installs the signal handler, which also knows a stack overflow. */
void start_fences(void);

/*
 * An array can touch only one of its two guard pages: the seed picks which, mostly the one after
 * it. Writes into the gap on the other side are found when the fence is closed.
 */
fence_t *fence_input(const char *name, const void *content, size_t bytes, uint64_t seed);
fence_t *fence_padded(const char *name, const void *content, size_t bytes, size_t zeros,
                      uint64_t seed);
fence_t *fence_output(const char *name, size_t bytes, uint64_t seed);

/* NULL gives NULL. */
void *fenced(const fence_t *fence);

/* Checks that each cell of an output was written, and copies them out. */
void take_output(const fence_t *fence, size_t cell_size, void *destination);
void close_fence(fence_t *fence);

#endif
