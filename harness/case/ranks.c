/* Renaming the symbols or values of a case so that their order stays. */
#include "case/mapping.h"

typedef LIST(int64_t) value_list_t;

static int compare_items(const void *left, const void *right)
{
    int64_t a = *(const int64_t *)left;
    int64_t b = *(const int64_t *)right;

    return (a > b) - (a < b);
}

/* The different items of these parts, rising. */
static value_list_t list_items(buffer_t *const parts[2], size_t size)
{
    bool seen[256] = {false};
    value_list_t items = {0};
    size_t count = 0;

    for (size_t p = 0; p < 2; p++) {
        for (size_t i = 0; i < parts[p]->size / size; i++) {
            uint64_t item = get_number(parts[p]->data, size, i);
            if (item >= COUNT_OF(seen) || !seen[item])
                ADD(&items, (int64_t)item);
            if (item < COUNT_OF(seen))
                seen[item] = true;
        }
    }
    int64_t *sorted = items.items;
    SORT_LIST(items, compare_items);
    for (size_t i = 0; i < items.count; i++)
        if (count == 0 || sorted[i] != sorted[count - 1])
            sorted[count++] = sorted[i];
    items.count = count;
    return items;
}

typedef struct {
    buffer_t *parts[2];
    size_t size, count;
    value_list_t items;
    int64_t *names; /* the new one of each item */
} renaming_t;

static renaming_t start_renaming(case_t *c)
{
    bool text = c->job->shape == OF_TEXT;
    renaming_t renaming = {{text ? &c->symbols : &c->values, &c->patterns},
                           .size = text ? c->settings.symbol_size : c->settings.value_size};

    renaming.items = list_items(renaming.parts, renaming.size);
    renaming.count = renaming.items.count;
    renaming.names = new_array(renaming.count, sizeof *renaming.names);
    return renaming;
}

static void finish_renaming(renaming_t *renaming)
{
    const int64_t *items = renaming->items.items;
    size_t size = renaming->size;

    for (size_t p = 0; p < 2 && renaming->count; p++) {
        buffer_t *part = renaming->parts[p];
        for (size_t i = 0; i < part->size / size; i++) {
            int64_t item = (int64_t)get_number(part->data, size, i);
            const int64_t *found =
                bsearch(&item, items, renaming->count, sizeof item, compare_items);
            set_number(part->data, size, i, (uint64_t)renaming->names[found - items]);
        }
    }
    FREE_LIST(&renaming->items);
    free(renaming->names);
}

static void name_by_rank(renaming_t *renaming, int64_t first, uint64_t room)
{
    uint64_t count = renaming->count;

    for (uint64_t rank = 0; rank < count; rank++)
        renaming->names[rank] = first + (int64_t)(count > room ? rank * room / count : rank);
}

uint64_t rank_items(case_t *c, int64_t first, uint64_t room)
{
    renaming_t renaming = start_renaming(c);

    name_by_rank(&renaming, first, room);
    finish_renaming(&renaming);
    return renaming.count;
}

/* Moves the names, which never fall, as little as will make them rise within these bounds. */
static void part_names(renaming_t *renaming, int64_t lowest, int64_t highest)
{
    uint64_t span = (uint64_t)highest - (uint64_t)lowest;
    int64_t *names = renaming->names;
    size_t count = renaming->count;

    if (count > 0 && count - 1 > span)
        name_by_rank(renaming, lowest, span + 1);
    for (size_t k = 0; k < count && count - 1 <= span; k++)
        names[k] =
            MIN(MAX(names[k], k ? names[k - 1] + 1 : lowest), highest - (int64_t)(count - 1 - k));
}

void squeeze_values(case_t *c, int64_t lowest, int64_t highest)
{
    renaming_t renaming = start_renaming(c);

    for (size_t k = 0; k < renaming.count; k++)
        renaming.names[k] = renaming.items.items[k];
    part_names(&renaming, lowest, highest);
    finish_renaming(&renaming);
}

/* Until the last step, a name is a place in the list of allowed symbols: some bytes, and then all
 * from 256 to the top. */
void squeeze_symbols(case_t *c)
{
    const contract_t *contract = &c->settings.contract;
    renaming_t renaming = start_renaming(c);
    uint64_t top = MIN(MAX(contract->top_symbol, 255), UINT32_MAX >> (32 - 8 * renaming.size));
    uint64_t largest = top;
    int64_t bytes[256] = {0}, places[256], count = 0;

    for (unsigned byte = 0; byte < 256; byte++) {
        places[byte] = count;
        if (allows_symbol(contract, byte))
            bytes[count++] = byte;
    }
    for (size_t i = 0, n = case_size(c); i < n; i++)
        largest = MAX(largest, get_number(c->symbols.data, renaming.size, i));
    for (size_t k = 0; k < renaming.count; k++) {
        int64_t scaled = (int64_t)((uint64_t)renaming.items.items[k] * top / largest);
        renaming.names[k] = scaled < 256 ? places[scaled] : count + scaled - 256;
    }
    part_names(&renaming, 0, count + (int64_t)top - 256);
    for (int64_t *name = renaming.names; name < renaming.names + renaming.count; name++)
        *name = *name < count ? bytes[*name] : *name - count + 256;
    finish_renaming(&renaming);
}

void narrow_symbols(case_t *c)
{
    size_t size = c->settings.symbol_size;
    buffer_t *const parts[] = {&c->symbols, &c->patterns};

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

void narrow_text(case_t *c)
{
    c->ends.count = 0;
    narrow_symbols(c);
}
