/* Mapping a case into a contract. */
#ifndef CASE_MAPPING_H
#define CASE_MAPPING_H

#include "case/case.h"

/* Maps the case into the contract in its settings, keeping the order of its symbols or values. A
 * case that is within it stays as it is. False if its size is outside the contract, or if
 * that allows no text like it. */
bool map_into_contract(case_t *c);

/* Its part for a text and the patterns. Wide symbols stay wide if the contract has any, and bytes
 * stay bytes. With a separator each document ends in it; any other term about the symbols makes the
 * text one document. */
bool map_text(case_t *c);

/* Takes the contract's terminator or separator, if any, from the end of each document that has it;
 * and adds it to each. */
void remove_end_symbols(case_t *c);
void add_end_symbols(case_t *c);

/* If the contract has a separator, lets the documents end just where the text has it. */
void split_at_separators(case_t *c);

/* A query as the code gets it, and what it adds to a position in its answer. */
sxl_pair pair_as_asked(const case_t *c, sxl_pair pair);
uint64_t answer_base(const case_t *c);

/* Renaming the symbols or values of a case so that their order stays. Replaces each value, or each
 * symbol of text and patterns, by `first` plus its rank among them. Where there are more than
 * `room`, neighbours in the order share one. Returns how many different ones there were. */
uint64_t rank_items(case_t *c, int64_t first, uint64_t room);

/* Makes a text one of bytes, with its symbols in the same order. The second also makes it one
 * document. */
void narrow_symbols(case_t *c);
void narrow_text(case_t *c);

/* As rank_items, but moves each value as little as will put it between `lowest` and `highest`. */
void squeeze_values(case_t *c, int64_t lowest, int64_t highest);

/* The same into the symbols that the contract allows. A wide text whose symbols go beyond those is
 * scaled down first, so that their high bits still vary. */
void squeeze_symbols(case_t *c);

#endif
