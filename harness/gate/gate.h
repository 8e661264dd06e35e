/* The gate: verifies a working tree, and compares it with the commit where its branch left the
 * base. */
#ifndef GATE_GATE_H
#define GATE_GATE_H

#include "bench/bench.h"
#include "gate/compare.h"
#include "verify/verify.h"

/* One section of a project, or the code that was typed. Its subjects are those of `bench`. */
typedef struct {
    bench_options_t bench; /* an empty list of inputs, sizes or threads takes the gate's own */
    verify_options_t verify;
    thresholds_t thresholds;
    words_t environment; /* that differs in its copy, as for start_program() */
} member_t;

typedef LIST(member_t) member_list_t;

typedef struct {
    const char *base;    /* NULL: the default branch */
    const char *project; /* today's file; NULL if the code was typed */
    bool whole;          /* all of its sections are asked for */
    /* Reads a project file, or with NULL what was typed. */
    member_list_t (*read_members)(void *user, const char *project);
    void *user;
    words_t accepted;
    bool bisect;
    const char *findings;                   /* a folder; NULL: a new temporary one */
    const char *results, *markdown, *junit; /* files to write, or NULL */
    const char *summary;                    /* a file to append the Markdown to, or NULL */
    json_t *context;
} gate_options_t;

/* Prints the verdicts and the table. Ends the program if there is no base to compare with. */
exit_t gate(const gate_options_t *options, FILE *out);

#endif
