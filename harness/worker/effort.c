/*
 * The work of a process, and its span, from callgrind's file for each thread.
 *
 * What OpenMP's library and the C library's locks do is waiting, and is left out. The span is the
 * first thread's work outside parallel regions, and for each region that of its longest thread.
 * Valgrind runs one thread at a time, so one of them may take all of a dynamic schedule or all the
 * tasks: such a region counts as evenly shared. Without OpenMP, the span is the longest thread.
 */
#include <stdio.h>

#include "base/escape.h"
#include "base/files.h"
#include "base/json.h"
#include "base/system.h"
#include "worker/profile.h"

typedef struct {
    double longest, total; /* of the threads, with all that it calls */
    double in_thread;      /* the one being read */
    double own[OWN_COSTS], own_in_thread;
    bool dynamic; /* it asks OpenMP for its next piece of work, or calls one that does */
} function_t;

typedef struct {
    json_t *numbers; /* of the functions, by name */
    LIST(function_t) functions;
    pair_list_t calls;
    bool has_tasks;
    double work; /* of the thread being read */
} reader_t;

/* The function that a line is about, or the one that it calls. */
typedef struct {
    char object[64], name[256];
} frame_t;

static bool has_any(const char *name, const char *const *parts)
{
    while (*parts && !strstr(name, *parts))
        parts++;
    return *parts;
}

#define HAS_ANY(name, ...) has_any(name, (const char *const[]){__VA_ARGS__, NULL})

static bool is_openmp(const frame_t *frame)
{
    return HAS_ANY(frame->object, "libgomp", "libomp", "libiomp");
}

static bool is_waiting(const frame_t *frame)
{
    return is_openmp(frame) || (HAS_ANY(frame->object, "libc.so", "libpthread") &&
                                HAS_ANY(frame->name, "pthread_", "futex", "lll_", "sem_",
                                        "sched_yield", "nanosleep", "syscall"));
}

static size_t number_of(reader_t *reader, const frame_t *frame)
{
    const json_t *known = json_object_get(reader->numbers, frame->name);

    if (known && reader->functions.items)
        return (size_t)json_integer_value(known);
    json_object_set_new_nocheck(reader->numbers, frame->name,
                                json_integer((json_int_t)reader->functions.count));
    ADD(&reader->functions, (function_t){0});
    return reader->functions.count - 1;
}

static void note_call(reader_t *reader, const frame_t *caller, const frame_t *callee, double cost)
{
    size_t from = number_of(reader, caller), to = number_of(reader, callee);
    function_t *functions = reader->functions.items;

    if (is_openmp(caller) && !is_openmp(callee) && !HAS_ANY(callee->object, "libc.so", "ld-linux"))
        functions[to].in_thread += cost;
    if (is_openmp(caller))
        return;
    if (!is_openmp(callee)) {
        ADD(&reader->calls, (sxl_pair){from, to});
        return;
    }
    functions[from].dynamic |= HAS_ANY(callee->name, "dynamic", "guided", "runtime", "sections",
                                       "GOMP_loop_start", "__kmpc_dispatch");
    reader->has_tasks |= HAS_ANY(callee->name, "task");
}

/* The numbers are instructions, reads and writes; the misses of each in the first level; and those
 * in the last. These cost about 10 and 100 cycles. */
static double stalls_in(const char *numbers)
{
    static const double cycles[] = {0, 0, 0, 10, 10, 10, 100, 100, 100};
    double stalls = 0;
    char *rest;

    for (size_t k = 0; k < COUNT_OF(cycles); k++, numbers = rest)
        stalls += cycles[k] * strtod(numbers, &rest);
    return stalls;
}

static void note_cost(reader_t *reader, const frame_t *frame, const char *numbers)
{
    size_t number = number_of(reader, frame);
    function_t *function = reader->functions.items + number;
    double work = strtod(numbers, NULL);

    reader->work += work;
    function->own_in_thread += work;
    function->own[OWN_WORK] += work;
    function->own[OWN_CYCLES] += work + stalls_in(numbers);
}

/* A line of costs is the function's own, unless it follows "calls=". The callee's object is named
 * only if it is another. */
static void read_thread(const char *path, reader_t *reader)
{
    FILE *file = fopen(path, "re");
    SCOPED(chars_t) line = NULL;
    frame_t here = {0}, callee = {0};
    bool call = false;

    reader->work = 0;
    for (size_t room = 0; file && getline(&line, &room, file) > 0;
         call = strncmp(line, "calls=", 6) == 0) {
        frame_t *frame = *line == 'c' ? &callee : &here;
        const char *key = line + (*line == 'c'), *number = strchr(line, ' ');
        if (strncmp(key, "ob=", 3) == 0)
            snprintf(frame->object, sizeof frame->object, "%s", base_name(key + 3));
        else if (strncmp(key, "fn=", 3) == 0) /* a quote is followed by the depth of a recursion */
            snprintf(frame->name, sizeof frame->name, "%.*s", (int)strcspn(key + 3, "'\n"),
                     key + 3);
        if (*line < '0' || *line > '9' || !number)
            continue;
        if (call && !*callee.object)
            memcpy(callee.object, here.object, sizeof here.object);
        if (call)
            note_call(reader, &here, &callee, strtod(number, NULL));
        else if (!is_waiting(&here))
            note_cost(reader, &here, number);
        *callee.object = '\0';
    }
    if (file)
        fclose(file);
}

/* Returns the thread's work within regions. */
static double end_thread(reader_t *reader)
{
    double inside = 0;

    FOR_EACH (function, reader->functions) {
        inside += function->in_thread;
        function->longest = MAX(function->longest, function->in_thread);
        function->total += function->in_thread;
        function->own[OWN_SPAN] = MAX(function->own[OWN_SPAN], function->own_in_thread);
        function->in_thread = function->own_in_thread = 0;
    }
    return MIN(inside, reader->work);
}

/* How much longer the regions take than if each were evenly shared. */
static double imbalance(reader_t *reader, unsigned threads)
{
    function_t *functions = reader->functions.items;
    double extra = 0;

    for (bool spread = functions; spread;) {
        spread = false;
        FOR_EACH (call, reader->calls) {
            spread |= functions[call->second].dynamic && !functions[call->first].dynamic;
            functions[call->first].dynamic |= functions[call->second].dynamic;
        }
    }
    FOR_EACH (function, reader->functions)
        if (!function->dynamic && !reader->has_tasks)
            extra += MAX(function->longest - function->total / threads, 0);
    return extra;
}

static void free_reader(reader_t *reader)
{
    json_decref(reader->numbers);
    FREE_LIST(&reader->functions), FREE_LIST(&reader->calls);
}

/* One thread alone never waits, so its file need not be read. */
effort_t weigh_process(char *const *paths, size_t count, unsigned threads)
{
    uint64_t total = 0, stalls = 0;
    size_t busy = 0;

    for (size_t k = 0; k < count; k++) {
        SCOPED(chars_t) totals = proc_field(paths[k], "totals");
        uint64_t own = totals ? strtoull(totals, NULL, 10) : 0;
        stalls += totals ? (uint64_t)stalls_in(totals) : 0;
        total += own;
        busy += own > 0;
    }
    if (busy < 2)
        return (effort_t){total, total, .stalls = stalls};
    reader_t reader = {.numbers = json_object()};
    double work = 0, longest = 0, serial = 0, inside = 0;
    for (size_t k = 0; k < count; k++) {
        read_thread(paths[k], &reader);
        double own = end_thread(&reader);
        serial = k == 0 ? reader.work - own : serial;
        inside += own;
        work += reader.work;
        longest = MAX(longest, reader.work);
    }
    threads = threads > 1 ? threads : (unsigned)busy;
    double span =
        inside > 0 ? serial + (work - serial) / threads + imbalance(&reader, threads) : longest;
    free_reader(&reader);
    return (effort_t){(uint64_t)work, (uint64_t)MIN(span, work), stalls, true};
}

/* A compiler's copies of a function, such as f.isra.0, count as one. Code without symbols has an
 * address for a name, which the next build would change. For free(). */
static char *lasting_name(const char *name)
{
    const char *clone = strstr(name, " [clone ");
    size_t length =
        clone ? (size_t)(clone - name) : strcspn(name + 1, strchr(name, '(') ? "" : ".") + 1;
    SCOPED(chars_t) whole =
        format_text("%.*s", (int)length, strncmp(name, "0x", 2) == 0 ? "" : name);

    return escape_text(*whole ? whole : "code without symbols");
}

json_t *weigh_functions(const char *folder)
{
    static const double LEAST_SHARE = 1e-4;
    reader_t reader = {.numbers = json_object()};
    SCOPED(words_t) paths = {0};
    json_t *costs = json_object(), *number;
    const char *name;
    double work = 0;

    list_files_below(folder, &paths, &(problem_t){0});
    FOR_EACH (path, paths) {
        read_thread(*path, &reader);
        end_thread(&reader);
        work += reader.work;
    }
    json_object_foreach (reader.numbers, name, number) {
        const double *own =
            reader.functions.items ? reader.functions.items[json_integer_value(number)].own : NULL;
        if (!*name || !own || own[OWN_CYCLES] < LEAST_SHARE * work)
            continue;
        SCOPED(chars_t) key = lasting_name(name);
        json_t *sums = json_array();
        for (own_cost_t k = 0; k < OWN_COSTS; k++)
            json_array_append_new(
                sums, json_integer((json_int_t)own[k] + json_integer_value(json_array_get(
                                                            json_object_get(costs, key), k))));
        json_object_set_new(costs, key, sums);
    }
    free_reader(&reader);
    return costs;
}
