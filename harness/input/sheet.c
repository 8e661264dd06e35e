#include "input/sheet.h"

#include <ctype.h>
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

static const char *skip_padding(const char *at, char separator)
{
    while (is_blank(*at) && *at != separator)
        at++;
    return at;
}

/* The first quote that is not doubled, or the line's end. */
static const char *single_quote(const char *at)
{
    while (*(at = strchrnul(at, '"')) && at[1] == '"')
        at += 2;
    return at;
}

/* Appends a cell such as `"old" primer` or `"a "dry" one"` in proper quotes, and returns its end:
 * the first separator outside all pairs of quotes, or the first of all if they do not pair up. */
static const char *requote_cell(const char *cell, char separator, buffer_t *out)
{
    const char *end = cell + 1, *closed = NULL;
    size_t depth = 1;

    for (; *end && (depth || *end != separator); end++) {
        if (*end != '"')
            continue;
        bool opens = !depth || (end[-1] == ' ' && isalnum((unsigned char)end[1]));
        depth = opens ? depth + 1 : depth - 1;
        closed = closed || depth ? closed : end;
    }
    end = depth ? strchrnul(single_quote(cell + 1), separator) : end;
    const char *last = end - 1;
    while (is_blank(*last))
        last--;
    bool enclosed = *last == '"' && (depth || closed == last);
    append_text(out, "\"");
    for (const char *at = cell + enclosed; at <= last - enclosed; at++)
        append_bytes(out, *at == '"' ? "\"\"" : at, *at == '"' ? 2 : 1);
    append_text(out, "\"");
    return end;
}

/* Appends a line as RFC 4180 would have it. libcsv keeps a cell open after a quote that does not
 * end it, and would take the rows below for more of that cell. */
static void requote_line(sheet_t *sheet, const char *at, buffer_t *out)
{
    char separator = sheet->separator;

    for (bool open = sheet->in_row;; open = false) {
        const char *cell = skip_padding(at, separator), *end = strchrnul(cell, separator);
        if (open || *cell == '"') {
            const char *quote = single_quote(cell + !open);
            end = *quote ? skip_padding(quote + 1, separator) : quote;
        } else {
            sheet->quoting.unquoted = true;
            sheet->quoting.loose |= memchr(cell, '"', (size_t)(end - cell)) != NULL;
        }
        if (!*end || *end == separator) {
            append_bytes(out, at, (size_t)(end - at));
        } else if (open) {
            sheet->quoting.broken = true;
            append_text(out, "\"");
            return;
        } else {
            sheet->quoting.loose = true;
            end = requote_cell(cell, separator, out);
        }
        if (!*end)
            return;
        APPEND(out, char, separator);
        at = end + 1;
    }
}

/* The cells of a line if quotes meant nothing. A comma before a space is that of a sentence. */
static size_t count_bare_cells(const char *line, char separator)
{
    size_t count = 1;

    for (; *line; line++)
        count += *line == separator && (separator == '\t' || line[1] != ' ');
    return count;
}

/* Takes a line without its end, and returns whether that completes a row. A row of separators
 * alone, as spreadsheets leave below a table, is none. */
static bool feed_line(sheet_t *sheet, buffer_t *line)
{
    SCOPED(buffer_t) proper = {0};
    const char *text = buffer_text(line);
    size_t mark = strncmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0; /* files joined by cat */

    if (!sheet->in_row) {
        free_words(&sheet->cells);
        sheet->quoting = (quoting_t){.first = count_bare_cells(text, sheet->separator)};
        if (is_comment(text + mark) ||
            !text[mark + strspn(text + mark, (char[]){sheet->separator, ' ', '\t', '\f', 0x1a, 0})])
            return false;
    }
    for (size_t i = 0; sheet->separator == ' ' && i < line->size; i++)
        line->data[i] = line->data[i] == '\t' ? ' ' : line->data[i];
    sheet->quoting.lines++;
    sheet->quoting.last = count_bare_cells(text, sheet->separator);
    requote_line(sheet, text + mark, &proper);
    APPEND(&proper, char, '\n');
    sheet->in_row = true;
    if (csv_parse(&sheet->parser, proper.data, proper.size, take_cell, take_row, sheet) !=
        proper.size)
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

/* Two stray quotes, such as ditto marks, look like one quoted cell. They are told from one by the
 * shape of the table: without them, each line would be a whole row. A program that quotes every
 * cell leaves no stray ones. */
static void check_quotes(sheet_t *sheet)
{
    quoting_t row = sheet->quoting;
    size_t cells = sheet->cells.count, width = sheet->width > 1 ? sheet->width : row.first;
    bool tabs = sheet->separator == '\t', hides_separator = false;

    FOR_EACH (cell, sheet->cells)
        hides_separator |= strchr(*cell, '\n') && strchr(*cell, sheet->separator);
    bool joins_rows = hides_separator && (row.unquoted || cells != width) && width > 1 &&
                      row.first == width && row.last == width;
    bool joins_cells = tabs && row.lines == 1 && row.first == sheet->width && cells < row.first;
    bool splits_cell =
        !tabs && sheet->separator != ' ' && row.loose && sheet->width > 1 && cells > sheet->width;

    if (row.broken || joins_rows || joins_cells || splits_cell) {
        reject_line(sheet->reader, sheet->line,
                    "a quote in this row would %s; if it is part of the text, double it and put "
                    "the whole cell in quotes",
                    row.lines > 1 ? "join it with the rows below" : "shift its cells");
    } else if (hides_separator && !sheet->told_of_lines) {
        note("%s:%" PRIu64 ": quotes make one row of %zu lines", sheet->reader->name, sheet->line,
             row.lines);
        sheet->told_of_lines = true;
    }
    sheet->width = MAX(sheet->width, cells);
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
            check_quotes(sheet);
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
