/* Ways to make a case smaller or plainer. Each leaves it well-formed. */
#ifndef VERIFY_EDITS_H
#define VERIFY_EDITS_H

#include "jobs/jobs.h"

typedef struct {
    size_t (*count)(const case_t *c); /* of the things that it works on */
    /* Edits those from `from` to before `to`. False if that changes nothing, or cannot be done. */
    bool (*apply)(case_t *c, size_t from, size_t to);
    bool may_slow; /* its result may cost more than what it was given */
} edit_t;

/* In the order to try them; ended by one without functions. */
extern const edit_t all_edits[];

/* Cuts a case down to its first n items; a tree keeps its root. False if it has no more. */
bool keep_prefix(case_t *c, size_t n);

#endif
