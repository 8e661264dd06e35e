#include "worker/worker.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/system.h"
#include "case/known.h"
#include "worker/tools.h"

/* How often the limits are looked at while a request runs. */
enum {
    WATCH_MILLISECONDS = 50
};

static const double START_SECONDS = 60;

/* One request and its reply. */
typedef struct {
    worker_t *worker;
    double start, seconds;
    uint64_t memory;

    fault_t *fault;
    uint64_t *resident;
} exchange_t;

static const words_t *command_of(const worker_t *worker)
{
    return worker->build ? &worker->build->command : &worker->launch->command;
}

/* Adds to the environment what the sanitizers need. */
static void start_worker(worker_t *worker, words_t *environment)
{
    int sockets[2];

    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
        die(EXIT_RESOURCE, "cannot start a worker: %s", strerror(errno));
    if (worker->launch->subjects->code.count && !worker->log)
        worker->log = open_log();
    for (const char *const *setting = sanitizer_settings; worker->log && *setting; setting++)
        add_word(environment, *setting);
    worker->pid = start_program(&(program_t){(const char *const *)command_of(worker)->items,
                                             (const char *const *)environment->items,
                                             .log_file = worker->log, .channel = sockets[1]});
    worker->socket = sockets[0];
    worker->runs = 0;
    close(sockets[1]);
}

static int end_worker(worker_t *worker, double patience)
{
    close(worker->socket);
    int status = finish_program(worker->pid, patience);
    worker->pid = 0;
    return status;
}

void stop_worker(worker_t *worker)
{
    if (worker->pid)
        end_worker(worker, 10);
    if (worker->log)
        close(worker->log);
    worker->log = 0;
}

static bool explain_death(const exchange_t *exchange)
{
    int status = end_worker(exchange->worker, 2);
    SCOPED(chars_t) how = describe_end(status);

    record_fault(exchange->fault, CRASH, "%s", how);
    exchange->fault->status = status;
    exchange->fault->mark = (uint64_t)status;
    return false;
}

static bool within_memory(const exchange_t *exchange, uint64_t bytes)
{
    uint64_t limit = exchange->memory;

    *exchange->resident = MAX(*exchange->resident, bytes);
    if (bytes <= limit)
        return true;
    end_worker(exchange->worker, 1e-9);
    return FAULT(exchange->fault, OUT_OF_MEMORY, "it took more than %.0f MiB",
                 (double)limit / 0x1p20);
}

/* Waits until the socket is ready, or the worker is past a limit. */
static bool await(const exchange_t *exchange, short event)
{
    worker_t *worker = exchange->worker;

    while (poll(&(struct pollfd){worker->socket, event, 0}, 1, WATCH_MILLISECONDS) <= 0) {
        if (worker->log)
            trim_log(worker->log);
        if (!within_memory(exchange, family_resident_bytes(worker->pid)))
            return false;
        if (wall_seconds() > exchange->start + exchange->seconds) {
            end_worker(worker, 1e-9);
            return FAULT(exchange->fault, HANG, "no answer within %g s", exchange->seconds);
        }
    }
    return true;
}

static bool transfer(const exchange_t *exchange, short event, void *bytes, size_t count)
{
    int socket = exchange->worker->socket;

    for (size_t done = 0; done < count;) {
        uint8_t *rest = (uint8_t *)bytes + done;
        ssize_t moved = event == POLLOUT
                            ? send(socket, rest, count - done, MSG_NOSIGNAL | MSG_DONTWAIT)
                            : recv(socket, rest, count - done, MSG_DONTWAIT);
        if (moved > 0)
            done += (size_t)moved;
        else if (moved == 0 || (errno != EAGAIN && errno != EINTR))
            return explain_death(exchange);
        else if (!await(exchange, event))
            return false;
    }
    return true;
}

static bool send_order(const exchange_t *exchange, const order_t *order)
{
    const case_t *c = order->actions & LOAD ? order->c : NULL;
    request_t request;

    memset(&request, 0, sizeof request);
    request.actions = order->actions;
    request.iterations = MAX(order->iterations, 1);
    if (c) {
        snprintf(request.job, NAME_SIZE, "%s", c->job->name);
        snprintf(request.backend, NAME_SIZE, "%s", order->backend);
        request.settings = c->settings;
        for (size_t k = 0; k < PART_COUNT; k++)
            request.counts[k] = case_part(c, k).count;
    }
    bool sent = transfer(exchange, POLLOUT, &request, sizeof request);
    for (size_t k = 0; c && sent && k < PART_COUNT; k++)
        sent = transfer(exchange, POLLOUT, case_part(c, k).items,
                        request.counts[k] * case_part(c, k).item_size);
    return sent;
}

/* Returns whether the worker lives on. */
static bool receive_fault(const exchange_t *exchange, bool fatal)
{
    fault_t *fault = exchange->fault;

    if (!transfer(exchange, POLLIN, fault, sizeof *fault))
        return false;
    fault->cause = MIN(fault->cause, CAUSE_COUNT - 1);
    fault->detail[sizeof fault->detail - 1] = fault->place[sizeof fault->place - 1] =
        *fault->output = '\0';
    if (fault->cause == CANNOT_RUN || fault->cause == OUT_OF_DISK)
        die(fault->cause == CANNOT_RUN ? EXIT_USAGE : EXIT_RESOURCE, "%s", fault->detail);
    if (fatal)
        end_worker(exchange->worker, 1e-9);
    return !fatal;
}

static bool receive_reply(const exchange_t *exchange, reply_t *reply, answer_t *answer)
{
    if (!transfer(exchange, POLLIN, reply, sizeof *reply))
        return false;
    bool sound = reply->outcome == ANSWERED
                     ? reply->payload <= (answer ? exchange->worker->launch->memory : 0)
                     : reply->outcome <= FAILED && reply->payload == sizeof(fault_t);
    if (!sound) {
        end_worker(exchange->worker, 1e-9);
        return FAULT(exchange->fault, CRASH, "the process sent a garbled reply");
    }
    if (reply->outcome != ANSWERED)
        return receive_fault(exchange, reply->fatal);
    if (!answer)
        return true;
    answer->size = reply->number_size == 4 ? 4 : 8;
    answer->numbers.size = 0;
    return transfer(exchange, POLLIN, extend_buffer(&answer->numbers, reply->payload),
                    reply->payload);
}

static result_t exchange_with(worker_t *worker, order_t order)
{
    result_t result = {.outcome = FAILED};
    exchange_t exchange = {worker,
                           wall_seconds(),
                           order.patience > 0 ? order.patience : worker->launch->seconds,
                           order.memory ? order.memory : worker->launch->memory,
                           &result.fault,
                           &result.resident};
    reply_t reply;

    worker->runs += order.actions & RUN ? MAX(order.iterations, 1) : 0;
    if (!send_order(&exchange, &order) || !receive_reply(&exchange, &reply, order.answer))
        return result;
    /* A peak can come and go between two looks, though not in a very short run. */
    if (order.actions & RUN && wall_seconds() > exchange.start + BRIEF_SECONDS &&
        !within_memory(&exchange, MAX(peak_bytes_of(worker->pid), reply.sample.peak_bytes)))
        return result;
    result.sample = reply.sample;
    result.outcome = reply.outcome;
    return result;
}

/* The back-end, if the worker's build has tools that watch it and are yet to be tried; else NULL.
 * Only a host can try them. */
static const entry_t *needs_canary(const worker_t *worker, order_t order)
{
    if (!worker->tries_tools || !order.c)
        return NULL;
    const entry_t *entry = find_entry(worker->launch, order.c->job, order.backend);
    tool_t tool = order.c->settings.tool;
    if (!entry || entry->traits.runs != IN_HOST || !(watchers_of(tool) & ~worker->tried))
        return NULL;
    bool is_sanitized = !worker->build && worker->launch->purpose == FOR_CHECKING;
    return tool == MEMCHECK || (entry->traits.is_built_here && (tool || is_sanitized)) ? entry
                                                                                       : NULL;
}

/* Starts the process, and waits until it has loaded the code. */
static result_t load_code(worker_t *worker, order_t order)
{
    const entry_t *entry = needs_canary(worker, order);
    tool_t tool = order.c ? order.c->settings.tool : NO_TOOL;
    SCOPED(words_t) environment = {0};
    char *canary = entry ? order_canary(tool, command_of(worker), entry, &environment) : NULL;
    result_t result = {.outcome = ANSWERED};

    start_worker(worker, &environment);
    if (worker->log)
        result =
            exchange_with(worker, (order_t){.patience = MAX(worker->launch->seconds, START_SECONDS),
                                            order.memory});
    unsigned missed = canary ? take_canary(tool, canary) : 0;
    if (canary && result.outcome == ANSWERED)
        worker->tried |= watchers_of(tool), worker->blind |= missed;
    return result;
}

/* Loading the code is not charged to the order. */
static result_t ask_once(worker_t *worker, const build_t *build, order_t order)
{
    result_t result = {.outcome = ANSWERED};
    double start = wall_seconds();

    if (worker->pid && worker->build != build)
        end_worker(worker, 1e-9);
    worker->build = build;
    if (!worker->pid)
        result = load_code(worker, order);
    double starting = wall_seconds() - start;
    if (result.outcome == ANSWERED)
        result = exchange_with(worker, order);
    result.sample.starting += starting;
    bool before_greeting = result.fault.before_greeting;
    if (worker->log)
        read_log(worker->log, result.outcome == FAILED, &result.fault);
    result.fault.before_greeting = before_greeting;
    uint64_t known = find_known(&worker->launch->subjects->known, &result.fault);
    if (known && result.outcome == FAILED) {
        fault_t fault = result.fault;
        record_fault(&result.fault, KNOWN_FAULT, "the known fault %s:%s ends the call",
                     cause_name(fault.cause), fault.function);
        result.outcome = REFUSED;
        result.sample.known |= known;
    }
    return result;
}

/* A report with a place in the user's code is about a static constructor. */
static bool has_died_starting(const result_t *result)
{
    return result->outcome == FAILED && result->fault.before_greeting && !*result->fault.place;
}

static bool has_sanitizers(const launch_t *launch, const build_t *build)
{
    bool any = launch->sanitized;

    if (build)
        return build == launch->builds + FOR_RACES;
    for (size_t k = 0; k < launch->source_count; k++)
        any |= launch->sources[k].language && launch->sources[k].language->clang;
    return any && launch->purpose == FOR_CHECKING;
}

/* A sanitizer that dies as it starts gets further tries. */
static result_t ask_build(worker_t *worker, const build_t *build, order_t order)
{
    bool may_repeat = order.actions & (LOAD | DESCRIBE) && has_sanitizers(worker->launch, build);
    double start = wall_seconds();
    result_t result = ask_once(worker, build, order);

    for (unsigned tries = 1; may_repeat && has_died_starting(&result) && tries < MOST_STARTS;
         tries++) {
        double lost = wall_seconds() - start;
        result = ask_once(worker, build, order);
        result.sample.starting += lost;
    }
    return result;
}

/* A tool's time and memory are not the code's, so the user's limits do not hold. */
static result_t ask_under_tool(worker_t *worker, order_t order)
{
    double start = wall_seconds();
    tool_t tool = order.c->settings.tool;
    const build_t *build = build_for(worker->launch, purpose_for(tool));
    double building = wall_seconds() - start;
    result_t result = {.outcome = REFUSED};

    order.patience = MAX(worker->launch->seconds, START_SECONDS);
    order.memory = machine_memory() / 4 * 3;
    if (build->obstacle)
        record_fault(&result.fault, CANNOT_CHECK, "%s: %s", tool_name(tool), build->obstacle);
    else
        result = ask_build(worker, build, order);
    weigh_tools_fault(worker->launch, tool, &result);
    if (result.outcome == ANSWERED && worker->blind & watchers_of(tool)) {
        result.outcome = REFUSED;
        record_fault(&result.fault, CANNOT_CHECK, "%s " MISSED_CANARY, tool_name(tool));
    }
    result.sample.starting += building;
    result.resident = 0;
    return result;
}

/*
 * The sanitizers make each call take many times its room on the stack, and change the code that is
 * made of a loop. So an overflow or a hang counts only if it shows without them too, and so does a
 * death at the start. That, or a hang that vanishes at once, would come back on every case.
 */
static result_t ask_sanitized(worker_t *worker, order_t order)
{
    const launch_t *launch = worker->launch;
    result_t result =
        worker->unsanitized ? (result_t){.fault.cause = HANG} : ask_build(worker, NULL, order);
    bool hung = result.fault.cause == HANG && (worker->unsanitized || order.patience == 0);
    bool never_started = has_died_starting(&result);

    if ((!hung && !never_started && result.fault.cause != STACK_OVERFLOW) ||
        build_for(launch, FOR_TIMING)->obstacle)
        return result;
    double start = wall_seconds();
    result_t again = ask_build(worker, build_for(launch, FOR_TIMING), order);
    if (again.fault.cause == result.fault.cause && !worker->unsanitized)
        return result;
    again.unsanitized = true;
    worker->never_starts |= never_started;
    worker->unsanitized |=
        never_started ||
        (hung && wall_seconds() - start - again.sample.starting < launch->seconds / 100);
    return again;
}

/* Code that has just one build is its own release. */
static result_t ask_release(worker_t *worker, const entry_t *entry, order_t order)
{
    double start = wall_seconds();
    bool differs =
        entry && entry->traits.has_release_build && worker->launch->purpose != FOR_TIMING;
    const build_t *build = differs ? build_for(worker->launch, FOR_TIMING) : NULL;
    double building = wall_seconds() - start;
    result_t result = {.outcome = REFUSED};

    if (build && build->obstacle)
        record_fault(&result.fault, CANNOT_CHECK, "%s", build->obstacle);
    else
        result = ask_build(worker, build, order);
    result.sample.starting += building;
    return result;
}

result_t ask_worker(worker_t *worker, order_t order)
{
    const launch_t *launch = worker->launch;

    if (!(order.actions & LOAD) || !launch->builds)
        return ask_build(worker, worker->build, order);
    const entry_t *entry = find_entry(launch, order.c->job, order.backend);
    if (order.c->settings.tool == RELEASE_BUILD)
        return ask_release(worker, entry, order);
    if (order.c->settings.tool && entry && entry->foreign)
        return tool_suits(order.c->settings.tool, &entry->traits)
                   ? ask_under_tool(worker, order)
                   : (result_t){REFUSED,
                                .fault = {CANNOT_CHECK,
                                          .detail = "its tool cannot watch code in this form"}};
    if (launch->purpose == FOR_CHECKING && entry && entry->traits.is_built_here)
        return ask_sanitized(worker, order);
    return ask_build(worker, NULL, order);
}

bool list_backends(const launch_t *launch, entry_list_t *entries, fault_t *fault)
{
    launch_t patient = *launch;
    worker_t worker = {.launch = &patient};
    answer_t sent = {0};

    patient.seconds = MAX(launch->seconds, START_SECONDS);
    patient.memory = machine_memory();
    result_t result = ask_worker(&worker, (order_t){DESCRIBE, .answer = &sent});
    stop_worker(&worker);
    *fault = result.fault;
    *entries = (entry_list_t){(entry_t *)(void *)sent.numbers.data,
                              sent.numbers.size / sizeof(entry_t), sent.numbers.capacity};
    return result.outcome == ANSWERED;
}
