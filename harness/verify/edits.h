/* Ways to make a case smaller or plainer. Each leaves it well-formed. */
#ifndef VERIFY_EDITS_H
#define VERIFY_EDITS_H

#include "trial/kind.h"

typedef struct {
    size_t (*count)(const case_t *c); /* of the things that it works on */
    /* Edits those from `from` to before `to`. False if that changes nothing, or cannot be done. */
    bool (*apply)(case_t *c, size_t from, size_t to);
} edit_t;

/* In the order to try them; ended by one without functions. */
extern const edit_t all_edits[];

#endif
