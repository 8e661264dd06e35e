/* The suffix tree of a session's text: in memory if it fits, and else in scratch files. */
#ifndef CLI_STORED_TREE_H
#define CLI_STORED_TREE_H

#include "cli/session.h"

/* A scratch file, with the few pages of it that were read last. */
enum {
    PAGE_BYTES = 1536, /* a multiple of each record's size */
    PAGES = 2
};
typedef struct {
    FILE *file;
    uint64_t starts[PAGES]; /* of each page in the file, plus one */
    unsigned newest;
    uint8_t pages[PAGES][PAGE_BYTES];
} paged_t;

typedef struct {
    const session_t *session;
    sxl_tree *tree; /* NULL: it is in the files */
    size_t node_count;
    paged_t nodes, leaves;
} stored_tree_t;

void store_tree(session_t *session, stored_tree_t *stored);
void free_stored_tree(stored_tree_t *stored);

/* As sxl_tree_node and sxl_tree_leaf. On disk, going through either in order reads each page once.
 */
sxl_node stored_node(stored_tree_t *stored, size_t node);
uint64_t stored_leaf(stored_tree_t *stored, size_t row);

/* Copies symbols of the text. */
void read_symbols(const stored_tree_t *stored, uint64_t position, size_t count, void *symbols);

#endif
