#include "input/sheet.h"

#include <inttypes.h>
#include <strings.h>

#include "base/escape.h"

enum {
    SAMPLE_ROWS = 64,
    CELL_BLOCK = 1 << 14 /* by which libcsv enlarges its buffer */
};

bool is_error_cell(const char *cell, size_t length)
{
    static const char *const errors[] = {"#N/A",   "#DIV/0!", "#VALUE!", "#REF!",
                                         "#NAME?", "#NUM!",   "#NULL!"};

    for (size_t k = 0; k < COUNT_OF(errors); k++)
        if (length == strlen(errors[k]) && memcmp(cell, errors[k], length) == 0)
            return true;
    return false;
}

/* Between blanks there are no empty cells, unless they are quoted. */
static void take_cell(void *bytes, size_t length, void *state)
{
    sheet_t *sheet = state;

    if (bytes || sheet->separator != ' ')
        add_formatted(&sheet->cells, "%.*s", (int)MIN(length, (size_t)INT32_MAX),
                      bytes ? (char *)bytes : "");
}

static void take_row(int last, void *state)
{
    (void)last;
    ((sheet_t *)state)->in_row = false;
}

static void start_parser(sheet_t *sheet, char separator)
{
    sheet->separator = separator;
    csv_init(&sheet->parser, CSV_EMPTY_IS_NULL);
    csv_set_delim(&sheet->parser, (unsigned char)separator);
    csv_set_blk_size(&sheet->parser, CELL_BLOCK);
}

static bool is_comment(const char *line)
{
    line += strspn(line, " ");
    return *line == '#' && !is_error_cell(line, strcspn(line, " \t,;"));
}

/* Takes a line without its end, and returns whether that completes a row. A row of separators
 * alone, as spreadsheets leave below a table, is none. */
static bool feed_line(sheet_t *sheet, buffer_t *line)
{
    const char *text = buffer_text(line);
    size_t mark = strncmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0; /* files joined by cat */

    if (!sheet->in_row) {
        free_words(&sheet->cells);
        if (is_comment(text + mark) ||
            !text[mark + strspn(text + mark, (char[]){sheet->separator, ' ', '\t', '\f', 0x1a, 0})])
            return false;
    }
    for (size_t i = 0; sheet->separator == ' ' && i < line->size; i++)
        line->data[i] = line->data[i] == '\t' ? ' ' : line->data[i];
    APPEND(line, char, '\n');
    sheet->in_row = true;
    if (csv_parse(&sheet->parser, line->data + mark, line->size - mark, take_cell, take_row,
                  sheet) != line->size - mark)
        die(EXIT_RESOURCE, "out of memory");
    return !sheet->in_row && sheet->cells.count > 0;
}

/* Parses what the reader holds, without taking it. A row that is cut off there is left out. */
static sheet_t sample_with(const reader_t *reader, char separator)
{
    const uint8_t *at = reader->text + reader->at, *end = reader->text + reader->filled;
    SCOPED(buffer_t) line = {0};
    sheet_t trial = {0};

    start_parser(&trial, separator);
    while (at < end && trial.sample.count < SAMPLE_ROWS) {
        const uint8_t *stop = memchr(at, '\n', (size_t)(end - at));
        if (!stop && trial.sample.count)
            break;
        line.size = 0;
        append_bytes(&line, at, (size_t)((stop ? stop : end) - at));
        at = stop ? stop + 1 : end;
        if (feed_line(&trial, &line)) {
            ADD(&trial.sample, trial.cells);
            trial.cells = (words_t){0};
        }
    }
    while (trial.captions < trial.sample.count && trial.sample.items[trial.captions].count == 1)
        trial.captions++;
    free_words(&trial.cells);
    csv_free(&trial.parser);
    return (sheet_t){.separator = separator, .sample = trial.sample, .captions = trial.captions};
}

static void free_sample(sheet_t *sheet)
{
    FOR_EACH (row, sheet->sample)
        free_words(row);
    FREE_LIST(&sheet->sample);
}

/* How many rows have as many cells as the first that has several. */
static size_t even_rows(const sheet_t *trial)
{
    size_t count = 0;

    for (size_t k = trial->captions; k < trial->sample.count; k++)
        count += trial->sample.items[k].count == trial->sample.items[trial->captions].count;
    return count;
}

/* The separator is the one that gives the most rows of equal length. A tab wins a tie, since names
 * hold commas and hardly ever tabs; unless it is only there to align the cells. */
static char find_separator(const reader_t *reader, char *rival)
{
    static const char candidates[] = "\t,; ";
    size_t even[4], rows[4], best = 0;

    for (size_t k = 0; k < COUNT_OF(even); k++) {
        sheet_t trial = sample_with(reader, candidates[k]);
        even[k] = even_rows(&trial);
        rows[k] = trial.sample.count;
        best = k < 3 && even[k] > even[best] ? k : best;
        free_sample(&trial);
    }
    bool aligned = best == 0 && even[0] < rows[0] && even[3] == rows[3] &&
                   memmem(reader->text + reader->at, reader->filled - reader->at, "\t\t", 2);
    *rival = best == 1 && even[2] == even[1] ? ';' : '\0';
    if (even[best] == 0 || aligned)
        return ' ';
    return candidates[best];
}

void open_sheet(sheet_t *sheet, reader_t *reader, char separator)
{
    char rival = 0;

    peek_byte(reader);
    const char *first = (const char *)reader->text + reader->at;
    if (reader->filled - reader->at >= 6 && memcmp(first, "sep=", 4) == 0 && first[4] &&
        strchr("\t,;|", first[4]) && first[5] == '\n') {
        if (!separator)
            separator = first[4];
        skip_line(reader);
        peek_byte(reader);
    }
    if (!separator)
        separator = find_separator(reader, &rival);
    *sheet = sample_with(reader, separator);
    sheet->reader = reader;
    sheet->rival = rival;
    sheet->captions = sheet->captions < sheet->sample.count ? sheet->captions : 0;
    start_parser(sheet, separator);
}

void close_sheet(sheet_t *sheet)
{
    if (!sheet->reader)
        return;
    free_sample(sheet);
    free_words(&sheet->cells);
    csv_free(&sheet->parser);
    sheet->reader = NULL;
}

static void tell_of_comment(sheet_t *sheet, const char *line)
{
    if (sheet->told_of_comment || sheet->rows == 0 || sheet->separator == ' ' ||
        !is_comment(line) || !strchr(line, sheet->separator))
        return;
    note("%s:%" PRIu64 " is left out as a comment; if it is a row, quote its first cell",
         sheet->reader->name, sheet->line);
    sheet->told_of_comment = true;
}

bool next_cells(sheet_t *sheet)
{
    reader_t *reader = sheet->reader;
    SCOPED(buffer_t) line = {0};

    if (sheet->rival)
        reject_line(reader, reader->line,
                    "the cells may be parted by commas or by semicolons; choose with --separator , "
                    "or --separator ';'");
    while (peek_byte(reader) != EOF) {
        sheet->line = sheet->in_row ? sheet->line : reader->line;
        line.size = 0;
        for (int byte = next_in_line(reader); byte != EOF; byte = next_in_line(reader))
            APPEND(&line, uint8_t, (uint8_t)byte);
        if (strlen(buffer_text(&line)) < line.size) {
            reject_line(reader, reader->line - 1, "this line holds a zero byte");
            return false;
        }
        if (!sheet->in_row)
            tell_of_comment(sheet, buffer_text(&line));
        if (feed_line(sheet, &line)) {
            sheet->rows++;
            return !reader->problem->status;
        }
    }
    if (sheet->in_row)
        reject_line(reader, sheet->line, "a quote is opened in this row, and never closed");
    return false;
}

static size_t count_named(const words_t *row, const char *title, bool exactly, size_t *last)
{
    size_t count = 0;

    for (size_t k = 0; k < row->count; k++) {
        if ((exactly ? strcmp : strcasecmp)(row->items[k], title) == 0) {
            *last = k + 1;
            count++;
        }
    }
    return count;
}

bool skip_to_title(sheet_t *sheet, const char *column)
{
    for (size_t k = 0; !parse_size(column, &(uint64_t){0}) && k < sheet->sample.count; k++) {
        if (count_named(&sheet->sample.items[k], column, false, &(size_t){0})) {
            sheet->captions = k;
            return true;
        }
    }
    return false;
}

/* A number is a title only where there is no such column. */
size_t find_column(const sheet_t *sheet, const words_t *first, const char *column, bool *by_title)
{
    uint64_t number = 0;
    size_t found = 0;
    SCOPED(buffer_t) titles = {0};

    *by_title = !parse_size(column, &number) || number == 0 || number > first->count;
    if (!*by_title)
        return number;
    size_t namesakes = count_named(first, column, true, &found);
    if (!namesakes)
        namesakes = count_named(first, column, false, &found);
    for (size_t k = 0; k < MIN(first->count, 8); k++) {
        SCOPED(chars_t) shown = escape_text(first->items[k]);
        append_format(&titles, "%s'%.30s'", k ? ", " : "", shown);
    }
    if (namesakes == 1)
        return found;
    if (namesakes > 1)
        reject_line(sheet->reader, sheet->line,
                    "%zu columns are named '%s'; choose one with --column NUMBER", namesakes,
                    column);
    else
        reject_line(
            sheet->reader, sheet->line,
            "no column is named '%s' among %s%s; --column also takes a number from 1 to %zu",
            column, buffer_text(&titles), first->count > 8 ? ", ..." : "", first->count);
    return 0;
}
