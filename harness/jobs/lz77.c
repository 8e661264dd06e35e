/* The LZ77 parse. */
#include "jobs/proof.h"

typedef LIST(sxl_phrase) phrase_list_t;

static int keep_phrase(void *run, const sxl_phrase *phrase)
{
    return KEEP(run, *phrase);
}

static sxl_status execute_lz77(run_t *run)
{
    sxl_status status = prepare_index(run);

    return status ? status
                  : listed(run, sxl_lz77(run->index, keep_phrase, emptied(run), &run->options));
}

/* The phrases go to the judge; here they must decode to the text again. */
static sxl_status collect_lz77(run_t *run)
{
    const buffer_t *text = &run->c->symbols;
    sxl_status status = SXL_OK;
    SCOPED(buffer_t) decoded = {0};
    size_t length = 0;

    extend_buffer(&decoded, text->size);
    for (size_t i = 0; !status && i < ITEM_COUNT(run->answer.numbers, sxl_phrase); i++)
        status = sxl_lz77_decode(ITEMS(run->answer.numbers, sxl_phrase) + i, run->text.symbol_size,
                                 decoded.data, run->text.length, &length, &run->options);
    if (!status && (length != run->text.length || !same_bytes(&decoded, text)))
        status = fail_run(run, SXL_BACKEND_FAILED, "the phrases decode to another text");
    return status;
}

static answer_t brute_force(const case_t *c)
{
    phrase_list_t out = {0};
    sxl_text text = case_text(c);

    for (size_t i = 0; i < text.length;) {
        sxl_phrase phrase = {.next = SXL_NO_SYMBOL};
        size_t end = end_of_suffix(&text, i);
        for (size_t j = 0; j < i; j++)
            for (; same_substring(&text, i, j, phrase.length + 1); phrase.length++)
                phrase.distance = i - j;
        i += phrase.length;
        if (i < end)
            phrase.next = symbol_of(&text, i++);
        ADD(&out, phrase);
    }
    return AS_ANSWER(out);
}

/* Widens the rows around a suffix, most similar first, for as long as the best copy could tie. */
static sxl_phrase longest_copy(const proof_t *proof, size_t i)
{
    sxl_phrase phrase = {.next = SXL_NO_SYMBOL};

    for (size_t top = cell(proof->ranks, i), end = top + 1, length = SIZE_MAX;;) {
        bool upwards = shared_above(proof, top) > shared_above(proof, end);
        length = MIN(length, shared_above(proof, upwards ? top : end));
        if (length < MAX(phrase.length, 1))
            return phrase;
        size_t j = cell(proof->sa, upwards ? --top : end++);
        if (j < i) {
            phrase.distance = MAX(phrase.distance, i - j);
            phrase.length = length;
        }
    }
}

static answer_t solve(const case_t *c)
{
    phrase_list_t out = {0};
    SCOPED(proof_t) proof = prove_both_arrays(case_text(c));

    for (size_t i = 0; i < proof.text.length;) {
        sxl_phrase phrase = longest_copy(&proof, i);
        size_t end = end_of_suffix(&proof.text, i);
        i += phrase.length;
        if (i < end)
            phrase.next = symbol_of(&proof.text, i++);
        ADD(&out, phrase);
    }
    return AS_ANSWER(out);
}

DEFINE_JOB(lz77, "lz77", SXL_KIND_SA, OF_TEXT, APPLICATION | BREAKS, .execute = execute_lz77,
           .collect = collect_lz77, .solve = solve, .brute_force = brute_force,
           .fields = "distance, length, next", .target = FUZZ_SEARCH);
