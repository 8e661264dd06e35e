#include "input/patterns.h"

#include <ctype.h>

#include "base/words.h"
#include "input/named_patterns.h"

static const char *add_numbers(corpus_t *list, const char *typed, const char *end)
{
    uint64_t most = list->symbol_size == 2 ? UINT16_MAX : UINT32_MAX;

    while (typed < end) {
        uint64_t value = 0;
        if (*typed && strchr(" \t,;\"", *typed)) {
            typed++;
            continue;
        }
        if (!isdigit((unsigned char)*typed))
            return "the text has integer symbols, so a pattern is numbers such as 256,1";
        for (; typed < end && isdigit((unsigned char)*typed) && value <= most; typed++)
            value = 10 * value + (uint64_t)(*typed - '0');
        if (value > most)
            return "a number in it is too large for the text's symbols";
        append_number(&list->symbols, list->symbol_size, value);
    }
    return NULL;
}

/* The byte that an escape stands for, or -1. `*typed` starts after the backslash. */
static int unescape(const char **typed, const char *end)
{
    static const char letters[] = "\\tnr";
    const char *at = *typed;
    const char *letter = at < end && *at ? strchr(letters, *at) : NULL;

    *typed += letter != NULL;
    if (letter)
        return "\\\t\n\r"[letter - letters];
    if (end - at < 3 || *at != 'x' || !isxdigit((unsigned char)at[1]) ||
        !isxdigit((unsigned char)at[2]))
        return -1;
    *typed += 3;
    return (int)strtol((char[]){at[1], at[2], '\0'}, NULL, 16);
}

/* A sequence holds no blanks, so those of a pattern in triplets go. */
static const char *add_bytes(patterns_t *patterns, const char *typed, const char *end)
{
    while (typed < end) {
        int byte = (unsigned char)*typed++;
        if (is_for_sequences(patterns) && is_blank(byte))
            continue;
        if (byte == '\\' && patterns->escapes)
            byte = unescape(&typed, end);
        if (byte < 0)
            return "the escapes are \\xNN, \\t, \\n, \\r and \\\\";
        APPEND(&patterns->list.symbols, uint8_t,
               (uint8_t)(patterns->list.upper_cased ? toupper(byte) : byte));
    }
    return NULL;
}

const char *add_pattern(patterns_t *patterns, const char *typed, size_t length)
{
    corpus_t *list = &patterns->list;
    size_t before = list->symbols.size;
    const char *fault = list->symbol_size == 1 ? add_bytes(patterns, typed, typed + length)
                                               : add_numbers(list, typed, typed + length);

    if (!fault && list->symbols.size == before)
        return "a pattern cannot be empty";
    end_document(list);
    return fault;
}

/* Blanks around a pattern are part of it, except where the text can hold none. */
static void add_line(patterns_t *patterns, reader_t *reader, uint64_t number, buffer_t *line)
{
    bool bare = is_for_sequences(patterns) || patterns->list.symbol_size > 1;
    size_t from = 0;
    size_t to = line->size;

    while (from < to && is_blank(line->data[from]))
        from++;
    while (from < to && is_blank(line->data[to - 1]))
        to--;
    if (from == to || (bare && line->data[from] == '#'))
        return;
    if (bare && memchr(line->data, 0, line->size)) {
        reject_line(reader, number, "this line holds a zero byte");
        return;
    }
    const char *fault = is_for_sequences(patterns) && patterns->list.symbol_size == 1
                            ? add_loose_sequence(patterns, buffer_text(line), number == 1)
                            : add_pattern(patterns, (const char *)line->data + (bare ? from : 0),
                                          bare ? to - from : line->size);
    if (fault)
        reject_line(reader, number, "%s", fault);
}

static void parse_pattern_lines(const loader_t *loader, reader_t *reader, patterns_t *patterns)
{
    SCOPED(buffer_t) line = {0};

    while (peek_byte(reader) != EOF && has_room_for(loader, 0)) {
        uint64_t number = reader->line;
        if (read_line(loader, reader, &line))
            add_line(patterns, reader, number, &line);
    }
}

static void drop_empty_records(corpus_t *list)
{
    uint64_t *ends = ITEMS(list->ends, uint64_t);
    uint64_t *name_ends = ITEMS(list->name_ends, uint64_t);
    size_t kept = 0;

    list->names.size = 0;
    for (size_t d = 0, start = 0; d < ITEM_COUNT(list->ends, uint64_t); d++) {
        size_t length = name_ends[d] - start;
        if (ends[d] > (kept ? ends[kept - 1] : 0)) {
            if (length)
                memmove(list->names.data + list->names.size, list->names.data + start, length);
            list->names.size += length;
            ends[kept] = ends[d];
            name_ends[kept++] = list->names.size;
        }
        start += length;
    }
    list->ends.size = list->name_ends.size = kept * sizeof *ends;
}

/* In a sequence, '>' and '@' can only start a header. In any other text they might be meant. */
static format_t format_of_patterns(const char *path, const patterns_t *patterns, reader_t *reader)
{
    format_t format = patterns->reading.format ? patterns->reading.format : format_of_path(path);

    if (format == FORMAT_FASTA || format == FORMAT_FASTQ || patterns->reading.format)
        return format;
    while (peek_byte(reader) == '\n')
        next_byte(reader);
    if (peek_byte(reader) != '>' && peek_byte(reader) != '@')
        return FORMAT_LINES;
    if (is_for_sequences(patterns))
        return peek_byte(reader) == '>' ? FORMAT_FASTA : FORMAT_FASTQ;
    if (!patterns->reading.quiet)
        note("%s looks like FASTA or FASTQ, but is read as one pattern a line; --patterns-format "
             "says which",
             reader->name);
    return FORMAT_LINES;
}

bool read_patterns(const char *path, patterns_t *patterns, problem_t *problem)
{
    reader_t *reader = open_reader(path, patterns->reading.memory, problem);
    loader_t loader = {&patterns->list, &patterns->reading, path, .problem = problem};

    if (!reader)
        return false;
    size_t before = patterns->list.ends.size;
    patterns->had_titles = false;
    patterns->noted_columns = 0;
    format_t format = format_of_patterns(path, patterns, reader);
    if (format == FORMAT_LINES) {
        if (!read_pattern_table(&loader, reader, patterns))
            parse_pattern_lines(&loader, reader, patterns);
    } else if (patterns->list.symbol_size > 1) {
        reject_line(reader, 1, "sequences cannot be searched in a text of integers");
    } else {
        (format == FORMAT_FASTA ? parse_fasta : parse_fastq)(&loader, reader);
    }
    drop_empty_records(&patterns->list);
    patterns->may_have_title = format == FORMAT_LINES && !patterns->had_titles;
    if (patterns->list.ends.size == before && !problem->status && !patterns->reading.quiet)
        note("%s holds no patterns", reader->name);
    return close_reader(reader);
}

buffer_t list_patterns(const patterns_t *patterns)
{
    sxl_text all = corpus_text(&patterns->list);
    buffer_t list = {0};

    reserve_buffer(&list, all.documents * sizeof(sxl_pattern));
    for (size_t q = 0, start = 0; q < all.documents; start = all.ends[q++])
        APPEND(&list, sxl_pattern,
               (sxl_pattern){(const uint8_t *)all.symbols + start * all.symbol_size,
                             all.ends[q] - start});
    return list;
}
