/*
 * The steps that `suffixlab explain` shows. It has a copy of its own of some back-ends, compiled
 * from these sources with SHOWN, and defines the functions below. In the library, SHOW is no code
 * at all.
 */
#ifndef CORE_SHOWN_H
#define CORE_SHOWN_H

#include "core/base.h"
#include "core/width.h"

#ifdef SHOWN
#define SHOW(step, ...) show_##step(__VA_ARGS__)
#else
#define SHOW(step, ...) ((void)0)
#endif

struct string;
struct sorted;
struct coupled;
struct growing;
struct sparse_table;
struct pm1;
struct tour;

/* dc3 */
void show_triples(const struct string *string, const index_t *positions,
                  const struct string *reduced);
void show_sample(const struct string *string, const index_t *sample);
void show_rest(const struct string *string, const index_t *rest, index_t count);
void show_comparison(const struct string *string, index_t rest, index_t sampled, index_t steps,
                     index_t rest_rank, index_t sampled_rank);
void show_row(const struct string *string, size_t row, index_t position);

/* farach */
void show_pairs(const struct string *string, const struct string *pairs);
void show_d_links(const index_t *links, index_t count);
void show_oracle(const struct string *string, const struct sorted *halves,
                 const struct coupled *tree, const index_t *common);
void show_answer(index_t even, index_t odd, index_t common);
void show_merged(const struct string *string, const struct sorted *merged);

/* mccreight */
void show_rescan(const struct growing *tree, index_t node, index_t i, index_t depth);
void show_scan(const struct growing *tree, index_t node, index_t i);
void show_split(const struct growing *tree, index_t parent, index_t node);
void show_leaf(const struct growing *tree, index_t parent, index_t i);

/* kasai and llcp */
void show_carried(size_t i, index_t row, size_t known);
void show_range(size_t low, size_t middle, size_t high, const index_t shared[2]);
void show_probe(const size_t ends[2], const size_t matched[2], size_t middle, int nearer,
                int replaced, size_t known);

/* sparse, pm1, cartesian and euler-pm1 */
void show_sparse_table(const struct sparse_table *sparse);
void show_two_ranges(const struct sparse_table *table, size_t i, size_t j, unsigned k);
void show_blocks(const struct pm1 *pm1, const int64_t *least, size_t blocks);
void show_block_minimum(const struct pm1 *pm1, size_t b, size_t i, size_t j, size_t offset);
void show_climb(const sxl_values *values, int64_t i, int64_t above, int64_t below);
void show_tour(const sxl_values *parents, const struct tour *tour);
void show_steps(sxl_pair nodes, index_t a, index_t b);

#endif
