#include "trial/counter.h"

#include <stdlib.h>
#include <unistd.h>
#include <valgrind/callgrind.h>

#include "base/system.h"

#define DUMPS "SUFFIXLAB_DUMPS"

/* A string instruction counts once for each byte, and glibc picks one by size: that would put a
 * step into every curve. A fixed mmap threshold keeps a count from depending on earlier jobs. */
static const char tunables[] = "GLIBC_TUNABLES=glibc.cpu.x86_rep_stosb_threshold=0x7fffffffffff:"
                               "glibc.cpu.x86_rep_movsb_threshold=0x7fffffffffff:"
                               "glibc.malloc.mmap_threshold=131072";

words_t under_callgrind(const words_t *command)
{
    if (!on_path("valgrind"))
        die(EXIT_RESOURCE, "counting instructions needs Valgrind (Debian: valgrind)");
    char *folder = make_scratch_folder();
    char *dumps = format_text(DUMPS "=%s/counts", folder);
    const char *prefix[] = {"env",
                            tunables,
                            "LD_BIND_NOW=1",
                            "OMP_NUM_THREADS=1",
                            dumps,
                            "valgrind",
                            "--command-line-only=yes",
                            "--quiet",
                            "--tool=callgrind",
                            "--vgdb=no",
                            "--instr-atstart=no",
                            ("--callgrind-out-file=%q{" DUMPS "}.%p")};
    words_t counted = {0};

    for (size_t i = 0; i < COUNT_OF(prefix); i++)
        add_word(&counted, prefix[i]);
    for (size_t i = 0; i < command->count; i++)
        add_word(&counted, command->items[i]);
    free(dumps);
    free(folder);
    return counted;
}

void start_counting(void)
{
    CALLGRIND_START_INSTRUMENTATION;
    CALLGRIND_ZERO_STATS;
}

uint64_t stop_counting(void)
{
    static unsigned dumps;

    CALLGRIND_DUMP_STATS;
    CALLGRIND_STOP_INSTRUMENTATION;
    const char *stem = RUNNING_ON_VALGRIND ? getenv(DUMPS) : NULL;
    if (!stem)
        return 0;
    char *path = format_text("%s.%ld.%u", stem, (long)getpid(), ++dumps);
    char *total = proc_field(path, "totals");
    uint64_t count = total ? strtoull(total, NULL, 10) : 0;
    unlink(path);
    free(total);
    free(path);
    return count;
}
