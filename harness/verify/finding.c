/* Replaying and printing a finding. */
#include "verify/finding.h"

#include <errno.h>
#include <inttypes.h>

#include "base/escape.h"

enum {
    MOST_SHOWN = 64
};

void free_finding(finding_t *finding)
{
    free_case(&finding->c);
    free_case(&finding->earlier);
}

result_t replay_finding(const launch_t *launch, const finding_t *finding, answer_t *answer)
{
    worker_t worker = {.launch = launch};
    answer_t own = {0};

    answer = answer ? answer : &own;
    if (finding->earlier.kind)
        ask_worker(&worker,
                   (order_t){LOAD | RUN, &finding->earlier, finding->backend, .iterations = 1});
    result_t result =
        ask_worker(&worker, (order_t){LOAD | RUN | FETCH, &finding->c, finding->backend,
                                      finding->calls, .answer = answer});
    if (result.outcome == ANSWERED && !finding->c.kind->judge(&finding->c, answer, &result.fault))
        result.outcome = FAILED;
    stop_worker(&worker);
    free_buffer(&own.numbers);
    return result;
}

static void show_numbers(buffer_t *out, const char *what, const buffer_t *numbers, size_t size)
{
    size_t count = size ? numbers->size / size : 0;

    if (count == 0)
        return;
    append_format(out, "\t%s\t", what);
    for (size_t i = 0; i < MIN(count, MOST_SHOWN); i++)
        append_format(out, "%s%" PRId64, i ? " " : "", (int64_t)get_number(numbers->data, size, i));
    append_format(out, count > MOST_SHOWN ? " ... (%zu in all)\n" : "\n", count);
}

static void show_symbols(buffer_t *out, const char *what, sxl_pattern symbols, unsigned size)
{
    append_format(out, "\t%s\t\"", what);
    append_escaped(out, symbols.symbols, MIN(symbols.length, MOST_SHOWN), size);
    append_format(out, "\"%s (length %zu)\n", symbols.length > MOST_SHOWN ? "..." : "",
                  symbols.length);
}

static void show_case(buffer_t *out, const case_t *c)
{
    const settings_t *settings = &c->settings;
    const question_t *question = &settings->question;

    if (c->kind->shape == OF_TEXT)
        show_symbols(out, "text", (sxl_pattern){c->parts[SYMBOLS].data, case_size(c)},
                     settings->symbol_size);
    show_numbers(out, "document ends", &c->parts[ENDS], sizeof(uint64_t));
    show_numbers(out, c->kind->shape == OF_TREE ? "parents" : "values", &c->parts[VALUES],
                 settings->value_size);
    show_numbers(out, "queries", &c->parts[PAIRS], sizeof(uint64_t));
    for (size_t q = 0; q < MIN(pattern_count(c), 4); q++)
        show_symbols(out, "pattern", case_pattern(c, q), settings->symbol_size);
    append_format(out, "\tsettings\twidth %u, threads %u", settings->width, settings->threads);
    if (c->kind->flags & (MISMATCHES | WILDCARDS))
        append_format(out, ", mismatches %" PRIu64 ", wildcard %" PRId64, question->mismatches,
                      (int64_t)question->wildcard - 1);
    else if (c->kind->flags & APPLICATION)
        append_format(out, ", count %" PRIu64 ", length %" PRIu64, question->min_count,
                      question->length);
    append_text(out, "\n");
}

/* The expected answer is that of the default back-end, shown only if the judge accepts it. */
static void show_answers(const launch_t *launch, const finding_t *finding, buffer_t *out)
{
    finding_t sound = {"auto", .c = finding->c, .calls = 1};
    answer_t expected = {0};
    answer_t actual = {0};

    sound.c.settings.mix = 0;
    if (replay_finding(launch, &sound, &expected).outcome == ANSWERED)
        show_numbers(out, "expected", &expected.numbers, expected.size);
    if (strcmp(finding->fault.name, "wrong-answer") == 0 &&
        replay_finding(launch, finding, &actual).outcome == FAILED)
        show_numbers(out, "actual", &actual.numbers, actual.size);
    free_buffer(&expected.numbers);
    free_buffer(&actual.numbers);
}

void describe_finding(const launch_t *launch, const finding_t *finding, const char *path,
                      buffer_t *out)
{
    show_case(out, &finding->c);
    show_answers(launch, finding, out);
    if (!finding->recurs)
        append_text(out, "\tnote\tit did not show again in a new process: it depends on timing, or "
                         "on earlier calls\n");
    else if (finding->calls > 3)
        append_format(out, "\tnote\tit shows only after earlier calls: in call %u of one process\n",
                      finding->calls);
    else if (finding->earlier.kind || finding->calls > 1)
        append_text(out, "\tnote\tit shows only after an earlier call in the same process\n");
    append_text(out, "\treplay\t");
    append_shown_word(out, program_invocation_name);
    append_text(out, " verify --replay ");
    append_shown_word(out, path);
    for (size_t i = 0; i < launch->typed.count; i++) {
        append_text(out, " ");
        append_shown_word(out, launch->typed.items[i]);
    }
    append_text(out, "\n");
}
