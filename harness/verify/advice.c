/* Finding a contract under which a fault does not show. */

#include "base/system.h"
#include "case/case.h"
#include "case/mapping.h"
#include "verify/finding.h"

/* For one try; and where the fault is a hang, which each try may repeat. */
static const double PATIENCE = 10;
static const double SHORT_PATIENCE = 1;

enum {
    MOST_TERMS = 3,
    LEAST_MAX = 100 /* a fault on a smaller input is no matter of size */
};

typedef struct {
    const launch_t *launch;
    const finding_t *finding;
    worker_t worker;
    double deadline;
    words_t conventions; /* the terms that could make sense for this code */
} adviser_t;

/* A case outside the contract passes. */
static bool passes(adviser_t *adviser, case_t *c, const contract_t *contract)
{
    bool hang = adviser->finding->fault.cause == HANG;
    answer_t answer = {0};

    c->settings.contract = *contract;
    if (!map_into_contract(c))
        return true;
    result_t result = ask_worker(
        &adviser->worker,
        (order_t){LOAD | RUN | FETCH, c, adviser->finding->backend, 1, &answer,
                  .patience = MIN(hang ? SHORT_PATIENCE : PATIENCE, adviser->launch->seconds)});
    bool right = result.outcome == ANSWERED && judge_answer(c, &answer, &result.fault);
    free_buffer(&answer.numbers);
    return right;
}

static bool passes_ordinary(adviser_t *adviser, const contract_t *contract, size_t n, uint64_t seed)
{
    static const char *const families[][2] = {[OF_TEXT] = {"random", "periodic"},
                                              [OF_ARRAY] = {"ties", "sawtooth"},
                                              [OF_TREE] = {"random", "deep"}};
    const case_t *model = &adviser->finding->c;
    shape_t shape = model->job->shape;
    SCOPED(case_t) c = {0};

    reset_case(&c, model->job);
    generate_case(&c, find_family(families[shape][seed >= 12 && seed % 3 == 0], shape),
                  (recipe_t){n, 2 + seed % 2, seed});
    for (size_t i = 0; shape == OF_ARRAY && i < n; i++)
        set_number(c.values.data, sizeof(int64_t), i,
                   (uint64_t)case_value(&c, i) + 100); /* no value is a position in a probe */
    c.settings.width = model->settings.width;
    c.settings.seed = seed;
    ask_thoroughly(&c, seed);
    return passes(adviser, &c, contract);
}

/* Ordinary small inputs, so that a term is not offered because one wrong answer turns right by
 * luck. */
static bool passes_probes(adviser_t *adviser, const contract_t *contract)
{
    static const size_t sizes[] = {9, 3, 4, 5, 6, 7, 12, 17, 20, 33, 40, 64, 8, 10, 11, 25, 50, 99};

    for (size_t k = 0; k < COUNT_OF(sizes); k++)
        if (!passes_ordinary(adviser, contract,
                             contract->min > sizes[k] ? contract->min + k : sizes[k], k))
            return false;
    return true;
}

static bool vanishes(adviser_t *adviser, const contract_t *contract)
{
    SCOPED(case_t) c = {0};

    copy_case(&c, &adviser->finding->c);
    return passes(adviser, &c, contract);
}

static bool add_term(const adviser_t *adviser, const char *term, contract_t *contract)
{
    return wall_seconds() < adviser->deadline && parse_contract(term, contract, &(problem_t){0});
}

static words_t list_conventions(const job_t *job, unsigned flags)
{
    words_t terms = {0};

    if (job->shape == OF_ARRAY)
        split_words(&terms, "ties=any answer=value range=half-open", ' ');
    if (job->function.row_size && flags & ONLY_FOR_JOB)
        split_words(&terms, "tree=implicit end=inclusive end=length", ' ');
    if (job == &locate_job)
        split_words(&terms, "answer=first answer=any answer=count answer=exists", ' ');
    if (flags & IS_COMMAND && !job->function.row_size)
        add_word(&terms, "io=library-checker");
    if (job->shape == OF_TEXT && flags & IS_SCRIPT)
        add_word(&terms, "text=str");
    if (job->kind == SXL_KIND_LCP || job->flags & OWN_LCP)
        add_word(&terms, "lcp=next");
    add_word(&terms, "base=1");
    if (job->shape == OF_TEXT && !(flags & (IS_SCRIPT | IS_COMMAND)))
        split_words(&terms, "padding=1 padding=3 padding=64", ' ');
    if (job->shape == OF_TEXT)
        split_words(&terms, "terminator=0 terminator=$ symbols=A-Z symbols=ACGT", ' ');
    return terms;
}

/* Adds `count` of the conventions from `first` on, so that the probes pass. */
static bool find_conventions(adviser_t *adviser, size_t first, size_t count, contract_t *contract)
{
    if (count == 0)
        return passes_probes(adviser, contract);
    for (size_t k = first; k < adviser->conventions.count; k++) {
        contract_t wider = *contract;
        if (add_term(adviser, adviser->conventions.items[k], &wider) &&
            find_conventions(adviser, k + 1, count - 1, &wider)) {
            *contract = wider;
            return true;
        }
    }
    return false;
}

/* Whether the input passes when it is written out twice, so that its shortness may be the cause. */
static bool passes_doubled(adviser_t *adviser, const contract_t *contract)
{
    const case_t *model = &adviser->finding->c;
    const buffer_t *items = model->job->shape == OF_TEXT ? &model->symbols : &model->values;
    SCOPED(case_t) c = {0};

    copy_case(&c, model);
    if (model->job->shape != OF_TREE && !c.ends.count)
        append_bytes(items == &model->symbols ? &c.symbols : &c.values, items->data, items->size);
    return model->job->shape == OF_TREE || passes(adviser, &c, contract);
}

/* A limit on the size would hide any fault, so it is offered only where the size seems the cause.
 */
static bool is_about_size(adviser_t *adviser, const contract_t *contract, bool sound)
{
    size_t n = case_size(&adviser->finding->c);

    if (n == 0 || !sound)
        return n == 0;
    if (n <= 2)
        return passes_doubled(adviser, contract);
    return n >= LEAST_MAX && !passes_ordinary(adviser, contract, n, 0) &&
           passes_ordinary(adviser, contract, n - 1, 0);
}

/* From the mildest on. Each leaves out or changes inputs like the finding's. */
static words_t list_limits(const case_t *c, bool by_size)
{
    size_t n = case_size(c);
    SCOPED(chars_t) size =
        format_text(n < LEAST_MAX ? "min=%zu" : "max=%zu", n < LEAST_MAX ? n + 1 : n - 1);
    words_t terms = {0};

    if (c->job->shape == OF_TEXT)
        split_words(
            &terms,
            "symbols=1-255 symbols=0-127 symbols=1-127 symbols=37-255 symbols=37-127 symbols=a-z",
            ' ');
    if (c->job->shape == OF_ARRAY)
        split_words(&terms,
                    "values=-2147483648..2147483647 values=0..2147483647 values=0..999999999", ' ');
    if (c->job->shape == OF_TREE)
        add_word(&terms, "parents=earlier");
    if (by_size)
        add_word(&terms, size);
    return terms;
}

/* A new range of symbols or values keeps what the contract had ruled out already. */
static bool add_limit(adviser_t *adviser, const char *term, contract_t *contract)
{
    contract_t narrower = *contract;
    bool any = false;

    if (!add_term(adviser, term, &narrower))
        return false;
    for (size_t k = 0; contract->flags & HAS_SYMBOLS && k < COUNT_OF(narrower.symbols); k++)
        narrower.symbols[k] &= contract->symbols[k];
    if (contract->flags & HAS_VALUES) {
        narrower.lowest = MAX(narrower.lowest, contract->lowest);
        narrower.highest = MIN(narrower.highest, contract->highest);
    }
    for (unsigned symbol = 0; symbol < 256; symbol++)
        any |= allows_symbol(&narrower, symbol);
    if (!any || narrower.lowest > narrower.highest ||
        memcmp(&narrower, contract, sizeof narrower) == 0 || !vanishes(adviser, &narrower) ||
        !passes_probes(adviser, &narrower))
        return false;
    *contract = narrower;
    return true;
}

void advise_contract(const launch_t *launch, double seconds, unsigned flags, const char *earlier,
                     finding_t *finding)
{
    adviser_t adviser = {launch,
                         finding,
                         {.launch = launch},
                         wall_seconds() + seconds,
                         list_conventions(finding->c.job, flags)};
    const contract_t *own = &finding->c.settings.contract;
    contract_t contract = *own;
    bool sound = false;

    parse_contract(earlier, &contract, &(problem_t){0});
    bool alone = finding->recurs && finding->calls == 1 && !finding->earlier.job;
    if (finding->recurs && !alone && seconds > 0) {
        contract.flags |= ONE_CALL;
        alone = vanishes(&adviser, &contract);
    }
    for (size_t count = 0; alone && !sound && count <= MOST_TERMS; count++)
        sound = find_conventions(&adviser, 0, count, &contract);
    bool gone =
        sound && memcmp(&contract, own, sizeof contract) != 0 && vanishes(&adviser, &contract);
    SCOPED(words_t) limits =
        list_limits(&finding->c, alone && !gone && is_about_size(&adviser, &contract, sound));
    adviser.deadline = wall_seconds() + seconds;
    for (size_t k = 0; alone && !gone && k < limits.count; k++)
        gone = add_limit(&adviser, limits.items[k], &contract);
    contract_t implied = contract_for(flags, &(contract_t){0});
    if (contract.lowest == implied.lowest && contract.highest == implied.highest)
        contract.flags &= ~(implied.flags & HAS_VALUES);
    SCOPED(chars_t) terms = format_contract(&contract);
    snprintf(finding->advice, sizeof finding->advice, "%s", gone ? terms : "");
    stop_worker(&adviser.worker);
    free_words(&adviser.conventions);
}
