/* The command lines that a project file stands for: one for each section, and then what was typed.
 */
#ifndef CLI_PROJECT_H
#define CLI_PROJECT_H

#include "base/command_line.h"
#include "input/project.h"

typedef LIST(command_line_t) line_list_t;
#define end_line_list_t free_lines

void free_lines(line_list_t *lines);

bool names_code(const command_line_t *line);

/* For the sections that --backend names, or else for all. If `path` is NULL, a copy of the line. */
line_list_t expand_project(const command_line_t *line, const char *path);

/* Notes the project file that applies to the line, and all that it names, as inputs. */
void note_project(const command_line_t *line);

/* Those lines from the file that applies to the line, if any. It has run their builds. */
line_list_t lines_to_run(const command_line_t *line);

/* Runs each of those, with the one output that -o names. */
typedef exit_t line_runner_t(const line_list_t *lines, const command_line_t *line, FILE *out);
exit_t run_each_line(const command_line_t *typed, line_runner_t *run);

/* Where one of the lines keeps its files, for free(): each of several gets a folder of its own. */
char *folder_for_line(const line_list_t *lines, const command_line_t *line, const char *folder);

#endif
