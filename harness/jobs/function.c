/* The steps of any job that a function in foreign code does by itself. They go by the job's form.
 */
#include "foreign/function.h"
#include "jobs/edges.h"
#include "jobs/proof.h"

typedef struct {
    invocation_t call;
    buffer_t made[MOST_INPUTS]; /* the inputs that are not part of the case */
    uint64_t row;
} state_t;

static void release(void *memory)
{
    state_t *state = memory;

    end_invocation(&state->call);
    for (size_t k = 0; k < MOST_INPUTS; k++)
        free_buffer(state->made + k);
}

/* An input that comes from the text's arrays, which have been proved right. */
static items_t derive_input(state_t *state, const case_t *c, const proof_t *proof, unsigned slot)
{
    content_t content = state->call.form->inputs[slot].content;
    size_t n = proof->text.length;
    unsigned size = content == HOLDS_TRANSFORM ? proof->text.symbol_size : proof->sa.size;
    uint64_t base = base_of(&c->settings.contract);
    buffer_t *made = state->made + slot;

    state->row = n ? 1 + cell(proof->ranks, 0) : 0;
    if (content == HOLDS_ROW)
        return (items_t){&state->row, 1, sizeof state->row, base};
    reserve_buffer(made, n * size + 1);
    if (content == HOLDS_TRANSFORM && n)
        append_number(made, size, symbol_of(&proof->text, n - 1));
    for (size_t i = 0; i < n; i++) {
        if (content == HOLDS_POSITIONS)
            append_number(made, size, cell(proof->sa, i));
        else if (content == HOLDS_PERMUTED) /* no length counts a separator */
            append_number(made, size,
                          MIN(cell(proof->lcp, cell(proof->ranks, i)),
                              proof->unbroken[i] - !!(c->settings.contract.flags & HAS_SEPARATOR)));
        else if (cell(proof->sa, i) > 0)
            append_number(made, size, symbol_of(&proof->text, cell(proof->sa, i) - 1));
    }
    return (items_t){made->data, n, size, content == HOLDS_POSITIONS ? base : 0};
}

static sxl_status pose(run_t *run)
{
    state_t *state = run->state;
    const case_t *c = run->c;
    SCOPED(proof_t) proof = {0};

    for (unsigned slot = 0; slot < MOST_INPUTS; slot++) {
        content_t content = state->call.form->inputs[slot].content;
        items_t *input = state->call.inputs + slot;
        if (content == HOLDS_TEXT) {
            *input = (items_t){c->symbols.data, case_size(c), .size = c->settings.symbol_size};
        } else if (content == HOLDS_VALUES || content == HOLDS_PARENTS) {
            *input = (items_t){c->values.data, case_size(c), c->settings.value_size,
                               content == HOLDS_PARENTS ? base_of(&c->settings.contract) : 0};
        } else if (content && (content != HOLDS_PERMUTED || passes_slot(&state->call, slot))) {
            if (!proof.sa.size)
                proof =
                    (passes_slot(&state->call, MOST_INPUTS - 1) ? prove_both_arrays
                                                                : prove_suffix_array)(run->text);
            *input = derive_input(state, c, &proof, slot);
        }
    }
    return SXL_OK;
}

static sxl_status call_function(run_t *run)
{
    invocation_t *own = &((state_t *)run->state)->call;
    sxl_status status = invoke(own);

    return status
               ? fail_run(run, status, "%s", *own->reason ? own->reason : sxl_status_text(status))
               : SXL_OK;
}

/* What the function gave is wiped, so that a later call cannot pass on it. */
static sxl_status collect(run_t *run)
{
    invocation_t *own = &((state_t *)run->state)->call;
    bool is_wide = gives_rows(own->form) || own->form->outputs->content == HOLDS_ROW;

    emptied(run)->answer.size = is_wide ? sizeof(uint64_t) : own->backend->descriptor.width / 8;
    if (gives_rows(own->form))
        APPEND(&run->answer.numbers, uint64_t, EDGES);
    append_outputs(own, run->answer.size, &run->answer.numbers);
    for (size_t k = 0; k < MOST_OUTPUTS; k++)
        if (own->outputs[k].numbers.size)
            memset(own->outputs[k].numbers.data, 0xff, own->outputs[k].numbers.size);
    return SXL_OK;
}

static sxl_status build(run_t *run)
{
    pose(run);
    return call_function(run);
}

static sxl_status ask(run_t *run)
{
    const structure_t *structure = &((state_t *)run->state)->call.structure;
    const pair_list_t *pairs = &run->c->pairs;

    if (run->patterns.count)
        return listed(run, ask_patterns(structure, run->patterns.items, run->patterns.count,
                                        keep_hit, emptied(run)));
    uint64_t *answers = size_answer(run, pairs->count, sizeof *answers);
    if (pairs->count)
        ask_pairs(structure, pairs->items, pairs->count, answers);
    return SXL_OK;
}

/* A function may give positions in any order. */
static sxl_status sort_hits(run_t *run)
{
    buffer_t *hits = &run->answer.numbers;

    if (run->patterns.count && hits->size)
        qsort(hits->data, hits->size / sizeof(sxl_pair), sizeof(sxl_pair), compare_pairs);
    return SXL_OK;
}

static sxl_status try_structure(run_t *run)
{
    sxl_status status = ask(run);

    return status ? status : sort_hits(run);
}

bool take_function_steps(run_t *run)
{
    static const job_t calling = {.prepare = pose, call_function, collect, .release = release},
                       building = {.prepare = pose,
                                   call_function,
                                   try_structure,
                                   .release = release},
                       querying = {.prepare = build, ask, .release = release},
                       locating = {.prepare = build, ask, sort_hits, .release = release};
    const job_t *job = run->c->job, *own = job->prepares ? job->prepares : job;
    const foreign_backend_t *backend = run->foreign;
    invocation_t call;

    if (!backend || function_job(own) != own ||
        !takes_case(backend->descriptor.flags, &backend->traits, &run->c->settings.contract,
                    run->c) ||
        !start_invocation(&call, backend, own->form))
        return false;
    run->state = new_array(1, sizeof(state_t));
    ((state_t *)run->state)->call = call;
    run->steps = (const job_t *[]){&calling, &querying, &locating}[own->form->asked];
    run->steps = job->prepares ? &building : run->steps;
    return true;
}
