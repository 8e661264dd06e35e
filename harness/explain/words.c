/* Strings and their suffixes, as the lessons write them. */
#include "base/escape.h"
#include "explain/lessons.h"

enum {
    LONGEST_SPELLED = 14,
    SPELLINGS = 8
};

static const sxl_text *spelled_text;

void set_text_spelled(const sxl_text *text)
{
    spelled_text = text;
}

const char *spell(const string_t *string, size_t from, size_t count)
{
    static char spellings[SPELLINGS][12 * LONGEST_SPELLED];
    static unsigned next;
    bool own = !string || string->length == spelled_text->length;
    size_t length = own ? spelled_text->length : string->length;
    unsigned size = own ? spelled_text->symbol_size : sizeof(index_t);
    SCOPED(buffer_t) escaped = {0}, shown = {0};

    from = MIN(from, length);
    count = MIN(count, length - from);
    append_escaped(&escaped,
                   (const uint8_t *)(own ? spelled_text->symbols : string->symbols) + from * size,
                   MIN(count, LONGEST_SPELLED), size);
    for (size_t i = 0; i < escaped.size; i++)
        append_format(&shown, escaped.data[i] == ' ' ? "␣" : "%c", escaped.data[i]);
    char *spelling = spellings[next++ % SPELLINGS];
    snprintf(spelling, sizeof *spellings, "%s%s", count ? buffer_text(&shown) : "∅",
             count > LONGEST_SPELLED ? "…" : "");
    return spelling;
}

void put_string(const string_t *string, size_t length)
{
    table_t table = start_table("position|symbol");

    for (size_t i = 0; i < length; i++) {
        add_cell(&table, "%zu", i);
        add_cell(&table, "%s", spell(string, i, 1));
    }
    put_sideways(&table);
}

void put_suffixes(const string_t *string, const index_t *sa, const index_t *lcp, size_t count)
{
    table_t table = start_table(lcp ? ">row|>position|>LCP|suffix" : ">row|>position|suffix");

    for (size_t row = 0; row < count; row++) {
        add_cell(&table, "%zu", row);
        add_cell(&table, "%u", sa[row]);
        if (lcp)
            add_cell(&table, "%u", lcp[row]);
        add_cell(&table, "%s", spell(string, sa[row], SIZE_MAX));
    }
    put_table(&table);
}
