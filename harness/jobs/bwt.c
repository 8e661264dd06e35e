/* The Burrows-Wheeler transform. An answer is the terminator's row, and then the bytes. */
#include <inttypes.h>

#include "jobs/proof.h"

typedef struct {
    uint64_t row;
    buffer_t bytes;
} state_t;

static void release(void *state)
{
    free_buffer(&((state_t *)state)->bytes);
}

static sxl_status prepare(run_t *run)
{
    state_t *state = run->state;

    memset(extend_buffer(&state->bytes, run->text.length), 0xff, run->text.length);
    return SXL_OK;
}

static sxl_status execute(run_t *run)
{
    state_t *state = run->state;

    return sxl_bwt(run->text.symbols, run->text.length, state->bytes.data, &state->row,
                   &run->options);
}

/* The library's own transform must also decode to the text. The bytes are then wiped, so that a
 * later call cannot pass on them. */
static sxl_status collect(run_t *run)
{
    state_t *state = run->state;
    size_t n = run->text.length;
    uint64_t *answer = size_answer(run, n + 1, sizeof *answer);
    SCOPED(buffer_t) text = {0};

    answer[0] = state->row;
    for (size_t i = 0; i < n; i++)
        answer[i + 1] = state->bytes.data[i];
    sxl_status status =
        sxl_bwt_decode(state->bytes.data, n, state->row, extend_buffer(&text, n), &run->options);
    if (!status && !same_bytes(&text, &run->c->symbols))
        status = fail_run(run, SXL_BACKEND_FAILED, "the transform decodes to another text");
    memset(state->bytes.data, 0xff, n);
    return status;
}

static bool judge(const case_t *c, const answer_t *answer, fault_t *fault)
{
    SCOPED(proof_t) proof = prove_suffix_array(case_text(c));
    size_t n = proof.text.length;
    uint64_t row = n ? 1 + cell(proof.ranks, 0) : 0, base = base_of(&c->settings.contract);
    bool right = has_count(answer, n + 1, fault) &&
                 (answer_at(answer, 0) == row ||
                  WRONG(fault, "the terminator's row: expected %" PRIu64 ", got %" PRId64,
                        row + base, (int64_t)(answer_at(answer, 0) + base)) ||
                  mark_fault(fault, "row"));

    for (size_t r = 0, k = 0; right && k < n; r++) {
        size_t position = r ? cell(proof.sa, r - 1) : n;
        if (position > 0 && answer_at(answer, ++k) != symbol_of(&proof.text, position - 1))
            right = WRONG(fault, "byte %zu of the transform: expected %" PRIu64 ", got %" PRIu64,
                          k - 1, symbol_of(&proof.text, position - 1), answer_at(answer, k));
    }
    return right;
}

static const form_t bwt_form = {
    {TEXT_OPERAND},
    {{"row", "the terminator's row", HOLDS_ROW}, {"out", "the transform", HOLDS_TRANSFORM}},
    .call = "text, out, n",
    "int32_t f(const uint8_t *text, uint8_t *out, int32_t n)",
    "f(text), which gives the row and the bytes",
    {{"divbwt", "text, out, work, n"}, {"libsais_bwt", "text, out, work, n, 0, NULL, threads"}}};

DEFINE_JOB(bwt, "bwt", SXL_KIND_SA, OF_TEXT, BYTES_ONLY | HAS_PEER | APPLICATION | ALL_IF_NAMED,
           .title = "The Burrows-Wheeler transform", .prepare = prepare, .execute = execute,
           .collect = collect, .state_size = sizeof(state_t), .release = release, .judge = judge,
           .target = FUZZ_CONSTRUCTION, .guest_of = &sa_job, .form = &bwt_form);
