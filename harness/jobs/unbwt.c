/* The inverse of the Burrows-Wheeler transform. The case holds the text, and so does the answer. */
#include <inttypes.h>

#include "jobs/proof.h"

typedef struct {
    uint64_t row;
    buffer_t transform, text;
} state_t;

static void release(void *state)
{
    free_buffer(&((state_t *)state)->transform), free_buffer(&((state_t *)state)->text);
}

static sxl_status prepare(run_t *run)
{
    state_t *state = run->state;
    size_t n = run->text.length;

    memset(extend_buffer(&state->text, n), 0xff, n);
    return sxl_bwt(run->text.symbols, n, extend_buffer(&state->transform, n), &state->row,
                   &run->options);
}

static sxl_status execute(run_t *run)
{
    state_t *state = run->state;

    return sxl_bwt_decode(state->transform.data, run->text.length, state->row, state->text.data,
                          &run->options);
}

/* The bytes are wiped, so that a later call cannot pass on them. */
static sxl_status collect(run_t *run)
{
    buffer_t *text = &((state_t *)run->state)->text;
    uint32_t *answer = size_answer(run, text->size, sizeof *answer);

    for (size_t i = 0; i < text->size; i++)
        answer[i] = text->data[i];
    memset(text->data, 0xff, text->size);
    return SXL_OK;
}

static bool judge(const case_t *c, const answer_t *answer, fault_t *fault)
{
    sxl_text text = case_text(c);
    bool right = has_count(answer, text.length, fault);

    for (size_t i = 0; right && i < text.length; i++)
        if (answer_at(answer, i) != symbol_of(&text, i))
            right = WRONG(fault, "symbol %zu of the text: expected %" PRIu64 ", got %" PRIu64, i,
                          symbol_of(&text, i), answer_at(answer, i));
    return right;
}

static const form_t form = {
    {{"text", "the transform", HOLDS_TRANSFORM}, {"row", "the terminator's row", HOLDS_ROW}},
    {{"out", "the text", HOLDS_TEXT}},
    .call = "text, out, n, row",
    "int f(const uint8_t *bwt, uint8_t *out, int32_t n, int32_t row)",
    "f(bwt, row), which gives the text",
    {{"inverse_bw_transform", "text, out, work, n, row"},
     {"libsais_unbwt", "text, out, work, n, NULL, row, threads"}}};

DEFINE_JOB(unbwt, "unbwt", SXL_KIND_SA, OF_TEXT, BYTES_ONLY | HAS_PEER | APPLICATION,
           .title = "The inverse Burrows-Wheeler transform", .prepare = prepare, .execute = execute,
           .collect = collect, .state_size = sizeof(state_t), .release = release, .judge = judge,
           .form = &form, .target = FUZZ_CONSTRUCTION, .guest_of = &sa_job);
