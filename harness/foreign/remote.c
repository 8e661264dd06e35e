#include "foreign/remote.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <sys/socket.h>
#include <unistd.h>
#include <valgrind/callgrind.h>

#include "base/files.h"
#include "case/known.h"
#include "case/log.h"
#include "foreign/sources.h"

/* Real sorters use no threads below about this size. */
enum {
    PARALLEL_SIZE = 1 << 16
};

static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;

static _Noreturn void convict_of(const foreign_t *foreign, const fault_t *fault)
{
    foreign->convict(fault);
    abort();
}

void convict(const foreign_t *foreign, cause_t cause, const char *subject, const char *format, ...)
{
    fault_t fault;

    FORMATTED(detail, format);
    record_fault(&fault, cause, "%s", detail);
    mark_fault(&fault, subject);
    convict_of(foreign, &fault);
}

void switch_case(foreign_t *foreign, const case_t *c)
{
    FOR_EACH (backend, foreign->backends)
        (*backend)->c = c;
}

void start_case_in(foreign_t *foreign, const case_t *c)
{
    foreign->repeats = 0;
    switch_case(foreign, c);
    FOR_EACH (remote, foreign->remotes)
        (*remote)->current = NULL;
}

remote_t *new_remote(foreign_t *foreign, const char *path, const char *function)
{
    remote_t *remote = new_array(1, sizeof *remote);

    *remote = (remote_t){foreign, .path = format_text("%s", path), format_text("%s", function)};
    return ADD(&foreign->remotes, remote);
}

uint8_t *shared_memory(foreign_t *foreign, size_t bytes)
{
    __typeof__(foreign->shared) *shared = &foreign->shared;

    if (bytes <= shared->bytes)
        return shared->memory;
    if (shared->memory)
        munmap(shared->memory, shared->bytes);
    else
        shared->file = memfd_create("arrays", MFD_CLOEXEC);
    shared->bytes = bytes + MIN(bytes, (size_t)16 << 20);
    shared->memory =
        ftruncate(shared->file, (off_t)shared->bytes) == 0
            ? mmap(NULL, shared->bytes, PROT_READ | PROT_WRITE, MAP_SHARED, shared->file, 0)
            : MAP_FAILED;
    if (shared->memory == MAP_FAILED)
        die(EXIT_RESOURCE, "cannot share memory with a host: %s", strerror(errno));
    return shared->memory;
}

/* A name without a value takes the variable away. */
void add_team(words_t *environment, team_t team)
{
    static const char *const names[] = {"OMP_NUM_THREADS", THREADS_VARIABLE, "RAYON_NUM_THREADS",
                                        "GOMAXPROCS"};

    if (team.threads == 0)
        return;
    for (size_t k = 0; k < COUNT_OF(names); k++)
        add_formatted(environment, "%s=%u", names[k], team.threads);
    add_formatted(environment, team.granted ? "OMP_THREAD_LIMIT=%u" : "OMP_THREAD_LIMIT",
                  team.granted);
    add_word(environment, "OMP_DYNAMIC=false");
    add_word(environment, "KMP_WARNINGS=0");
}

/* Returns its wait status, or TIMED_OUT if it had to be killed. */
static int stop_process(const process_t *process, double patience)
{
    close(process->socket);
    for (double until = wall_seconds() + patience;
         !has_ended(process->pid, false) && wall_seconds() < until;)
        usleep(500);
    bool ended = has_ended(process->pid, false);
    kill(process->pid, SIGKILL);
    int status = finish_program(process->pid, 0);
    return ended ? status : TIMED_OUT;
}

static void stop_processes(remote_t *remote, double patience)
{
    FOR_EACH (process, remote->processes)
        stop_process(process, patience);
    remote->processes.count = 0;
    remote->current = NULL;
}

/* A program that is let end by itself can write its coverage data. Valgrind has nothing to add. */
void stop_remotes(const foreign_t *foreign)
{
    FOR_EACH (remote, foreign->remotes)
        stop_processes(*remote, foreign->tool.count ? 0 : 1);
}

/* Fills in the fault unless the status is DONE. */
static reply_head_t receive_reply(remote_t *remote, bool sent, buffer_t *payload, fault_t *fault)
{
    static const cause_t causes[DIED] = {[RAISED] = EXCEPTION,
                                         [RECURSED] = STACK_OVERFLOW,
                                         [NO_MEMORY] = OUT_OF_MEMORY,
                                         [NOT_NUMBERS] = WRONG_ANSWER,
                                         [CANNOT_LOAD] = CANNOT_RUN};
    bool is_script = !remote->is_host;
    int socket = remote->current->socket;
    reply_head_t head;

    payload->size = 0;
    if (sent)
        await_message(socket);
    bool received = sent && receive_all(socket, &head, sizeof head);
    if (received && remote->watches && head.status & STARTED_THREADS) {
        remote->threaded = true;
        head.status -= STARTED_THREADS;
    }
    if (!received || head.status >= DIED || head.size > (uint64_t)1 << 36 ||
        (head.status == CONVICTED && (is_script || head.size != sizeof(conviction_t))) ||
        (head.size && !receive_all(socket, extend_buffer(payload, head.size), head.size))) {
        int status = stop_process(remote->current, 2);
        SCOPED(chars_t) how = describe_end(status);
        record_fault(fault, CRASH, "%s%s", is_script ? "the interpreter is gone: " : "", how);
        fault->status = status;
        fault->mark = (uint64_t)status;
        return (reply_head_t){.status = DIED};
    }
    if (head.status == CONVICTED) {
        conviction_t *conviction = ITEMS(*payload, conviction_t);
        conviction->subject[sizeof conviction->subject - 1] = '\0';
        record_fault(fault,
                     conviction->cause == CANNOT_RUN ? CANNOT_RUN
                                                     : MIN(conviction->cause, OUT_OF_MEMORY),
                     "%.255s", conviction->detail);
        mark_fault(fault, conviction->subject);
        if (fault->cause == EXCEPTION)
            mark_by_message(fault, fault->detail);
    } else if (head.status != DONE) {
        record_fault(fault, causes[head.status], "%s%s",
                     head.status == RECURSED ? "stack overflow: " : "", buffer_text(payload));
        mark_by_message(fault, buffer_text(payload));
    }
    return head;
}

/* A fault that has ended the process stays in the log, for the worker's parent to name. */
static bool is_waived(void *user, const fault_t *fault)
{
    const remote_t *remote = user;
    bool ends = fault->cause == CRASH || fault->cause == STACK_OVERFLOW || remote->has_own_asan;
    uint64_t known = ends ? 0 : find_known(&remote->foreign->known, fault);

    remote->foreign->cost.known |= known;
    return known;
}

/* An adapter cannot say whether its script uses threads, but its process shows OpenMP's library. */
static bool has_loaded_openmp(pid_t process)
{
    SCOPED(chars_t) maps = format_text("/proc/%ld/maps", (long)process);
    SCOPED(chars_t) gnu = line_with(maps, "/libgomp");
    SCOPED(chars_t) llvm = line_with(maps, "/libomp");

    return gnu || llvm;
}

static buffer_t start_process(remote_t *remote, team_t team)
{
    SCOPED(words_t) environment = {0};
    bool hosted = remote->is_host;
    double start = wall_seconds();
    buffer_t greeting = {0};
    fault_t fault;
    int sockets[2];

    FOR_EACH (setting, remote->environment)
        add_word(&environment, *setting);
    add_team(&environment, team);
    if (remote->foreign->guarded) /* a team may be larger than the machine */
        add_word(&environment, "OMP_WAIT_POLICY=passive");
    if (hosted && remote->foreign->guarded && remote->foreign->known.count) {
        remote->log = remote->log ? remote->log : open_log();
        for (const char *const *tool = sanitizer_settings; *tool; tool++)
            add_formatted(&environment, "%s:halt_on_error=0:print_summary=1", *tool);
    }
    shared_memory(remote->foreign, sizeof(call_t));
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
        die(EXIT_RESOURCE, "cannot start a process for %s: %s", remote->path, strerror(errno));
    pid_t pid = start_program(&(program_t){
        (const char *const *)remote->command.items, (const char *const *)environment.items,
        .folder = remote->foreign->folder, .log_file = remote->log, .channel = sockets[1],
        .shared_file = hosted ? remote->foreign->shared.file : 0, .in_our_group = true});
    close(sockets[1]);
    ADD(&remote->processes, (process_t){pid, sockets[0], .team = team});
    remote->current = &LAST(remote->processes);
    reply_status_t status = (reply_status_t)receive_reply(remote, true, &greeting, &fault).status;
    if (status != DONE && remote->log)
        sift_log(remote->log, is_waived, remote);
    if (status == CANNOT_LOAD && hosted)
        die(EXIT_USAGE, "%s", buffer_text(&greeting));
    fault.before_greeting = true;
    if (status != DONE && hosted)
        convict_of(remote->foreign, &fault);
    if (status != DONE)
        die(EXIT_USAGE, "cannot load %s from %s: %s", remote->function, remote->path, fault.detail);
    remote->current->idle_bytes = family_resident_bytes(pid);
    remote->foreign->cost.starting += wall_seconds() - start;
    return greeting;
}

buffer_t greet_remote(remote_t *remote)
{
    buffer_t greeting = start_process(remote, (team_t){.threads = 1});

    if (remote->foreign->forks)
        stop_processes(remote, 0);
    remote->current = NULL;
    return greeting;
}

/* A new process takes time, so code that has shown no threads keeps the one that it has. Code that
 * is watched is tried anew where threads are likeliest to show. A fuzzer cannot afford an
 * interpreter a team. */
static bool needs_own_team(const remote_t *remote)
{
    const settings_t *settings = &remote->c->settings;

    if (!remote->is_host && (!remote->watches || remote->foreign->forks))
        return settings->measured || (remote->threaded && !remote->foreign->forks);
    return remote->threaded || settings->measured || remote->processes.items[0].calls == 0 ||
           (!remote->foreign->forks &&
            (settings->granted || case_size(remote->c) >= PARALLEL_SIZE));
}

/* Under a fuzzer the teams change all the time, so each keeps its process. */
static void choose_process(remote_t *remote)
{
    team_t team = {remote->c->settings.threads, remote->c->settings.granted};

    remote->current = remote->processes.items;
    if (remote->processes.count && !needs_own_team(remote))
        return;
    FOR_EACH (process, remote->processes) {
        remote->current = process;
        if (process->team.threads == team.threads && process->team.granted == team.granted)
            return;
    }
    if (!remote->foreign->forks)
        stop_processes(remote, 0);
    SCOPED(buffer_t) greeting = start_process(remote, team);
}

void enter_remote(remote_t *remote, const case_t *c, bool anew)
{
    CALLGRIND_TOGGLE_COLLECT;
    pthread_mutex_lock(&turn);
    remote->c = c;
    remote->entered_wall = wall_seconds();
    remote->entered_cpu = c->settings.measured ? cpu_seconds() : 0;
    if (!remote->current)
        choose_process(remote);
    if (anew && c->settings.contract.flags & ONE_CALL && remote->current->spent &&
        !remote->current->structures) {
        stop_processes(remote, 0);
        choose_process(remote);
    }
}

void leave_remote(remote_t *remote)
{
    remote_cost_t *cost = &remote->foreign->cost;

    cost->our_cpu += remote->c->settings.measured ? cpu_seconds() - remote->entered_cpu : 0;
    cost->our_wall += wall_seconds() - remote->entered_wall;
    pthread_mutex_unlock(&turn);
    CALLGRIND_TOGGLE_COLLECT;
}

buffer_t ask_remote(remote_t *remote, operation_t operation, unsigned flags, bytes_t first,
                    bytes_t second)
{
    request_head_t request = {operation, flags, {first.size, second.size}};
    remote_cost_t *cost = &remote->foreign->cost;
    process_t *process = remote->current;
    buffer_t message = {0};
    fault_t fault;

    append_bytes(&message, &request, sizeof request);
    append_bytes(&message, first.data, first.size);
    append_bytes(&message, second.data, second.size);
    reply_head_t head = receive_reply(remote, send_all(process->socket, message.data, message.size),
                                      &message, &fault);
    if (remote->log && sift_log(remote->log, is_waived, remote) && head.status == DONE)
        convict(remote->foreign, CRASH, "", "a tool has reported a fault");
    if (head.status != DONE)
        convict_of(remote->foreign, &fault);
    process->spent |= operation < FIND_SYMBOL;
    process->structures += builds_structure(operation);
    process->structures -= operation == DO_DESTROY;
    cost->calls++;
    cost->script_calls += !remote->is_host;
    cost->wall += (double)head.wall / 1e9;
    cost->cpu += (double)head.cpu / 1e9;
    if (process->calls++ % 1024 == 0 && !remote->is_host)
        remote->threaded |= has_loaded_openmp(process->pid);
    return message;
}

bool has_shown_threads(const foreign_backend_t *backend)
{
    return backend && backend->remote && backend->remote->threaded;
}

uint64_t take_remote_peak(const foreign_t *foreign)
{
    uint64_t most = 0;

    FOR_EACH (remote, foreign->remotes) {
        const process_t *process = (*remote)->current;
        uint64_t peak = process ? peak_bytes_of(process->pid) : 0;
        if (process) {
            reset_peak_of(process->pid);
            most = MAX(most, peak - MIN(peak, process->idle_bytes));
        }
    }
    return most;
}
