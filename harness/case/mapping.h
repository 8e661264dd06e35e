/* Mapping a case into a contract. */
#ifndef CASE_MAPPING_H
#define CASE_MAPPING_H

#include "case/case.h"

/* Maps the case into the contract in its settings, keeping the order of its symbols or values. A
 * case that is within it stays as it is. False if its size is outside the contract. */
bool map_into_contract(case_t *c);

/* A query as the code gets it, and what it adds to a position in its answer. */
sxl_pair pair_as_asked(const case_t *c, sxl_pair pair);
uint64_t answer_base(const case_t *c);

#endif
