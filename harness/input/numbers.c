#include "input/numbers.h"

#include <inttypes.h>

#include "base/escape.h"
#include "base/words.h"

/* Takes a line that starts with a word, or with an empty cell as `cell` then tells. Returns whether
 * it holds titles; else it could as well be data with a slip of the finger. */
static bool read_heading(numbers_t *numbers, token_t *token, size_t cell)
{
    bool series = cell > 1 && strcmp(token->text, "0") == 0; /* how pandas titles one */
    size_t words = 0, figures = 0;

    do {
        int64_t value;
        bool overflows;
        cell += words + figures > 0 ? MAX(token->commas, 1) : 0;
        *(parse_token(token, &value, &overflows) ? &figures : &words) += 1;
    } while (next_token(numbers->reader, token));
    numbers->grid.titles = cell;
    return words > figures || (series && cell == 2);
}

static void reject_token(numbers_t *numbers, uint64_t line, const token_t *token, const char *cause)
{
    SCOPED(chars_t) shown = escape_text(token->text);

    reject_line(numbers->reader, line, "'%s' %s", shown, cause);
}

static bool accept_number(numbers_t *numbers, uint64_t line, const token_t *token, int64_t value,
                          bool overflows)
{
    reader_t *reader = numbers->reader;
    char cause[128];

    if (overflows || value < numbers->least || value > numbers->most) {
        snprintf(cause, sizeof cause, "is outside %" PRId64 " to %" PRId64, numbers->least,
                 numbers->most);
        reject_token(numbers, line, token, cause);
    } else if (numbers->after_comma && token->after_comma && token->length == 3 &&
               token->text[0] == '0') {
        reject_token(numbers, line, token,
                     "after a comma looks like thousands; write numbers without separators inside");
    }
    numbers->line = line;
    numbers->after_comma = peek_byte(reader) == ',';
    return !reader->problem->status;
}

static bool start_npy(numbers_t *numbers)
{
    reader_t *reader = numbers->reader;
    npy_t *npy = &numbers->npy;

    if (!npy->size && !read_npy_header(reader, npy))
        return false;
    uint64_t chosen = 0;
    numbers->started = true;
    if (numbers->one_list &&
        (has_column(numbers->choice)
             ? !parse_size(numbers->choice.column, &chosen) || chosen == 0 || chosen > npy->columns
             : !numbers->choice.column && npy->columns > 1 && npy->count > npy->columns))
        reject_line(
            reader, 1,
            "the array has %" PRIu64
            " columns; choose one with --column NUMBER, or read every cell with --column all",
            npy->columns);
    numbers->column.chosen = chosen;
    return true;
}

static bool next_from_npy(numbers_t *numbers, int64_t *value)
{
    reader_t *reader = numbers->reader;
    npy_t *npy = &numbers->npy;

    if (!numbers->started && !start_npy(numbers))
        return false;
    while (!reader->problem->status && next_in_npy(reader, npy, value)) {
        if (numbers->column.chosen && (npy->taken - 1) % npy->columns + 1 != numbers->column.chosen)
            continue;
        numbers->line = (npy->taken - 1) / npy->columns + 1;
        if (*value >= numbers->least && *value <= numbers->most)
            return true;
        reject_line(reader, numbers->line, "%" PRId64 " is outside %" PRId64 " to %" PRId64, *value,
                    numbers->least, numbers->most);
    }
    return false;
}

/* Takes a line above the first number, and returns true, unless it is the first row. */
static bool pass_title(numbers_t *numbers, uint64_t line, token_t *token)
{
    token_t first = *token;
    bool unnamed_first = token->commas > 0 || (token->after_tab && is_word(token));
    int64_t value;
    bool overflows;

    if (strcmp(token->text, "\"\"") == 0) {
        numbers->gap = line;
        return true;
    }
    if (!unnamed_first && (!is_word(token) || parse_token(token, &value, &overflows) ||
                           (numbers->choice.column && numbers->grid.titles)))
        return false;
    numbers->gap = 0;
    if (!read_heading(numbers, token, unnamed_first ? 1 + MAX(token->commas, 1) : 1))
        reject_token(numbers, line, &first,
                     unnamed_first
                         ? "follows an empty cell"
                         : "is not a whole number; if the line is a title, start it with #");
    return true;
}

/* R prints the place of each line's first number before it, as in [1] 5 2 7. */
static bool is_place(reader_t *reader, const token_t *token)
{
    return token->bracketed && next_byte(reader) == ']' && peek_byte(reader) == ' ';
}

/* The next token of a loose list that is to be read as a number. */
static bool next_loose(numbers_t *numbers, token_t *token)
{
    reader_t *reader = numbers->reader;

    while (peek_byte(reader) != EOF) {
        uint64_t line = reader->line;
        if (!next_token(reader, token)) {
            if (numbers->cell)
                end_row(&numbers->grid, numbers->cell);
            numbers->cell = 0;
            continue;
        }
        if ((numbers->cell == 0 && is_place(reader, token)) ||
            (!numbers->started && pass_title(numbers, line, token)))
            continue;
        if (numbers->gap)
            reject_line(reader, numbers->gap, "the first value is an empty cell");
        numbers->started = true;
        if (token->commas > (numbers->cell > 0))
            reject_token(numbers, line, token, "follows an empty cell");
        numbers->cell++;
        return !reader->problem->status;
    }
    if (numbers->grid.titles && !numbers->started)
        reject_line(reader, 1, "the file has words but no numbers");
    if (numbers->one_list && !numbers->choice.column)
        refuse_table(&numbers->grid, reader);
    return false;
}

bool next_number(numbers_t *numbers, int64_t *value)
{
    token_t token;
    bool overflows;

    if (numbers->reader->is_npy)
        return next_from_npy(numbers, value);
    if (numbers->one_list && !numbers->opened)
        open_column(&numbers->column, numbers->reader, numbers->choice);
    numbers->opened = true;
    const sheet_t *sheet = &numbers->column.sheet;
    if (!(sheet->reader ? next_in_column(&numbers->column, numbers->choice, &token)
                        : next_loose(numbers, &token))) {
        if (sheet->rows && !numbers->line)
            reject_line(numbers->reader, 1, "the file has words but no numbers");
        return false;
    }
    uint64_t line = sheet->reader ? sheet->line : numbers->reader->line;
    if (numbers->dashes && strcmp(token.text, "-") == 0) {
        numbers->line = line;
        *value = -1;
        return true;
    }
    if (!parse_token(&token, value, &overflows)) {
        reject_token(numbers, line, &token, "is not a whole number");
        return false;
    }
    if (numbers->cell == 1)
        note_first_number(&numbers->grid, *value);
    return accept_number(numbers, line, &token, *value, overflows);
}

void end_numbers(numbers_t *numbers)
{
    close_sheet(&numbers->column.sheet);
}

static bool has_room(reader_t *reader, size_t bytes, uint64_t memory)
{
    return !memory || bytes <= memory ||
           PROBLEM(reader->problem, EXIT_RESOURCE,
                   "%s: its numbers need more than the %.1f MiB that this job may use",
                   reader->name, (double)memory / 0x1p20);
}

bool read_values(const char *path, table_choice_t choice, int64_t least, uint64_t memory,
                 buffer_t *values, problem_t *problem)
{
    numbers_t numbers = {open_reader(path, memory, problem), .least = least, .most = INT64_MAX,
                         .one_list = true, choice};
    int64_t value;

    if (!numbers.reader)
        return false;
    while (next_number(&numbers, &value) && has_room(numbers.reader, values->size, memory))
        APPEND(values, int64_t, value);
    end_numbers(&numbers);
    return close_reader(numbers.reader);
}

bool read_pairs(const char *path, uint64_t size, bool ordered, uint64_t memory, pair_list_t *pairs,
                problem_t *problem)
{
    numbers_t numbers = {open_reader(path, memory, problem), .most = INT64_MAX};
    reader_t *reader = numbers.reader;
    uint64_t last_line = 0;
    int64_t i, j;

    if (!reader)
        return false;
    while (next_number(&numbers, &i) && has_room(reader, pairs->count * sizeof(sxl_pair), memory)) {
        uint64_t line = numbers.line;
        if (line == last_line || !next_number(&numbers, &j) || numbers.line != line)
            reject_line(reader, line, "a query is two numbers on a line of their own");
        else if ((uint64_t)MAX(i, j) >= size)
            reject_line(reader, line,
                        "%" PRId64 " is past the end: there are %" PRIu64 ", counted from 0",
                        MAX(i, j), size);
        else if (ordered && i > j)
            reject_line(reader, line,
                        "the range %" PRId64 " %" PRId64 " is reversed; the smaller comes first", i,
                        j);
        else
            ADD(pairs, (sxl_pair){(uint64_t)i, (uint64_t)j});
        last_line = line;
    }
    return close_reader(reader);
}
