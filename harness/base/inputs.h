/* The files that a command reads, which no output may replace. Two paths are one file if they lead
 * to the same regular file, by whatever links. A refusal ends the program with EXIT_USAGE. */
#ifndef BASE_INPUTS_H
#define BASE_INPUTS_H

#include "base/problem.h"

typedef enum {
    CONSTANT, /* nothing may change it */
    RENEWABLE /* no named output may replace it, but a finding may be saved again in its place */
} input_kind_t;

/* A file, "-" for standard input, or a folder, whose files are RENEWABLE. It need not exist. */
void note_input(const char *path, input_kind_t kind);

/* The files that the words of a shell command name. Its paths start at `folder`. */
void note_inputs_in(const char *command, const char *folder);

/* Refuses a path that leads to an input. */
void refuse_input(const char *path);

/* An output that the user named. It is refused if it is an input or another such output, and so is
 * any later reading of it, until `allow_reading`. */
void claim_output(const char *path);
void allow_reading(const char *path);
void check_reading(int descriptor, const char *name);

/* Refuses standard output if it is a CONSTANT input. If the command `prints` there, it must not be
 * a claimed output either. */
void check_standard_output(bool prints);

/* Refuses to put the content of a descriptor in the place of a CONSTANT input that differs. */
void check_replacement(const char *path, int descriptor);

/* Whether a regular file has these words near its start. */
bool has_mark(const char *path, const char *mark);

/* What every result file has. */
#define RESULT_MARK "\"suffixlab_format\""

/* For a name that we chose in an output folder. Refuses a link, an input, and anything else that is
 * there already, unless `is_ours`. */
void check_own_file(const char *path, bool is_ours);
void check_own_folder(const char *folder, const char *name);

#endif
