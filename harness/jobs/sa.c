/* The suffix array, the LCP array, and both at once. An answer is the arrays, end to end. */
#include "jobs/proof.h"

static sxl_status prepare_sa(run_t *run)
{
    size_answer(run, run->text.length, index_size(run));
    return SXL_OK;
}

static sxl_status execute_sa(run_t *run)
{
    return sxl_sort(&run->text, run->options.width, run->answer.numbers.data, NULL, &run->options);
}

bool judge_sa(const case_t *c, const answer_t *answer, fault_t *fault)
{
    sxl_text text = case_text(c);
    SCOPED(buffer_t) ranks = {0};
    return has_count(answer, text.length, fault) &&
           check_suffix_array(&text, (column_t){answer->numbers.data, answer->size}, &ranks, fault);
}

static const form_t sa_form = {{TEXT_OPERAND},
                               {{"sa", "the suffix array", HOLDS_POSITIONS}},
                               .call = "text, sa, n",
                               "int f(const uint8_t *text, int32_t *sa, int32_t n)",
                               "f(text), which gives the positions"};

DEFINE_JOB(sa, "sa", SXL_KIND_SA, OF_TEXT, HAS_PEER, .title = "Suffix sorting",
           .prepare = prepare_sa, .execute = execute_sa, .judge = judge_sa,
           .target = FUZZ_CONSTRUCTION, .form = &sa_form);

static sxl_status prepare_lcp(run_t *run)
{
    prepare_sa(run);
    return sxl_sort(&run->text, run->options.width,
                    extend_buffer(&run->sa, run->answer.numbers.size), NULL, &run->options);
}

static sxl_status execute_lcp(run_t *run)
{
    return sxl_lcp_array(&run->text, run->options.width, run->sa.data, run->answer.numbers.data,
                         &run->options);
}

static bool judge_lcp(const case_t *c, const answer_t *answer, fault_t *fault)
{
    sxl_text text = case_text(c);
    SCOPED(buffer_t) sa = {0};
    buffer_t ranks = {0};
    return has_count(answer, text.length, fault) &&
           check_case_lcp(c, proved_suffix_array(&text, &sa, &ranks), &ranks,
                          (column_t){answer->numbers.data, answer->size}, fault);
}

static const form_t lcp_form = {
    {TEXT_OPERAND,
     {"sa", "the suffix array", HOLDS_POSITIONS},
     {"plcp", "the permuted LCP array", HOLDS_PERMUTED}},
    {{"lcp", "the LCP array", HOLDS_LENGTHS}},
    .call = "text, sa, lcp, n",
    "int f(const uint8_t *text, const int32_t *sa, int32_t *lcp, int32_t n)",
    "f(text, sa), which gives the lengths"};

DEFINE_JOB(lcp, "lcp", SXL_KIND_LCP, OF_TEXT, 0, .title = "The LCP array", .prepare = prepare_lcp,
           .execute = execute_lcp, .judge = judge_lcp, .target = FUZZ_CONSTRUCTION,
           .form = &lcp_form);

/* A sorter is paired with its own LCP code: its native array, or a plugin of the same name. */
static sxl_status prepare_sa_lcp(run_t *run)
{
    const sxl_backend *const *plugins = run->options.plugins;
    const sxl_backend *backend;

    size_answer(run, 2 * run->text.length, index_size(run));
    for (size_t i = 0; (backend = sxl_backend_at(SXL_KIND_SA, i, &run->options)); i++)
        if (strcmp(backend->name, run->backend) == 0 && backend->flags & SXL_NATIVE_LCP)
            run->options.lcp = "native";
    for (size_t i = 0; plugins && plugins[i]; i++)
        if (plugins[i]->kind == SXL_KIND_LCP && strcmp(plugins[i]->name, run->backend) == 0)
            run->options.lcp = run->backend;
    run->is_all_theirs = run->options.lcp;
    return SXL_OK;
}

static sxl_status execute_sa_lcp(run_t *run)
{
    uint8_t *sa = run->answer.numbers.data;

    return sxl_sort(&run->text, run->options.width, sa, sa + run->answer.numbers.size / 2,
                    &run->options);
}

static bool judge_sa_lcp(const case_t *c, const answer_t *answer, fault_t *fault)
{
    sxl_text text = case_text(c);
    const uint8_t *sa = answer->numbers.data;

    return has_count(answer, 2 * text.length, fault) &&
           check_case_arrays(c, (column_t){sa, answer->size},
                             (column_t){sa + answer->numbers.size / 2, answer->size}, fault);
}

static const form_t sa_lcp_form = {
    {TEXT_OPERAND},
    {{"sa", "the suffix array", HOLDS_POSITIONS}, {"lcp", "the LCP array", HOLDS_LENGTHS}},
    .call = "text, sa, lcp, n",
    "int f(const uint8_t *text, int32_t *sa, int32_t *lcp, int32_t n)",
    "f(text), which gives both arrays"};

DEFINE_JOB(sa_lcp, "sa-lcp", SXL_KIND_SA, OF_TEXT, OWN_LCP, .title = "Suffix and LCP arrays",
           .prepare = prepare_sa_lcp, .execute = execute_sa_lcp, .judge = judge_sa_lcp,
           .target = FUZZ_CONSTRUCTION, .form = &sa_lcp_form);

/* Many short texts, as of those who sort each read or block: the text is cut into pieces of the
 * question's length, and each gets a call of its own. One short text sorted again and again would
 * teach the processor its branches. */
static sxl_text piece_at(const case_t *c, const sxl_text *text, size_t start)
{
    return (sxl_text){(const uint8_t *)text->symbols + start * MAX(text->symbol_size, 1),
                      MIN(text->length - start, MAX(c->settings.question.length, 1)),
                      .symbol_size = text->symbol_size};
}

static sxl_status execute_pieces(run_t *run)
{
    for (size_t start = 0; start < run->text.length;) {
        sxl_text piece = piece_at(run->c, &run->text, start);
        sxl_status status =
            sxl_sort(&piece, run->options.width, run->answer.numbers.data + start * index_size(run),
                     NULL, &run->options);
        if (status != SXL_OK)
            return status;
        start += piece.length;
    }
    return SXL_OK;
}

static bool judge_pieces(const case_t *c, const answer_t *answer, fault_t *fault)
{
    sxl_text text = case_text(c);
    bool right = has_count(answer, text.length, fault);

    for (size_t start = 0; right && start < text.length;) {
        sxl_text piece = piece_at(c, &text, start);
        SCOPED(buffer_t) ranks = {0};
        right = check_suffix_array(
            &piece, (column_t){answer->numbers.data + start * answer->size, answer->size}, &ranks,
            fault);
        start += piece.length;
    }
    return right;
}

DEFINE_JOB(sa_pieces, "sa-pieces", SXL_KIND_SA, OF_TEXT, HAS_PEER | BENCH_ONLY,
           .title = "Sorting many short texts", .prepare = prepare_sa, .execute = execute_pieces,
           .judge = judge_pieces, .form = &sa_form);
