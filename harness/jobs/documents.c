/* The documents that hold a pattern: listed, or counted. */

#include "jobs/proof.h"

static sxl_status prepare(run_t *run)
{
    unsigned flags = run->c->job == &docs_job ? SXL_FOR_LISTING : SXL_FOR_COUNTING;
    sxl_status status = prepare_search(run);

    return status ? status
                  : sxl_documents_build(run->search, flags, &run->options, &run->documents);
}

static sxl_status execute_listing(run_t *run)
{
    return listed(run, sxl_documents_list(run->documents, run->patterns.items, run->patterns.count,
                                          keep_hit, emptied(run), &run->options));
}

static sxl_status execute_counting(run_t *run)
{
    size_t count = run->patterns.count;

    return sxl_documents_count(run->documents, run->patterns.items, count,
                               size_answer(run, count, 8), &run->options);
}

/* Frequent patterns come again and again in a batch, so their documents are remembered. */
static answer_t solve(const case_t *c)
{
    enum {
        MEMORIES = 4093
    };
    struct {
        sxl_pair rows;
        size_t from, to; /* in `documents` */
    } *memories = new_array(MEMORIES, sizeof *memories), *memory;
    SCOPED(finder_t) finder = open_finder(c);
    number_list_t documents = {0}, counts = {0};
    pair_list_t hits = {0};

    for (size_t q = 0; q < c->pattern_ends.count; q++) {
        sxl_pair rows = rows_of(&finder, q);
        memory =
            memories +
            (rows.second - rows.first > 64 ? 1 + (rows.first + rows.second) % (MEMORIES - 1) : 0);
        if (memcmp(&memory->rows, &rows, sizeof rows) != 0) {
            memory->rows = rows;
            memory->from = documents.count;
            find_all(&finder, q);
            FOR_EACH (position, finder.found) {
                size_t document = document_holding(&finder.proof.text, *position);
                if (documents.count == memory->from || document != LAST(documents))
                    ADD(&documents, document);
            }
            memory->to = documents.count;
        }
        if (c->job != &docs_job)
            ADD(&counts, memory->to - memory->from);
        for (size_t k = memory->from; c->job == &docs_job && k < MIN(memory->to, documents.count);
             k++)
            ADD(&hits, (sxl_pair){q, documents.items[k]});
    }
    free(memories);
    FREE_LIST(&documents);
    return c->job == &docs_job ? AS_ANSWER(hits) : AS_ANSWER(counts);
}

DEFINE_JOB(docs, "docs", SXL_KIND_RMQ, OF_TEXT,
           ASKS_PATTERNS | PER_QUERY | ON_DOCUMENTS | APPLICATION | BREAKS,
           .title = "Listing documents", .prepare = prepare, .execute = execute_listing,
           .solve = solve, .fields = "pattern, document", .target = FUZZ_SEARCH);

DEFINE_JOB(docs_count, "docs-count", SXL_KIND_RMQ, OF_TEXT,
           ASKS_PATTERNS | PER_QUERY | ON_DOCUMENTS | APPLICATION | BREAKS,
           .title = "Counting documents", .prepare = prepare, .execute = execute_counting,
           .solve = solve, .fields = "count", .target = FUZZ_SEARCH);
