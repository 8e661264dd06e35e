/* A descriptor that the library can call, and that stands for a plugin's own in its host. */
#include "core/backend_flags.h"
#include "foreign/draft.h"
#include "foreign/loaders.h"

static const contract_t *contract_of(const draft_t *draft)
{
    return &draft->backend->c->settings.contract;
}

static void add_lengths(draft_t *draft, void *lcp, size_t n, unsigned size)
{
    add_output(draft, LENGTHS, "the LCP array", lcp, n, size);
    draft->call.arrays[LENGTHS].last_optional =
        (contract_of(draft)->flags & (LCP_NEXT | LCP_BY_POSITION)) == LCP_NEXT;
}

static void add_string(draft_t *draft, const sxl_string *string)
{
    add_text(draft,
             &(sxl_text){string->symbols, string->length, .symbol_size = string->symbol_size});
    draft->call.alphabet = string->alphabet;
}

static void add_index(draft_t *draft, const sxl_arrays *index)
{
    size_t n = index->text.length, bytes = n * index->width / 8;

    draft->call.index = *index;
    add_text(draft, &index->text);
    if (index->sa)
        add_input(draft, ROWS, "the suffix array", index->sa, bytes);
    if (index->lcp)
        add_input(draft, LENGTHS, "the LCP array", index->lcp, bytes);
    if (index->directory)
        add_input(draft, DIRECTORY, "the directory", index->directory,
                  ((n >> index->grain) + 2) * sizeof *index->directory);
}

static sxl_status sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    items_t rows = {sa, string->length, .size = job->backend->width / 8};
    draft_t draft;

    open_call(&draft, job->backend->user, job);
    add_string(&draft, string);
    add_output(&draft, ROWS, "the suffix array", sa ? sa : &rows, rows.count, rows.size);
    if (lcp)
        add_lengths(&draft, lcp, rows.count, rows.size);
    sxl_status status = send_call(&draft, DO_SORT);
    rows.base = -base_of(contract_of(&draft));
    if (rows.base)
        copy_items(rows, rows.size, sa);
    if (lcp)
        turn_lengths(contract_of(&draft), rows, lcp, rows.size);
    return close_call(&draft, status);
}

static void *take_array(sxl_job *job, const uint8_t *content, size_t bytes)
{
    void *array = job->allocate(job, bytes, 1);

    return array ? memcpy(array, content, bytes) : NULL;
}

static sxl_status tree(sxl_job *job, const sxl_string *string, sxl_tree_arrays *arrays)
{
    size_t size = job->backend->width / 8, rows = string->length * size;
    draft_t draft;

    open_call(&draft, job->backend->user, job);
    add_string(&draft, string);
    sxl_status status = send_call(&draft, DO_TREE);
    if (status)
        return close_call(&draft, status);
    size_t nodes = draft.payload.size - rows;
    *arrays =
        (sxl_tree_arrays){take_array(job, draft.payload.data, rows),
                          take_array(job, draft.payload.data + rows, nodes), nodes / (6 * size)};
    return close_call(&draft, arrays->sa && arrays->nodes ? SXL_OK : SXL_NO_MEMORY);
}

static sxl_status lcp(sxl_job *job, const sxl_text *text, const void *sa, void *out)
{
    draft_t draft;

    open_call(&draft, job->backend->user, job);
    items_t rows = {sa, text->length, job->backend->width / 8, base_of(contract_of(&draft))};
    add_text(&draft, text);
    add_items(&draft, ROWS, "the suffix array", rows, rows.size);
    add_lengths(&draft, out, rows.count, rows.size);
    sxl_status status = send_call(&draft, DO_LCP);
    turn_lengths(contract_of(&draft), rows, out, rows.size);
    return close_call(&draft, status);
}

static sxl_status stream(sxl_job *job, const sxl_source *source, const sxl_sink *sink)
{
    SCOPED(buffer_t) symbols = {0};
    sxl_text text = source->text;
    draft_t draft;

    open_call(&draft, job->backend->user, job);
    text.symbols = extend_buffer(&symbols, text.length * MAX(text.symbol_size, 1));
    if (source->read(source->user, symbols.data, text.length))
        return close_call(&draft, SXL_STOPPED);
    add_text(&draft, &text);
    draft.call.sink_flags = sink->flags;
    draft.call.wants_nodes = sink->node;
    sxl_status status = send_call(&draft, DO_STREAM);
    const sxl_pair *rows = ITEMS(draft.payload, sxl_pair);
    size_t count = MIN((size_t)draft.call.number, ITEM_COUNT(draft.payload, sxl_pair));
    const sxl_node *nodes = (const void *)(rows + count);
    for (size_t r = 0; r < count && !status; r++)
        status = sink->row(sink->user, rows[r].first, rows[r].second) ? SXL_STOPPED : SXL_OK;
    for (size_t k = 0;
         sink->node && k < (draft.payload.size - count * sizeof *rows) / sizeof *nodes && !status;
         k++)
        status = sink->node(sink->user, nodes + k) ? SXL_STOPPED : SXL_OK;
    return close_call(&draft, status);
}

static sxl_status keep_structure(draft_t *draft, operation_t operation, void **state)
{
    sxl_status status = send_call(draft, operation);
    const sxl_text *text = &draft->call.index.text;
    structure_t structure = {draft->backend, draft->call.structure, MAX(text->symbol_size, 1),
                             .length = text->length};

    if (!status)
        *state = memcpy(new_array(1, sizeof structure), &structure, sizeof structure);
    return close_call(draft, status);
}

static sxl_status build(sxl_job *job, const sxl_values *values, void **state)
{
    draft_t draft;

    open_call(&draft, job->backend->user, job);
    items_t items = {values->data, values->length, values->type == SXL_UINT32 ? 4 : 8,
                     job->backend->kind == SXL_KIND_LCA ? base_of(contract_of(&draft)) : 0};
    add_items(&draft, VALUES, "the values", items, items.size);
    draft.call.count = values->length;
    draft.call.value_type = values->type;
    return keep_structure(&draft, DO_BUILD, state);
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    ask_pairs(state, queries, count, answers);
}

static sxl_status afford(sxl_job *job, const void *state, const sxl_pair *queries, size_t count)
{
    SCOPED_ARRAY sxl_pair *theirs =
        translate_pairs(((const structure_t *)state)->backend, queries, count);
    draft_t draft;

    open_question(&draft, state, job, count);
    add_input(&draft, QUERIES, "the queries", theirs ? theirs : queries, count * sizeof *queries);
    return close_call(&draft, send_call(&draft, DO_AFFORD));
}

static void destroy(void *state)
{
    free_structure(state);
    free(state);
}

static sxl_status prepare(sxl_job *job, const sxl_arrays *arrays, void **state)
{
    draft_t draft;

    open_call(&draft, job->backend->user, job);
    add_index(&draft, arrays);
    return keep_structure(&draft, DO_PREPARE, state);
}

/* The library would take rows past the last for an empty range. */
static void search(const void *state, const sxl_pattern *patterns, size_t count, sxl_pair *rows)
{
    const structure_t *structure = state;
    draft_t draft;

    open_question(&draft, structure, NULL, count);
    add_patterns(&draft, patterns, count, structure->symbol_size, structure->symbol_size);
    add_output(&draft, ANSWERS, "the rows", rows, 2 * count, sizeof(uint64_t));
    send_call(&draft, DO_SEARCH);
    for (size_t q = 0; q < count; q++)
        if (rows[q].first < rows[q].second && rows[q].second > structure->length)
            convict(structure->backend->foreign, WRONG_ANSWER, "rows",
                    "it gave rows past the end of the suffix array");
    close_call(&draft, SXL_OK);
}

static sxl_status match(sxl_job *job, const sxl_arrays *arrays, const sxl_pattern *patterns,
                        size_t count, const sxl_tolerance *tolerance, sxl_hit_visitor *visit,
                        void *user)
{
    draft_t draft;

    open_call(&draft, job->backend->user, job);
    add_index(&draft, arrays);
    add_patterns(&draft, patterns, count, MAX(arrays->text.symbol_size, 1),
                 MAX(arrays->text.symbol_size, 1));
    draft.call.tolerance = *tolerance;
    return pass_hits(&draft, DO_MATCH, visit, user);
}

/* The library never calls locate(): the job does, as it calls a function. */
void make_proxy(foreign_backend_t *backend)
{
    sxl_backend *own = &backend->descriptor;

    own->flags |= TAKES_WHOLE_BATCHES;
    own->sort = own->sort ? sort : NULL;
    own->tree = own->tree ? tree : NULL;
    own->afford = own->afford ? afford : NULL;
    own->stream = own->stream ? stream : NULL;
    own->search = own->search ? search : NULL;
    own->locate = NULL;
    own->lcp = lcp;
    own->build = build;
    own->query = query;
    own->prepare = prepare;
    own->match = match;
    own->destroy = destroy;
}
