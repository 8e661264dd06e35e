#include "jobs/run.h"

#include "base/random.h"

/* A job with a longer answer would measure the memory that holds it. */
enum {
    MOST_ANSWER_BYTES = 1 << 30
};

void name_backend(sxl_options *options, sxl_kind kind, const char *name)
{
    const char **fields[] = {
        [SXL_KIND_SA] = &options->sa,       [SXL_KIND_LCP] = &options->lcp,
        [SXL_KIND_TREE] = &options->sa,     [SXL_KIND_RMQ] = &options->rmq,
        [SXL_KIND_LCA] = &options->lca,     [SXL_KIND_SEARCH] = &options->search,
        [SXL_KIND_MATCH] = &options->match,
    };

    *fields[kind] = name;
}

void *size_answer(run_t *run, size_t count, unsigned size)
{
    buffer_t *numbers = &run->answer.numbers;

    run->answer.size = size;
    if (!numbers->data || numbers->size != count * size) {
        numbers->size = 0;
        memset(extend_buffer(numbers, count * size), 0xff, count * size);
    }
    return numbers->data;
}

static bool is_plugins_name(const sxl_options *options, const char *name)
{
    for (size_t i = 0; options->plugins && options->plugins[i]; i++)
        if (strcmp(options->plugins[i]->name, name) == 0)
            return true;
    return false;
}

/* Any built-in back-end of each kind that takes every job. The registry is slow to walk, so the
 * choices are listed once. */
static void mix_backends(sxl_options *options, uint64_t random)
{
    enum {
        PLACES = 32
    };
    static const char *names[SXL_KIND_MATCH + 1][PLACES];
    static bool listed;
    const sxl_backend *backend;

    for (sxl_kind kind = 0; !listed && kind < COUNT_OF(names); kind++)
        for (size_t i = 0; i < PLACES && (backend = sxl_backend_at(kind, i, NULL)); i++)
            if (!(backend->flags & (SXL_UNIT_STEPS | SXL_ON_DISK)) &&
                strcmp(backend->name, "native") != 0)
                names[kind][i] = backend->name;
    listed = true;
    for (sxl_kind kind = 0; kind < COUNT_OF(names); kind++) {
        const char *name = NULL;
        while (!name)
            name = names[kind][random_below(&random, PLACES)];
        /* A plugin of that name would run in its place, and another be blamed for it. */
        name_backend(options, kind, is_plugins_name(options, name) ? NULL : name);
    }
}

/* The folders that there are take turns in standing for a disk. */
static void imitate_disks(run_t *run, uint64_t disks)
{
    const char *const only[] = {usual_scratch_folder(), NULL};
    const char *const *given = run->disk.scratch && run->disk.scratch[0] ? run->disk.scratch : only;

    for (size_t k = 0, next = 0; k < MIN(disks, MOST_FOLDERS);
         k++, next = given[next + 1] ? next + 1 : 0)
        run->folders[k] = given[next];
    run->disk.scratch = run->folders;
}

/* A tiny budget, so that even the sorts go to disk. It grows with the text, and is given up where
 * that would take too long. */
static void tighten_disk(run_t *run)
{
    enum {
        LONGEST = 50000,
        LEAST_BLOCK = 128,
        BLOCKS = 48
    };
    sxl_disk *disk = &run->disk;
    size_t n = case_size(run->c);
    bool striped = n % 16 == 1 && n > 64; /* over three folders, of which two work at once */

    if (n > LONGEST)
        return;
    disk->block = LEAST_BLOCK + n / 16;
    disk->memory = BLOCKS * disk->block << striped;
    if (striped)
        imitate_disks(run, 3);
    disk->flags = n % 4 == 3 && n > 64 ? 0 : SXL_ALWAYS_ON_DISK;
}

static sxl_status prepare_run(run_t *run, const case_t *c, const char *backend, foreign_t *foreign,
                              const sxl_options *base)
{
    const settings_t *settings = &c->settings;

    *run = (run_t){
        .c = c,
        .backend = backend,
        .text = case_text(c),
        .answer.size = sizeof(uint64_t),
        .foreign = foreign ? find_foreign(foreign, c->job->kind, backend, settings->width) : NULL,
        .steps = c->job};
    for (size_t q = 0; q < c->pattern_ends.count; q++)
        ADD(&run->patterns, case_pattern(c, q));
    run->options = (sxl_options){.threads = settings->threads,
                                 .width = settings->width,
                                 .memory = settings->memory,
                                 .seed = settings->seed,
                                 .error = &run->error,
                                 .usage = &run->usage,
                                 .allocator = base ? base->allocator : NULL,
                                 .plugins = foreign ? foreign->descriptors.items : NULL};
    run->disk =
        (sxl_disk){base && base->disk ? base->disk->scratch : NULL, .block = settings->block};
    run->options.disk = &run->disk;
    if ((run->is_all_theirs = take_function_steps(run)))
        return run->steps->prepare(run);
    run->state = new_array(1, c->job->state_size);
    if (run->foreign && run->foreign->job && run->foreign->job != &sa_job)
        return fail_run(run, SXL_REFUSED, "the function does not take such symbols or documents");
    run->batch = run->foreign && run->foreign->traits.runs == IN_HOST ? 0 : settings->batch;
    if (!settings->measured)
        tighten_disk(run);
    else if (settings->disks)
        imitate_disks(run, settings->disks);
    if (c->job->flags & STREAMS && !settings->memory) /* it holds no arrays, so the budget is all */
        run->options.memory = run->disk.memory;
    run->options.rmq = settings->rmq[0] ? settings->rmq : NULL;
    if (settings->mix)
        mix_backends(&run->options, settings->mix);
    if (!settings->mix || strcmp(backend, "auto") != 0 || settings->mix % 2)
        name_backend(&run->options, c->job->kind, backend);
    if (c->job->flags & BYTES_ONLY && !is_plain_text(c))
        return fail_run(run, SXL_REFUSED, "%s takes one document of bytes", c->job->name);
    return c->job->prepare ? c->job->prepare(run) : SXL_OK;
}

struct company {
    case_t c;
    run_t run;
};

/* Another input within the same contract: a star for a tree, and else the items backwards. */
static void make_other(case_t *c)
{
    buffer_t *items = c->job->shape == OF_TEXT ? &c->symbols : &c->values;
    size_t size = c->job->shape == OF_TEXT ? c->settings.symbol_size : c->settings.value_size;
    size_t n = case_size(c);

    c->settings.company = THE_OTHER;
    if (c->job->shape == OF_TREE) {
        for (size_t v = 0; v < n; v++)
            ITEMS(*items, int64_t)[v] = v ? 0 : -1;
        return;
    }
    /* A terminator stays last, and symbols beyond ASCII keep their places within a character. */
    n -= n && c->job->shape == OF_TEXT && c->settings.contract.flags & HAS_TERMINATOR;
    for (size_t i = 0; i < n / 2 && !(c->settings.contract.flags & HAS_SEPARATOR); i++) {
        uint64_t left = get_number(items->data, size, i),
                 right = get_number(items->data, size, n - 1 - i);
        if (!(c->settings.contract.flags & IN_UTF8) || (left | right) < 128)
            set_number(items->data, size, i, right), set_number(items->data, size, n - 1 - i, left);
    }
}

static bool wants_company(const run_t *run)
{
    const case_t *c = run->c;

    return c->settings.company == WITH_ANOTHER && run->foreign &&
           run->foreign->traits.holds_several && c->job->flags & PER_QUERY &&
           !(c->settings.contract.flags & (ONE_CALL | ONE_STRUCTURE));
}

sxl_status start_run(run_t *run, const case_t *c, const char *backend, foreign_t *foreign,
                     const sxl_options *base)
{
    if (foreign)
        start_case_in(foreign, c);
    sxl_status status = prepare_run(run, c, backend, foreign, base);
    if (status || !foreign || !wants_company(run))
        return status;
    struct company *other = run->company = new_array(1, sizeof *other);
    copy_case(&other->c, c);
    make_other(&other->c);
    switch_case(foreign, &other->c);
    status = prepare_run(&other->run, &other->c, backend, foreign, base);
    switch_case(foreign, c);
    run->error = other->run.error;
    return status;
}

sxl_status execute_run(run_t *run)
{
    return run->steps->execute(run);
}

sxl_status collect_run(run_t *run)
{
    return run->steps->collect ? run->steps->collect(run) : SXL_OK;
}

void end_run(run_t *run)
{
    if (run->company) {
        end_run(&run->company->run);
        free_case(&run->company->c);
        free(run->company);
    }
    if (run->c && run->steps->release)
        run->steps->release(run->state);
    free(run->state);
    sxl_lce_free(run->lce), sxl_lca_free(run->lca), sxl_rmq_free(run->rmq),
        sxl_tree_free(run->tree);
    sxl_documents_free(run->documents);
    sxl_search_free(run->search);
    sxl_index_free(run->index);
    sxl_index_free(run->viewed);
    FREE_LIST(&run->patterns);
    free_buffer(&run->sa);
    free_buffer(&run->answer.numbers);
    *run = (run_t){0};
}

static bool has_unit_steps(const case_t *c)
{
    for (size_t i = 1; i < case_size(c); i++)
        if ((uint64_t)MAX(case_value(c, i - 1), case_value(c, i)) -
                (uint64_t)MIN(case_value(c, i - 1), case_value(c, i)) !=
            1)
            return false;
    return true;
}

/* Every back-end takes a document of bytes, and ours take any text. To refuse one, or an array of
 * unit steps for not being one, is a fault. */
static bool is_unfair(const run_t *run)
{
    if (run->usage.refusals & SXL_FOR_ITS_SYMBOLS)
        return !is_plugins_name(&run->options, run->backend) ||
               (run->text.symbol_size == 1 && run->text.documents < 2);
    return run->usage.refusals & SXL_FOR_ITS_STEPS && run->c->job->shape == OF_ARRAY &&
           has_unit_steps(run->c);
}

bool explain_status(const run_t *run, sxl_status status, fault_t *fault)
{
    bool refused = status == SXL_REFUSED && !is_unfair(run);
    cause_t cause = status == SXL_NO_MEMORY ? OUT_OF_MEMORY : REPORTED_ERROR;

    if (refused)
        cause = run->usage.refusals & SXL_FOR_ITS_COST ? OVER_BUDGET : OUTSIDE_LIMITS;
    record_fault(fault, cause, "%s",
                 *run->error.message ? run->error.message : sxl_status_text(status));
    mark_by_message(fault, run->error.message);
    return refused;
}

sxl_status fail_run(run_t *run, sxl_status status, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(run->error.message, sizeof run->error.message, format, arguments);
    va_end(arguments);
    return status;
}

sxl_status prepare_index(run_t *run)
{
    sxl_index_free(run->index);
    sxl_index_free(run->viewed);
    run->index = run->viewed = NULL;
    if (run->c->settings.measured || run->c->settings.seed % 4 != 1)
        return sxl_index_build(&run->text, 0, &run->options, &run->index);

    /* As from a saved index. */
    sxl_status status = sxl_index_build(&run->text, SXL_WITH_LCP, &run->options, &run->viewed);
    return status ? status
                  : sxl_index_view(sxl_index_arrays(run->viewed), &run->options, &run->index);
}

run_t *emptied(run_t *run)
{
    run->answer.numbers.size = 0;
    return run;
}

sxl_status listed(run_t *run, sxl_status status)
{
    if (status != SXL_STOPPED || run->answer.numbers.size <= MOST_ANSWER_BYTES)
        return status;
    return fail_run(run, SXL_REFUSED, "the answer is longer than 1 GiB");
}

int keep_record(run_t *run, const void *record, size_t bytes)
{
    append_bytes(&run->answer.numbers, record, bytes);
    return run->answer.numbers.size > MOST_ANSWER_BYTES;
}

int keep_hit(void *run, size_t pattern, uint64_t hit)
{
    return KEEP(run, ((sxl_pair){pattern, hit}));
}

int keep_pair(void *run, uint64_t first, uint64_t second)
{
    return KEEP(run, ((sxl_pair){first, second}));
}
