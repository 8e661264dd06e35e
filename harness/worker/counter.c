#include "worker/counter.h"

#include <stdio.h>
#include <unistd.h>
#include <valgrind/callgrind.h>
#include <xxhash.h>

#include "base/system.h"

#define DUMPS "SUFFIXLAB_DUMPS"
#define PROFILE "SUFFIXLAB_PROFILE"

/* A string instruction counts once for each byte, and glibc picks one by size: that would put a
 * step into every curve. A fixed mmap threshold keeps a count from depending on earlier jobs. */
static const char tunables[] = "GLIBC_TUNABLES=glibc.cpu.x86_rep_stosb_threshold=0x7fffffffffff:"
                               "glibc.cpu.x86_rep_movsb_threshold=0x7fffffffffff:"
                               "glibc.malloc.mmap_threshold=131072";

words_t under_callgrind(const words_t *command, const char *profile)
{
    if (!on_path("valgrind"))
        die(EXIT_RESOURCE, "counting instructions needs Valgrind (Debian: valgrind)");
    SCOPED(chars_t) folder = make_scratch_folder();
    SCOPED(chars_t) dumps = format_text(DUMPS "=%s/counts", folder);
    SCOPED(chars_t) kept = format_text(PROFILE "=%s", profile ? profile : "");
    const char *prefix[] = {"env",
                            tunables,
                            "LD_BIND_NOW=1",
                            "OMP_NUM_THREADS=1",
                            dumps,
                            kept,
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
    if (profile)
        split_words(&counted,
                    "--dump-instr=yes --dump-line=no --compress-pos=no --compress-strings=no", ' ');
    FOR_EACH (item, *command)
        add_word(&counted, *item);
    return counted;
}

void rest_counter(size_t n)
{
    if (n > SMALL_INPUT)
        CALLGRIND_STOP_INSTRUMENTATION;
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
    const char *stem = RUNNING_ON_VALGRIND ? getenv(DUMPS) : NULL;
    const char *profile = stem ? getenv(PROFILE) : NULL;
    if (!stem)
        return 0;
    SCOPED(chars_t) path = format_text("%s.%ld.%u", stem, (long)getpid(), ++dumps);
    SCOPED(chars_t) total =
        profile && *profile && rename(path, profile) == 0 ? NULL : proc_field(path, "totals");
    uint64_t count = total ? strtoull(total, NULL, 10) : 0;
    unlink(path);
    return count;
}

static int by_place(const void *left, const void *right)
{
    uint32_t a = ((const site_t *)left)->place;
    uint32_t b = ((const site_t *)right)->place;

    return (a > b) - (a < b);
}

/* callgrind lists an instruction once for each level of a recursion. */
static void sum_by_place(site_list_t *sites)
{
    site_t *all = sites->items;
    size_t kept = 0;

    SORT_LIST(*sites, by_place);
    for (size_t i = 0; i < sites->count; i++) {
        if (kept > 0 && all[kept - 1].place == all[i].place)
            all[kept - 1].count += MIN(all[i].count, UINT32_MAX - all[kept - 1].count);
        else
            all[kept++] = all[i];
    }
    sites->count = kept;
}

/* A line "ADDRESS COUNT" is a site, unless it follows "calls=": then it sums up a whole call.
 * Addresses are within the program or library that the last "ob=" named. */
void read_profile(const char *path, site_list_t *sites)
{
    FILE *file = fopen(path, "re");
    SCOPED(chars_t) line = NULL;
    size_t room = 0;
    uint64_t base = 0;

    sites->count = 0;
    for (bool call = false; file && getline(&line, &room, file) > 0;
         call = strncmp(line, "calls=", 6) == 0) {
        char *rest;
        if (strncmp(line, "ob=", 3) == 0)
            base = XXH3_64bits(base_name(line), strlen(base_name(line)));
        if (call || strncmp(line, "0x", 2) != 0)
            continue;
        uint64_t address = strtoull(line, &rest, 16);
        uint64_t count = strtoull(rest, NULL, 10);
        ADD(sites,
            (site_t){(uint32_t)((base + address) % PLACES), (uint32_t)MIN(count, UINT32_MAX)});
    }
    if (file)
        fclose(file);
    unlink(path);
    sum_by_place(sites);
}
