/* Making expressions, and changing them. */
#ifndef GROWTH_BREED_H
#define GROWTH_BREED_H

#include "case/case.h"
#include "input/expression.h"

/* It starts with the kind, a seed, and whether the back-end takes collections. */
typedef struct {
    const job_t *job;
    uint64_t random;
    bool collections;
} breeder_t;

typedef LIST(expression_t) expression_list_t;

/* What a search tries first: the named families, and then each of them and some periodic stretches
 * beside noise, since a guard that looks at the whole input overlooks a part. False past the last.
 */
bool starting_expression(shape_t shape, size_t position, expression_t *expression);

/* A random input that every back-end takes. */
expression_t ordinary_expression(shape_t shape);

/* Equal for expressions that are built alike. */
uint64_t forms_of(const expression_t *expression);

expression_t invent(breeder_t *breeder);

/* With one thing changed, or with a part of `other`. */
expression_t vary(breeder_t *breeder, const expression_t *parent, const expression_t *other);

/* Appends the expressions that are one step plainer, the shortest first. */
void list_plainer(const expression_t *expression, expression_list_t *plainer);

#endif
