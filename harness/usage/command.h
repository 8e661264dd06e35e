/* Commands, their options, and what was typed for them. */
#ifndef USAGE_COMMAND_H
#define USAGE_COMMAND_H

#include "base/output.h"
#include "base/words.h"

typedef struct {
    const char *name;
    char letter;       /* its short form, or 0 */
    const char *value; /* what it takes, or NULL for a flag */
    const char *help;
} option_t;

/* Ended by one without a name. */
extern const option_t all_options[];

typedef struct command command_t;

typedef struct {
    const command_t *command;
    words_t operands;
    words_t names, values; /* each option as it was given, in order; a flag's value is "" */
    char **typed;          /* the whole command line, ended by NULL */
} call_t;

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
    exit_t (*run)(const call_t *call);
    void (*more_help)(FILE *file); /* may be NULL */
};

#define ANY SIZE_MAX

/* Ended by NULL. */
extern const command_t *const all_commands[];

/* NULL if there is none. */
const option_t *find_option(const char *name);

/* The options that a command's help lists, and one of them in the words that fit there. */
words_t acting_options(const command_t *command);
option_t option_in(const command_t *command, const char *name);

bool takes_option(const command_t *command, const char *name);
void print_help(FILE *file, const command_t *command);
void print_overview(FILE *file);

/* words[0] is the name of the command. Ends the program on a mistake. */
call_t parse_call(const command_t *command, int count, char **words);
void free_call(call_t *call);

/* The last value of an option, or NULL. */
const char *option_text(const call_t *call, const char *name);
bool option_given(const call_t *call, const char *name);

/* A number as parse_size reads it, within bounds, or `otherwise`. */
uint64_t option_number(const call_t *call, const char *name, uint64_t otherwise, uint64_t least,
                       uint64_t most);

/* A decimal number that is not negative, or `otherwise`. */
double option_real(const call_t *call, const char *name, double otherwise);

/* All values of an option, in order, each split at `separator` unless that is 0. */
words_t option_list(const call_t *call, const char *name, char separator);

/* The position of the option's value among `choices`, which are parted by '|'; else 0. */
size_t option_choice(const call_t *call, const char *name, const char *choices);

_Noreturn void bad_usage(const call_t *call, const char *format, ...) PRINTF(2);

#endif
