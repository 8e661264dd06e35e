/*
 * Finding a contract under which a fault does not show. It grows in three steps, each by as few
 * terms as will do: until ordinary inputs pass, until the shortest ones do, and until the finding's
 * own input does. Ordinary inputs must pass throughout, so that a term is not offered because one
 * wrong answer turns right by luck.
 */

#include "base/system.h"
#include "case/case.h"
#include "case/mapping.h"
#include "verify/finding.h"

/* For one try; and where the fault is a hang, which each try may repeat. */
static const double PATIENCE = 10;
static const double SHORT_PATIENCE = 1;

enum {
    MOST_CONVENTIONS = 3,
    LONGEST_SHORT = 2,
    SHORT_SEEDS = 4,
    LEAST_MAX = 100,    /* a fault on a smaller input is no matter of size */
    DOCUMENT_LENGTH = 3 /* in an ordinary collection */
};

typedef struct {
    const launch_t *launch;
    const finding_t *finding;
    worker_t worker;
    double deadline;
} adviser_t;

typedef bool goal_t(adviser_t *adviser, const contract_t *contract);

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
    for (size_t end = 0; contract->flags & HAS_SEPARATOR && end < n;)
        ADD(&c.ends, end = MIN(end + DOCUMENT_LENGTH, n));
    c.settings.width = model->settings.width;
    c.settings.seed = seed;
    ask_thoroughly(&c, seed);
    return passes(adviser, &c, contract);
}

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

static bool explains(adviser_t *adviser, const contract_t *contract)
{
    return vanishes(adviser, contract) && passes_probes(adviser, contract);
}

/* The two lists hold the terms that could make sense for this code, from the mildest on. Each item
 * is a choice of terms that exclude each other. */
static void offer(words_t *choices, bool fits, const char *terms)
{
    if (fits)
        add_word(choices, terms);
}

static bool has_collections(const job_t *job)
{
    return job == &sa_job || job == &lcp_job || job == &sa_lcp_job;
}

/* What code may need on any input. */
static words_t list_conventions(const job_t *job, const traits_t *traits)
{
    bool text = job->shape == OF_TEXT, array = job->shape == OF_ARRAY;
    bool hosted = traits->runs == IN_HOST, rows = gives_rows(job->form);
    bool lengths = job->kind == SXL_KIND_LCP || job->flags & OWN_LCP;
    words_t choices = {0};

    offer(&choices, array, "ties=any");
    offer(&choices, array, "answer=value");
    offer(&choices, array, "range=half-open");
    offer(&choices, rows && *traits->job, "tree=implicit");
    offer(&choices, rows && *traits->job, "end=inclusive end=length");
    offer(&choices, job == &locate_job, "answer=first answer=any answer=count answer=exists");
    offer(&choices, traits->runs == AS_COMMAND && !rows, "io=library-checker");
    offer(&choices, text && traits->runs == IN_ADAPTER, "text=str");
    offer(&choices, lengths, "lcp=next");
    offer(&choices, lengths, "lcp=text-order");
    offer(&choices, true, "base=1");
    offer(&choices, hosted, "status=nonnegative");
    offer(&choices, text && hosted, "text=writable");
    offer(&choices, text && hosted, "padding=1 padding=3 padding=64");
    offer(&choices, text,
          has_collections(job) ? "separator=0 terminator=0 terminator=$"
                               : "terminator=0 terminator=$");
    offer(&choices, text, "symbols=A-Z symbols=ACGT");
    offer(&choices, job->shape == OF_TREE, "parents=earlier");
    offer(&choices, hosted, "output=zeroed");
    return choices;
}

/* What code may need on unusual inputs alone. A limit on the size would hide any fault, so it is
 * offered only where ordinary inputs begin to fail at the finding's size. */
static words_t list_limits(adviser_t *adviser, const traits_t *traits, const contract_t *contract)
{
    const job_t *job = adviser->finding->c.job;
    bool text = job->shape == OF_TEXT, hosted = traits->runs == IN_HOST;
    size_t n = case_size(&adviser->finding->c);
    SCOPED(chars_t) max = format_text("max=%zu", n - 1);
    const settings_t *settings = &adviser->finding->c.settings;
    words_t choices = {0};

    offer(&choices, settings->company != ALONE, "structures=1");
    offer(&choices, settings->memory_state == USED_BEFORE, "output=zeroed");
    offer(&choices, hosted, "status=nonnegative");
    offer(&choices, text && hosted, "text=writable");
    offer(&choices, has_collections(job), "separator=0");
    offer(&choices, has_collections(job), "min=1"); /* no document is empty */
    offer(&choices, text,
          "symbols=0-255 symbols=1-4294967295 symbols=0-127 symbols=1-127 "
          "symbols=37-4294967295 symbols=37-127 symbols=a-z");
    offer(&choices, job->shape == OF_ARRAY,
          "values=-2147483648..2147483647 values=0..2147483647 values=0..999999999");
    offer(&choices, job->shape == OF_TREE, "parents=earlier");
    offer(&choices,
          n >= LEAST_MAX && wall_seconds() < adviser->deadline &&
              !passes_ordinary(adviser, contract, n, 0) &&
              passes_ordinary(adviser, contract, n - 1, 0),
          max);
    return choices;
}

static bool same_terms(const contract_t *a, const contract_t *b)
{
    SCOPED(chars_t) first = format_contract(a);
    SCOPED(chars_t) second = format_contract(b);

    return strcmp(first, second) == 0;
}

/* A new range of symbols or values keeps out what the contract had ruled out already. False if the
 * term changes nothing, leaves no input or takes the separator from code that sorts collections;
 * or if the time is up. */
static bool add_term(const adviser_t *adviser, const char *term, contract_t *contract)
{
    const contract_t before = *contract;
    bool any = false;

    if (wall_seconds() >= adviser->deadline || !parse_contract(term, contract, &(problem_t){0}))
        return false;
    if (before.flags & ~contract->flags & HAS_SEPARATOR)
        return false;
    for (size_t k = 0; before.flags & HAS_SYMBOLS && k < COUNT_OF(before.symbols); k++)
        contract->symbols[k] &= before.symbols[k];
    contract->top_symbol = MIN(contract->top_symbol, before.top_symbol);
    if (before.flags & HAS_VALUES) {
        contract->lowest = MAX(contract->lowest, before.lowest);
        contract->highest = MIN(contract->highest, before.highest);
    }
    for (unsigned symbol = 0; symbol < 256; symbol++)
        any |= allows_symbol(contract, symbol);
    return any && contract->lowest <= contract->highest && !same_terms(contract, &before);
}

/* Adds a term from each of `count` of the choices from `first` on, so that the goal is met. */
static bool add_terms(adviser_t *adviser, const words_t *choices, size_t first, size_t count,
                      goal_t *goal, contract_t *contract)
{
    if (count == 0)
        return goal(adviser, contract);
    for (size_t k = first; k + count <= choices->count; k++) {
        SCOPED(words_t) terms = {0};
        split_words(&terms, choices->items[k], ' ');
        FOR_EACH (term, terms) {
            contract_t tried = *contract;
            if (add_term(adviser, *term, &tried) &&
                add_terms(adviser, choices, k + 1, count - 1, goal, &tried)) {
                *contract = tried;
                return true;
            }
        }
    }
    return false;
}

static bool fit_ordinary(adviser_t *adviser, const traits_t *traits, contract_t *contract)
{
    SCOPED(words_t) choices = list_conventions(adviser->finding->c.job, traits);

    for (size_t count = 0; count <= MOST_CONVENTIONS; count++)
        if (add_terms(adviser, &choices, 0, count, passes_probes, contract))
            return true;
    return false;
}

/* Raises `min` above the longest of the short inputs that fails. An end symbol counts. */
static void fit_shortest(adviser_t *adviser, contract_t *contract)
{
    shape_t shape = adviser->finding->c.job->shape;
    size_t added = shape == OF_TEXT && contract->flags & (HAS_TERMINATOR | HAS_SEPARATOR);

    for (size_t n = LONGEST_SHORT + 1; n-- > (shape == OF_TREE ? 1 : 0);)
        for (size_t seed = 0; seed < SHORT_SEEDS && wall_seconds() < adviser->deadline; seed++)
            if (!passes_ordinary(adviser, contract, n, seed))
                contract->min = MAX(contract->min, n + added + 1);
}

static bool fit_finding(adviser_t *adviser, const traits_t *traits, contract_t *contract)
{
    if (!same_terms(contract, &adviser->finding->c.settings.contract) &&
        vanishes(adviser, contract))
        return true;
    SCOPED(words_t) choices = list_limits(adviser, traits, contract);
    return add_terms(adviser, &choices, 0, 1, explains, contract);
}

/* The user need not declare what the code's types say. */
static void drop_implied(const traits_t *traits, contract_t *contract)
{
    static const unsigned implied[] = {HAS_SYMBOLS, HAS_VALUES, IN_UTF8};
    const contract_t whole = contract_with(traits, contract);

    for (size_t k = 0; k < COUNT_OF(implied); k++) {
        contract_t fewer = *contract;
        fewer.flags &= ~implied[k];
        contract_t restored = contract_with(traits, &fewer);
        if (same_terms(&restored, &whole))
            *contract = fewer;
    }
}

void advise_contract(const launch_t *launch, double seconds, const traits_t *traits,
                     const char *earlier, finding_t *finding)
{
    adviser_t adviser = {launch, finding, {.launch = launch}, wall_seconds() + seconds};
    contract_t contract = finding->c.settings.contract;
    bool alone = finding->recurs && finding->calls == 1 && !finding->earlier.job;

    *finding->advice = '\0';
    parse_contract(earlier, &contract, &(problem_t){0});
    if (finding->recurs && !alone && seconds > 0) {
        contract.flags |= ONE_CALL;
        alone = vanishes(&adviser, &contract);
    }
    bool sound = alone && fit_ordinary(&adviser, traits, &contract);
    if (sound)
        fit_shortest(&adviser, &contract);
    if (sound && fit_finding(&adviser, traits, &contract)) {
        drop_implied(traits, &contract);
        SCOPED(chars_t) terms = format_contract(&contract);
        snprintf(finding->advice, sizeof finding->advice, "%s", terms);
    }
    stop_worker(&adviser.worker);
}
