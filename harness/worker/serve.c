/* The worker process: runs back-ends for its parent, and measures them. */
#include <malloc.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <unistd.h>
#include <xxhash.h>

#include "base/system.h"

#include "jobs/run.h"
#include "worker/counter.h"
#include "worker/protocol.h"

typedef struct {
    foreign_t *foreign;
    sxl_disk disk;
    uint64_t idle_bytes;
    char backend[NAME_SIZE];
    case_t c;
    run_t run;
} server_t;

static bool send_reply(reply_t *reply, const void *payload, size_t bytes)
{
    reply->payload = bytes;
    return send_all(CHANNEL, reply, sizeof *reply) && send_all(CHANNEL, payload, bytes);
}

static void convict_in_worker(const fault_t *fault)
{
    static atomic_flag speaking = ATOMIC_FLAG_INIT;
    static reply_t reply = {FAILED, .fatal = true};

    while (atomic_flag_test_and_set(&speaking))
        pause();
    send_reply(&reply, fault, sizeof *fault);
    _exit(EXIT_FINDING);
}

static void describe_foreign(const foreign_t *foreign, const sxl_backend *backend, entry_t *entry)
{
    const foreign_backend_t *narrow = find_foreign(foreign, backend->kind, backend->name, 32);
    const foreign_backend_t *wide = find_foreign(foreign, backend->kind, backend->name, 64);

    if (!narrow || narrow->descriptor.kind != backend->kind)
        return;
    entry->traits = narrow->traits;
    entry->foreign = narrow->traits.runs != IN_WORKER;
    entry->only_width =
        narrow->descriptor.width == wide->descriptor.width ? wide->descriptor.width : 0;
}

static bool describe(const server_t *server, reply_t *reply)
{
    SCOPED_LIST entry_list_t entries = {0};
    sxl_options options = {.plugins = server->foreign->descriptors.items};
    const sxl_backend *backend;

    for (sxl_kind kind = 0; sxl_kind_name(kind); kind++) {
        for (size_t i = 0; (backend = sxl_backend_at(kind, i, &options)); i++) {
            entry_t *entry = memset(EXTEND(&entries, 1), 0, sizeof *entry);
            entry->kind = kind;
            entry->flags = backend->flags;
            describe_foreign(server->foreign, backend, entry);
            /* Someone else's sorter says nothing new as a tree: the rest of that would be ours. */
            if (entry->foreign && backend->kind != kind && !backend->tree)
                entries.count--;
            snprintf(entry->name, NAME_SIZE, "%s", backend->name);
            snprintf(entry->time, NAME_SIZE, "%s", backend->time ? backend->time : "unknown");
            snprintf(entry->space, NAME_SIZE, "%s", backend->space ? backend->space : "unknown");
        }
    }
    return send_reply(reply, entries.items, entries.count * sizeof *entries.items);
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
        reserve_buffer(&c->symbols, (request->counts[0] + c->settings.contract.padding) *
                                        c->settings.symbol_size);
    for (size_t k = 0; k < PART_COUNT; k++)
        if (!receive_all(CHANNEL, extend_part(c, k, request->counts[k]),
                         request->counts[k] * case_part(c, k).item_size))
            die(EXIT_RESOURCE, "worker: the case was cut short");
    rest_counter(case_size(c));
    memcpy(server->backend, request->backend, NAME_SIZE);
    return start_run(&server->run, c, server->backend, server->foreign,
                     &(sxl_options){.disk = &server->disk});
}

/* What a host repeats counts too. Leaves in `iterations` how often the job itself ran. */
static sxl_status execute(server_t *server, uint64_t *iterations)
{
    const remote_cost_t *cost = &server->foreign->cost;
    uint64_t before = cost->repeats, runs = 0;
    sxl_status status = SXL_OK;

    for (; runs < *iterations && status == SXL_OK && cost->repeats == before; runs++)
        status = execute_run(&server->run);
    *iterations = runs;
    return status;
}

/* Whether foreign code does all of the job, and the library at most passes it on. */
static bool is_left_to_host(const run_t *run)
{
    return run->foreign && run->foreign->traits.runs == IN_HOST &&
           (!(run->c->job->flags & (APPLICATION | OWN_LCP)) || run->steps != run->c->job);
}

/* A host's or a script's own time takes the place of the talk with it. Around a script, or where
 * all is left to a host, all else is left out too. */
static void take_times(const server_t *server, remote_cost_t before, double wall, double cpu,
                       uint64_t iterations, sample_t *sample)
{
    remote_cost_t after = server->foreign->cost;

    wall -= after.our_wall - before.our_wall;
    cpu -= after.our_cpu - before.our_cpu;
    if (after.script_calls > before.script_calls ||
        (is_left_to_host(&server->run) && after.calls > before.calls))
        wall = cpu = 0;
    else if (after.calls > before.calls) /* reading that clock costs more than a short job */
        cpu = MIN(cpu, wall * MAX(server->c.settings.threads, 1));
    sample->wall = (MAX(wall, 0) + after.wall - before.wall) / (double)iterations;
    sample->cpu = (MAX(cpu, 0) + after.cpu - before.cpu) / (double)iterations;
}

static uint64_t take_peak(const server_t *server, remote_cost_t before)
{
    const run_t *run = &server->run;
    uint64_t peak = peak_resident_bytes();
    struct rusage children;

    peak -= MIN(peak, server->idle_bytes);
    getrusage(RUSAGE_CHILDREN, &children);
    if (server->foreign->cost.calls > before.calls) {
        uint64_t theirs = take_remote_peak(server->foreign);
        return run->foreign && run->foreign->job ? theirs : MAX(peak, theirs);
    }
    if (run->foreign && run->foreign->traits.runs == AS_COMMAND && children.ru_maxrss)
        return 1024 * (uint64_t)children.ru_maxrss;
    /* On disk, the text and the array stand for files. */
    if (run->usage.block_bytes && run->c->job == &sa_job)
        peak -= MIN(peak, run->c->symbols.size + run->answer.numbers.size);
    return peak;
}

/* The old answer is wiped first, so that a run which writes nothing cannot pass on it. */
static sxl_status measure(server_t *server, uint64_t iterations, sample_t *sample)
{
    run_t *run = &server->run;
    buffer_t *numbers = &run->answer.numbers;

    if (run->steps->collect && !(run->c->job->flags & LISTS_HITS))
        free_buffer(numbers);
    if (numbers->data)
        memset(numbers->data, 0xff, numbers->size);
    run->usage = (sxl_usage){.peak_bytes = run->usage.peak_bytes};
    malloc_trim(0);
    reset_peak_resident();
    take_remote_peak(server->foreign);
    server->foreign->repeats = is_left_to_host(run) && iterations > 1 ? iterations : 0;
    remote_cost_t before = server->foreign->cost;
    double cpu = cpu_seconds();
    double wall = wall_seconds();
    start_counting(run->foreign);
    sxl_status status = execute(server, &iterations);
    bool whole = stop_counting(run->foreign, run->c, &sample->effort);
    wall = wall_seconds() - wall;
    take_times(server, before, wall, cpu_seconds() - cpu, iterations, sample);
    sample->peak_bytes = take_peak(server, before);
    sample->usage = run->usage;
    if (!status && !whole)
        return fail_run(run, SXL_REFUSED,
                        "it leaves a child process running, whose instructions cannot be counted; "
                        "use --metric time");
    status = status ? status : collect_run(run);
    XXH128_hash_t digest = XXH3_128bits(numbers->data, numbers->size);
    sample->digest[0] = digest.low64;
    sample->digest[1] = digest.high64;
    return status;
}

/* A structure is no leak until it has been freed, so the run ends here. Its answer stays. */
static void look_for_leaks(server_t *server)
{
    const foreign_backend_t *backend = server->run.foreign;
    answer_t answer = server->run.answer;

    server->run.answer = (answer_t){0};
    end_run(&server->run);
    server->run.answer = answer;
    find_host_leaks(backend);
}

static bool answer_request(server_t *server, const request_t *request)
{
    run_t *run = &server->run;
    remote_cost_t before = server->foreign->cost;
    sxl_status status = request->actions & LOAD ? load(server, request) : SXL_OK;
    reply_t reply;
    fault_t fault;

    memset(&reply, 0, sizeof reply);
    if (request->actions & DESCRIBE)
        return describe(server, &reply);
    if (run->c && request->actions & RUN && !status)
        status = execute(server, &(uint64_t){request->iterations});
    if (run->c && request->actions & RUN && !status)
        status = collect_run(run);
    if (request->actions & RUN && server->foreign->cost.wall > before.wall + BRIEF_SECONDS)
        reply.sample.peak_bytes = take_remote_peak(server->foreign);
    if (run->c && request->actions & MEASURE && !status)
        status = measure(server, request->iterations, &reply.sample);
    reply.sample.threaded = has_shown_threads(run->foreign);
    reply.sample.is_all_theirs = run->is_all_theirs;
    if (run->c && request->actions & RUN && !status && run->c->settings.tool == MEMCHECK &&
        !(run->c->settings.contract.flags & ALLOWS_LEAKS))
        look_for_leaks(server);
    reply.sample.starting = server->foreign->cost.starting - before.starting;
    reply.sample.known = server->foreign->cost.known;
    if (status) {
        reply.outcome = explain_status(run, status, &fault) ? REFUSED : FAILED;
        return send_reply(&reply, &fault, sizeof fault);
    }
    reply.number_size = run->answer.size;
    return send_reply(&reply, run->answer.numbers.data,
                      request->actions & FETCH ? run->answer.numbers.size : 0);
}

const char *value_of(const char *setting, const char *name)
{
    size_t length = strlen(name);

    return strncmp(setting, name, length) == 0 && setting[length] == '=' ? setting + length + 1
                                                                         : NULL;
}

bool take_setting(const char *setting, foreign_t *foreign)
{
    const char *value = strchr(setting, '=');
    SCOPED(chars_t) name = format_text("%.*s", value ? (int)(value - setting) : 0, setting);

    if (value_of(setting, "kind"))
        foreign->job = require_job(value_of(setting, "kind"));
    return value && (value_of(setting, "kind") || take_code_setting(foreign, name, value + 1));
}

void serve(const words_t *settings)
{
    static foreign_t foreign = {.job = &sa_job, .convict = convict_in_worker};

    SCOPED(words_t) disks = {0};
    request_t request;

    FOR_EACH (setting, *settings) {
        if (value_of(*setting, "disk"))
            add_word(&disks, value_of(*setting, "disk"));
        else if (value_of(*setting, "guarded"))
            foreign.guarded = true;
        else if (!take_setting(*setting, &foreign))
            die(EXIT_USAGE, "worker: it is not for people to start");
    }

    load_foreign(&foreign);
    server_t server = {&foreign, .disk.scratch = (const char *const *)disks.items};
    server.idle_bytes = resident_bytes();
    while (receive_all(CHANNEL, &request, sizeof request) && answer_request(&server, &request))
        continue;
    end_run(&server.run);
    free_case(&server.c);
    stop_remotes(&foreign);
}
