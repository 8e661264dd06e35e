/* Making paths and settings that name the working tree lead into a copy. */
#ifndef GATE_RELOCATION_H
#define GATE_RELOCATION_H

#include "gate/gate.h"
#include "gate/isolation.h"

/* What may stand on either side of a path in a command or a variable. */
#define SEPARATORS " \t\n:;,=&|<>()\"'`"

/* Tells the sandbox the names of the working tree. Paths below `scratch` stay as they are. */
void start_relocating(sandbox_t *sandbox, const char *scratch);

/* Replaces a text, unless it is NULL, by one whose paths lead into the copy. */
void relocate(const sandbox_t *sandbox, char **text);

/* The same for the copy's links, and for each member's code, commands and variables. */
void relocate_members(sandbox_t *sandbox, member_list_t *members, problem_t *problem);

#endif
