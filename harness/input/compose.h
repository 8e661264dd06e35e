/* Inputs that no list foresees: put together at random from stretches, lanes and repeats. Unlike a
 * family of `gen`, they need not stay the same from one release to the next. */
#ifndef INPUT_COMPOSE_H
#define INPUT_COMPOSE_H

#include "input/families.h"

/* Fills in n items: bytes for a text, and any numbers for an array. In a tree, an item says how
 * many nodes lie between a node and its parent, and may be too large for that. */
void compose_items(shape_t shape, uint64_t seed, uint64_t *items, size_t n);

#endif
