/* A process that serves a script's function, by the protocol in docs/adapters.md. */
#include "foreign/loaders.h"

#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/system.h"

typedef enum {
    DONE,
    RAISED,
    RECURSED,
    NO_MEMORY,
    NOT_NUMBERS,
    CANNOT_LOAD,
    DIED, /* no adapter sends this */
} reply_status_t;

typedef struct {
    uint64_t status, wall, cpu, size;
} head_t;

static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
static script_time_t spent;
static const interpreter_t *last_used;

/* Without an answer, the payload is a line that says why. */
static head_t receive_reply(interpreter_t *interpreter, bool sent, buffer_t *payload)
{
    head_t head;

    if (sent && receive_all(interpreter->socket, &head, sizeof head) && head.status < DIED &&
        head.size <= (uint64_t)1 << 36 &&
        receive_all(interpreter->socket, extend_buffer(payload, head.size), head.size))
        return head;
    close(interpreter->socket);
    for (double until = wall_seconds() + 2;
         !has_ended(interpreter->pid, false) && wall_seconds() < until;)
        usleep(1000);
    SCOPED(chars_t) how = describe_end(
        has_ended(interpreter->pid, false) ? finish_program(interpreter->pid, 0) : TIMED_OUT);
    payload->size = 0;
    append_format(payload, "the interpreter is gone: %s", how);
    return (head_t){.status = DIED};
}

void start_interpreter(interpreter_t *interpreter)
{
    SCOPED(buffer_t) why = {0};
    int sockets[2];

    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
        die(EXIT_RESOURCE, "cannot start an interpreter: %s", strerror(errno));
    interpreter->pid = start_program(&(program_t){(const char *const *)interpreter->command.items,
                                                  .channel = sockets[1], .in_our_group = true});
    interpreter->socket = sockets[0];
    close(sockets[1]);
    if (receive_reply(interpreter, true, &why).status != DONE)
        die(EXIT_USAGE, "cannot load %s from %s: %s", interpreter->command.items[5],
            interpreter->command.items[4], buffer_text(&why));
    interpreter->idle_bytes = family_resident_bytes(interpreter->pid);
}

number_list_t ask_interpreter(interpreter_t *interpreter, operation_t operation, bytes_t first,
                              bytes_t second)
{
    static const cause_t causes[] = {
        [RAISED] = EXCEPTION,         [RECURSED] = STACK_OVERFLOW, [NO_MEMORY] = OUT_OF_MEMORY,
        [NOT_NUMBERS] = WRONG_ANSWER, [CANNOT_LOAD] = CRASH,       [DIED] = CRASH};
    uint64_t request[] = {operation, contract_in_force()->flags & AS_STRING ? 1 : 0, first.size,
                          second.size};
    buffer_t message = {0};

    pthread_mutex_lock(&turn);
    if (!interpreter->pid)
        start_interpreter(interpreter);
    append_bytes(&message, request, sizeof request);
    append_bytes(&message, first.data, first.size);
    append_bytes(&message, second.data, second.size);
    bool sent = send_all(interpreter->socket, message.data, message.size);
    message.size = 0;
    head_t head = receive_reply(interpreter, sent, &message);
    if (head.status != DONE) {
        fault_t fault;
        record_fault(&fault, causes[head.status], "%s%s",
                     head.status == RECURSED ? "stack overflow: " : "", buffer_text(&message));
        mark_by_message(&fault, buffer_text(&message));
        convict_of(&fault);
    }
    spent = (script_time_t){spent.calls + 1, spent.wall + (double)head.wall / 1e9,
                            spent.cpu + (double)head.cpu / 1e9};
    last_used = interpreter;
    pthread_mutex_unlock(&turn);
    return (number_list_t){(uint64_t *)(void *)message.data, message.size / sizeof(uint64_t),
                           message.capacity};
}

script_time_t script_time(void)
{
    return spent;
}

uint64_t take_script_peak(void)
{
    uint64_t peak = last_used ? peak_bytes_of(last_used->pid) : 0;

    if (!last_used)
        return 0;
    reset_peak_of(last_used->pid);
    return peak - MIN(peak, last_used->idle_bytes);
}
