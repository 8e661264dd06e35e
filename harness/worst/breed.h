/* Making expressions, and changing them. */
#ifndef WORST_BREED_H
#define WORST_BREED_H

#include "case/case.h"
#include "input/expression.h"

/* It starts with the kind, a seed, and whether the back-end takes collections. */
typedef struct {
    const kind_t *kind;
    uint64_t random;
    bool collections;
} breeder_t;

expression_t invent(breeder_t *breeder);

/* With one thing changed, or with a part of `other`. */
expression_t vary(breeder_t *breeder, const expression_t *parent, const expression_t *other);

/* Appends the expressions that are one step plainer, the shortest first. */
void list_plainer(const expression_t *expression, buffer_t *plainer);

#endif
