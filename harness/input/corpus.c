#include "input/corpus.h"

#include "base/escape.h"

size_t corpus_bytes(const corpus_t *corpus)
{
    return corpus->symbols.size + corpus->ends.size + corpus->names.size + corpus->name_ends.size;
}

void end_document(corpus_t *corpus)
{
    APPEND(&corpus->ends, uint64_t, (corpus->spooled + corpus->symbols.size) / corpus->symbol_size);
    if (corpus->spool) {
        corpus->names.size = 0;
        free_buffer(&corpus->name_ends);
    } else {
        APPEND(&corpus->name_ends, uint64_t, corpus->names.size);
    }
}

void free_corpus(corpus_t *corpus)
{
    if (corpus->spool)
        fclose(corpus->spool);
    corpus->spool = NULL;
    free_buffer(&corpus->symbols);
    free_buffer(&corpus->ends);
    free_buffer(&corpus->names);
    free_buffer(&corpus->name_ends);
}

sxl_text corpus_text(const corpus_t *corpus)
{
    unsigned size = MAX(corpus->symbol_size, 1);

    return (sxl_text){corpus->symbols.data, (corpus->spooled + corpus->symbols.size) / size, size,
                      ITEM_COUNT(corpus->ends, uint64_t), .ends = ITEMS(corpus->ends, uint64_t)};
}

/* The bounds are clamped, since they may come from a damaged index. */
void put_name(FILE *file, const corpus_t *corpus, size_t document, char after)
{
    const uint64_t *ends = ITEMS(corpus->name_ends, uint64_t);
    size_t end = MIN(ends[document], corpus->names.size);
    size_t start = document ? MIN(ends[document - 1], end) : 0;

    put_escaped(file, end ? corpus->names.data + start : NULL, end - start, 1, after);
}
