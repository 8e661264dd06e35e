#include "case/ranks.h"

#include <stdlib.h>

static int compare_items(const void *left, const void *right)
{
    int64_t a = *(const int64_t *)left;
    int64_t b = *(const int64_t *)right;

    return (a > b) - (a < b);
}

/* The different items of these parts, rising. */
static buffer_t list_items(buffer_t *const parts[2], size_t size)
{
    bool seen[256] = {false};
    buffer_t items = {0};
    size_t count = 0;

    for (size_t p = 0; p < 2; p++) {
        for (size_t i = 0; i < parts[p]->size / size; i++) {
            uint64_t item = get_number(parts[p]->data, size, i);
            if (item >= COUNT_OF(seen) || !seen[item])
                APPEND(&items, uint64_t, item);
            if (item < COUNT_OF(seen))
                seen[item] = true;
        }
    }
    int64_t *sorted = ITEMS(items, int64_t);
    if (items.size)
        qsort(sorted, ITEM_COUNT(items, int64_t), sizeof *sorted, compare_items);
    for (size_t i = 0; i < ITEM_COUNT(items, int64_t); i++)
        if (count == 0 || sorted[i] != sorted[count - 1])
            sorted[count++] = sorted[i];
    items.size = count * sizeof *sorted;
    return items;
}

uint64_t rank_items(case_t *c, int64_t first, uint64_t room)
{
    bool text = c->kind->shape == OF_TEXT;
    buffer_t *const parts[] = {&c->parts[text ? SYMBOLS : VALUES], &c->parts[PATTERNS]};
    size_t size = text ? c->settings.symbol_size : c->settings.value_size;
    buffer_t items = list_items(parts, size);
    uint64_t count = ITEM_COUNT(items, int64_t);

    for (size_t p = 0; p < 2 && count; p++) {
        for (size_t i = 0; i < parts[p]->size / size; i++) {
            int64_t item = (int64_t)get_number(parts[p]->data, size, i);
            const int64_t *found = bsearch(&item, items.data, count, sizeof item, compare_items);
            uint64_t rank = (uint64_t)(found - ITEMS(items, int64_t));
            set_number(parts[p]->data, size, i,
                       (uint64_t)first + (count > room ? rank * room / count : rank));
        }
    }
    free_buffer(&items);
    return count;
}

void narrow_text(case_t *c)
{
    size_t size = c->settings.symbol_size;
    buffer_t *const parts[] = {&c->parts[SYMBOLS], &c->parts[PATTERNS]};

    c->parts[ENDS].size = 0;
    if (size == 1)
        return;
    rank_items(c, 0, 256);
    for (size_t p = 0; p < COUNT_OF(parts); p++) {
        parts[p]->size /= size;
        for (size_t i = 0; i < parts[p]->size; i++)
            parts[p]->data[i] = (uint8_t)get_number(parts[p]->data, size, i);
    }
    c->settings.symbol_size = 1;
}
