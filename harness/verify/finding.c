/* Replaying and printing a finding. */
#include "verify/finding.h"

#include <errno.h>
#include <inttypes.h>
#include <unistd.h>

#include "base/diagram.h"
#include "base/escape.h"
#include "base/output.h"
#include "case/mapping.h"
#include "worker/tools.h"

enum {
    MOST_SHOWN = 64,
    MOST_ROWS = 16
};

void copy_finding(finding_t *to, const finding_t *from)
{
    *to = *from;
    to->c = to->earlier = (case_t){0};
    to->changes = (words_t){0};
    to->file = from->file ? format_text("%s", from->file) : NULL;
    copy_case(&to->c, &from->c);
    if (from->earlier.job)
        copy_case(&to->earlier, &from->earlier);
    FOR_EACH (word, from->changes)
        add_word(&to->changes, *word);
}

void free_finding(finding_t *finding)
{
    free(finding->file);
    finding->file = NULL;
    free_words(&finding->changes);
    free_case(&finding->c);
    free_case(&finding->earlier);
}

result_t replay_on(worker_t *worker, const finding_t *finding, answer_t *answer)
{
    answer_t own = {0};

    answer = answer ? answer : &own;
    if (finding->earlier.job)
        ask_worker(worker,
                   (order_t){LOAD | RUN, &finding->earlier, finding->backend, .iterations = 1});
    result_t result =
        ask_worker(worker, (order_t){LOAD | RUN | FETCH, &finding->c, finding->backend,
                                     finding->calls, .answer = answer});
    if (result.outcome == ANSWERED && !judge_answer(&finding->c, answer, &result.fault))
        result.outcome = FAILED;
    free_buffer(&own.numbers);
    return result;
}

result_t replay_finding(const launch_t *launch, const finding_t *finding, answer_t *answer)
{
    worker_t worker = {.launch = launch};
    result_t result = replay_on(&worker, finding, answer);

    stop_worker(&worker);
    return result;
}

static void show_numbers(buffer_t *out, const char *what, const void *numbers, size_t count,
                         size_t size, bool is_signed)
{
    if (count == 0)
        return;
    append_format(out, "\t%s\t", what);
    for (size_t i = 0; i < MIN(count, MOST_SHOWN); i++)
        append_format(out, "%s%" PRId64, i ? " " : "",
                      is_signed && size == 4 ? (int32_t)get_number(numbers, size, i)
                                             : (int64_t)get_number(numbers, size, i));
    append_format(out, count > MOST_SHOWN ? " ... (%zu in all)\n" : "\n", count);
}

static void show_symbols(buffer_t *out, const char *what, sxl_pattern symbols, unsigned size)
{
    append_format(out, "\t%s\t\"", what);
    append_escaped(out, symbols.symbols, MIN(symbols.length, MOST_SHOWN), size);
    append_format(out, "\"%s (length %zu)\n", symbols.length > MOST_SHOWN ? "..." : "",
                  symbols.length);
}

/* The contract, and the input as the code got it. */
static void show_values(buffer_t *out, const case_t *original)
{
    const contract_t *contract = &original->settings.contract;
    SCOPED(chars_t) terms = format_contract(contract);
    SCOPED(case_t) c = {0};

    copy_case(&c, original);
    for (size_t v = 0; c.job->shape == OF_TREE && v < case_size(&c); v++)
        ITEMS(c.values, uint64_t)[v] += base_of(contract);
    FOR_EACH (pair, c.pairs)
        *pair = pair_as_asked(&c, *pair);
    show_numbers(out, c.job->shape == OF_TREE ? "parents" : "values", c.values.data,
                 case_values(&c).length, c.settings.value_size, false);
    show_numbers(out, "queries", c.pairs.items, 2 * c.pairs.count, sizeof(uint64_t), false);
    if (*terms)
        append_format(out, "\tcontract\t%s%s\n", terms,
                      contract->flags & (FROM_ONE | LCP_NEXT) && !(c.job->flags & ASKS_PAIRS)
                          ? " (answers are shown in suffixlab's conventions)"
                          : "");
}

static void show_case(buffer_t *out, const case_t *c)
{
    const settings_t *settings = &c->settings;
    const question_t *question = &settings->question;

    if (c->job->shape == OF_TEXT)
        show_symbols(out, "text", (sxl_pattern){c->symbols.data, case_size(c)},
                     settings->symbol_size);
    show_numbers(out, "document ends", c->ends.items, c->ends.count, sizeof(uint64_t), false);
    show_values(out, c);
    for (size_t q = 0; q < MIN(c->pattern_ends.count, 4); q++)
        show_symbols(out, "pattern", case_pattern(c, q), settings->symbol_size);
    append_format(out, "\tsettings\twidth %u, threads %u", settings->width, settings->threads);
    if (settings->granted && settings->granted < settings->threads)
        append_format(out, ", of which OpenMP grants %u", settings->granted);
    if (settings->tool)
        append_format(out, ", %s %s", settings->tool == RELEASE_BUILD ? "in" : "under",
                      tool_name(settings->tool));
    if (settings->memory_state != POISONED)
        append_text(out, settings->memory_state == ZEROED ? ", with outputs that hold zeros"
                                                          : ", with memory that was used before");
    if (settings->company != ALONE)
        append_text(out, ", while a second structure is alive");
    if (c->job->flags & (MISMATCHES | WILDCARDS))
        append_format(out, ", mismatches %" PRIu64 ", wildcard %" PRId64, question->mismatches,
                      (int64_t)question->wildcard - 1);
    else if (c->job->flags & APPLICATION && !c->job->form)
        append_format(out, ", count %" PRIu64 ", length %" PRIu64, question->min_count,
                      question->length);
    if (c->job->flags & ON_STRANDS)
        append_format(out, ", strand %s%s",
                      (const char *[]){"none", "plus", "minus", "both"}[question->strands % 4],
                      question->iupac ? ", iupac" : "");
    append_text(out, "\n");
    if (question->break_count)
        show_symbols(out, "break at", (sxl_pattern){&question->breaks, question->break_count},
                     settings->symbol_size);
}

static void show_answer(buffer_t *out, const char *what, const case_t *c, answer_t *answer)
{
    for (size_t q = 0; c->job->flags & ASKS_PAIRS && q < answer_count(answer); q++)
        set_number(answer->numbers.data, answer->size, q, answer_at(answer, q) + answer_base(c));
    show_numbers(out, what, answer->numbers.data, answer_count(answer), answer->size,
                 case_size(c) < INT32_MAX);
}

static void show_output(buffer_t *out, const char *output)
{
    for (size_t length; *output; output += length + (output[length] == '\n')) {
        length = strcspn(output, "\n");
        append_text(out, "\toutput\t");
        append_escaped(out, output, length, 1);
        append_text(out, "\n");
    }
}

/* Beside the finding's file, unless it is there already. */
static void show_page(const finding_t *finding, const diagram_t *diagrams, const char *path,
                      buffer_t *out)
{
    SCOPED(chars_t) folder = format_text("%.*s.", (int)(base_name(path) - path), path);
    SCOPED(chars_t) file = format_text(
        "%.*s.html", (int)(strlen(path) - (ends_with(path, ".json") ? strlen(".json") : 0)), path);
    SCOPED(buffer_t) text = {0};
    page_t page;

    if (access(file, F_OK) != 0 && access(folder, W_OK) == 0) {
        append_escaped(&text, finding->c.symbols.data, case_size(&finding->c), 1);
        start_page(&page, NULL, "A wrong suffix tree");
        add_paragraph(&page, "On the text \"%s\", %s: %s.", buffer_text(&text), finding->backend,
                      finding->fault.detail);
        add_paragraph(&page, "A box is a leaf, and a dashed arrow a suffix link. $ is the "
                             "terminator that the code adds.");
        add_diagram(&page, "Expected, with the suffix of each leaf", diagrams);
        add_diagram(&page, "Actual, with the code's own ids", diagrams + 1);
        append_text(&page.html, "</html>\n");
        write_file(file, page.html.data, page.html.size);
        free_page(&page);
    }
    if (access(file, F_OK) != 0)
        return;
    append_text(out, "\tpage\t");
    append_escaped(out, file, strlen(file), 1);
    append_text(out, "\n");
}

/* Rows with the code's own ids cannot be set against the numbers of another back-end. */
static void show_rows(const launch_t *launch, const finding_t *finding, const char *path,
                      buffer_t *out)
{
    const job_t *job = finding->c.job;
    diagram_t diagrams[2] = {0};
    answer_t actual = {0};

    if (finding->fault.cause == WRONG_ANSWER &&
        replay_finding(launch, finding, &actual).outcome == FAILED && answer_count(&actual)) {
        size_t rows = (answer_count(&actual) - 1) / ROW_NUMBERS;
        for (size_t k = 0; k < MIN(rows, MOST_ROWS); k++)
            show_numbers(out, "row", ITEMS(actual.numbers, uint64_t) + 1 + k * ROW_NUMBERS,
                         ROW_NUMBERS, sizeof(uint64_t), true);
        if (rows > MOST_ROWS)
            append_format(out, "\trow\t... (%zu in all)\n", rows);
        if (path && !finding->changes.count &&
            job->draw(&finding->c, &actual, diagrams, diagrams + 1))
            show_page(finding, diagrams, path, out);
    }
    free_buffer(&actual.numbers), free_buffer(&diagrams[0].dots), free_buffer(&diagrams[1].dots);
}

/* The expected answer is that of the default back-end, shown only if the judge accepts it. */
static void show_answers(const launch_t *launch, const finding_t *finding, buffer_t *out)
{
    finding_t sound = {"auto", .c = finding->c, .calls = 1};
    answer_t expected = {0};
    answer_t actual = {0};

    sound.c.settings.mix = 0;
    sound.c.settings.tool = NO_TOOL;
    sound.c.settings.memory_state = POISONED;
    sound.c.settings.company = ALONE;
    sound.c.settings.contract = (contract_t){0};
    if (replay_finding(launch, &sound, &expected).outcome == ANSWERED) {
        bool values =
            sound.c.job->shape == OF_ARRAY && finding->c.settings.contract.flags & GIVES_VALUE;
        for (size_t q = 0; values && q < answer_count(&expected); q++)
            ITEMS(expected.numbers, int64_t)[q] = case_value(&sound.c, answer_at(&expected, q));
        show_answer(out, "expected", &finding->c, &expected);
    }
    if (finding->fault.cause == WRONG_ANSWER &&
        replay_finding(launch, finding, &actual).outcome == FAILED)
        show_answer(out, "actual", &finding->c, &actual);
    free_buffer(&expected.numbers);
    free_buffer(&actual.numbers);
}

static void append_options(buffer_t *out, const words_t *words)
{
    FOR_EACH (word, *words) {
        append_text(out, " ");
        append_shown_word(out, *word);
    }
}

void describe_finding(const launch_t *launch, const finding_t *finding, const char *path,
                      buffer_t *out)
{
    const entry_t *entry = find_entry(launch, finding->c.job, finding->backend);

    show_case(out, &finding->c);
    if (finding->c.job->draw && entry && *entry->traits.job)
        show_rows(launch, finding, path, out);
    else if (!(finding->c.settings.contract.flags & GIVES_ONE_NUMBER))
        show_answers(launch, finding, out);
    show_output(out, finding->fault.output);
    if (!finding->recurs)
        append_text(out, "\tnote\tit did not show again in a new process: it depends on timing, or "
                         "on earlier calls\n");
    else if (finding->calls > 3)
        append_format(out, "\tnote\tit shows only after earlier calls: in call %u of one process\n",
                      finding->calls);
    else if (finding->earlier.job || finding->calls > 1)
        append_text(out, "\tnote\tit shows only after an earlier call in the same process\n");
    if (finding->was_saved)
        append_text(out, "\tnote\tthis is a saved finding, and it still fails\n");
    if (*finding->advice) {
        append_text(out, "\thint\tit does not show with --contract ");
        append_shell_word(out, finding->advice);
        append_text(out, "\n");
    }
    if (!path) {
        append_text(out, "\tnote\tit could not be saved\n");
        return;
    }
    append_text(out, "\treplay\t");
    append_shown_word(out, program_invocation_name);
    append_text(out, " verify --replay ");
    append_shown_word(out, path);
    append_options(out, &launch->subjects->typed);
    append_options(out, &finding->changes);
    append_text(out, "\n");
}
