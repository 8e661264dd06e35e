/* What sort of sequence a text is, and notes that name an option where DNA calls for it. */
#ifndef CLI_GENOMES_H
#define CLI_GENOMES_H

#include "cli/session.h"

bool looks_like_protein(const sxl_text *text);

/* For a job that compares the text with itself: says so if DNA has gaps that are no breaks. */
void note_gaps(const session_t *session);

/* For a search in the loaded index: says so if DNA is searched for ambiguity codes without --iupac,
 * or without --strand for a pattern that the other strand has. */
void note_unsearched(const session_t *session, const sxl_pattern *patterns, size_t count,
                     const sxl_tolerance *tolerance, unsigned strands);

#endif
