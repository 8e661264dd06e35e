/* Other people's code as back-ends. */
#ifndef FOREIGN_FOREIGN_H
#define FOREIGN_FOREIGN_H

#include "case/case.h"
#include "case/traits.h"

typedef struct foreign foreign_t;
typedef struct remote remote_t; /* the process that serves it, in remote.h */
typedef struct caller caller_t; /* how its functions are called, in function.h */

/* One back-end from foreign code, or a peer that is linked in. */
typedef struct {
    sxl_backend descriptor; /* by which the library knows it; `user` leads back here */
    traits_t traits;
    foreign_t *foreign; /* that it is part of */
    const case_t *c;    /* that is being run, with its contract and threads */

    const job_t *job; /* that it does, if it is a function; else NULL */
    const caller_t *caller;
    char *script;                   /* of a command */
    remote_t *remote;               /* of a host or an adapter */
    unsigned position;              /* among the back-ends that its host serves */
    char *arguments;                /* its call in C, if the user has written that out */
    bool lists;                     /* it lists its answer, and fills no arrays */
    unsigned sizes[MOST_ARGUMENTS]; /* of the items that each argument points at; 0 for a number */
} foreign_backend_t;

/* One --plugin, --command or --source, ready to be loaded. */
typedef struct {
    enum {
        FROM_PLUGIN,
        FROM_COMMAND,
        FROM_SCRIPT,
        FROM_HOST
    } origin;
    char *text;    /* FILE[:FUNCTION], or the shell command */
    char *adapter; /* the shell command that serves a script */
    bool is_built_here;
} loadable_t;

/* Calls of hosts and scripts so far, and their seconds. */
typedef struct {
    uint64_t calls, script_calls, repeats;
    double wall, cpu;         /* in the code itself */
    double our_wall, our_cpu; /* of this process, in talking and waiting */
    double starting;          /* their processes */
    uint64_t known;           /* a bit for each waived fault that has shown */
} remote_cost_t;

/* All foreign code of one process. The fields up to `forks` are set before it is loaded. */
struct foreign {
    LIST(loadable_t) code;
    const job_t *job; /* what the functions do */
    char *name;       /* unless NULL, of the code's one back-end */
    char *folder;     /* unless NULL, where the code runs */
    char *scratch;    /* a folder for the commands' files */
    words_t tool;     /* the start of the command that runs a host under Valgrind, or nothing */
    words_t known;    /* faults that are waived */
    /* Is told of a fault that ends the process. It may be called on any thread, and does not
     * return. */
    void (*convict)(const fault_t *fault);
    bool guarded; /* if not, time can be measured */
    bool forks;   /* the process will, so the code is started only when it is needed */

    LIST(foreign_backend_t *) backends;
    LIST(const sxl_backend *) descriptors; /* theirs, and then NULL */
    LIST(remote_t *) remotes;
    remote_cost_t cost;
    uint64_t repeats; /* until the next case, a host repeats each call that it can this often */
    struct {
        int file;
        uint8_t *memory;
        size_t bytes;
    } shared; /* with all hosts */
};

/* Takes a setting of the form NAME=VALUE. False if that is not about the code to load. */
bool take_code_setting(foreign_t *foreign, const char *name, const char *value);

/* What is loaded lasts as long as the process. Ends the program if something cannot be loaded. */
void load_foreign(foreign_t *foreign);

/* The back-end that the library would run under this name: at this width, if it has that. NULL if
 * it is one of ours. */
foreign_backend_t *find_foreign(const foreign_t *foreign, sxl_kind kind, const char *name,
                                unsigned width);

/* Gives the case to all back-ends, since the library may call any of them underneath. It must last
 * until the run has ended. */
void start_case_in(foreign_t *foreign, const case_t *c);

/* The same, but the code stays in the processes that it is in. */
void switch_case(foreign_t *foreign, const case_t *c);

/* The most that the case's code has held since the last call, beyond what it held when idle. */
uint64_t take_remote_peak(const foreign_t *foreign);

/* Whether the code can use threads, as far as that is known. */
bool has_shown_threads(const foreign_backend_t *backend);

/* For a back-end's host under Valgrind; they do nothing if it is NULL or has none. The dump is
 * false if the code has left a child running. A leak is a fault, and does not return. */
void zero_host_counts(const foreign_backend_t *backend);
bool dump_host_counts(const foreign_backend_t *backend);
void find_host_leaks(const foreign_backend_t *backend);

void stop_remotes(const foreign_t *foreign);

/* The command with {text} and {out} replaced by references to the shell's $1 and $2, for free().
 * Where one is missing, standard input or output takes its place. */
char *command_script(const char *command);

#endif
