/* The output of `lz77`, read back. */
#include "input/reader.h"

#include "input/numbers.h"

static bool next_phrase(numbers_t *numbers, sxl_phrase *phrase)
{
    uint64_t last_line = numbers->line;
    int64_t fields[3];

    if (!next_number(numbers, &fields[0]))
        return false;
    uint64_t line = numbers->line;
    if (line == last_line || !next_number(numbers, &fields[1]) ||
        !next_number(numbers, &fields[2]) || numbers->line != line || fields[0] < 0 ||
        fields[1] < 0) {
        reject_line(numbers->reader, line, "a phrase is DISTANCE LENGTH NEXT on a line of its own");
        return false;
    }
    *phrase = (sxl_phrase){(uint64_t)fields[0], (uint64_t)fields[1], (uint64_t)fields[2]};
    return true;
}

bool decode_phrases(const char *path, unsigned symbol_size, uint64_t memory, buffer_t *symbols,
                    problem_t *problem)
{
    numbers_t numbers = {open_reader(path, memory, problem), .most = INT64_MAX, .dashes = true};
    sxl_error error;
    sxl_options options = {.error = &error, .threads = 1};
    sxl_phrase phrase;

    if (!numbers.reader)
        return false;
    for (size_t length = 0; next_phrase(&numbers, &phrase); symbols->size = length * symbol_size) {
        double bytes = ((double)length + (double)phrase.length + 1) * symbol_size;
        if (bytes > (double)memory) {
            record_problem(problem, EXIT_RESOURCE,
                           "%s: the text needs at least %.1f MiB, and the limit is %.1f MiB", path,
                           bytes / 0x1p20, (double)memory / 0x1p20);
            break;
        }
        extend_buffer(symbols, (phrase.length + 1) * symbol_size);
        if (sxl_lz77_decode(&phrase, symbol_size, symbols->data, symbols->size / symbol_size,
                            &length, &options) != SXL_OK)
            reject_line(numbers.reader, numbers.line, "%s%s", error.message,
                        phrase.next != SXL_NO_SYMBOL && phrase.next >> 8 * symbol_size &&
                                (!phrase.length || phrase.distance - 1 < length)
                            ? "; give the text's --format"
                            : "");
    }
    return close_reader(numbers.reader);
}
