/* Keeping what a build writes within its own copy. */
#ifndef GATE_ISOLATION_H
#define GATE_ISOLATION_H

#include "base/words.h"

/* The private folder of one copy. It has a stand-in for the working tree, and for each place
 * outside that a build might write to. */
typedef struct {
    const char *top, *scratch; /* the working tree, and the gate's folder */
    char *folder;
    char *root;        /* of the copy; so deep in the folder that no .. leads out of it */
    words_t from, to;  /* paths, and those that replace them in commands and variables */
    words_t read_only; /* places outside that links still lead to */
} sandbox_t;

/* Takes over `folder`, and makes the root in it. Closing removes both. */
sandbox_t open_sandbox(const char *top, const char *scratch, char *folder);
void close_sandbox(sandbox_t *sandbox);

/* What follows the folder in a path below it, or NULL. */
const char *below(const char *folder, const char *path);

/* The path in the sandbox for an absolute one, for free(). */
char *stand_in(const sandbox_t *sandbox, const char *path);

/* Whether a file lies outside the sandbox, or is a copy of one there that no build has renewed. */
bool is_from_outside(const sandbox_t *sandbox, const char *path);

/* Makes each link into the working tree lead to the same place in the copy. With `builds`, one that
 * leads elsewhere gets a copy of what is there, or else that is added to `read_only`. */
void redirect_links(sandbox_t *sandbox, bool builds, problem_t *problem);

/* Makes those places read-only for this process and its children, for good. */
bool protect_places(const sandbox_t *sandbox, problem_t *problem);

#endif
