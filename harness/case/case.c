#include "case/case.h"

#include <xxhash.h>

void reset_case(case_t *c, const job_t *job)
{
    c->job = job;
    c->settings = (settings_t){.symbol_size = 1,
                               .value_size = 8,
                               .width = 32,
                               .threads = 1,
                               .question = {.min_count = 2, .strands = SXL_PLUS}};
    c->family = "";
    c->symbols.size = c->values.size = c->patterns.size = 0;
    c->ends.count = c->pairs.count = c->pattern_ends.count = 0;
}

part_t case_part(const case_t *c, size_t which)
{
    size_t symbol = MAX(c->settings.symbol_size, 1), value = MAX(c->settings.value_size, 1);

    return (part_t[]){
        {"symbols", c->symbols.data, c->symbols.size / symbol, symbol},
        {"ends", c->ends.items, c->ends.count, sizeof(uint64_t)},
        {"values", c->values.data, c->values.size / value, value},
        {"pairs", c->pairs.items, 2 * c->pairs.count, sizeof(uint64_t)},
        {"patterns", c->patterns.data, c->patterns.size / symbol, symbol},
        {"pattern_ends", c->pattern_ends.items, c->pattern_ends.count, sizeof(uint64_t)}}[which];
}

void *extend_part(case_t *c, size_t which, size_t count)
{
    buffer_t *const buffers[PART_COUNT] = {&c->symbols, NULL, &c->values, NULL, &c->patterns};

    if (buffers[which])
        return extend_buffer(buffers[which], count * case_part(c, which).item_size);
    if (which == 3)
        return EXTEND(&c->pairs, (count + 1) / 2);
    return EXTEND(which == 1 ? &c->ends : &c->pattern_ends, count);
}

void copy_case(case_t *to, const case_t *from)
{
    reset_case(to, from->job);
    to->settings = from->settings;
    to->family = from->family ? from->family : "";
    for (size_t k = 0; k < PART_COUNT; k++) {
        part_t part = case_part(from, k);
        void *items = extend_part(to, k, part.count);
        if (part.count)
            memcpy(items, part.items, part.count * part.item_size);
    }
}

void free_case(case_t *c)
{
    free_buffer(&c->symbols), free_buffer(&c->values), free_buffer(&c->patterns);
    FREE_LIST(&c->ends), FREE_LIST(&c->pairs), FREE_LIST(&c->pattern_ends);
}

uint64_t case_checksum(const case_t *c)
{
    uint64_t checksum = 0;

    for (size_t k = 0; k < PART_COUNT; k++) {
        part_t part = case_part(c, k);
        if (part.count)
            checksum = XXH3_64bits_withSeed(part.items, part.count * part.item_size, checksum);
    }
    return checksum;
}

size_t case_size(const case_t *c)
{
    return c->job->shape == OF_TEXT ? case_text(c).length : case_values(c).length;
}

sxl_text case_text(const case_t *c)
{
    unsigned size = c->settings.symbol_size;

    return (sxl_text){c->symbols.data,
                      c->symbols.size / size,
                      size,
                      c->ends.count,
                      c->ends.items,
                      &c->settings.question.breaks,
                      .break_count = c->settings.question.break_count};
}

sxl_values case_values(const case_t *c)
{
    unsigned size = c->settings.value_size;

    return (sxl_values){c->values.data, c->values.size / size, size == 4 ? SXL_UINT32 : SXL_INT64};
}

int64_t case_value(const case_t *c, size_t i)
{
    return (int64_t)get_number(c->values.data, c->settings.value_size, i);
}

sxl_pattern case_pattern(const case_t *c, size_t q)
{
    const uint64_t *ends = c->pattern_ends.items;
    size_t start = q ? ends[q - 1] : 0;

    return (sxl_pattern){c->patterns.data + start * c->settings.symbol_size, ends[q] - start};
}

void generate_case(case_t *c, const family_t *family, recipe_t recipe)
{
    if (family->shape == OF_TEXT)
        c->settings.symbol_size = generate(family, recipe, &c->symbols);
    else
        c->settings.value_size = generate(family, recipe, &c->values);
    c->family = family->name;
}

void narrow_values(case_t *c)
{
    size_t n = case_size(c);
    buffer_t narrow = {0};

    if (c->job->shape != OF_ARRAY || c->settings.value_size == 4)
        return;
    for (size_t i = 0; i < n; i++)
        if (case_value(c, i) < 0 || case_value(c, i) > UINT32_MAX)
            return;
    reserve_buffer(&narrow, 4 * n);
    for (size_t i = 0; i < n; i++)
        APPEND(&narrow, uint32_t, (uint32_t)case_value(c, i));
    free_buffer(&c->values);
    c->values = narrow;
    c->settings.value_size = 4;
}

void widen_values(case_t *c)
{
    buffer_t wide = {0};

    reserve_buffer(&wide, case_size(c) * sizeof(int64_t));
    for (size_t i = 0; i < case_size(c); i++)
        APPEND(&wide, int64_t, case_value(c, i));
    free_buffer(&c->values);
    c->values = wide;
    c->settings.value_size = sizeof(int64_t);
}

static void take_lcp_array(case_t *c, const sxl_text *text, const sxl_options *options)
{
    unsigned width = sxl_width(text, NULL);
    SCOPED(buffer_t) sa = {0};

    c->settings.value_size = width / 8;
    require(sxl_sort(text, width, extend_buffer(&sa, text->length * width / 8),
                     extend_buffer(&c->values, text->length * width / 8), options),
            options);
}

/* Inner nodes keep their numbers, and the leaves follow them by row. */
static void take_suffix_tree(case_t *c, const sxl_text *text, const sxl_options *options)
{
    sxl_tree *tree;

    require(sxl_tree_build(text, options, &tree), options);
    size_t nodes = sxl_tree_nodes(tree);
    int64_t *parents = extend_buffer(&c->values, (nodes + text->length) * sizeof *parents);

    for (size_t v = 0; v < nodes; v++)
        parents[v] = v ? (int64_t)sxl_tree_node(tree, v).parent : -1;
    for (size_t row = 0, node = 0, next = 1; row < text->length; row++) {
        while (sxl_tree_node(tree, node).right <= row)
            node = (size_t)parents[node];
        while (next < nodes && sxl_tree_node(tree, next).left == row)
            node = next++;
        parents[nodes + row] = (int64_t)node;
    }
    sxl_tree_free(tree);
}

static void take_text(case_t *c, const sxl_text *text)
{
    sxl_error error;
    sxl_options options = {.error = &error};

    if (c->job->shape == OF_ARRAY) {
        take_lcp_array(c, text, &options);
    } else if (c->job->shape == OF_TREE) {
        take_suffix_tree(c, text, &options);
    } else {
        c->settings.symbol_size = text->symbol_size;
        append_bytes(&c->symbols, text->symbols, text->length * text->symbol_size);
        for (size_t d = 0; text->documents > 1 && d < text->documents; d++)
            ADD(&c->ends, text->ends[d]);
    }
    c->settings.width = case_size(c) + text->documents < INT32_MAX - 8 ? 32 : 64;
}

void derive_case(case_t *c, const sxl_text *text, size_t most, size_t documents)
{
    size_t n = MIN(most, text->length);
    bool whole = n == text->length;
    SCOPED_LIST number_list_t ends = {0};

    for (size_t d = 1; d < documents; d++)
        ADD(&ends, (uint64_t)((double)n * (double)d / (double)documents));
    for (size_t d = 0; !documents && d + 1 < text->documents && (whole || text->ends[d] < n); d++)
        ADD(&ends, text->ends[d]);
    ADD(&ends, n);
    take_text(c, &(sxl_text){text->symbols, n, text->symbol_size, ends.count, .ends = ends.items});
}

size_t cost_units(const case_t *c)
{
    return c->job->flags & PER_QUERY ? c->pairs.count + c->pattern_ends.count : case_size(c);
}
