#include "cli/stored_tree.h"

#include <errno.h>

#include "cli/session.h"
#include "core/scratch.h"

static _Noreturn void fail_to(const stored_tree_t *stored, const char *action)
{
    die(EXIT_RESOURCE, "tree: cannot %s a scratch file in %s: %s", action,
        stored->session->scratch.items[0], strerror(errno));
}

static FILE *open_scratch(const stored_tree_t *stored)
{
    FILE *file = open_nameless_stream(stored->session->scratch.items[0]);

    if (!file)
        fail_to(stored, "make");
    return file;
}

static int keep_leaf(void *state, uint64_t position, uint64_t lcp)
{
    stored_tree_t *stored = state;

    (void)lcp;
    if (fwrite_unlocked(&position, sizeof position, 1, stored->leaves.file) != 1)
        fail_to(stored, "write");
    return 0;
}

static int keep_node(void *state, const sxl_node *node)
{
    stored_tree_t *stored = state;

    stored->node_count++;
    if (fwrite_unlocked(node, sizeof *node, 1, stored->nodes.file) != 1)
        fail_to(stored, "write");
    return 0;
}

void store_tree(session_t *session, stored_tree_t *stored)
{
    sxl_status status = SXL_NO_MEMORY;

    *stored = (stored_tree_t){.session = session};
    if (!session->streams && !session->corpus.spool)
        status = sxl_tree_build(&session->text, &session->options, &stored->tree);
    if (status != SXL_NO_MEMORY || !session->may_stream) {
        must(session, status);
        stored->node_count = sxl_tree_nodes(stored->tree);
        return;
    }
    sxl_source source = stream_text(session);
    stored->leaves.file = open_scratch(stored);
    stored->nodes.file = open_scratch(stored);
    must(session, sxl_sort_streamed(&source, &(sxl_sink){keep_leaf, keep_node, .user = stored},
                                    &session->options));
    if (fflush(stored->leaves.file) != 0 || fflush(stored->nodes.file) != 0)
        fail_to(stored, "write");
}

void free_stored_tree(stored_tree_t *stored)
{
    if (!stored->tree)
        fclose(stored->leaves.file), fclose(stored->nodes.file);
    sxl_tree_free(stored->tree);
}

static void read_record(const stored_tree_t *stored, paged_t *paged, uint64_t index, size_t size,
                        void *record)
{
    uint64_t within = index * size % PAGE_BYTES, start = index * size - within;

    if (paged->starts[paged->newest] != start + 1)
        paged->newest = !paged->newest;
    uint8_t *page = paged->pages[paged->newest];
    if (paged->starts[paged->newest] != start + 1 &&
        pread(fileno(paged->file), page, PAGE_BYTES, (off_t)start) < (ssize_t)(within + size))
        fail_to(stored, "read");
    paged->starts[paged->newest] = start + 1;
    memcpy(record, page + within, size);
}

sxl_node stored_node(stored_tree_t *stored, size_t node)
{
    sxl_node record;

    if (stored->tree)
        return sxl_tree_node(stored->tree, node);
    read_record(stored, &stored->nodes, node, sizeof record, &record);
    return record;
}

uint64_t stored_leaf(stored_tree_t *stored, size_t row)
{
    uint64_t position;

    if (stored->tree)
        return sxl_tree_leaf(stored->tree, row);
    read_record(stored, &stored->leaves, row, sizeof position, &position);
    return position;
}

void read_symbols(const stored_tree_t *stored, uint64_t position, size_t count, void *symbols)
{
    const sxl_text *text = &stored->session->text;
    FILE *spool = stored->session->corpus.spool;
    size_t bytes = count * text->symbol_size;

    if (!spool)
        memcpy(symbols, (const uint8_t *)text->symbols + position * text->symbol_size, bytes);
    else if (pread(fileno(spool), symbols, bytes, (off_t)(position * text->symbol_size)) !=
             (ssize_t)bytes)
        fail_to(stored, "read");
}
