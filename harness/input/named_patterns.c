#include "input/named_patterns.h"

#include <ctype.h>
#include <strings.h>

/* Takes the 5'- and -3' off a primer. */
static char *bare(char *cell)
{
    size_t length = strlen(cell);

    if (length >= 3 && strcmp(cell + length - 3, "-3'") == 0)
        cell[length - 3] = '\0';
    return strncmp(cell, "5'-", 3) == 0 ? cell + 3 : cell;
}

/* Whether a cell could be a sequence. Any letters could be a peptide. */
static bool is_sequence(const patterns_t *patterns, char *cell)
{
    const char *letters = patterns->peptides ? "ABCDEFGHIJKLMNOPQRSTUVWXYZ* " : "ACGTURYSWKMBDHVN ";
    const char *at = bare(cell);

    while (*at && strchr(letters, toupper((unsigned char)*at)))
        at++;
    return !*at && *bare(cell);
}

/* Whether letters that could be a peptide are written as a name is: a capital, then small ones. */
static bool is_capitalized(const patterns_t *patterns, char *cell)
{
    const char *word = bare(cell);

    return patterns->peptides && isupper((unsigned char)word[0]) && word[1] &&
           !word[1 + strspn(word + 1, "abcdefghijklmnopqrstuvwxyz")];
}

static bool is_clear_sequence(const patterns_t *patterns, char *cell)
{
    return is_sequence(patterns, cell) && !is_capitalized(patterns, cell);
}

typedef bool cell_test_t(const patterns_t *patterns, char *cell);

/* The one cell of a row, from 1, that passes a test; 0 if none or several do. */
static size_t only_cell(const patterns_t *patterns, const words_t *row, cell_test_t *passes)
{
    size_t found = 0, count = 0;

    for (size_t k = 0; k < row->count; k++)
        if (passes(patterns, row->items[k]))
            found = k + 1, count++;
    return count == 1 ? found : 0;
}

/* Groups of letters that are equally long but for a shorter last one. A word beside a sequence is
 * its name. */
static bool is_grouped(const patterns_t *patterns, const char *line, const words_t *words)
{
    size_t first = strlen(bare(words->items[0]));
    bool grouped = first <= 10 && !strpbrk(line, "\t,;");

    for (size_t k = 0; k < words->count; k++) {
        const char *word = bare(words->items[k]);
        grouped &= !strpbrk(word, "0123456789_") &&
                   (strlen(word) == first || (k + 1 == words->count && strlen(word) < first));
    }
    return grouped && (words->count > 2 || is_clear_sequence(patterns, words->items[0]) ==
                                               is_clear_sequence(patterns, words->items[1]));
}

static void note_titles(patterns_t *patterns)
{
    if (!patterns->reading.quiet && !patterns->had_titles)
        note("the patterns' first line has no sequence, and is taken for titles");
    patterns->had_titles = true;
}

/* Says, once for each column of a file, which of several cells that could be peptides is searched.
 */
static void note_column(patterns_t *patterns, const words_t *row, size_t column)
{
    if (!patterns->reading.quiet && !(patterns->noted_columns >> column % 64 & 1))
        note("the patterns are taken from column %zu, as '%.30s' is, since a capitalized word "
             "counts as a name; --column chooses another",
             column, row->items[column - 1]);
    patterns->noted_columns |= (uint64_t)1 << column % 64;
}

static words_t loose_words(const char *line)
{
    static const char between[] = " \t,;\"";
    words_t words = {0};

    for (const char *at = line; *(at += strspn(at, between)); at += strcspn(at, between))
        add_formatted(&words, "%.*s", (int)strcspn(at, between), at);
    return words;
}

const char *add_loose_sequence(patterns_t *patterns, const char *line, bool may_be_titles)
{
    static const char *const unclear =
        "a sequence has no space, tab or comma in it, and this is no row of one name and one "
        "sequence either; "
        "choose the sequences with --column, or name them in a FASTA file";
    SCOPED(buffer_t) sequence = {0};
    const char *name = NULL;
    size_t sequences = 0;

    if (!strpbrk(line, " \t,;\"'"))
        return add_pattern(patterns, line, strlen(line));
    SCOPED(words_t) words = loose_words(line);
    bool plain = only_cell(patterns, &words, is_sequence);
    bool grouped = words.count <= 1 || is_grouped(patterns, line, &words);
    FOR_EACH (word, words) {
        bool taken = grouped || (plain ? is_sequence : is_clear_sequence)(patterns, *word);
        append_text(&sequence, taken ? bare(*word) : "");
        sequences += taken;
        name = name || taken ? name : *word;
    }
    if (sequences == 1 && !grouped && !plain)
        note_column(patterns, &words, only_cell(patterns, &words, is_clear_sequence));
    if (sequences == 1 || (grouped && sequences)) {
        append_text(&patterns->list.names, name ? name : "");
        return add_pattern(patterns, buffer_text(&sequence), sequence.size);
    }
    if (sequences > 1 || (words.count && !may_be_titles))
        return unclear;
    if (words.count)
        note_titles(patterns);
    return NULL;
}

/* The titles that say by themselves which column has the patterns. */
static bool is_pattern_title(const char *cell)
{
    return strcasecmp(cell, "sequence") == 0 || strcasecmp(cell, "seq") == 0 ||
           strcasecmp(cell, "pattern") == 0;
}

static size_t count_filled(const words_t *row)
{
    size_t count = 0;

    FOR_EACH (cell, *row)
        count += **cell != '\0';
    return count;
}

/* How many of the first rows have a sequence in a column; if `from` is 1, without the very first.
 */
static size_t count_sequences(const patterns_t *patterns, const sheet_t *sheet, size_t column,
                              size_t from)
{
    size_t count = 0;

    for (size_t k = sheet->captions + from; k < sheet->sample.count; k++)
        count += column < sheet->sample.items[k].count &&
                 is_sequence(patterns, sheet->sample.items[k].items[column]);
    return count;
}

/* The column, from 1, that is titled as that of the patterns, or else has the most sequences. Of
 * two with as many, a capitalized word marks that of the names. 0 after a problem. */
static size_t guess_column(patterns_t *patterns, const sheet_t *sheet)
{
    const words_t *first = &sheet->cells;
    size_t best = 0, most = 0, rival = 0;

    for (size_t k = 0; k < first->count; k++)
        if (is_pattern_title(first->items[k]))
            return k + 1;
    for (size_t k = 0; k < first->count; k++) {
        size_t count =
            count_sequences(patterns, sheet, k, sheet->sample.count > sheet->captions + 1);
        if (!patterns->peptides) /* where titles are no sequences, the first row can tell too */
            count = count_sequences(patterns, sheet, k, 0);
        rival = count == most ? k + 1 : (count > most ? 0 : rival);
        best = count > most ? k + 1 : best;
        most = MAX(most, count);
    }
    size_t below_titles = sheet->captions + (sheet->sample.count > sheet->captions + 1);
    for (size_t k = below_titles; patterns->peptides && best && rival && k < sheet->sample.count;
         k++) {
        size_t clear = only_cell(patterns, &sheet->sample.items[k], is_clear_sequence);
        if (clear && clear <= first->count &&
            !only_cell(patterns, &sheet->sample.items[k], is_sequence)) {
            note_column(patterns, &sheet->sample.items[k], clear);
            return clear;
        }
    }
    if (best && rival)
        reject_line(sheet->reader, sheet->line,
                    "columns %zu and %zu could both hold the sequences; choose one with --column",
                    best, rival);
    else if (!best && sheet->sample.count > sheet->captions + 1)
        reject_line(sheet->reader, sheet->line,
                    "no column holds only the letters of a sequence; choose one with --column");
    return best && rival ? 0 : MAX(best, 1);
}

/* Columns count from 1, and are 0 until they are known. */
typedef struct {
    size_t patterns, names;
} columns_t;

static const char *add_row(patterns_t *patterns, words_t *cells, columns_t columns)
{
    size_t column = columns.patterns;
    bool sequences = is_for_sequences(patterns);

    if (column <= cells->count && !has_column(patterns->reading.table) && !patterns->had_titles &&
        is_capitalized(patterns, cells->items[column - 1]) && patterns->noted_columns &&
        only_cell(patterns, cells, is_clear_sequence)) {
        column = only_cell(patterns, cells, is_clear_sequence);
        note_column(patterns, cells, column);
    }
    if (column > cells->count || !*cells->items[column - 1])
        return "this row has no pattern in the column of the others";
    char *cell = cells->items[column - 1];
    if (sequences && !has_column(patterns->reading.table) && !is_sequence(patterns, cell))
        return "this row has no sequence in the column of the others; with --column it is searched "
               "as it is";
    for (size_t k = 0; k < cells->count; k++) {
        if (columns.names ? k + 1 == columns.names : k + 1 != column && *cells->items[k]) {
            append_text(&patterns->list.names, cells->items[k]);
            break;
        }
    }
    cell = sequences ? bare(cell) : cell;
    return add_pattern(patterns, cell, strlen(cell));
}

/* Whether the first row is such as `Name,Peptide`, above peptides that are written otherwise. */
static bool has_capitalized_titles(const patterns_t *patterns, const sheet_t *sheet, size_t column)
{
    char *title = sheet->cells.items[column - 1];
    bool words_only = true, clear_below = false;

    FOR_EACH (cell, sheet->cells)
        words_only &= !is_clear_sequence(patterns, *cell) && !strpbrk(*cell, "0123456789");
    for (size_t k = sheet->captions + 1; k < sheet->sample.count; k++)
        clear_below |= column <= sheet->sample.items[k].count &&
                       is_clear_sequence(patterns, sheet->sample.items[k].items[column - 1]);
    return clear_below && is_capitalized(patterns, title) &&
           (words_only || strcmp(title, "Peptide") == 0);
}

/* Finds the column in the first row, and returns whether that row holds titles. */
static bool start_table_of(patterns_t *patterns, const sheet_t *sheet, columns_t *columns)
{
    size_t *column = &columns->patterns;
    table_choice_t choice = patterns->reading.table;
    bool by_title = false;

    *column = has_column(choice) ? find_column(sheet, &sheet->cells, choice.column, &by_title)
                                 : guess_column(patterns, sheet);
    if (!*column)
        return true;
    char *cell = sheet->cells.items[*column - 1];
    patterns->had_titles = by_title || is_pattern_title(cell);
    if (!patterns->had_titles && is_for_sequences(patterns) &&
        (!is_sequence(patterns, cell) || has_capitalized_titles(patterns, sheet, *column)))
        note_titles(patterns);
    for (size_t k = 0; patterns->had_titles && k < sheet->cells.count; k++)
        if (strcasecmp(sheet->cells.items[k], "name") == 0 && k + 1 != *column)
            columns->names = k + 1;
    return patterns->had_titles;
}

/* Whether a line above the table has no word that could be a sequence. */
static bool is_caption(const patterns_t *patterns, const char *line)
{
    SCOPED(words_t) words = {0};
    bool caption = true;

    split_words(&words, line, ' ');
    if (words.count == 1) { /* it may be a row with another separator */
        free_words(&words);
        words = loose_words(line);
    }
    FOR_EACH (word, words)
        caption &= !is_sequence(patterns, *word);
    return caption;
}

/* Among the rows for sequences, one that has a single cell is a loose line. */
static const char *take_row(patterns_t *patterns, sheet_t *sheet, columns_t *columns)
{
    words_t *cells = &sheet->cells;

    if (!has_column(patterns->reading.table) && count_filled(cells) <= 1 && *cells->items[0] &&
        (columns->patterns <= 1 || cells->count == 1)) {
        if (columns->patterns || patterns->list.ends.size || !is_caption(patterns, cells->items[0]))
            return add_loose_sequence(patterns, cells->items[0], false);
        note_titles(patterns);
        return NULL;
    }
    if (sheet->rows <= sheet->captions ||
        (!columns->patterns && start_table_of(patterns, sheet, columns)))
        return NULL;
    return add_row(patterns, cells, *columns);
}

bool read_pattern_table(const loader_t *loader, reader_t *reader, patterns_t *patterns)
{
    table_choice_t choice = patterns->reading.table;
    columns_t columns = {0};
    sheet_t sheet;

    if (!has_column(choice) && !(is_for_sequences(patterns) && patterns->list.symbol_size == 1))
        return false;
    open_sheet(&sheet, reader, choice.separator);
    if (has_column(choice))
        skip_to_title(&sheet, choice.column);
    bool is_table = has_column(choice) || sheet.separator != ' ';
    while (is_table && has_room_for(loader, 0) && next_cells(&sheet)) {
        const char *fault = take_row(patterns, &sheet, &columns);
        if (fault)
            reject_line(reader, sheet.line, "%s", fault);
    }
    close_sheet(&sheet);
    return is_table;
}
