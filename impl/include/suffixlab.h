/*
 * suffixlab: suffix arrays, LCP arrays, suffix trees, RMQ and LCA.
 *
 * Conventions
 * - Positions count from 0. Ranges are half-open, except RMQ's, which include both ends.
 * - Symbols are unsigned and none is reserved. A proper prefix sorts first, and equal suffixes
 *   sort by document.
 * - The library never prints or exits, and calls share no state. Built structures are read-only, so
 *   any number of threads may query one. It works in the child of a fork(), there on one thread if
 *   the parent had started any and OpenMP is GNU's.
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

enum {
    SXL_FOR_ITS_SYMBOLS = 1, /* the back-end takes only bytes, or only one document */
    SXL_FOR_ITS_STEPS = 2,   /* it takes only arrays whose neighbours differ by 1 */
    SXL_FOR_ITS_COST = 4,    /* it would take too long */
};

/* What calls have used. The library only ever raises these numbers. */
typedef struct sxl_usage {
    uint64_t peak_bytes; /* most memory that one call held at once */
    /* On disk: blocks transferred, which are sequential if next to their file's last; the size of a
     * block; and the most that the scratch files held at once. */
    uint64_t sequential_reads, random_reads, sequential_writes, random_writes;
    uint64_t block_bytes, scratch_bytes;
    /* The scratch folders; and the steps, in each of which every one of them may move a block. */
    uint64_t disks, parallel_steps;
    uint64_t refusals; /* why calls gave SXL_REFUSED, as far as there is a bit for it */
    uint64_t reserved[6];
} sxl_usage;

typedef struct sxl_progress {
    const char *backend, *phase;
    uint64_t length;        /* of the string that the phase works on */
    uint64_t blocks, bytes; /* transferred so far */
    uint64_t reserved[4];
} sxl_progress;

enum {
    SXL_ALWAYS_ON_DISK = 1, /* for tests: no subproblem finishes in memory, however small */
};

/* For the back-ends that work on disk. Zero means the default in every field. */
typedef struct sxl_disk {
    const char *const
        *scratch;    /* up to 16 folders to stripe over, ended by NULL; default: $TMPDIR or /tmp */
    uint64_t block;  /* bytes, at least 128; default: by the memory */
    uint64_t memory; /* default: options->memory, or 1 GiB; 48 blocks for each folder at work */
    uint64_t held;   /* memory of the caller's, which a refusal adds to the least that works */
    unsigned flags;
    int (*progress)(void *user, const sxl_progress *progress); /* anything but 0 stops the call */
    void *user;
    uint64_t reserved[8];
} sxl_disk;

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
    const sxl_backend *const
        *plugins;      /* further back-ends, ended by NULL; they hide built-in names */
    uint64_t patterns; /* how many a search will get, if known: few are not worth much preparing */
    const sxl_disk *disk;
    uint64_t reserved[14];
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
    /* Symbols, of the same size, that match nothing, not even themselves: the N of a genome's gaps.
     * All that starts from an index obeys them, and so does sxl_palindromes. The suffix array, the
     * LCP array and the tree stay those of the plain text, so a view of saved arrays may add them.
     */
    const void *breaks;
    size_t break_count;
    uint64_t reserved[1];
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

/* ---- Texts larger than memory ------------------------------------------------------------ */

/* Callbacks return 0 to go on; anything else ends the call with SXL_STOPPED. */

/* A text that is read once, from its start. */
typedef struct sxl_source {
    sxl_text text;                                        /* its `symbols` are not used */
    int (*read)(void *user, void *symbols, size_t count); /* the next `count` symbols */
    void *user;
    uint64_t reserved[4];
} sxl_source;

typedef struct sxl_node sxl_node;

typedef struct sxl_sink {
    int (*row)(void *user, uint64_t position, uint64_t lcp); /* each row in turn */
    int (*node)(
        void *user,
        const sxl_node *node); /* unless NULL: then each inner node of the tree, in preorder */
    void *user;
    unsigned flags; /* SXL_WITH_LCP: without it, `lcp` has no meaning */
    uint64_t reserved[4];
} sxl_sink;

/* Sorts suffixes within options->memory, by a back-end that works on disk. `auto` is dc3-disk, or
 * farach-disk for LCP values and the tree. O(Sort(n)) block transfers.
 *
 *     sxl_source source = {{.length = size}, read_from_file, file};
 *     sxl_sort_streamed(&source, &(sxl_sink){print_row}, &(sxl_options){.memory = 32 << 20});
 */
SXL_API sxl_status sxl_sort_streamed(const sxl_source *source, const sxl_sink *sink,
                                     const sxl_options *options);

#define SXL_NO_ROW UINT64_MAX

typedef int sxl_row_reader(void *user, uint64_t *position);

typedef struct sxl_wrong_row {
    uint64_t row; /* the first that is wrong; SXL_NO_ROW if the array is right */
    uint64_t given, expected;
    uint64_t reserved[3];
} sxl_wrong_row;

/* Checks a suffix array, which is read row by row after the text, within options->memory.
 * O(Sort(n)) block transfers. For "banana", the rows 5 3 0 1 4 2 give row 2, expected 1. */
SXL_API sxl_status sxl_check_streamed(const sxl_source *source, sxl_row_reader *read, void *user,
                                      sxl_wrong_row *wrong, const sxl_options *options);

/* ---- Suffix trees ------------------------------------------------------------------------ */

/*
 * Leaves are the rows of the suffix array, one for each suffix; a suffix that is a prefix of
 * another hangs from its node by an empty edge. Inner nodes are numbered in preorder with children
 * in sorted order, so every builder gives the same numbers. Node 0 is the root.
 */
typedef struct sxl_tree sxl_tree;

struct sxl_node {
    uint64_t depth;       /* length of the string it spells */
    uint64_t left, right; /* the rows below it */
    uint64_t parent;      /* the root is its own */
    uint64_t link;        /* spells the same string less its first symbol; the root's is itself */
    uint64_t after;       /* the first node past its subtree */
};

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

/* Each function that ends in _one answers a single query, for a caller whose next question depends
 * on it. It allocates nothing, makes no system call, and has no budget of steps. A query outside
 * the structure gives this: */
#define SXL_NO_ANSWER UINT64_MAX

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
SXL_API uint64_t sxl_rmq_one(const sxl_rmq *rmq, uint64_t first, uint64_t last);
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
SXL_API uint64_t sxl_lca_one(const sxl_lca *lca, uint64_t u, uint64_t v);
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

/* What an index consists of. The arrays hold unsigned numbers of `width` bits. */
typedef struct sxl_arrays {
    sxl_text text;
    unsigned width;
    unsigned grain;
    const void *sa;
    const void *lcp;           /* may be NULL */
    const uint64_t *directory; /* with several documents: the one that holds each 2^grain-th
                                  position, in (length >> grain) + 2 entries */
    uint64_t reserved[4];
} sxl_arrays;

/* The arrays of an index, to save them; and an index over arrays that the caller keeps, such as a
 * mapped file. O(1), or O(documents) without a directory. The arrays are trusted. If they are wrong
 * so are the answers, but sxl_count, sxl_locate, sxl_near and sxl_match stay in bounds with the
 * default back-ends. */
SXL_API const sxl_arrays *sxl_index_arrays(const sxl_index *index);
SXL_API sxl_status sxl_index_view(const sxl_arrays *arrays, const sxl_options *options,
                                  sxl_index **index);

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
SXL_API uint64_t sxl_lce_one(const sxl_lce *lce, uint64_t i, uint64_t j);
SXL_API void sxl_lce_free(sxl_lce *lce);

/* ---- Search ------------------------------------------------------------------------------ */

/* Not empty, and with symbols of the same size as the text's. */
typedef struct sxl_pattern {
    const void *symbols;
    size_t length;
} sxl_pattern;

typedef struct sxl_search sxl_search;

/* Prepares options->search in O(n). Each pattern then costs O(p log n), or O(p + log n) with
 * `llcp`, or O(p) with `hashed`, and gives its number of occurrences, or the rows that start with
 * it ({0, 0} if none).
 *
 *     sxl_search_build(index, NULL, &search);    // of "banana"
 *     sxl_count(search, &(sxl_pattern){"ana", 3}, 1, &count, NULL);    // 2
 */
SXL_API sxl_status sxl_search_build(const sxl_index *index, const sxl_options *options,
                                    sxl_search **search);
SXL_API sxl_status sxl_count(const sxl_search *search, const sxl_pattern *patterns, size_t count,
                             uint64_t *counts, const sxl_options *options);
SXL_API sxl_status sxl_search_rows(const sxl_search *search, const sxl_pattern *patterns,
                                   size_t count, sxl_pair *rows, const sxl_options *options);
/* An empty pattern starts every row. */
SXL_API uint64_t sxl_count_one(const sxl_search *search, const void *symbols, size_t length);
SXL_API sxl_pair sxl_search_one(const sxl_search *search, const void *symbols, size_t length);
SXL_API void sxl_search_free(sxl_search *search);

/* Called on the calling thread, by pattern and then by rising `hit`: a position or a document. */
typedef int sxl_hit_visitor(void *user, size_t pattern, uint64_t hit);

/* Visits each occurrence, in O(1) each after the search. Memory does not grow with their number.
 * "ana" in "banana" gives 1 and 3. */
SXL_API sxl_status sxl_locate(const sxl_search *search, const sxl_pattern *patterns, size_t count,
                              sxl_hit_visitor *visit, void *user, const sxl_options *options);

enum {
    /* For bytes: R, Y, S, W, K, M, B, D, H, V and N in a pattern match the bases that they stand
     * for, in the same letter case, and not themselves. T and U are one base. */
    SXL_IUPAC = 1,
};

/* Each position where the text's symbol does not match the pattern's is a mismatch. A break always
 * is one. */
typedef struct sxl_tolerance {
    uint64_t mismatches; /* the greatest Hamming distance */
    uint32_t has_wildcard;
    uint32_t wildcard; /* in a pattern, it matches any symbol */
    uint64_t flags;
    uint64_t reserved[3];
} sxl_tolerance;

/* Visits each position where a pattern fits within the tolerance. At most O(nk) a pattern for k
 * mismatches, wildcards and codes, and far less where the index can filter. "bnn" with one mismatch
 * in "banana" gives 0. */
SXL_API sxl_status sxl_match(const sxl_index *index, const sxl_pattern *patterns, size_t count,
                             const sxl_tolerance *tolerance, sxl_hit_visitor *visit, void *user,
                             const sxl_options *options);

/* A pattern is on the minus strand where its reverse complement is in the text. The complement of A
 * is T, or U if the text has U but no T. Ambiguity codes have theirs; other bytes are their own. */
enum {
    SXL_PLUS = 1,
    SXL_MINUS = 2,
};

/* Called by pattern, then by position, and with SXL_PLUS before SXL_MINUS. */
typedef int sxl_site_visitor(void *user, size_t pattern, uint64_t position, unsigned strand);

/* Visits, or counts, the hits on one strand or both, at the cost of one search for each. With
 * tolerance == NULL that is sxl_locate or sxl_count, and otherwise sxl_match. Both strands together
 * hold one pattern's hits on the first, mostly in a byte or two each. "AAC" in "GTTAAC" with
 * SXL_PLUS | SXL_MINUS gives (0, SXL_MINUS) and (3, SXL_PLUS). */
SXL_API sxl_status sxl_sites(const sxl_index *index, const sxl_pattern *patterns, size_t count,
                             const sxl_tolerance *tolerance, unsigned strands,
                             sxl_site_visitor *visit, void *user, const sxl_options *options);
SXL_API sxl_status sxl_count_sites(const sxl_index *index, const sxl_pattern *patterns,
                                   size_t count, const sxl_tolerance *tolerance, unsigned strands,
                                   uint64_t *counts, const sxl_options *options);

typedef int sxl_near_visitor(void *user, uint64_t position, uint64_t other);

/* Visits each occurrence of `pattern` with the nearest of `other` in its document, the leftmost on
 * a tie, if that starts at most `within` away. O(occurrences) after the searches. "ss" and "pp"
 * within 3 in "mississippi" give (5, 8). */
SXL_API sxl_status sxl_near(const sxl_search *search, sxl_pattern pattern, sxl_pattern other,
                            uint64_t within, sxl_near_visitor *visit, void *user,
                            const sxl_options *options);

/* ---- Documents --------------------------------------------------------------------------- */

typedef struct sxl_documents sxl_documents;

enum {
    SXL_FOR_LISTING = 1,
    SXL_FOR_COUNTING = 2,
};

/* O(n). After a pattern's search, listing its documents then takes O(1) for each, and counting them
 * O(1) in all. In "abab", "bba" and "cab", the pattern "ab" lists 0 and 2, and counts 2. */
SXL_API sxl_status sxl_documents_build(const sxl_search *search, unsigned flags,
                                       const sxl_options *options, sxl_documents **documents);
SXL_API sxl_status sxl_documents_list(const sxl_documents *documents, const sxl_pattern *patterns,
                                      size_t count, sxl_hit_visitor *visit, void *user,
                                      const sxl_options *options);
SXL_API sxl_status sxl_documents_count(const sxl_documents *documents, const sxl_pattern *patterns,
                                       size_t count, uint64_t *counts, const sxl_options *options);
SXL_API void sxl_documents_free(sxl_documents *documents);

/* ---- Repeats, palindromes and LZ77 ------------------------------------------------------- */

typedef enum sxl_repeat_kind {
    SXL_LONGEST = 0,   /* every longest substring with enough occurrences */
    SXL_MAXIMAL = 1,   /* those that lose an occurrence when extended either way */
    SXL_OF_LENGTH = 2, /* those of one length */
} sxl_repeat_kind;

typedef struct sxl_repeat_query {
    sxl_repeat_kind kind;
    uint64_t min_count; /* 0 means 2 */
    uint64_t min_length;
    uint64_t length; /* for SXL_OF_LENGTH */
    uint64_t reserved[4];
} sxl_repeat_query;

typedef struct sxl_repeat {
    uint64_t length, count;
    uint64_t first; /* its leftmost occurrence */
} sxl_repeat;

typedef int sxl_repeat_visitor(void *user, const sxl_repeat *repeat);

/* Visits repeats, longest first and then by position. O(n). With query == NULL, "mississippi"
 * gives length 4, count 2, first 1. */
SXL_API sxl_status sxl_repeats(const sxl_index *index, const sxl_repeat_query *query,
                               sxl_repeat_visitor *visit, void *user, const sxl_options *options);

/* Visits every longest substring that is in `min_documents` documents (0: in all), with `count` in
 * documents. O(n). "xplanet", "planets" and "cane" give length 3, count 3, first 3. */
SXL_API sxl_status sxl_common(const sxl_index *index, uint64_t min_documents,
                              sxl_repeat_visitor *visit, void *user, const sxl_options *options);

/* For each position, the length of its longest prefix with `min_count` occurrences, as a number of
 * `width` bits. O(n). "banana" with 2 gives 0 3 2 3 2 1. */
SXL_API sxl_status sxl_prefixes(const sxl_index *index, uint64_t min_count, unsigned width,
                                void *lengths, const sxl_options *options);

enum {
    SXL_COMPLEMENT =
        1, /* A pairs with T or U and C with G, in the same letter case; nothing else pairs */
};

typedef int sxl_range_visitor(void *user, uint64_t start, uint64_t end);

/* Visits the longest palindrome around each centre, unless it is empty or shorter than
 * `min_length`, by start and then by end. O(n). "banana" with 4 gives (1, 6). */
SXL_API sxl_status sxl_palindromes(const sxl_text *text, uint64_t min_length, unsigned flags,
                                   sxl_range_visitor *visit, void *user,
                                   const sxl_options *options);

#define SXL_NO_SYMBOL UINT64_MAX

/* A copy, which may overlap itself, and then one symbol, unless the document ends in the copy. */
typedef struct sxl_phrase {
    uint64_t distance, length;
    uint64_t next; /* or SXL_NO_SYMBOL */
} sxl_phrase;

typedef int sxl_phrase_visitor(void *user, const sxl_phrase *phrase);

/* Visits the phrases of the greedy parse; each copy is the longest, from its farthest source. O(n).
 * "ababab" gives (0, 0, 'a'), (0, 0, 'b'), (2, 4, SXL_NO_SYMBOL). */
SXL_API sxl_status sxl_lz77(const sxl_index *index, sxl_phrase_visitor *visit, void *user,
                            const sxl_options *options);

/* Appends a phrase to the *length symbols in a buffer for `capacity`, and raises *length.
 * O(its length). */
SXL_API sxl_status sxl_lz77_decode(const sxl_phrase *phrase, unsigned symbol_size, void *symbols,
                                   size_t capacity, size_t *length, const sxl_options *options);

/* ---- The Burrows-Wheeler transform ------------------------------------------------------- */

/* Sorts the n + 1 suffixes of the text with a least terminator, and takes the symbol before each.
 * One of those is the terminator: *row says which, and out[0..n) gets the others. `out` may not
 * overlap the text. O(n), with one index for each byte beside what options->sa needs.
 *
 *     sxl_bwt((const uint8_t *)"banana", 6, out, &row, NULL);    // annbaa, 4
 */
SXL_API sxl_status sxl_bwt(const uint8_t *text, size_t n, uint8_t *out, uint64_t *row,
                           const sxl_options *options);

/* The inverse, into text[0..n), which may not overlap `bwt`. SXL_BAD_INPUT if the bytes and the row
 * are the transform of no text. O(n), with one index for each byte. */
SXL_API sxl_status sxl_bwt_decode(const uint8_t *bwt, size_t n, uint64_t row, uint8_t *text,
                                  const sxl_options *options);

#ifdef __cplusplus
}
#endif

#endif
