/*
 * suffixlab: suffix arrays, LCP arrays, suffix trees, RMQ and LCA.
 *
 * Conventions
 * - Positions count from 0. Ranges are half-open, except RMQ's, which include both ends.
 * - Symbols are unsigned and none is reserved. A proper prefix sorts first, and equal suffixes
 *   sort by document.
 * - The library never prints or exits and has no mutable global state. Built structures are
 *   read-only, so any number of threads may query one.
 * - A call that fails has freed what it allocated; its output arrays hold no meaning.
 * - Structs grow only into their `reserved` words: start them from {0}.
 */
#ifndef SUFFIXLAB_H
#define SUFFIXLAB_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SXL_API __attribute__((visibility("default")))
#define SXL_VERSION "1.0.0"

/* ---- Status, options and memory ---------------------------------------------------------- */

typedef enum sxl_status {
    SXL_OK = 0,
    SXL_BAD_INPUT = 1,      /* an argument breaks the function's contract */
    SXL_NO_MEMORY = 2,      /* the system, or options->memory, gave out */
    SXL_REFUSED = 3,        /* the job is outside what the chosen back-end takes */
    SXL_BACKEND_FAILED = 4, /* a plugin reported an error of its own */
    SXL_STOPPED = 5,        /* a callback asked to stop */
    SXL_IO_ERROR = 6,
} sxl_status;

/* A few words for a status. options->error gets the full sentence. */
SXL_API const char *sxl_status_text(sxl_status status);

typedef struct sxl_error {
    char message[512];
} sxl_error;

/* Called from the calling thread only. It must outlive the structures built with it. */
typedef struct sxl_allocator {
    void *(*allocate)(void *user, size_t bytes);
    void (*release)(void *user, void *memory, size_t bytes);
    void *user;
} sxl_allocator;

/* What calls have used. The library only ever raises these numbers. */
typedef struct sxl_usage {
    uint64_t peak_bytes; /* most memory that one call held at once */
    uint64_t reserved[15];
} sxl_usage;

typedef struct sxl_backend sxl_backend; /* defined in suffixlab_plugin.h */

/* Zero means the default in every field, and options == NULL means all defaults. */
typedef struct sxl_options {
    /* Back-end names; NULL is "auto", the fastest that fits. They never change an answer. */
    const char *sa; /* also names the tree builder */
    const char *lcp;
    const char *rmq;
    const char *lca;
    const char *search;
    const char *match;

    unsigned threads; /* default: OpenMP's; at most 64 or the processor count, if larger */
    unsigned width;   /* 32 or 64 index bits in structures the library owns; default: by size */
    uint64_t memory;  /* most bytes one call may allocate; the caller's buffers do not count */
    uint64_t seed;    /* for randomized back-ends */
    sxl_error *error; /* receives the reason when a call fails */
    sxl_usage *usage;
    const sxl_allocator *allocator;
    const sxl_backend *const *plugins; /* further back-ends, ended by NULL */
    uint64_t reserved[16];
} sxl_options;

/* Zeroed memory, on huge pages where the system has them, or NULL. The algorithms here jump about
 * in their arrays, so a text or an array from this function is processed markedly faster. */
SXL_API void *sxl_allocate(size_t bytes);
SXL_API void sxl_release(void *memory, size_t bytes);

/* ---- Texts, suffix arrays and LCP arrays ------------------------------------------------- */

/* One or more documents laid end to end, without separators. */
typedef struct sxl_text {
    const void *symbols;
    size_t length;        /* in symbols */
    unsigned symbol_size; /* 1, 2 or 4 bytes in the machine's order; 0 means 1 */
    size_t documents;     /* 0: the text is one document, and `ends` is not read */
    const uint64_t *ends; /* where each document ends: never falling, the last equal to `length` */
    uint64_t reserved[3];
} sxl_text;

/* The simplest call: sorts the suffixes of n < 2^32 bytes into sa[0..n). O(n).
 *
 *     uint32_t sa[6];
 *     sxl_suffix_array((const uint8_t *)"banana", 6, sa, NULL);    // 5 3 1 0 4 2
 */
SXL_API sxl_status sxl_suffix_array(const uint8_t *text, size_t n, uint32_t *sa,
                                    const sxl_options *options);

/* The index width for this text: options->width if set, else 32 while symbols plus documents stay
 * below 2^31 - 8, else 64. */
SXL_API unsigned sxl_width(const sxl_text *text, const sxl_options *options);

/* Sorts the suffixes of any text. `sa`, and `lcp` unless it is NULL, take text->length unsigned
 * numbers of `width` (32 or 64) bits. lcp[0] = 0, and lcp[r] compares rows r-1 and r. O(n).
 *
 *     uint64_t ends[] = {3, 6};
 *     sxl_text text = {.symbols = "ababba", .length = 6, .documents = 2, .ends = ends};
 *     sxl_sort(&text, 32, sa, lcp, NULL);    // sa: 2 5 0 1 4 3, lcp: 0 1 1 0 2 1
 */
SXL_API sxl_status sxl_sort(const sxl_text *text, unsigned width, void *sa, void *lcp,
                            const sxl_options *options);

/* The LCP array of a suffix array that the caller has. O(n). If `sa` is not the text's suffix
 * array the numbers mean nothing, but no memory is touched out of bounds. */
SXL_API sxl_status sxl_lcp_array(const sxl_text *text, unsigned width, const void *sa, void *lcp,
                                 const sxl_options *options);

/* ---- Suffix trees ------------------------------------------------------------------------ */

/*
 * Leaves are the rows of the suffix array, one for each suffix; a suffix that is a prefix of
 * another hangs from its node by an empty edge. Inner nodes are numbered in preorder with children
 * in sorted order, so every builder gives the same numbers. Node 0 is the root.
 */
typedef struct sxl_tree sxl_tree;

typedef struct sxl_node {
    uint64_t depth;       /* length of the string it spells */
    uint64_t left, right; /* the rows below it */
    uint64_t parent;      /* the root is its own */
    uint64_t link;        /* spells the same string less its first symbol; the root's is itself */
    uint64_t after;       /* the first node past its subtree */
} sxl_node;

/* Builds the suffix tree of a text, or the generalized tree of a collection. O(n).
 *
 *     sxl_tree *tree;
 *     sxl_tree_build(&(sxl_text){.symbols = "banana", .length = 6}, NULL, &tree);
 *     sxl_tree_node(tree, 2);    // "ana": depth 3, rows 1 to 3, parent 1, link 3
 *     sxl_tree_free(tree);
 */
SXL_API sxl_status sxl_tree_build(const sxl_text *text, const sxl_options *options,
                                  sxl_tree **tree);

/* SA + LCP to tree, with suffix links through LCA, and back (`sa` or `lcp` may be NULL). O(n). */
SXL_API sxl_status sxl_tree_from_arrays(size_t n, unsigned width, const void *sa, const void *lcp,
                                        const sxl_options *options, sxl_tree **tree);
SXL_API sxl_status sxl_tree_to_arrays(const sxl_tree *tree, unsigned width, void *sa, void *lcp);

/* The number of inner nodes, one of them, and the position of a leaf's suffix. O(1). */
SXL_API size_t sxl_tree_nodes(const sxl_tree *tree);
SXL_API sxl_node sxl_tree_node(const sxl_tree *tree, size_t node);
SXL_API uint64_t sxl_tree_leaf(const sxl_tree *tree, size_t row);
SXL_API void sxl_tree_free(sxl_tree *tree);

/* ---- Range minima and lowest common ancestors -------------------------------------------- */

typedef struct sxl_pair {
    uint64_t first, second;
} sxl_pair;

typedef enum sxl_value_type {
    SXL_INT64 = 0,
    SXL_UINT32 = 1,
} sxl_value_type;

typedef struct sxl_values {
    const void *data;
    size_t length;
    sxl_value_type type;
} sxl_values;

typedef struct sxl_rmq sxl_rmq;

/* Prepares an array, which must outlive the result, in O(n). Each query then gives the position of
 * the leftmost minimum from `first` to `second` inclusive, in O(1). Threads split the batch.
 *
 *     int64_t data[] = {5, 2, 7, 2};
 *     sxl_rmq_build(&(sxl_values){data, 4, SXL_INT64}, NULL, &rmq);
 *     sxl_rmq_query(rmq, &(sxl_pair){0, 3}, 1, &answer, NULL);    // 1
 */
SXL_API sxl_status sxl_rmq_build(const sxl_values *values, const sxl_options *options,
                                 sxl_rmq **rmq);
SXL_API sxl_status sxl_rmq_query(const sxl_rmq *rmq, const sxl_pair *ranges, size_t count,
                                 uint64_t *answers, const sxl_options *options);
SXL_API void sxl_rmq_free(sxl_rmq *rmq);

typedef struct sxl_lca sxl_lca;

/* Prepares a tree in O(n); parents[root] = -1, and `parents` must outlive the result. Each query
 * then gives the lowest common ancestor of two nodes in O(1).
 *
 *     sxl_lca_build((int64_t[]){-1, 0, 1, 1}, 4, NULL, &lca);
 *     sxl_lca_query(lca, &(sxl_pair){2, 3}, 1, &answer, NULL);    // 1
 */
SXL_API sxl_status sxl_lca_build(const int64_t *parents, size_t n, const sxl_options *options,
                                 sxl_lca **lca);
SXL_API sxl_status sxl_lca_query(const sxl_lca *lca, const sxl_pair *nodes, size_t count,
                                 uint64_t *answers, const sxl_options *options);
SXL_API void sxl_lca_free(sxl_lca *lca);

/* ---- Indexes ----------------------------------------------------------------------------- */

/* A text with its suffix array: what searches and applications start from. The text's symbols and
 * ends must outlive the index, and the index must outlive what is built on it. */
typedef struct sxl_index sxl_index;

enum {
    SXL_WITH_LCP = 1, /* keep the LCP array; without it, whatever needs one computes its own */
};

/* O(n).
 *
 *     sxl_index *index;
 *     sxl_index_build(&(sxl_text){.symbols = "banana", .length = 6}, SXL_WITH_LCP, NULL, &index);
 */
SXL_API sxl_status sxl_index_build(const sxl_text *text, unsigned flags, const sxl_options *options,
                                   sxl_index **index);
SXL_API void sxl_index_free(sxl_index *index);

/* The position of the suffix in a row, and the document that holds a position. O(1). */
SXL_API uint64_t sxl_index_position(const sxl_index *index, size_t row);
SXL_API uint64_t sxl_index_document(const sxl_index *index, size_t position);

/* An LCP interval: the rows that share a prefix, which is an inner node of the suffix tree. */
typedef struct sxl_interval {
    uint64_t depth;       /* the prefix's length */
    uint64_t left, right; /* its rows */
    uint64_t first;       /* its leftmost occurrence in the text */
} sxl_interval;

/* Callbacks return 0 to go on; anything else ends the call with SXL_STOPPED. */
typedef int sxl_interval_visitor(void *user, const sxl_interval *interval);

/* Visits the LCP intervals bottom-up, children before parents, ending with the root. O(n).
 * For "banana": depth 3 at rows 1-3, depth 1 at 0-3, depth 2 at 4-6, depth 0 at 0-6. */
SXL_API sxl_status sxl_intervals(const sxl_index *index, sxl_interval_visitor *visit, void *user,
                                 const sxl_options *options);

typedef struct sxl_lce sxl_lce;

/* Longest common extensions: how many symbols the suffixes at two positions share. O(n) to
 * prepare, then O(1) a query. For "banana", the pair {1, 3} gives 3. */
SXL_API sxl_status sxl_lce_build(const sxl_index *index, const sxl_options *options, sxl_lce **lce);
SXL_API sxl_status sxl_lce_query(const sxl_lce *lce, const sxl_pair *positions, size_t count,
                                 uint64_t *answers, const sxl_options *options);
SXL_API void sxl_lce_free(sxl_lce *lce);

#ifdef __cplusplus
}
#endif

#endif
