/* Arrays between inaccessible pages. A stray access is reported with the array's name. */
#include "foreign/host/host.h"

#include <dlfcn.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <valgrind/memcheck.h>

/* As a number of any width, POISON is negative or far past the end. */
enum {
    POISON = 0xa5,
    GUARD_BYTES = 1 << 16,
    HUGE_PAGE = 2 << 20,
    MOST_FENCES = 256
};

/* A mapping stays for the next array of its size, unless it is large and guarded. So a short call
 * makes no system call. */
struct fence {
    uint8_t *mapping; /* a guard, `room` bytes, and a guard */
    uint8_t *twin;    /* of a small read-only room: the same memory, to write to */
    size_t room;
    uint8_t *start;
    size_t bytes;
    unsigned cell_size; /* of an output */
    array_use_t use;
    bool taken, guarded;
    char name[sizeof(((array_t *)0)->name)];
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

static uint8_t poison_margin[MARGIN];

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

/* A full stack leaves no room for the handler, so that has another. */
void start_fences(void)
{
    static uint8_t spare_stack[SPARE_STACK];
    struct rlimit limit;
    stack_t spare;

    memset(poison_margin, POISON, sizeof poison_margin);
    print_stack = (void (*)(void))dlsym(RTLD_DEFAULT, "__sanitizer_print_stack_trace");
    getrlimit(RLIMIT_STACK, &limit);
    stack_reach = MIN(limit.rlim_cur, (rlim_t)1 << 32) + LARGEST_FRAME;
    stack_top = (uintptr_t)__builtin_frame_address(0);
    if (sigaltstack(NULL, &spare) == 0 && spare.ss_flags & SS_DISABLE)
        sigaltstack(&(stack_t){spare_stack, .ss_size = SPARE_STACK}, NULL);
    sigaction(SIGSEGV,
              &(struct sigaction){.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK},
              &earlier_handler);
}

static void *map_or_end(void *place, size_t bytes, int access, int flags, int file)
{
    void *memory = mmap(place, bytes, access, flags | (place ? MAP_FIXED : 0), file, 0);

    if (memory == MAP_FAILED)
        convict(OUT_OF_MEMORY, "", "no memory is left for its arrays");
    return memory;
}

static void unmap(fence_t *fence)
{
    if (fence->mapping)
        munmap(fence->mapping, fence->room + 2 * (size_t)GUARD_BYTES);
    fence->mapping = NULL;
}

static void map_room(fence_t *fence, size_t room, bool twinned)
{
    unmap(fence);
    fence->room = room;
    fence->mapping = map_or_end(NULL, room + 2 * (size_t)GUARD_BYTES, PROT_NONE,
                                MAP_PRIVATE | MAP_ANONYMOUS, -1);
    uint8_t *inside = fence->mapping + GUARD_BYTES;
    if (twinned) {
        int file = memfd_create("input", MFD_CLOEXEC);
        fence->twin = map_or_end(NULL, room, PROT_READ | PROT_WRITE, MAP_SHARED,
                                 ftruncate(file, (off_t)room) == 0 ? file : -1);
        map_or_end(inside, room, PROT_READ, MAP_SHARED, file);
        syscall(SYS_close, file);
    } else {
        map_or_end(inside, room, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1);
        madvise(inside, room, MADV_HUGEPAGE); /* as the arrays of our own back-ends are */
    }
}

static fence_t *take_fence(size_t room, bool twinned)
{
    for (fence_t *fence = fences; fence < fences + MOST_FENCES; fence++) {
        bool suits = fence->mapping && fence->room == room && !fence->twin == !twinned;
        if (fence->taken || (!suits && fence->mapping && fence->room == GUARD_BYTES))
            continue;
        if (!suits)
            map_room(fence, room, twinned);
        fence->taken = true;
        return fence;
    }
    convict(OUT_OF_MEMORY, "", "it holds too many arrays");
}

/* An earlier answer is that for a text of one symbol. The row of a tree's root need not be written.
 */
static void fill_output(const call_t *call, const array_t *array, uint8_t *start)
{
    size_t size = array->cell_size, n = MAX(call->index.text.length, 1);
    size_t root = array->use == FIELD ? size : 0;
    bool may_vary = array->use < FIELD;

    if (array->use == LINK_FIELD) {
        memset(start, 0xff, array->bytes);
    } else if (may_vary && call->are_used && !call->are_zeroed) {
        for (size_t i = 0; i < array->bytes / size; i++)
            set_number(start, size, i, n - 1 - i % n);
    } else if (may_vary && (call->are_zeroed || array->use == COUNTED)) {
        memset(start, 0, array->bytes);
    } else {
        memset(start, POISON, array->bytes);
        (void)VALGRIND_MAKE_MEM_UNDEFINED(start + root, array->bytes - root);
    }
}

/* A prefetch just outside an array is slow where no page is present. In a caller's heap one is, so
 * a timed array gets a margin too. A large one starts on a huge page. */
fence_t *open_fence(const call_t *call, const array_t *array, const void *content)
{
    size_t bytes = array->bytes + array->zeros;
    bool huge = !call->guarded && bytes >= HUGE_PAGE, sealed = call->guarded && array->use == READ;
    size_t alignment = huge ? HUGE_PAGE : GUARD_BYTES;
    size_t slack = call->guarded ? 0 : (huge ? HUGE_PAGE : 2 * MARGIN);
    size_t room = MAX((bytes + slack + alignment - 1) / alignment, 1) * alignment;
    fence_t *fence = take_fence(room, sealed && room == GUARD_BYTES);
    uint8_t *inside = fence->mapping + GUARD_BYTES;
    size_t gap = huge ? -(uintptr_t)inside % HUGE_PAGE : MARGIN;

    if (call->guarded)
        gap = call->seed % 4 != 0 ? room - bytes : 0;
    memcpy(fence->name, array->name, sizeof fence->name);
    fence->start = inside + gap;
    fence->bytes = bytes;
    fence->cell_size = array->cell_size;
    fence->use = array->use;
    fence->guarded = call->guarded;
    uint8_t *start = (fence->twin ? fence->twin : inside) + gap;
    if (!huge) {
        memset(start - margin_before(fence), POISON, margin_before(fence));
        memset(start + bytes, POISON, margin_after(fence));
    }
    if (array->cell_size) {
        fill_output(call, array, start);
    } else {
        move_shared(start, content, array->bytes, content);
        memset(start + array->bytes, 0, array->zeros);
    }
    if (array->last_optional && bytes)
        memset(start + bytes - array->cell_size, 0, array->cell_size);
    if (sealed && !fence->twin)
        mprotect(inside, room, PROT_READ);
    return fence;
}

void *fenced(const fence_t *fence)
{
    return fence->start;
}

void check_written(const fence_t *fence, uint64_t count)
{
    size_t size = fence->cell_size;
    uint64_t poison = UINT64_MAX / 255 * POISON >> (64 - 8 * size);

    (void)VALGRIND_CHECK_MEM_IS_DEFINED(fence->start, fence->use == COUNTED
                                                          ? MIN(count, fence->bytes / size) * size
                                                          : fence->bytes);
    for (size_t i = 0; fence->guarded && fence->use == FILLED && i < fence->bytes / size; i++)
        if (get_number(fence->start, size, i) == poison)
            convict(UNWRITTEN, "", "cell %zu of the %zu in %s was never written", i,
                    fence->bytes / size, fence->name);
}

/* Names the stray byte that is nearest to the array. */
static void check_margins(const fence_t *fence)
{
    const uint8_t *end = fence->start + fence->bytes, *stray = NULL;

    if (memcmp(fence->start - margin_before(fence), poison_margin, margin_before(fence)) != 0)
        for (stray = fence->start - 1; *stray == POISON;)
            stray--;
    else if (memcmp(end, poison_margin, margin_after(fence)) != 0)
        for (stray = end; *stray == POISON;)
            stray++;
    if (stray)
        convict_access(fence, stray, "wrote");
}

void close_fence(fence_t *fence)
{
    if (!fence)
        return;
    if (fence->guarded && fence->use != READ)
        check_margins(fence);
    if (fence->guarded && fence->room > GUARD_BYTES)
        unmap(fence);
    fence->taken = false;
}
