#include "worker/counter.h"

#include <unistd.h>
#include <valgrind/callgrind.h>

#include "base/files.h"
#include "base/system.h"

#define DUMPS "SUFFIXLAB_DUMPS"
#define PROFILE "SUFFIXLAB_PROFILE"

/* The same on every machine. The last level is small, so that an input which outgrows it is quick
 * to simulate. */
#define CACHES "--cache-sim=yes --I1=32768,8,64 --D1=32768,8,64 --LL=262144,8,64"

/* A string instruction counts once for each byte, and glibc picks one by size: that would put a
 * step into every curve. A fixed mmap threshold keeps a count from depending on earlier jobs. */
static const char tunables[] = "GLIBC_TUNABLES=glibc.cpu.x86_rep_stosb_threshold=0x7fffffffffff:"
                               "glibc.cpu.x86_rep_movsb_threshold=0x7fffffffffff:"
                               "glibc.malloc.mmap_threshold=131072";

/* A host runs little but the code, so it is instrumented throughout, and its children too. */
words_t under_callgrind(const words_t *command, counter_t counter)
{
    if (!on_path("valgrind"))
        die(EXIT_RESOURCE, "counting instructions needs Valgrind (Debian: valgrind)");

    SCOPED(words_t) tool = {0};
    words_t counted = {0};

    split_words(&counted,
                "env LD_BIND_NOW=1 OMP_NUM_THREADS=1 OMP_WAIT_POLICY=passive GOMP_SPINCOUNT=0 "
                "KMP_BLOCKTIME=0",
                ' ');
    add_word(&counted, tunables);
    add_formatted(&counted, DUMPS "=%s", counter.dumps);
    add_formatted(&counted, PROFILE "=%s", counter.profile ? counter.profile : "");
    split_words(
        &tool,
        "valgrind --command-line-only=yes --quiet --tool=callgrind --vgdb=no --fair-sched=yes "
        "--separate-threads=yes --compress-pos=no --compress-strings=no "
        "--callgrind-out-file=%q{" DUMPS "}/%p",
        ' ');
    if (counter.caches)
        split_words(&tool, CACHES, ' ');
    if (counter.profile)
        split_words(&tool, "--dump-instr=yes --dump-line=no", ' ');
    FOR_EACH (word, tool)
        add_word(&counted, *word);
    add_word(&counted, "--instr-atstart=no");
    FOR_EACH (word, *command)
        add_word(&counted, *word);
    add_word(&tool, "--trace-children=yes");
    FOR_EACH (word, tool)
        add_formatted(&counted, "tool=%s", *word);
    return counted;
}

void rest_counter(size_t n)
{
    if (n > SMALL_INPUT)
        CALLGRIND_STOP_INSTRUMENTATION;
}

/* Their names are PROCESS, maybe .DUMP, and -THREAD, so those of one process are neighbours. */
static words_t list_dumps(void)
{
    words_t paths = {0};

    list_files_below(getenv(DUMPS), &paths, &(problem_t){0});
    return paths;
}

/* The monitor's commands reach all threads, and the requests only the caller. */
void start_counting(const foreign_backend_t *backend)
{
    if (!RUNNING_ON_VALGRIND || !getenv(DUMPS))
        return;
    zero_host_counts(backend);
    SCOPED(words_t) stale = list_dumps();
    FOR_EACH (path, stale)
        unlink(*path);
    free_words(&stale);
    CALLGRIND_START_INSTRUMENTATION;
    VALGRIND_MONITOR_COMMAND("zero");
}

static long process_of(const char *path)
{
    return strtol(base_name(path), NULL, 10);
}

/* The host and its children are taken to run side by side, while this process waits. */
static effort_t weigh_dumps(const words_t *paths, unsigned threads)
{
    effort_t sum = {0};
    uint64_t longest = 0;
    size_t others = 0;

    for (size_t from = 0, to = 0; from < paths->count; from = to) {
        while (to < paths->count && process_of(paths->items[to]) == process_of(paths->items[from]))
            to++;
        effort_t effort = weigh_process(paths->items + from, to - from, threads);
        bool own = process_of(paths->items[from]) == getpid();
        sum.work += effort.work;
        sum.stalls += effort.stalls;
        sum.span += own ? effort.span : 0;
        longest = own ? longest : MAX(longest, effort.span);
        others += !own && effort.work;
        sum.parallel |= effort.parallel || others > 1;
    }
    sum.span += longest;
    return sum;
}

static void join_dumps(const words_t *paths, const char *profile)
{
    FILE *file = fopen(profile, "we");

    FOR_EACH (path, *paths) {
        SCOPED(buffer_t) content = read_whole_file(*path);
        if (file)
            fwrite(content.data, 1, content.size, file);
    }
    if (file)
        fclose(file);
}

bool stop_counting(const foreign_backend_t *backend, const case_t *c, effort_t *effort)
{
    if (!RUNNING_ON_VALGRIND)
        return true;
    VALGRIND_MONITOR_COMMAND("dump");
    rest_counter(case_size(c));
    if (!getenv(DUMPS))
        return true;
    bool whole = dump_host_counts(backend);
    const char *profile = getenv(PROFILE);
    SCOPED(words_t) paths = list_dumps();
    if (profile && *profile)
        join_dumps(&paths, profile);
    else
        *effort = weigh_dumps(&paths, c->settings.threads);
    return whole;
}
