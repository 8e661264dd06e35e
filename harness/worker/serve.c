/* The worker process: runs back-ends for its parent, and measures them. */
#include <malloc.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>
#include <xxhash.h>

#include "base/channel.h"
#include "base/system.h"
#include "foreign/peers/peers.h"
#include "jobs/job.h"
#include "worker/counter.h"
#include "worker/protocol.h"

typedef struct {
    plugins_t plugins;
    sxl_disk disk;
    uint64_t idle_bytes;
    char backend[NAME_SIZE];
    case_t c;
    run_t run;
} server_t;

void convict_in_worker(const char *name, const char *detail)
{
    static atomic_flag speaking = ATOMIC_FLAG_INIT;
    static reply_t reply = {.status = SXL_BACKEND_FAILED};

    while (atomic_flag_test_and_set(&speaking))
        pause();
    snprintf(reply.fault, sizeof reply.fault, "%s", name);
    snprintf(reply.error.message, sizeof reply.error.message, "%s", detail);
    send_all(CHANNEL, &reply, sizeof reply);
    _exit(EXIT_FINDING);
}

static void describe_foreign(const plugins_t *plugins, const sxl_backend *backend, entry_t *entry)
{
    unsigned widths = 0;

    for (size_t k = 0; k < plugins->foreign; k++)
        if (plugins->all[k]->kind == backend->kind &&
            strcmp(plugins->all[k]->name, backend->name) == 0)
            widths |= plugins->all[k]->width;
    entry->foreign = widths != 0;
    entry->only_width = widths == (32 | 64) ? 0 : widths;
}

static void describe(const server_t *server, buffer_t *entries)
{
    sxl_options options = {.plugins = server->plugins.all};
    const sxl_backend *backend;

    for (sxl_kind kind = 0; sxl_kind_name(kind); kind++) {
        for (size_t i = 0; (backend = sxl_backend_at(kind, i, &options)); i++) {
            entry_t *entry = memset(extend_buffer(entries, sizeof *entry), 0, sizeof *entry);
            entry->kind = kind;
            entry->flags = backend->flags;
            describe_foreign(&server->plugins, backend, entry);
            /* Someone else's sorter says nothing new as a tree: the rest of that would be ours. */
            if (entry->foreign && backend->kind != kind && !backend->tree)
                entries->size -= sizeof *entry;
            snprintf(entry->name, NAME_SIZE, "%s", backend->name);
            snprintf(entry->time, NAME_SIZE, "%s", backend->time ? backend->time : "unknown");
            snprintf(entry->space, NAME_SIZE, "%s", backend->space ? backend->space : "unknown");
        }
    }
}

static sxl_status load(server_t *server, const request_t *request)
{
    case_t *c = &server->c;

    end_run(&server->run);
    free_case(c);
    c->job = require_job(request->job);
    c->settings = request->settings;
    /* New memory is zeroed, so this is the padding after the text. */
    if (c->settings.contract.padding)
        reserve_buffer(&c->parts[SYMBOLS], request->sizes[SYMBOLS] + c->settings.contract.padding *
                                                                         c->settings.symbol_size);
    for (part_t part = 0; part < PART_COUNT; part++)
        if (!receive_all(CHANNEL, extend_buffer(&c->parts[part], request->sizes[part]),
                         request->sizes[part]))
            die(EXIT_RESOURCE, "worker: the case was cut short");
    rest_counter(case_size(c));
    memcpy(server->backend, request->backend, NAME_SIZE);
    return start_run(&server->run, c, server->backend,
                     &(sxl_options){.plugins = server->plugins.all, .disk = &server->disk});
}

static sxl_status execute(run_t *run, uint64_t iterations)
{
    sxl_status status = SXL_OK;

    for (uint64_t i = 0; i < iterations && status == SXL_OK; i++)
        status = run->c->job->execute(run);
    return status;
}

/* The old answer is wiped first, so that a run which writes nothing cannot pass on it. */
static sxl_status measure(server_t *server, uint64_t iterations, sample_t *sample)
{
    run_t *run = &server->run;
    buffer_t *numbers = &run->answer.numbers;

    if (run->c->job->collect && !(run->c->job->flags & LISTS_HITS))
        free_buffer(numbers);
    if (numbers->data)
        memset(numbers->data, 0xff, numbers->size);
    run->usage = (sxl_usage){.peak_bytes = run->usage.peak_bytes};
    malloc_trim(0);
    reset_peak_resident();
    take_script_peak();
    script_time_t before = script_time();
    peer_time_t sorted = peer_time();
    double cpu = cpu_seconds();
    double wall = wall_seconds();
    start_counting();
    sxl_status status = execute(run, iterations);
    sample->instructions = stop_counting();
    rest_counter(case_size(run->c));
    sample->wall = (wall_seconds() - wall) / (double)iterations;
    sample->cpu = (cpu_seconds() - cpu) / (double)iterations;
    uint64_t peak = peak_resident_bytes();
    sample->peak_bytes = peak - MIN(peak, server->idle_bytes);
    struct rusage children; /* of a command */
    getrusage(RUSAGE_CHILDREN, &children);
    sample->peak_bytes =
        children.ru_maxrss ? 1024 * (uint64_t)children.ru_maxrss : sample->peak_bytes;
    if (run->usage.block_bytes &&
        strcmp(run->c->job->name, "sa") == 0) /* these stand for its files */
        sample->peak_bytes -= MIN(sample->peak_bytes, run->c->parts[SYMBOLS].size + numbers->size);
    if (script_time().calls > before.calls) { /* the calls alone, and not the talk around them */
        sample->wall = (script_time().wall - before.wall) / (double)iterations;
        sample->cpu = (script_time().cpu - before.cpu) / (double)iterations;
        sample->peak_bytes = take_script_peak();
    }
    if (peer_time().wall > sorted.wall && strcmp(run->c->job->name, "sa") == 0) {
        sample->wall = (peer_time().wall - sorted.wall) / (double)iterations;
        sample->cpu = (peer_time().cpu - sorted.cpu) / (double)iterations;
    }
    sample->usage = run->usage;

    status = status ? status : collect_run(run);
    XXH128_hash_t digest = XXH3_128bits(numbers->data, numbers->size);
    sample->digest[0] = digest.low64;
    sample->digest[1] = digest.high64;
    return status;
}

static bool answer_request(server_t *server, const request_t *request)
{
    run_t *run = &server->run;
    buffer_t entries = {0};
    const buffer_t *payload = &entries;
    script_time_t before = script_time();
    reply_t reply;

    memset(&reply, 0, sizeof reply);
    if (request->actions & DESCRIBE)
        describe(server, &entries);
    if (request->actions & LOAD)
        reply.status = load(server, request);
    if (run->c && request->actions & RUN && !reply.status)
        reply.status = execute(run, request->iterations);
    if (run->c && request->actions & RUN && !reply.status)
        reply.status = collect_run(run);
    if (request->actions & RUN && script_time().wall > before.wall + BRIEF_SECONDS)
        reply.sample.peak_bytes = take_script_peak();
    if (run->c && request->actions & MEASURE && !reply.status)
        reply.status = measure(server, request->iterations, &reply.sample);
    reply.status = vet_refusal(run, reply.status);
    if (request->actions & FETCH && !reply.status)
        payload = &run->answer.numbers;
    reply.error = run->error;
    reply.number_size = run->answer.size;
    reply.payload = payload->size;
    bool sent =
        send_all(CHANNEL, &reply, sizeof reply) && send_all(CHANNEL, payload->data, payload->size);
    free_buffer(&entries);
    return sent;
}

void serve(plugins_t plugins, const char *const *scratch)
{
    server_t server = {.plugins = plugins, .disk.scratch = scratch, .idle_bytes = resident_bytes()};
    request_t request;

    while (receive_all(CHANNEL, &request, sizeof request) && answer_request(&server, &request))
        continue;
    end_run(&server.run);
    free_case(&server.c);
}
