#include "jobs/judge.h"

#include <inttypes.h>

bool has_count(const answer_t *answer, size_t count, fault_t *fault)
{
    return answer_count(answer) == count ||
           WRONG(fault, "expected %zu numbers, got %zu", count, answer_count(answer));
}

static void append_record(buffer_t *out, const answer_t *numbers, size_t from, size_t fields)
{
    if (from + fields > answer_count(numbers))
        append_text(out, "nothing");
    for (size_t k = 0; from + fields <= answer_count(numbers) && k < fields; k++)
        append_format(out, "%s%" PRId64, k ? ", " : "", (int64_t)answer_at(numbers, from + k));
}

bool same_records(buffer_t *expected, const char *fields, const answer_t *answer, fault_t *fault)
{
    answer_t wanted = {*expected, sizeof(uint64_t)};
    size_t same = 0;
    size_t width = 1;
    buffer_t text = {0};

    while (same < MIN(answer_count(&wanted), answer_count(answer)) &&
           answer_at(&wanted, same) == answer_at(answer, same))
        same++;
    bool right = same == MAX(answer_count(&wanted), answer_count(answer));
    for (const char *letter = fields; *letter; letter++)
        width += *letter == ',';
    if (!right) {
        append_record(&text, &wanted, same - same % width, width);
        append_text(&text, "; got ");
        append_record(&text, answer, same - same % width, width);
        (void)WRONG(fault, "result %zu (%s): expected %s", same / width, fields,
                    buffer_text(&text));
    }
    free_buffer(&text);
    free_buffer(expected);
    return right;
}
