/* Commands, their options, and what was typed for them. */
#ifndef BASE_COMMAND_LINE_H
#define BASE_COMMAND_LINE_H

#include "base/output.h"
#include "base/words.h"

typedef struct {
    const char *name;
    char letter;       /* its short form, or 0 */
    const char *value; /* what it takes, or NULL for a flag */
    const char *help;

} option_t;

typedef struct command command_t;

typedef struct {
    const command_t *command;
    words_t operands;
    words_t names, values; /* each option as it was given, in order; a flag's value is "" */
    char **typed;          /* the whole command line, ended by NULL */
    /* For a line that stands for a section of a project file; else NULL and 0. */
    char *section;
    char *folder;     /* absolute; where the paths of its code start */
    size_t inherited; /* how many of the first options come from the file */
} command_line_t;

struct command {
    const char *name;
    const char *operands; /* for the usage line */
    size_t least, most;   /* operands */
    const char *summary;  /* NULL: not for people */
    const char *details;
    const char *example;
    /* Names, parted by spaces: those that act here, in the order of help; then a '|' and any that
     * are only accepted, as threads, width, memory and output always are. */
    const char *options;
    exit_t (*run)(const command_line_t *line);
    void (*more_help)(FILE *file); /* may be NULL */
};

#define ANY SIZE_MAX

/* The options that a command's help lists. */
words_t acting_options(const command_t *command);
bool takes_option(const command_t *command, const char *name);

/* In a table that is ended by one without a name; NULL if there is none. */
const option_t *find_option(const option_t *table, const char *name);

/* words[0] is the name of the command. Ends the program on a mistake. */
command_line_t parse_command_line(const command_t *command, const option_t *table, int count,
                                  char **words);
void free_command_line(command_line_t *line);

/* A command reads each option once, by these, into a struct of its own. */

/* The last value of an option, or NULL. */
const char *option_text(const command_line_t *line, const char *name);
bool option_given(const command_line_t *line, const char *name);

/* A number as parse_size reads it, within bounds, or `otherwise`. */
uint64_t option_number(const command_line_t *line, const char *name, uint64_t otherwise,
                       uint64_t least, uint64_t most);

/* A decimal number that is not negative, or `otherwise`. */
double option_real(const command_line_t *line, const char *name, double otherwise);

/* All values of an option, in order, each split at `separator` unless that is 0. */
words_t option_list(const command_line_t *line, const char *name, char separator);

/* The position of the option's value among `choices`, which are parted by '|'; else 0. */
size_t option_choice(const command_line_t *line, const char *name, const char *choices);

#endif
