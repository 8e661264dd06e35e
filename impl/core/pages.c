/* Large arrays come straight from the kernel, aligned so that it can back them with huge pages. */
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "core/base.h"

enum {
    HUGE_PAGE = 2 << 20
};

/* From this size on memory is mapped, and so returns to the system the moment it is freed. */
enum {
    MAPPED_FROM = 1 << 20
};

static size_t whole_pages(size_t bytes)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE);

    return divide_up(bytes, page) * page;
}

void *sxl_allocate(size_t bytes)
{
    if (bytes < MAPPED_FROM)
        return calloc(MAX(bytes, 1), 1);
    if (bytes > SIZE_MAX / 2)
        return NULL;

    size_t length = whole_pages(bytes);
    uint8_t *start =
        mmap(NULL, length + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED)
        return NULL;
    size_t skipped = -(uintptr_t)start % HUGE_PAGE;
    if (skipped)
        munmap(start, skipped);
    munmap(start + skipped + length, HUGE_PAGE - skipped);
#ifdef MADV_HUGEPAGE
    madvise(start + skipped, length, MADV_HUGEPAGE); /* only advice: small pages work too */
#endif
    return start + skipped;
}

void sxl_release(void *memory, size_t bytes)
{
    if (bytes < MAPPED_FROM)
        free(memory);
    else if (memory)
        munmap(memory, whole_pages(bytes));
}
