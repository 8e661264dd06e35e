/* A descriptor that wraps a foreign one, which is its `user`. It puts questions in the contract's
 * conventions, lends fenced copies of the arrays, and puts the answers back in ours. Whether an RMQ
 * gives values, or any tie, is left to the judge. */
#include "foreign/loaders.h"

typedef struct {
    sxl_backend backend;
    bool fenced; /* if not, it gets our own arrays, so that time can be measured */
} wrapped_t;

/* What has been lent for one call, or for as long as a structure lives. */
typedef struct {
    const sxl_backend *inner;
    bool fenced;
    uint64_t seed;
    fence_t *fences[3];
    size_t count;
    buffer_t shifted;
} loan_t;

typedef struct {
    loan_t loan;
    void *state;
    sxl_values values;
    sxl_arrays arrays;
} structure_t;

static contract_t contract;

void enforce_contract(const contract_t *terms)
{
    contract = *terms;
}

const contract_t *contract_in_force(void)
{
    return &contract;
}

contract_t contract_for(unsigned flags, const contract_t *declared)
{
    contract_t whole = *declared;

    if (flags & (VALUES_IN_32_BITS | VALUES_IN_DOUBLES))
        limit_values(&whole, flags & VALUES_IN_32_BITS ? 32 : 53);
    return whole;
}

/* The code finds its own descriptor in the job. */
static loan_t enter(sxl_job *job)
{
    const wrapped_t *wrapped = job->backend->user;

    job->backend = &wrapped->backend;
    return (loan_t){job->backend, wrapped->fenced, .seed = job->seed};
}

static loan_t next_loan(const structure_t *structure)
{
    return (loan_t){structure->loan.inner, structure->loan.fenced, .seed = structure->loan.seed};
}

static const void *lend(loan_t *loan, const char *name, const void *array, size_t bytes,
                        size_t zeros)
{
    if (!loan->fenced)
        return array;
    return fenced(loan->fences[loan->count++] = fence_input(name, array, bytes, zeros, loan->seed));
}

static const void *lend_text(loan_t *loan, const void *symbols, size_t count, size_t size)
{
    return lend(loan, "the text", symbols, count * size, contract.padding * size);
}

static void *lend_room(loan_t *loan, const char *name, void *array, size_t bytes)
{
    if (!loan->fenced)
        return array;
    return fenced(loan->fences[loan->count++] = fence_output(name, bytes, loan->seed));
}

/* Against the next row, the last entry need not be written. */
static void *lend_lengths(loan_t *loan, void *lcp, size_t count, size_t size)
{
    void *room = lend_room(loan, "the LCP array", lcp, count * size);

    if (contract.flags & LCP_NEXT && count > 0)
        set_number(room, size, count - 1, 0);
    return room;
}

/* Copies the k-th array of the loan to `array`, after a call that went well. */
static void take_back(const loan_t *loan, sxl_status status, size_t k, size_t size, void *array)
{
    if (loan->fenced && status == SXL_OK && array)
        take_output(loan->fences[k], size, array);
}

static sxl_status end_loan(loan_t *loan, sxl_status status)
{
    for (size_t k = 0; k < loan->count; k++)
        close_fence(loan->fences[k]);
    free_buffer(&loan->shifted);
    return status;
}

static void shift(void *numbers, size_t size, size_t count, uint64_t by)
{
    for (size_t i = 0; by && i < count; i++)
        set_number(numbers, size, i, get_number(numbers, size, i) + by);
}

static const void *from_base(loan_t *loan, const void *numbers, size_t size, size_t count)
{
    if (!(contract.flags & FROM_ONE))
        return numbers;
    append_bytes(&loan->shifted, numbers, count * size);
    shift(loan->shifted.data, size, count, 1);
    return loan->shifted.data;
}

static void turn_lcp(void *lcp, size_t size, size_t n)
{
    if (!lcp || n == 0 || !(contract.flags & LCP_NEXT))
        return;
    memmove((uint8_t *)lcp + size, lcp, (n - 1) * size);
    set_number(lcp, size, 0, 0);
}

static sxl_status sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    loan_t loan = enter(job);
    size_t size = loan.inner->width / 8, n = string->length;
    sxl_string copy = *string;

    copy.symbols = lend_text(&loan, copy.symbols, n, copy.symbol_size);
    void *rows = lend_room(&loan, "the suffix array", sa, n * size);
    sxl_status status =
        loan.inner->sort(job, &copy, rows, lcp ? lend_lengths(&loan, lcp, n, size) : NULL);
    take_back(&loan, status, 1, size, sa);
    take_back(&loan, status, 2, size, lcp);
    shift(sa, size, n, -base_of(&contract));
    turn_lcp(lcp, size, n);
    return end_loan(&loan, status);
}

static sxl_status tree(sxl_job *job, const sxl_string *string, sxl_tree_arrays *arrays)
{
    loan_t loan = enter(job);
    sxl_string copy = *string;

    copy.symbols = lend_text(&loan, copy.symbols, copy.length, copy.symbol_size);
    return end_loan(&loan, loan.inner->tree(job, &copy, arrays));
}

static sxl_status lcp(sxl_job *job, const sxl_text *text, const void *sa, void *out)
{
    loan_t loan = enter(job);
    size_t size = loan.inner->width / 8, n = text->length;
    sxl_text copy = *text;

    copy.symbols = lend_text(&loan, copy.symbols, n, MAX(copy.symbol_size, 1));
    sa = lend(&loan, "the suffix array", from_base(&loan, sa, size, n), n * size, 0);
    sxl_status status = loan.inner->lcp(job, &copy, sa, lend_lengths(&loan, out, n, size));
    take_back(&loan, status, 2, size, out);
    turn_lcp(out, size, n);
    return end_loan(&loan, status);
}

static sxl_status stream(sxl_job *job, const sxl_source *source, const sxl_sink *sink)
{
    return enter(job).inner->stream(job, source, sink);
}

static structure_t *new_structure(sxl_job *job)
{
    structure_t *structure = new_array(1, sizeof *structure);

    structure->loan = enter(job);
    return structure;
}

static sxl_status keep(sxl_status status, structure_t *structure, void **state)
{
    if (status == SXL_OK) {
        *state = structure;
    } else {
        end_loan(&structure->loan, status);
        free(structure);
    }
    return status;
}

static void destroy(void *state)
{
    SCOPED_ARRAY structure_t *structure = state;

    if (structure->loan.inner->destroy)
        structure->loan.inner->destroy(structure->state);
    end_loan(&structure->loan, SXL_OK);
}

static sxl_status build(sxl_job *job, const sxl_values *values, void **state)
{
    structure_t *structure = new_structure(job);
    loan_t *loan = &structure->loan;
    size_t size = values->type == SXL_UINT32 ? 4 : 8, n = values->length;
    const void *data =
        loan->inner->kind == SXL_KIND_LCA ? from_base(loan, values->data, size, n) : values->data;

    structure->values = (sxl_values){lend(loan, "the values", data, n * size, 0), n, values->type};
    return keep(loan->inner->build(job, &structure->values, &structure->state), structure, state);
}

static const sxl_pair *translate_queries(loan_t *loan, const sxl_pair *queries, size_t count)
{
    uint64_t base = base_of(&contract);
    bool open = loan->inner->kind == SXL_KIND_RMQ && contract.flags & HALF_OPEN;

    if (!base && !open)
        return queries;
    sxl_pair *theirs = extend_buffer(&loan->shifted, count * sizeof *theirs);
    for (size_t q = 0; q < count; q++)
        theirs[q] = (sxl_pair){queries[q].first + base, queries[q].second + base + open};
    return theirs;
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    const structure_t *structure = state;
    loan_t loan = next_loan(structure);

    queries = translate_queries(&loan, queries, count);
    queries = lend(&loan, "the queries", queries, count * sizeof *queries, 0);
    loan.inner->query(structure->state, queries, count,
                      lend_room(&loan, "the answers", answers, count * sizeof *answers));
    take_back(&loan, SXL_OK, 1, sizeof *answers, answers);
    if (loan.inner->kind == SXL_KIND_LCA || !(contract.flags & GIVES_VALUE))
        shift(answers, sizeof *answers, count, -base_of(&contract));
    end_loan(&loan, SXL_OK);
}

static sxl_status afford(sxl_job *job, const void *state, const sxl_pair *queries, size_t count)
{
    loan_t loan = enter(job);

    return end_loan(&loan, loan.inner->afford(job, ((const structure_t *)state)->state,
                                              translate_queries(&loan, queries, count), count));
}

static sxl_arrays lend_arrays(loan_t *loan, sxl_arrays arrays)
{
    sxl_text *text = &arrays.text;
    size_t bytes = text->length * arrays.width / 8;

    text->symbols = lend_text(loan, text->symbols, text->length, MAX(text->symbol_size, 1));
    arrays.sa = arrays.sa ? lend(loan, "the suffix array", arrays.sa, bytes, 0) : NULL;
    arrays.lcp = arrays.lcp ? lend(loan, "the LCP array", arrays.lcp, bytes, 0) : NULL;
    return arrays;
}

static sxl_status prepare(sxl_job *job, const sxl_arrays *arrays, void **state)
{
    structure_t *structure = new_structure(job);

    structure->arrays = lend_arrays(&structure->loan, *arrays);
    return keep(structure->loan.inner->prepare(job, &structure->arrays, &structure->state),
                structure, state);
}

/* A fence for every pattern would cost more than the search, so the last stands for all. */
static const sxl_pattern *lend_patterns(loan_t *loan, const sxl_pattern *patterns, size_t count,
                                        size_t size)
{
    if (!loan->fenced)
        return patterns;
    sxl_pattern *copies = extend_buffer(&loan->shifted, count * sizeof *copies);
    sxl_pattern *last = copies + count - 1;

    memcpy(copies, patterns, count * sizeof *copies);
    last->symbols = lend(loan, "a pattern", last->symbols, last->length * size, 0);
    return copies;
}

/* The library would take rows past the last for an empty range. */
static void search(const void *state, const sxl_pattern *patterns, size_t count, sxl_pair *rows)
{
    const structure_t *structure = state;
    const sxl_text *text = &structure->arrays.text;
    loan_t loan = next_loan(structure);

    patterns = lend_patterns(&loan, patterns, count, text->symbol_size);
    loan.inner->search(structure->state, patterns, count,
                       lend_room(&loan, "the rows", rows, count * sizeof *rows));
    take_back(&loan, SXL_OK, 1, sizeof(uint64_t), rows);
    end_loan(&loan, SXL_OK);
    for (size_t q = 0; loan.fenced && q < count; q++)
        if (rows[q].first < rows[q].second && rows[q].second > text->length)
            convict(WRONG_ANSWER, "rows", "it gave rows past the end of the suffix array");
}

typedef struct {
    sxl_hit_visitor *visit;
    void *user;
} visitor_t;

static int pass_hit(void *user, size_t pattern, uint64_t hit)
{
    const visitor_t *visitor = user;

    return visitor->visit(visitor->user, pattern, hit - base_of(&contract));
}

static sxl_status locate(const void *state, const sxl_pattern *patterns, size_t count,
                         sxl_hit_visitor *visit, void *user)
{
    const structure_t *structure = state;
    loan_t loan = next_loan(structure);

    patterns = lend_patterns(&loan, patterns, count, structure->arrays.text.symbol_size);
    return end_loan(&loan, loan.inner->locate(structure->state, patterns, count, pass_hit,
                                              &(visitor_t){visit, user}));
}

static sxl_status match(sxl_job *job, const sxl_arrays *arrays, const sxl_pattern *patterns,
                        size_t count, const sxl_tolerance *tolerance, sxl_hit_visitor *visit,
                        void *user)
{
    loan_t loan = enter(job);
    sxl_arrays lent = lend_arrays(&loan, *arrays);

    return end_loan(&loan, loan.inner->match(job, &lent, patterns, count, tolerance, visit, user));
}

void guard_backend(sxl_backend *backend, bool fences)
{
    wrapped_t *wrapped = new_array(1, sizeof *wrapped);

    if (fences)
        start_fences();
    *wrapped = (wrapped_t){*backend, fences};
    backend->user = wrapped;
    backend->sort = backend->sort ? sort : NULL;
    backend->tree = backend->tree ? tree : NULL;
    backend->afford = backend->afford ? afford : NULL;
    backend->stream = backend->stream ? stream : NULL;
    backend->search = backend->search ? search : NULL;
    backend->locate = backend->locate ? locate : NULL;
    backend->lcp = lcp;
    backend->build = build;
    backend->query = query;
    backend->prepare = prepare;
    backend->match = match;
    backend->destroy = destroy;
}
