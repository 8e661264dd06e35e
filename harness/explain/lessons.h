/*
 * What the lessons share. Each runs its back-end through the library's public calls, and defines
 * the functions of core/shown.h that the back-end calls on its way. Those have no argument for a
 * state, so a lesson keeps its own in its file; a process gives one lesson.
 */
#ifndef EXPLAIN_LESSONS_H
#define EXPLAIN_LESSONS_H

#define SHOWN
#include "core/shown.h"
#include "core/symbols.h"
#include "explain/board.h"
#include "explain/topics.h"

typedef sxl_status lesson_t(const char *name, const material_t *material, sxl_options *options);

lesson_t teach_dc3, teach_farach, teach_mccreight, teach_kasai, teach_llcp, teach_rmq, teach_lca;

/* Names the text that spell() is about. */
void set_text_spelled(const sxl_text *text);

/* Symbols from a position on, of which only the first few are written out; "∅" for none. A string
 * that is NULL or as long as the text stands for the text, and any other is of ranks. The result
 * lasts for several more calls. */
const char *spell(const string_t *string, size_t from, size_t count);

/* A string along with its positions; and sorted suffixes, with their LCP values unless NULL. */
void put_string(const string_t *string, size_t length);
void put_suffixes(const string_t *string, const index_t *sa, const index_t *lcp, size_t count);

#endif
