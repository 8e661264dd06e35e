/* Making a user's source file ready to be served. */
#ifndef FOREIGN_SOURCES_H
#define FOREIGN_SOURCES_H

#include "base/json.h"
#include "base/words.h"
#include "case/form.h"
#include "case/job.h"

/* The file of FILE or FILE:FUNCTION, for free(). *function is "" if there is none. */
char *split_source(const char *typed, const char **function);

/* The path of suffixlab-host or host.o, for free(). */
char *find_host_part(const char *name);

typedef enum {
    FOR_TIMING,   /* optimized */
    FOR_CHECKING, /* under ASan and UBSan */
    FOR_RACES,    /* under ThreadSanitizer */
    FOR_MEMCHECK, /* not optimized, so that no read is dropped */
    PURPOSE_COUNT
} purpose_t;

/* What the preprocessor and the flags show of the sources. */
enum {
    HAS_PRAGMAS = 1 << 0, /* of OpenMP */
    HAS_OPENMP = 1 << 1,
    HAS_FENCES = 1 << 2, /* which ThreadSanitizer does not understand */
    BY_CLANG = 1 << 3,
    LINKS_BINARIES = 1 << 4,      /* the flags name objects or libraries of the user's */
    HAS_FIRST_FORM_ONLY = 1 << 5, /* of a C++ function's overloads */
    NEEDS_ASSERTIONS = 1 << 6,    /* it does not compile with -DNDEBUG */
};

typedef struct {
    const char *name, *endings;
    const char *variable, *program, *package; /* of its compiler or interpreter */
    const char *clang;                        /* NULL but for C and C++ */
    const char *arguments;
    const char
        *adapter; /* a header, an adapter, or with `arguments` NULL the script that builds one */
    bool hosted;  /* what that builds is a host */
    bool has_release_build, has_race_build; /* as in traits_t */
} language_t;

extern const language_t *const c_language, *const cxx_language;

/* The type of a parameter or a result in C. For a pointer, the rest is about its items. */
typedef struct {
    enum {
        IS_OTHER,
        IS_VOID,
        IS_NUMBER,
        IS_INTEGER
    } sort;
    bool is_pointer, is_const, is_unsigned;
    unsigned size;
    char spelling[32]; /* of an integer */
    char name[32];     /* of the parameter, if the source defines the function */
} type_t;

typedef struct {
    bool is_known; /* not so for a macro, a class, a template or overloads */
    bool is_open;  /* it takes any further arguments */
    size_t count;
    type_t result, parameters[MOST_ARGUMENTS];
} declaration_t;

/* How a function in C or C++ is called. They are tried in this order. */
typedef enum {
    PLAINLY,
    PLAINLY_FOR_ONE_POSITION, /* f_find returns it */
    IN_EACH_OVERLOAD,         /* through function.hpp */
    IN_FIRST_OVERLOAD,
    WAY_COUNT
} way_t;

typedef struct {
    char *path;
    char *entry;                /* FUNCTION as typed; "" for a file of descriptors */
    char *function, *call;      /* its two parts; the call's arguments are NULL if it has none */
    const language_t *language; /* NULL if the user's adapter serves it */

    /* What the first build of C or C++ finds out, for the others. */
    bool was_built;
    declaration_t declaration;
    way_t way;
    unsigned survey;
    char defined_in[80]; /* what defines the function, if a file that is no header does not */
} source_t;

/* Ends the program on a mistake. */
source_t open_source(const char *typed, bool has_adapter);
void close_source(source_t *source);

typedef struct {
    purpose_t purpose;
    bool coverage;       /* for a fuzzer */
    const job_t *job;    /* what a function does */
    const char *flags;   /* for the compiler, as the shell reads them; may be NULL */
    const char *adapter; /* the user's command for scripts; may be NULL */
    const char *home;    /* where the compiler runs; NULL: here */
    const char *folder;  /* for what is built */
    bool counts_lines;   /* for gather_lines */
    bool goes_on;        /* after a sanitizer's report, since that may be of a known fault */

    size_t programs; /* that were built */
    problem_t problem;
    buffer_t said; /* by the compiler, on a problem */
} compilation_t;

/* The environment in which the sanitizers write what case/log.c understands; ended by NULL. */
extern const char *const sanitizer_settings[];

/* Builds a host or an adapter, or finds a script's interpreter. Appends the settings that load the
 * result: source=, and then host= or adapter=. What does not compile is the compilation's problem.
 */
void prepare_source(compilation_t *compilation, source_t *source, words_t *settings);

/* Tries the compilation's sanitizers on a small right program, by the compiler that this source
 * would get. Returns why they fail, for free(); or NULL. */
char *try_sanitizers(const compilation_t *compilation, const source_t *source);

/* The first line that the source's compiler or interpreter gives for --version in the folder
 * `home`, for free(); or NULL. */
char *version_for(const source_t *source, const char *home);

/* Adds how often each line has run in a host that counts them, as
 * {FILE: {"lines": {NUMBER: COUNT}, "functions": {FIRST LINE: COUNT}}}. */
void gather_lines(const source_t *source, const char *home, const char *host, json_t *files);

/* Adds the real path of each file that a compiler or a linker has named, in a rule for make or on a
 * line of its own. Other paths start at `home`, and are left out if that is NULL. */
void add_named_files(const char *said, const char *home, words_t *files);

/* The name of an output that a call must have and lacks, or NULL. */
const char *missing_output(const form_t *form, const words_t *arguments);

/* The rest is for the files that do this. The start of a shell command, and the path of the
 * language's adapter; both for free(). */
char *program_for(const language_t *language);
char *adapter_of(const language_t *language);

/* For C and C++: the flags of each purpose, and the compiler's command, for free(). */
extern const char *const purpose_flags[PURPOSE_COUNT];
char *compiler_for(const compilation_t *compilation, const source_t *source);

void build_host(compilation_t *compilation, source_t *source, const char *host);
void run_builder(compilation_t *compilation, const source_t *source, const char *program);

/* Makes a compiler's log the compilation's problem. With `misfit` the source itself compiles, so
 * that just the first error is told, if there is a log, beside the forms that a function can have.
 */
void refuse_source(compilation_t *compilation, const source_t *source, const char *log,
                   bool misfit);

/* That of the function which the variable sxl_probe points at, in an object file. */
declaration_t read_declaration(const char *object, const char *function);

/* Whether an object file uses a function of that name, and defines none. */
bool only_declares(const char *object, const char *function);

/* In words, what has given a host that function, for free(); NULL if it has no such symbol. */
char *find_definition(const char *host, const char *function);

/* Whether the declared types can be those of these arguments; and arguments for which they can, for
 * free(), or NULL. */
bool fits_call(const source_t *source, const form_t *form, const char *call);
char *suggest_call(const source_t *source, const form_t *form);

/* Add to a unit of C or C++: the user's file, and what exports its function to the host. */
void include_source(buffer_t *unit, const source_t *source);
void append_glue(buffer_t *unit, const source_t *source, const form_t *form);

#endif
