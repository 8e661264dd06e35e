/* Starting, asking, timing and blaming the processes that serve foreign code, in any language. */
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <sys/socket.h>
#include <unistd.h>
#include <valgrind/callgrind.h>

#include "base/files.h"
#include "case/log.h"
#include "foreign/known.h"
#include "foreign/loaders.h"
#include "foreign/sources.h"

/* Real sorters use no threads below about this size. */
enum {
    PARALLEL_SIZE = 1 << 16
};

static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
static LIST(remote_t *) remotes;
static remote_t *last_used;
static settings_t settings;
static size_t case_items;
static uint64_t repeats;
static remote_cost_t cost;
static double entered_wall, entered_cpu;

static struct {
    int file;
    uint8_t *memory;
    size_t bytes;
} shared;

void enforce_case(const case_t *c)
{
    settings = c->settings;
    case_items = case_size(c);
    last_used = NULL;
    repeats = 0;

    FOR_EACH (remote, remotes)
        (*remote)->current = NULL;
}

const settings_t *settings_in_force(void)
{
    return &settings;
}

remote_t *new_remote(const foreign_t *foreign, const char *path, const char *function)
{
    remote_t *remote = new_array(1, sizeof *remote);

    *remote = (remote_t){foreign, .path = format_text("%s", path), format_text("%s", function)};
    return ADD(&remotes, remote);
}

uint8_t *shared_memory(size_t bytes)
{
    if (bytes <= shared.bytes)
        return shared.memory;
    if (shared.memory)
        munmap(shared.memory, shared.bytes);
    else
        shared.file = memfd_create("arrays", MFD_CLOEXEC);
    shared.bytes = bytes + MIN(bytes, (size_t)16 << 20);
    shared.memory =
        ftruncate(shared.file, (off_t)shared.bytes) == 0
            ? mmap(NULL, shared.bytes, PROT_READ | PROT_WRITE, MAP_SHARED, shared.file, 0)
            : MAP_FAILED;
    if (shared.memory == MAP_FAILED)
        die(EXIT_RESOURCE, "cannot share memory with a host: %s", strerror(errno));
    return shared.memory;
}

size_t shared_bytes(void)
{
    return shared.bytes;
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
void stop_remotes(void)
{
    FOR_EACH (remote, remotes)
        stop_processes(*remote, (*remote)->foreign->tool.count ? 0 : 1);
}

/* Fills in the fault unless the status is DONE. */
static reply_head_t receive_reply(remote_t *remote, bool sent, buffer_t *payload, fault_t *fault)
{
    static const cause_t causes[DIED] = {[RAISED] = EXCEPTION,
                                         [RECURSED] = STACK_OVERFLOW,
                                         [NO_MEMORY] = OUT_OF_MEMORY,
                                         [NOT_NUMBERS] = WRONG_ANSWER,
                                         [CANNOT_LOAD] = CANNOT_RUN};
    bool is_script = !(remote->traits & IS_HOSTED);
    int socket = remote->current->socket;
    reply_head_t head;

    payload->size = 0;
    if (sent)
        await_message(socket);
    if (!sent || !receive_all(socket, &head, sizeof head) || head.status >= DIED ||
        head.size > (uint64_t)1 << 36 ||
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
    bool ends =
        fault->cause == CRASH || fault->cause == STACK_OVERFLOW || remote->traits & HAS_OWN_ASAN;
    uint64_t known = ends ? 0 : find_known(&remote->foreign->known, fault);

    cost.known |= known;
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
    bool hosted = remote->traits & IS_HOSTED;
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
    shared_memory(sizeof(call_t));
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
        die(EXIT_RESOURCE, "cannot start a process for %s: %s", remote->path, strerror(errno));
    pid_t pid = start_program(&(program_t){
        (const char *const *)remote->command.items, (const char *const *)environment.items,
        .folder = remote->foreign->folder, .log_file = remote->log, .channel = sockets[1],
        .shared_file = hosted ? shared.file : 0, .in_our_group = true});
    close(sockets[1]);
    ADD(&remote->processes, (process_t){pid, sockets[0], .team = team});
    remote->current = &LAST(remote->processes);
    reply_status_t status = (reply_status_t)receive_reply(remote, true, &greeting, &fault).status;
    if (status != DONE && remote->log)
        sift_log(remote->log, is_waived, remote);
    if (status == CANNOT_LOAD && hosted)
        die(EXIT_USAGE, "%s", buffer_text(&greeting));
    if (status != DONE && hosted)
        convict_of(&fault);
    if (status != DONE)
        die(EXIT_USAGE, "cannot load %s from %s: %s", remote->function, remote->path, fault.detail);
    remote->current->idle_bytes = family_resident_bytes(pid);
    cost.starting += wall_seconds() - start;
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

/* A new process takes time, so code that has shown no threads keeps the one that it has. A host is
 * tried anew where threads are likeliest to show. A fuzzer cannot afford an interpreter a team. */
static bool needs_own_team(const remote_t *remote)
{
    if (!(remote->traits & IS_HOSTED))
        return settings.measured || (remote->threaded && !remote->foreign->forks);
    return remote->threaded || settings.measured || remote->processes.items[0].calls == 0 ||
           (!remote->foreign->forks && (settings.granted || case_items >= PARALLEL_SIZE));
}

/* Under a fuzzer the teams change all the time, so each keeps its process. */
static void choose_process(remote_t *remote)
{
    team_t team = {settings.threads, settings.granted};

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

void enter_remote(remote_t *remote, bool anew)
{
    CALLGRIND_TOGGLE_COLLECT;
    pthread_mutex_lock(&turn);
    entered_wall = wall_seconds();
    entered_cpu = settings.measured ? cpu_seconds() : 0;
    if (!remote->current)
        choose_process(remote);
    if (anew && settings.contract.flags & ONE_CALL && remote->current->spent &&
        !remote->current->structures) {
        stop_processes(remote, 0);
        choose_process(remote);
    }
    last_used = remote;
}

void leave_remote(void)
{
    cost.our_cpu += settings.measured ? cpu_seconds() - entered_cpu : 0;
    cost.our_wall += wall_seconds() - entered_wall;
    pthread_mutex_unlock(&turn);
    CALLGRIND_TOGGLE_COLLECT;
}

buffer_t ask_remote(remote_t *remote, operation_t operation, bytes_t first, bytes_t second)
{
    bool warms = remote->warms && settings.measured && !(settings.contract.flags & ONE_CALL);
    request_head_t request = {operation,
                              (settings.contract.flags & AS_STRING ? WITH_STRINGS : 0U) |
                                  (warms ? WITH_WARMING : 0U),
                              {first.size, second.size}};
    process_t *process = remote->current;
    bool is_script = !(remote->traits & IS_HOSTED);
    buffer_t message = {0};
    fault_t fault;

    append_bytes(&message, &request, sizeof request);
    append_bytes(&message, first.data, first.size);
    append_bytes(&message, second.data, second.size);
    reply_head_t head = receive_reply(remote, send_all(process->socket, message.data, message.size),
                                      &message, &fault);
    if (remote->log && sift_log(remote->log, is_waived, remote) && head.status == DONE)
        convict(CRASH, "", "a tool has reported a fault");
    if (head.status != DONE)
        convict_of(&fault);
    process->spent |= operation < CAN_FILL;
    process->structures += operation == DO_BUILD || operation == DO_PREPARE;
    process->structures -= operation == DO_DESTROY;
    cost.calls++;
    cost.script_calls += is_script;
    cost.wall += (double)head.wall / 1e9;
    cost.cpu += (double)head.cpu / 1e9;
    if (process->calls++ % 1024 == 0 && is_script)
        remote->threaded |= has_loaded_openmp(process->pid);
    return message;
}

number_list_t ask_script(remote_t *remote, operation_t operation, bytes_t first, bytes_t second)
{
    enter_remote(remote, operation == CALL);
    buffer_t numbers = ask_remote(remote, operation, first, second);
    leave_remote();
    return (number_list_t){ITEMS(numbers, uint64_t), ITEM_COUNT(numbers, uint64_t),
                           numbers.capacity};
}

void repeat_in_hosts(uint64_t count)
{
    repeats = settings.contract.flags & ONE_CALL ? 0 : count;
}

uint64_t take_repeats(void)
{
    cost.repeats += repeats;
    return repeats;
}

remote_cost_t remote_cost(void)
{
    return cost;
}

bool has_shown_threads(void)
{
    return last_used && last_used->threaded;
}

uint64_t take_remote_peak(void)
{
    uint64_t most = 0;

    FOR_EACH (remote, remotes) {
        const process_t *process = (*remote)->current;
        uint64_t peak = process ? peak_bytes_of(process->pid) : 0;
        if (process) {
            reset_peak_of(process->pid);
            most = MAX(most, peak - MIN(peak, process->idle_bytes));
        }
    }
    return most;
}
