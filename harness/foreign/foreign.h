/* Other people's code as back-ends. */
#ifndef FOREIGN_FOREIGN_H
#define FOREIGN_FOREIGN_H

#include "base/words.h"
#include "case/case.h"
#include "core/backend_flags.h"

typedef LIST(sxl_backend) backend_list_t;

/* What the harness knows of a descriptor, among its flags. */
enum {
    TAKES_ASCII = 1 << 22,
    HAS_JOB_FUNCTION = 1 << 24, /* it has a function that is CALLED_BY_JOB */
    ONLY_FOR_JOB = 1 << 25,     /* and nothing for the library to call */
    IS_SCRIPT = 1 << 26,
    VALUES_IN_32_BITS = 1 << 27,
    VALUES_IN_DOUBLES = 1 << 28,
    IS_COMMAND = 1 << 29,
};
#define VALUES_UNSIGNED (1U << 31)

_Static_assert(!((TAKES_ASCII | HAS_JOB_FUNCTION | ONLY_FOR_JOB | IS_SCRIPT | VALUES_IN_32_BITS |
                  VALUES_IN_DOUBLES | IS_COMMAND) &
                 (SORTS_TEXTS | TAKES_WHOLE_BATCHES)),
               "the library has flags of its own");

/* How a foreign back-end is run. */
enum {
    IS_HOSTED = 1 << 0,
    IS_BUILT_HERE = 1 << 1, /* so it can be built under a tool */
    HAS_OWN_ASAN = 1 << 2,
    IS_FURTHER_OVERLOAD = 1 << 3,
};

unsigned traits_of_backend(const char *backend);

/* The type of text that it takes, if its function has several overloads; else "". */
const char *overload_of_backend(const char *backend);

/* The place of its code among the plugins, then the commands, then the sources. */
size_t code_of_backend(const char *backend);

/* Told of a fault that ends the process; it may be called on any thread, and does not return. */
typedef void convict_t(const fault_t *fault);

typedef struct {
    words_t plugins; /* LIB.so or LIB.so:FUNCTION */
    words_t commands;
    words_t sources;  /* FILE:FUNCTION, of a script or of a host that sources.h has built */
    words_t adapters; /* for each source: the shell command that serves it, or "" for a host */
    const job_t *job; /* what the functions do */
    char *name;       /* unless NULL, of the code's one back-end */
    char *folder;     /* unless NULL, where the code runs */
    char *scratch;    /* a folder for the commands' files */
    words_t tool;     /* the start of the command that runs a host under Valgrind, or nothing */
    words_t known;    /* faults that are waived */
    convict_t *convict;
    bool guarded; /* if not, time can be measured */
    bool forks;   /* the process will, so the code is started only when it is needed */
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

/* Where the function gives rows, appends their numbers. */
void call_for_rows(const char *backend, const case_t *c, buffer_t *numbers);

/* The user's contract, and what follows from the code's own types. */
contract_t contract_for(unsigned flags, const contract_t *declared);

/* Foreign code is called by this case's contract and threads from now on. */
void enforce_case(const case_t *c);
const settings_t *settings_in_force(void);

static inline const contract_t *contract_in_force(void)
{
    return &settings_in_force()->contract;
}

/* Calls of hosts and scripts so far, and their seconds. */
typedef struct {
    uint64_t calls, script_calls, repeats;
    double wall, cpu;         /* in the code itself */
    double our_wall, our_cpu; /* of this process, in talking and waiting */
    uint64_t known;           /* a bit for each waived fault that has shown */
    double starting;          /* their processes */
} remote_cost_t;

remote_cost_t remote_cost(void);

/* Until the next case, a host repeats this often each call that it can, and gives the mean time. */
void repeat_in_hosts(uint64_t count);

/* The most that the case's code has held since the last call, beyond what it held when idle. */
uint64_t take_remote_peak(void);

/* Whether the code that ran the case can use threads, as far as that is known. */
bool has_shown_threads(void);

/* For a back-end's host, if it has one, under Valgrind. The dump is false if the code has left a
 * child running. A leak is a fault, and does not return. */
void zero_host_counts(const char *backend);
bool dump_host_counts(const char *backend);
void find_host_leaks(const char *backend);

void stop_remotes(void);

/* The command with {text} and {out} replaced by references to the shell's $1 and $2, for free().
 * Where one is missing, standard input or output takes its place. */
char *command_script(const char *command);

#endif
