/* A note for the commands that take patterns, on RNA that is searched in DNA and the reverse. */
#ifndef CLI_GENOMES_H
#define CLI_GENOMES_H

#include "cli/session.h"

/* `has_iupac` says whether the command takes that option. */
void note_uracil(const session_t *session, const sxl_pattern *patterns, size_t count,
                 const sxl_tolerance *tolerance, bool has_iupac);

#endif
