/* The tables of commands and options, and the help that is made of them. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "base/command_line.h"

/* Ended by one without a name, and by NULL. */
extern const option_t all_options[];
extern const command_t *const all_commands[];

/* An option in the words that fit a command. */
option_t option_in(const command_t *command, const char *name);

void print_help(FILE *file, const command_t *command);
void print_overview(FILE *file);

/* Additions to a command's help. */
void print_families(FILE *file);
void print_jobs(FILE *file);

/* Tells base/inputs.h of the files that an option names. Paths start at `folder`, unless NULL. */
void note_option(const char *name, const char *value, const char *folder);

/* Notes all inputs of a line, and refuses its outputs if they would replace one, or each other. */
void guard_files(const command_line_t *line);

#endif
