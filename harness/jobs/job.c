#include "jobs/job.h"

#include <stdlib.h>

#include "base/random.h"
#include "foreign/foreign.h"
#include "jobs/steps.h"

enum {
    SEARCHES = ASKS_PATTERNS | PER_QUERY,
    LISTS = SEARCHES | LISTS_HITS
};

static const job_t jobs[] = {
    {"sa", SXL_KIND_SA, OF_TEXT, HAS_PEER, prepare_sa, execute_sa, NULL, judge_sa},
    {"lcp", SXL_KIND_LCP, OF_TEXT, 0, prepare_lcp, execute_lcp, NULL, judge_lcp},
    {"sa-lcp", SXL_KIND_SA, OF_TEXT, OWN_LCP, prepare_sa_lcp, execute_sa_lcp, NULL, judge_sa_lcp},
    {"tree", SXL_KIND_TREE, OF_TEXT, 0, NULL, execute_tree, collect_tree, judge_tree},
    {"rmq", SXL_KIND_RMQ, OF_ARRAY, ASKS_PAIRS | PER_QUERY, build_rmq, query_rmq, NULL, judge_rmq},
    {"rmq-build", SXL_KIND_RMQ, OF_ARRAY, ASKS_PAIRS | BENCH_ONLY, NULL, build_rmq, query_rmq,
     judge_rmq},
    {"lca", SXL_KIND_LCA, OF_TREE, ASKS_PAIRS | PER_QUERY, build_lca, query_lca, NULL, judge_lca},
    {"lca-build", SXL_KIND_LCA, OF_TREE, ASKS_PAIRS | BENCH_ONLY, NULL, build_lca, query_lca,
     judge_lca},
    {"lce", SXL_KIND_RMQ, OF_TEXT, ASKS_PAIRS | PER_QUERY | APPLICATION | BREAKS, prepare_lce,
     query_lce, NULL, judge_lce},
    {"search", SXL_KIND_SEARCH, OF_TEXT, SEARCHES | HAS_PEER, prepare_search, execute_search, NULL,
     judge_search},
    {"search-build", SXL_KIND_SEARCH, OF_TEXT, ASKS_PATTERNS | BENCH_ONLY, prepare_index,
     build_searcher, execute_search, judge_search},
    {"count", SXL_KIND_SEARCH, OF_TEXT, SEARCHES | HAS_PEER | APPLICATION, prepare_search,
     execute_count, NULL, judge_count},
    {"locate", SXL_KIND_SEARCH, OF_TEXT, LISTS | APPLICATION, prepare_locate, execute_locate,
     collect_locate, judge_locate},
    {"near", SXL_KIND_SEARCH, OF_TEXT, ASKS_PATTERNS | LISTS_HITS | APPLICATION | BREAKS,
     prepare_search, execute_near, NULL, judge_near},
    {"mismatches", SXL_KIND_MATCH, OF_TEXT, LISTS | MISMATCHES, prepare_index, execute_match, NULL,
     judge_match},
    {"wildcard", SXL_KIND_MATCH, OF_TEXT, LISTS | WILDCARDS | APPLICATION, prepare_index,
     execute_match, NULL, judge_match},
    {"docs", SXL_KIND_RMQ, OF_TEXT, SEARCHES | ON_DOCUMENTS | APPLICATION | BREAKS, prepare_listing,
     execute_listing, NULL, judge_listing},
    {"docs-count", SXL_KIND_RMQ, OF_TEXT, SEARCHES | ON_DOCUMENTS | APPLICATION | BREAKS,
     prepare_counting, execute_counting, NULL, judge_counting},
    {"repeats", SXL_KIND_SA, OF_TEXT, APPLICATION | BREAKS, NULL, execute_repeats, NULL,
     judge_repeats},
    {"maximal", SXL_KIND_SA, OF_TEXT, APPLICATION | BREAKS, NULL, execute_maximal, NULL,
     judge_maximal},
    {"substrings", SXL_KIND_SA, OF_TEXT, APPLICATION | BREAKS, NULL, execute_substrings, NULL,
     judge_substrings},
    {"common", SXL_KIND_SA, OF_TEXT, ON_DOCUMENTS | APPLICATION | BREAKS, NULL, execute_common,
     NULL, judge_common},
    {"prefixes", SXL_KIND_SA, OF_TEXT, APPLICATION | BREAKS, NULL, execute_prefixes, NULL,
     judge_prefixes},
    {"palindromes", SXL_KIND_SA, OF_TEXT, APPLICATION | BREAKS | ON_BASES, NULL,
     execute_palindromes, NULL, judge_palindromes},
    {"lz77", SXL_KIND_SA, OF_TEXT, APPLICATION | BREAKS, NULL, execute_lz77, collect_lz77,
     judge_lz77},
    {"stream", SXL_KIND_SA, OF_TEXT, STREAMS, NULL, execute_stream, NULL, judge_sa},
    {"stream-tree", SXL_KIND_SA, OF_TEXT, STREAMS | OWN_LCP, NULL, execute_stream, NULL,
     judge_tree_and_lcp},
    {"check", SXL_KIND_SA, OF_TEXT, APPLICATION, prepare_check, execute_check, NULL, judge_check},
    {"convert", SXL_KIND_SA, OF_TEXT, APPLICATION, prepare_convert, execute_convert,
     collect_convert, judge_tree_and_lcp},
    {"intervals", SXL_KIND_SA, OF_TEXT, APPLICATION, prepare_index, execute_intervals, NULL,
     judge_intervals},
    {"sites", SXL_KIND_MATCH, OF_TEXT, LISTS | MISMATCHES | APPLICATION | ON_STRANDS | BREAKS,
     prepare_index, execute_sites, collect_sites, judge_sites},
};

const job_t *job_at(size_t position)
{
    return position < COUNT_OF(jobs) ? &jobs[position] : NULL;
}

const job_t *find_job(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(jobs); i++)
        if (strcmp(jobs[i].name, name) == 0)
            return &jobs[i];
    return NULL;
}

const job_t *require_job(const char *name)
{
    const job_t *job = find_job(name);
    words_t names = {0};

    if (job)
        return job;
    for (size_t i = 0; i < COUNT_OF(jobs); i++)
        add_word(&names, jobs[i].name);
    refuse_word(name, &names, "no kind is named '%s'", name);
}

bool offers_job(unsigned flags, const job_t *job)
{
    return (!(flags & LACKS_SEARCH) || strcmp(job->name, "locate") == 0) &&
           (flags & SXL_NATIVE_LCP || !(job->flags & OWN_LCP)) &&
           (flags & SXL_CODES || !(job->flags & ON_STRANDS)) &&
           (flags & SXL_ON_DISK || !(job->flags & STREAMS));
}

bool takes_bytes_only(unsigned flags, const job_t *job)
{
    return job->shape == OF_TEXT && job->kind != SXL_KIND_RMQ && job->kind != SXL_KIND_TREE &&
           !(flags & (SXL_INTEGERS | SXL_COLLECTIONS));
}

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

sxl_status start_run(run_t *run, const case_t *c, const char *backend, const sxl_options *base)
{
    const settings_t *settings = &c->settings;

    *run =
        (run_t){.c = c, .backend = backend, .text = case_text(c), .answer.size = sizeof(uint64_t)};
    run->options = (sxl_options){.threads = settings->threads,
                                 .width = settings->width,
                                 .memory = settings->memory,
                                 .seed = settings->seed,
                                 .error = &run->error,
                                 .usage = &run->usage,
                                 .allocator = base ? base->allocator : NULL,
                                 .plugins = base ? base->plugins : NULL};
    run->disk =
        (sxl_disk){base && base->disk ? base->disk->scratch : NULL, .block = settings->block};
    run->options.disk = &run->disk;
    enforce_contract(&settings->contract);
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
    return c->job->prepare ? c->job->prepare(run) : SXL_OK;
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

sxl_status vet_refusal(const run_t *run, sxl_status status)
{
    const char *reason = run->error.message;
    bool unfair = false;

    if (status != SXL_REFUSED)
        return status;
    if (strstr(reason, "takes only bytes; try") || strstr(reason, "takes only one document; try"))
        unfair = !is_plugins_name(&run->options, run->backend) ||
                 (run->text.symbol_size == 1 && run->text.documents < 2);
    else if (strstr(reason, "takes only arrays whose neighbours differ by 1"))
        unfair = run->c->job->shape == OF_ARRAY && has_unit_steps(run->c);
    return unfair ? SXL_BACKEND_FAILED : status;
}

sxl_status collect_run(run_t *run)
{
    return run->c->job->collect ? run->c->job->collect(run) : SXL_OK;
}

void end_run(run_t *run)
{
    close_locator(run->locator);
    sxl_documents_free(run->documents);
    sxl_search_free(run->search);
    free_buffer(&run->patterns);
    sxl_lce_free(run->lce);
    sxl_lca_free(run->lca);
    sxl_rmq_free(run->rmq);
    sxl_tree_free(run->tree);
    sxl_index_free(run->index);
    sxl_index_free(run->viewed);
    free_buffer(&run->sa);
    free_buffer(&run->answer.numbers);
    *run = (run_t){0};
}
