/* Other people's code as back-ends. */
#ifndef FOREIGN_FOREIGN_H
#define FOREIGN_FOREIGN_H

#include "base/words.h"
#include "case/case.h"

typedef LIST(sxl_backend) backend_list_t;

/* What the harness knows of a descriptor, among its flags. */
enum {
    HAS_JOB_FUNCTION = 1 << 24, /* it has a function that is CALLED_BY_JOB */
    ONLY_FOR_JOB = 1 << 25,     /* and nothing for the library to call */
    IS_SCRIPT = 1 << 26,
    VALUES_IN_32_BITS = 1 << 27,
    VALUES_IN_DOUBLES = 1 << 28,
    IS_COMMAND = 1 << 29,
};

/* Told of a fault that ends the process; it may be called from a signal handler, on any thread, and
 * does not return. */
typedef void convict_t(const fault_t *fault);

typedef struct {
    words_t plugins; /* LIB.so or LIB.so:FUNCTION */
    words_t commands;
    words_t sources;  /* FILE:FUNCTION, of a script or of a library that sources.h has built */
    words_t adapters; /* for each source: the shell command that serves it, or "" for a library */
    const job_t *job; /* what the functions do */
    char *scratch;    /* a folder for the commands' files */
    convict_t *convict;
    bool guarded; /* if not, time can be measured */
    bool forks;   /* the process will, so no interpreter is started before it is needed */
} foreign_t;

typedef struct {
    const sxl_backend **all; /* the foreign ones, then the linked peers, then NULL */
    size_t foreign;
} plugins_t;

/* The result lasts as long as the process. Ends the program if something cannot be loaded. */
plugins_t load_plugins(const foreign_t *foreign);

/* For a job whose function `fills` an array: whether the back-end has such a function, and a call
 * of it, which gives its number. */
bool has_job_function(const char *backend, const job_t *job);
int64_t call_job_function(const char *backend, const case_t *c, void *out);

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

#endif
