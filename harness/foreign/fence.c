/* Arrays between inaccessible pages. A stray access is reported with the array's name. */
#include "foreign/loaders.h"

#include <dlfcn.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>

/* As a number of any width, POISON is negative or far past the end. */
enum {
    POISON = 0xa5,
    GUARD_BYTES = 1 << 16,
    MOST_FENCES = 4096
};

struct fence {
    const char *name;
    uint8_t *mapping; /* a guard, `room` bytes, and a guard */
    size_t room;
    uint8_t *start;
    size_t bytes;
    atomic_bool taken;
    bool writable;
};

static fence_t fences[MOST_FENCES];

enum {
    SPARE_STACK = 1 << 18,
    LARGEST_FRAME =
        64 << 20 /* that may leap over the stack's end and still be seen as its overflow */
};

static _Thread_local uintptr_t stack_top;
static uintptr_t stack_reach;
static struct sigaction earlier_handler; /* a sanitizer's, if there is one */
static void (*print_stack)(void);

/* How much of the gap on either side is poisoned and watched. */
enum {
    MARGIN = 2048
};

static size_t margin_before(const fence_t *fence)
{
    return MIN((size_t)(fence->start - fence->mapping) - GUARD_BYTES, (size_t)MARGIN);
}

static size_t margin_after(const fence_t *fence)
{
    return MIN((size_t)(fence->mapping + GUARD_BYTES + fence->room - fence->start) - fence->bytes,
               (size_t)MARGIN);
}

static void convict_access(const fence_t *fence, const uint8_t *address, const char *verb)
{
    char start[96];

    snprintf(start, sizeof start, "start of %s", fence->name);
    if (address < fence->start)
        convict(OUT_OF_BOUNDS, start, "it %s %td bytes before the start of %s", verb,
                fence->start - address, fence->name);
    convict(address < fence->start + fence->bytes ? READ_ONLY : OUT_OF_BOUNDS, fence->name,
            "it %s byte %td of %s, which has %zu", verb, address - fence->start, fence->name,
            fence->bytes);
}

/* The process is lost anyway, so it does not matter that snprintf is not promised to work here. A
 * sanitizer is asked for the place of a stray access, and left to explain any other fault. */
static void on_fault(int signal_number, siginfo_t *info, void *context)
{
    const uint8_t *address = info->si_addr;
    uintptr_t depth = stack_top - (uintptr_t)address;

    for (const fence_t *fence = fences; fence < fences + MOST_FENCES; fence++) {
        if (!fence->taken || !fence->mapping ||
            (uintptr_t)address - (uintptr_t)fence->mapping >= fence->room + 2 * (size_t)GUARD_BYTES)
            continue;
        if (print_stack)
            print_stack();
        convict_access(fence, address,
                       (size_t)(address - fence->start) < fence->bytes ? "wrote" : "touched");
    }
    if (earlier_handler.sa_flags & SA_SIGINFO)
        earlier_handler.sa_sigaction(signal_number, info, context);
    if (stack_top && depth < stack_reach)
        convict(STACK_OVERFLOW, "",
                "stack overflow: it recursed too deep, or has a large local array");
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

void start_fences(void)
{
    struct rlimit limit;

    if (stack_reach)
        return;
    print_stack = (void (*)(void))dlsym(RTLD_DEFAULT, "__sanitizer_print_stack_trace");
    getrlimit(RLIMIT_STACK, &limit);
    stack_reach = MIN(limit.rlim_cur, (rlim_t)1 << 32) + LARGEST_FRAME;
    sigaction(SIGSEGV,
              &(struct sigaction){.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK},
              &earlier_handler);
}

/* A thread whose stack is full needs another for the handler. */
static void prepare_thread(void)
{
    stack_t spare;

    if (stack_top)
        return;
    stack_top = (uintptr_t)__builtin_frame_address(0);
    if (sigaltstack(NULL, &spare) == 0 && spare.ss_flags & SS_DISABLE) {
        spare = (stack_t){
            mmap(NULL, SPARE_STACK, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0),
            .ss_size = SPARE_STACK};
        sigaltstack(&spare, NULL);
    }
}

fence_t *fence_output(const char *name, size_t bytes, uint64_t seed)
{
    fence_t *fence = fences;
    size_t room = (bytes + GUARD_BYTES - 1) / GUARD_BYTES * GUARD_BYTES;

    prepare_thread();
    while (fence < fences + MOST_FENCES && atomic_exchange(&fence->taken, true))
        fence++;
    uint8_t *mapping =
        mmap(NULL, room + 2 * (size_t)GUARD_BYTES, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (fence == fences + MOST_FENCES || mapping == MAP_FAILED ||
        mprotect(mapping + GUARD_BYTES, room, PROT_READ | PROT_WRITE) != 0)
        die(EXIT_RESOURCE, "out of memory for guarded arrays");
    fence->name = name;
    fence->room = room;
    fence->start = mapping + GUARD_BYTES + (seed % 4 == 0 ? 0 : room - bytes);
    fence->bytes = bytes;
    fence->writable = true;
    fence->mapping = mapping;
    memset(fence->start - margin_before(fence), POISON,
           margin_before(fence) + bytes + margin_after(fence));
    return fence;
}

fence_t *fence_input(const char *name, const void *content, size_t bytes, size_t zeros,
                     uint64_t seed)
{
    fence_t *fence = fence_output(name, bytes + zeros, seed);

    memset(fence->start + bytes, 0, zeros);
    if (bytes)
        memcpy(fence->start, content, bytes);
    fence->writable = false;
    mprotect(fence->mapping + GUARD_BYTES, fence->room, PROT_READ);
    return fence;
}

void *fenced(const fence_t *fence)
{
    return fence->start;
}

void take_output(const fence_t *fence, size_t cell_size, void *destination)
{
    uint64_t poison = UINT64_MAX / 255 * POISON >> (64 - 8 * cell_size);

    for (size_t i = 0; i < fence->bytes / cell_size; i++)
        if (get_number(fence->start, cell_size, i) == poison)
            convict(UNWRITTEN, "", "cell %zu of the %zu in %s was never written", i,
                    fence->bytes / cell_size, fence->name);
    if (fence->bytes)
        memcpy(destination, fence->start, fence->bytes);
}

void close_fence(fence_t *fence)
{

    for (size_t k = 0; fence->writable && k < margin_before(fence); k++)
        if (*(fence->start - 1 - k) != POISON)
            convict_access(fence, fence->start - 1 - k, "wrote");
    for (size_t k = 0; fence->writable && k < margin_after(fence); k++)
        if (fence->start[fence->bytes + k] != POISON)
            convict_access(fence, fence->start + fence->bytes + k, "wrote");
    uint8_t *mapping = fence->mapping;
    fence->mapping = NULL;
    munmap(mapping, fence->room + 2 * (size_t)GUARD_BYTES);
    fence->taken = false;
}
