/* What the judges of all jobs share. */
#include <inttypes.h>

#include "case/mapping.h"
#include "jobs/jobs.h"

enum {
    LONGEST_BRUTE_FORCE = 48
};

bool judge_answer(const case_t *c, const answer_t *answer, fault_t *fault)
{
    const job_t *job = c->job;
    bool brief = job->brute_force && case_size(c) <= LONGEST_BRUTE_FORCE;

    return job->judge ? job->judge(c, answer, fault)
                      : same_records((brief ? job->brute_force : job->solve)(c), job->fields,
                                     answer, fault);
}

bool has_count(const answer_t *answer, size_t count, fault_t *fault)
{
    return answer_count(answer) == count ||
           WRONG(fault, "expected %zu numbers, got %zu", count, answer_count(answer)) ||
           mark_fault(fault, "count");
}

static void append_record(buffer_t *out, const answer_t *numbers, size_t from, size_t fields)
{
    if (from + fields > answer_count(numbers))
        append_text(out, "nothing");
    for (size_t k = 0; from + fields <= answer_count(numbers) && k < fields; k++)
        append_format(out, "%s%" PRId64, k ? ", " : "", (int64_t)answer_at(numbers, from + k));
}

bool same_records(answer_t expected, const char *fields, const answer_t *answer, fault_t *fault)
{
    size_t same = 0;
    size_t width = 1;
    SCOPED(buffer_t) text = {0};

    while (same < MIN(answer_count(&expected), answer_count(answer)) &&
           answer_at(&expected, same) == answer_at(answer, same))
        same++;
    bool right = same == MAX(answer_count(&expected), answer_count(answer));
    for (const char *letter = fields; *letter; letter++)
        width += *letter == ',';
    if (!right) {
        append_record(&text, &expected, same - same % width, width);
        append_text(&text, "; got ");
        append_record(&text, answer, same - same % width, width);
        (void)WRONG(fault, "result %zu (%s): expected %s", same / width, fields,
                    buffer_text(&text));
    }
    free_buffer(&expected.numbers);
    return right;
}

bool wrong_for_query(const case_t *c, fault_t *fault, sxl_pair query, uint64_t expected,
                     uint64_t actual)
{
    sxl_pair asked = pair_as_asked(c, query);
    uint64_t base = answer_base(c);

    return WRONG(fault, "query %" PRIu64 " %" PRIu64 ": expected %" PRId64 ", got %" PRId64,
                 asked.first, asked.second, (int64_t)(expected + base), (int64_t)(actual + base));
}

int compare_pairs(const void *left, const void *right)
{
    const sxl_pair *a = left;
    const sxl_pair *b = right;

    if (a->first != b->first)
        return a->first < b->first ? -1 : 1;
    return (a->second > b->second) - (a->second < b->second);
}
