/*
 * The back-end interface. Built-in algorithms, peers and plugins are all described by an
 * sxl_backend. A plugin needs this header only, and does not link the library.
 */
#ifndef SUFFIXLAB_PLUGIN_H
#define SUFFIXLAB_PLUGIN_H

#include "suffixlab.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum sxl_kind {
    SXL_KIND_SA = 0,
    SXL_KIND_LCP = 1,
    SXL_KIND_TREE = 2, /* every SA back-end also serves as one */
    SXL_KIND_RMQ = 3,
    SXL_KIND_LCA = 4,
    SXL_KIND_SEARCH = 5,
    SXL_KIND_MATCH = 6, /* with mismatches and wildcards */
} sxl_kind;

enum {
    SXL_INTEGERS = 1 << 0,    /* takes symbols wider than a byte */
    SXL_COLLECTIONS = 1 << 1, /* takes an sxl_text of several documents */
    SXL_NATIVE_LCP = 1 << 2,  /* sort() can fill in the LCP array too */
    SXL_UNIT_STEPS = 1 << 3,  /* RMQ: takes only arrays whose neighbours differ by exactly 1 */
    SXL_NEEDS_LCP = 1 << 4,   /* SEARCH, MATCH: reads the LCP array */
    SXL_SCANS_TEXT = 1 << 5,  /* SEARCH: each pattern costs a pass, so large batches are refused */
    SXL_ON_DISK = 1 << 6,     /* SA: works on disk, and has stream() */
    SXL_CODES = 1 << 7,       /* MATCH: obeys SXL_IUPAC and the text's breaks */
    /* The bits from 1 << 23 on are the library's and the harness's. */
};

/* What the library lends a back-end for one call. Later releases may add fields at the end. */
typedef struct sxl_job sxl_job;
struct sxl_job {
    const sxl_backend *backend; /* the descriptor being run */
    unsigned threads;
    uint64_t seed;
    /* Zeroed memory, or NULL. It counts against options->memory and is freed with the structure
     * being built, or at the end of the call. Not for use inside a parallel region. */
    void *(*allocate)(sxl_job *job, size_t count, size_t size);
    void (*release)(sxl_job *job, void *memory);
    /* Records the reason for a failure and returns `status`. */
    sxl_status (*fail)(sxl_job *job, sxl_status status, const char *reason);
};

/* What a sorter sees. One document of bytes arrives untouched; the library turns any other text
 * into one string over a dense alphabet, and translates the result back. */
typedef struct sxl_string {
    const void *symbols;
    size_t length;
    unsigned symbol_size; /* 1, or the size of an index */
    uint64_t alphabet;    /* every symbol is below this */
} sxl_string;

/* A suffix tree as a builder hands it over; both arrays come from job->allocate. */
typedef struct sxl_tree_arrays {
    void *sa;
    void *nodes; /* the six fields of sxl_node for each inner node, as indexes */
    size_t node_count;
} sxl_tree_arrays;

/*
 * One descriptor serves one index width: the arrays behind its `void *` parameters hold unsigned
 * numbers of `width` bits. Two descriptors with the same kind and name are one back-end.
 * Set the functions of your kind and leave the rest zero.
 */
struct sxl_backend {
    uint32_t size; /* sizeof(sxl_backend); later releases add fields at the end */
    sxl_kind kind;
    const char *name;
    const char *time; /* claimed bounds, as `list` prints them */
    const char *space;
    unsigned width; /* 32 or 64 */
    unsigned flags;
    uint64_t max_size; /* most symbols, values or nodes; 0: as many as the width allows */
    double words;      /* typical working memory, in indexes for each symbol, value or node */
    const void *user;  /* the back-end's own; reach it as job->backend->user */

    /* SA. `lcp` is NULL unless the back-end has SXL_NATIVE_LCP and the caller wants it. */
    sxl_status (*sort)(sxl_job *job, const sxl_string *string, void *sa, void *lcp);
    /* TREE, and SA back-ends that build the tree directly. */
    sxl_status (*tree)(sxl_job *job, const sxl_string *string, sxl_tree_arrays *tree);
    /* LCP. */
    sxl_status (*lcp)(sxl_job *job, const sxl_text *text, const void *sa, void *lcp);

    /* RMQ over `values`; LCA over `values` as SXL_INT64 parents, known to form one tree of
     * at least one node. */
    sxl_status (*build)(sxl_job *job, const sxl_values *values, void **state);
    /* Answers valid queries. Several threads call it at once, each with a part of the batch. */
    void (*query)(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers);
    /* Optional: refuses, before any is answered, a batch that would take too long. */
    sxl_status (*afford)(sxl_job *job, const void *state, const sxl_pair *queries, size_t count);
    /* Optional: frees what did not come from job->allocate. */
    void (*destroy)(void *state);

    /* SEARCH. The arrays outlive the state. Several threads call search() at once; it gives the
     * half-open rows that start with each pattern, or any empty range. */
    sxl_status (*prepare)(sxl_job *job, const sxl_arrays *arrays, void **state);
    void (*search)(const void *state, const sxl_pattern *patterns, size_t count, sxl_pair *rows);
    /* MATCH: all that sxl_match does. */
    sxl_status (*match)(sxl_job *job, const sxl_arrays *arrays, const sxl_pattern *patterns,
                        size_t count, const sxl_tolerance *tolerance, sxl_hit_visitor *visit,
                        void *user);

    /* SA with SXL_ON_DISK: all that sxl_sort_streamed does. */
    sxl_status (*stream)(sxl_job *job, const sxl_source *source, const sxl_sink *sink);

    /* SEARCH, beside search() or in its place: visits the positions of each pattern, in any order.
     * Only the harness calls it, for the kind `locate`; prepare() then gets just the text. */
    sxl_status (*locate)(const void *state, const sxl_pattern *patterns, size_t count,
                         sxl_hit_visitor *visit, void *user);
};

/* The one symbol that a plugin exports: its descriptors, ended by NULL. */
SXL_API const sxl_backend *const *sxl_plugin_backends(void);

/* The registry, with options->plugins after the built-in back-ends: the back-end of a kind at
 * `position`, NULL past the last; and a kind's name, NULL past the last kind. */
SXL_API const sxl_backend *sxl_backend_at(sxl_kind kind, size_t position,
                                          const sxl_options *options);
SXL_API const char *sxl_kind_name(sxl_kind kind);

#ifdef __cplusplus
}
#endif

#endif
