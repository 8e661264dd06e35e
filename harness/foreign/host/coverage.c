/* The code's edges, counted in AFL++'s map. gcc and clang both call in here for
 * -fsanitize-coverage=trace-pc, so fuzzing needs no other compiler than the user's. */
#include <sys/shm.h>

#include "foreign/host/host.h"

static uint8_t unread[FOREIGN_EDGES];
static _Thread_local __attribute__((tls_model("initial-exec"))) uint32_t previous;

/* NOLINTBEGIN(bugprone-reserved-identifier,readability-non-const-parameter) */
EXPORTED uint8_t *__afl_area_ptr = unread;
EXPORTED void __sanitizer_cov_trace_pc(void);
EXPORTED void __sanitizer_cov_trace_pc_guard_init(uint32_t *first, uint32_t *end);
EXPORTED void __sanitizer_weak_hook_memcmp(void *caller, const void *a, const void *b, size_t count,
                                           int result);
EXPORTED void __sanitizer_weak_hook_strncmp(void *caller, const char *a, const char *b,
                                            size_t count, int result);
EXPORTED void __sanitizer_weak_hook_strcmp(void *caller, const char *a, const char *b, int result);

void attach_coverage(void)
{
    const char *map = getenv("__AFL_SHM_ID"), *first = getenv(EDGES_VARIABLE);
    uint8_t *area = map && first ? shmat((int)strtol(map, NULL, 10), NULL, 0) : MAP_FAILED;

    if (area != MAP_FAILED)
        __afl_area_ptr = area + strtoul(first, NULL, 10);
}

void restart_coverage(void)
{
    previous = 0;
}

/* The same wherever the program was loaded. */
static uint32_t scatter(const void *address)
{
    return (uint32_t)((uintptr_t)address - (uintptr_t)unread) * 2654435761U /
           (UINT32_MAX / FOREIGN_EDGES + 1);
}

void __sanitizer_cov_trace_pc(void)
{
    uint32_t here = scatter(__builtin_return_address(0));

    __afl_area_ptr[here ^ previous]++;
    previous = here / 2;
}

/* For a plugin that AFL++'s own compiler has built. */
void __sanitizer_cov_trace_pc_guard_init(uint32_t *first, uint32_t *end)
{
    static uint32_t next;

    while (first < end)
        *first++ = 1 + next++ % (FOREIGN_EDGES - 1);
}

/* ASan tells of each comparison. A longer match is a new edge, so a magic word is found bytewise.
 */
static void note_match(const void *caller, const char *a, const char *b, size_t count, bool ends)
{
    size_t same = 0;

    if (__afl_area_ptr == unread)
        return;
    while (same < MIN(count, 32) && a[same] == b[same] && (a[same] || !ends))
        same++;
    __afl_area_ptr[(scatter(caller) + same) % FOREIGN_EDGES] |= 1;
}

void __sanitizer_weak_hook_memcmp(void *caller, const void *a, const void *b, size_t count,
                                  int result)
{
    (void)result;
    note_match(caller, a, b, count, false);
}

void __sanitizer_weak_hook_strncmp(void *caller, const char *a, const char *b, size_t count,
                                   int result)
{
    (void)result;
    note_match(caller, a, b, count, true);
}

void __sanitizer_weak_hook_strcmp(void *caller, const char *a, const char *b, int result)
{
    __sanitizer_weak_hook_strncmp(caller, a, b, SIZE_MAX, result);
}
/* NOLINTEND(bugprone-reserved-identifier,readability-non-const-parameter) */
