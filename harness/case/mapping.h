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

/* Renaming the symbols or values of a case so that their order stays. Replaces each value, or each
 * symbol of text and patterns, by `first` plus its rank among them. Where there are more than
 * `room`, neighbours in the order share one. Returns how many different ones there were. */
uint64_t rank_items(case_t *c, int64_t first, uint64_t room);

/* Makes a text one document of bytes, with its symbols in the same order. */
void narrow_text(case_t *c);

/* As rank_items, but moves each as little as will put it between `lowest` and `highest`. If
 * `allowed` is not NULL, those two are places in that rising list of symbols. */
void squeeze_items(case_t *c, const uint8_t *allowed, int64_t lowest, int64_t highest);

#endif
