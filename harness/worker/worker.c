#include "worker/worker.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/system.h"
#include "jobs/job.h"
#include "worker/log.h"

/* How often the limits are looked at while a request runs. */
enum {
    WATCH_MILLISECONDS = 50
};

/* One request and its reply. */
typedef struct {
    worker_t *worker;
    double start, seconds;
    fault_t *fault;
    uint64_t *resident;
} exchange_t;

static void start_worker(worker_t *worker)
{
    int sockets[2];

    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
        die(EXIT_RESOURCE, "cannot start a worker: %s", strerror(errno));
    if (worker->launch->logs && !worker->log)
        worker->log = open_log();
    worker->pid = start_program(&(program_t){(const char *const *)worker->launch->command.items,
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
    char *how = describe_end(end_worker(exchange->worker, 2));

    record_fault(exchange->fault, "crash", "%s", how);
    free(how);
    return false;
}

static bool within_memory(const exchange_t *exchange, uint64_t bytes)
{
    uint64_t limit = exchange->worker->launch->memory;

    *exchange->resident = MAX(*exchange->resident, bytes);
    if (bytes <= limit)
        return true;
    end_worker(exchange->worker, 1e-9);
    return FAULT(exchange->fault, "memory", "it took more than %.0f MiB", (double)limit / 0x1p20);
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
            return FAULT(exchange->fault, "hang", "no answer within %g s", exchange->seconds);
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
        for (part_t part = 0; part < PART_COUNT; part++)
            request.sizes[part] = c->parts[part].size;
    }
    bool sent = transfer(exchange, POLLOUT, &request, sizeof request);
    for (part_t part = 0; c && sent && part < PART_COUNT; part++)
        sent = transfer(exchange, POLLOUT, c->parts[part].data, c->parts[part].size);
    return sent;
}

static bool receive_reply(const exchange_t *exchange, reply_t *reply, answer_t *answer)
{
    if (!transfer(exchange, POLLIN, reply, sizeof *reply))
        return false;
    reply->error.message[sizeof reply->error.message - 1] = '\0';
    reply->fault[sizeof reply->fault - 1] = '\0';
    if (reply->fault[0]) {
        end_worker(exchange->worker, 1e-9);
        return FAULT(exchange->fault, reply->fault, "%s", reply->error.message);
    }
    if (strncmp(reply->error.message, CANNOT_RUN, strlen(CANNOT_RUN)) == 0)
        die(EXIT_USAGE, "%s", reply->error.message);
    if (reply->payload > (answer ? exchange->worker->launch->memory : 0)) {
        end_worker(exchange->worker, 1e-9);
        return FAULT(exchange->fault, "crash", "the process sent a garbled reply");
    }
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
    exchange_t exchange = {worker, wall_seconds(),
                           order.patience > 0 ? order.patience : worker->launch->seconds,
                           &result.fault, &result.resident};
    reply_t reply;

    if (!worker->pid)
        start_worker(worker);
    worker->runs += order.actions & RUN ? MAX(order.iterations, 1) : 0;
    if (!send_order(&exchange, &order) || !receive_reply(&exchange, &reply, order.answer))
        return result;
    /* A peak can come and go between two looks, though not in a very short run. */
    if (order.actions & RUN && wall_seconds() > exchange.start + BRIEF_SECONDS &&
        !within_memory(&exchange, MAX(peak_bytes_of(worker->pid), reply.sample.peak_bytes)))
        return result;
    result.sample = reply.sample;
    if (reply.status == SXL_OK)
        result.outcome = ANSWERED;
    else if (reply.status == SXL_REFUSED)
        result.outcome = REFUSED;
    if (reply.status != SXL_OK && !reply.error.message[0])
        snprintf(reply.error.message, sizeof reply.error.message, "%s",
                 sxl_status_text(reply.status));
    if (reply.status != SXL_OK)
        record_fault(&result.fault, reply.status == SXL_NO_MEMORY ? "memory" : "error", "%s",
                     reply.error.message);
    return result;
}

result_t ask_worker(worker_t *worker, order_t order)
{
    result_t result = exchange_with(worker, order);

    if (worker->log)
        read_log(worker->log, result.outcome == FAILED, &result.fault);
    if (result.outcome != FAILED || !worker->launch->second || !(order.actions & LOAD) ||
        strcmp(result.fault.name, "stack-overflow") != 0)
        return result;

    launch_t plain = *worker->launch;
    if (plain.second->command.count == 0)
        plain.second->build(plain.second);
    plain.command = plain.second->command;
    plain.second = NULL;
    worker_t other = {.launch = &plain};
    result_t again = ask_worker(&other, order);
    stop_worker(&other);
    return again.outcome == FAILED && strcmp(again.fault.name, result.fault.name) == 0 ? result
                                                                                       : again;
}

buffer_t list_backends(const launch_t *launch)
{
    launch_t patient = *launch;
    worker_t worker = {.launch = &patient};
    answer_t entries = {0};

    patient.seconds = MAX(launch->seconds, 60);
    patient.memory = machine_memory();
    result_t result = ask_worker(&worker, (order_t){DESCRIBE, .answer = &entries});
    if (result.outcome != ANSWERED)
        fputs(result.fault.output, stderr);
    if (result.outcome != ANSWERED && ends_with(result.fault.detail, "status 2"))
        exit(EXIT_USAGE); /* the worker has said why */
    if (result.outcome != ANSWERED)
        die(EXIT_USAGE, "the back-ends could not be loaded: %s", result.fault.detail);
    stop_worker(&worker);
    return entries.numbers;
}

void free_launch(launch_t *launch)
{
    free_words(&launch->command);
    free_words(&launch->typed);
    if (launch->second)
        free_words(&launch->second->command);
    free(launch->second);
}

const entry_t *find_entry(const buffer_t *entries, sxl_kind kind, const char *name)
{
    for (size_t i = 0; i < ITEM_COUNT(*entries, entry_t); i++) {
        const entry_t *entry = ITEMS(*entries, entry_t) + i;
        if (entry->kind == kind && strcmp(entry->name, name) == 0)
            return entry;
    }
    return NULL;
}
