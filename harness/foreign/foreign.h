/* Other people's code as back-ends. */
#ifndef FOREIGN_FOREIGN_H
#define FOREIGN_FOREIGN_H

#include "base/words.h"
#include "case/contract.h"
#include "suffixlab_plugin.h"

/* What the harness knows of a descriptor, among its flags. */
enum {
    HAS_LOCATE = 1 << 24,
    LACKS_SEARCH = 1 << 25,
    IS_SCRIPT = 1 << 26,
    VALUES_IN_32_BITS = 1 << 27,
    VALUES_IN_DOUBLES = 1 << 28,
    IS_COMMAND = 1 << 29,
};

/* Told of a fault that ends the process; it may be called from a signal handler, on any thread, and
 * does not return. */
typedef void convict_t(const char *name, const char *detail);

typedef struct {
    words_t plugins; /* LIB.so or LIB.so:FUNCTION */
    words_t commands;
    words_t sources;  /* FILE:FUNCTION, of a script or of a library that sources.h has built */
    words_t adapters; /* for each source: the shell command that serves it, or "" for a library */
    const char *function_kind; /* what the sources' functions do: sa, lcp, rmq, lca or locate */
    const char *scratch;       /* a folder for the commands' files */
    convict_t *convict;
    bool guarded; /* if not, time can be measured */
    bool forks;   /* the process will, so no interpreter is started before it is needed */
} foreign_t;

/* Appends descriptors if an opened library is a known one. */
typedef void recognize_t(void *library, buffer_t *found);

/* An sxl_backend for each piece of code. They last as long as the process. Ends the program if
 * something cannot be loaded. */
buffer_t load_foreign(const foreign_t *foreign, recognize_t *recognize);

/* Whether one of these has that kind and name. */
bool is_taken(const sxl_backend *backends, size_t count, sxl_kind kind, const char *name);

/* The user's contract, and what follows from the code's own types. */
contract_t contract_for(unsigned flags, const contract_t *declared);

/* Foreign code is called by this contract from now on. */
void enforce_contract(const contract_t *terms);
const contract_t *contract_in_force(void);

/* What scripts have spent in their own functions so far. */
typedef struct {
    uint64_t calls;
    double wall, cpu;
} script_time_t;

script_time_t script_time(void);

/* The most that an interpreter has held since the last call, beyond what it held when idle. */
uint64_t take_script_peak(void);

/* The command with {text} and {out} replaced by references to the shell's $1 and $2, for free().
 * Where one is missing, standard input or output takes its place. */
char *command_script(const char *command);

/* What follows this in a failure's message is the user's mistake, and no fault of the back-end. */
#define CANNOT_RUN "the command cannot be run"

#endif
