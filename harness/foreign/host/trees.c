/* A function that gives a suffix tree: in four arrays, or through its adapter row by row. */
#include <stdio.h>
#include <valgrind/memcheck.h>

#include "foreign/host/host.h"

enum {
    PARENTS,
    STARTS,
    STOPS,
    LINKS,
    ROW_SIZE = 5
};

typedef int32_t tree_function_t(const void *text, int32_t n, int32_t *parent, int32_t *start,
                                int32_t *end, int32_t *link);

static buffer_t *rows_so_far;

void add_row(const long long *numbers)
{
    append_bytes(rows_so_far, numbers, ROW_SIZE * sizeof *numbers);
}

/* The root needs no row, so the cells of node 0 may stay as they were, which is negative. */
void list_rows(const code_t *code, const call_t *call, const void *text, buffer_t *rows)
{
    static const char *const names[] = {"the parents", "the starts", "the ends", "the links"};
    const sxl_backend *backend = ITEMS(code->backends, sxl_backend) + call->backend;
    size_t room = choose_form(backend) ? 0 : 2 * call->index.text.length + 2;
    fence_t *fences[COUNT_OF(names)];
    int32_t *cells[COUNT_OF(names)];

    rows_so_far = rows;
    for (size_t k = 0; k < COUNT_OF(names); k++) {
        array_t array = {.bytes = room * sizeof **cells, .cell_size = sizeof **cells};
        snprintf(array.name, sizeof array.name, "%s", names[k]);
        cells[k] = fenced(fences[k] = open_fence(call, &array, NULL));
        (void)VALGRIND_MAKE_MEM_DEFINED(cells[k], MIN(array.bytes, sizeof **cells));
    }
    memset(cells[LINKS], 0xff, room * sizeof **cells);
    start_clock();
    int32_t count =
        ((tree_function_t *)code->fill)(text, (int32_t)call->index.text.length, cells[PARENTS],
                                        cells[STARTS], cells[STOPS], cells[LINKS]);
    stop_clock(1);
    if (count < 0 || (size_t)count > room)
        convict(WRONG_ANSWER, "count",
                "it gave %d for the number of nodes, where there is room for %zu", count, room);
    for (int32_t v = 0; v < count; v++) {
        bool is_root = cells[PARENTS][v] < 0 || cells[PARENTS][v] == v;
        add_row((long long[]){v, cells[PARENTS][v], is_root && count > 1 ? 0 : cells[STARTS][v],
                              is_root && count > 1 ? 0 : cells[STOPS][v], cells[LINKS][v]});
    }
    for (size_t k = 0; k < COUNT_OF(names); k++)
        close_fence(fences[k]);
}
