/* Jobs, inputs and runs, as a newcomer would call them. */
#include <inttypes.h>
#include <math.h>

#include "jobs/jobs.h"
#include "report/report.h"

const char *title_of(const char *name)
{
    const job_t *job = find_job(name);

    return job && job->title ? job->title : name;
}

char *spell_number(double number)
{
    if (number >= 1e6)
        return format_text("%.3g %s", number / (number >= 999.5e6 ? 1e9 : 1e6),
                           number >= 999.5e6 ? "billion" : "million");
    if (number >= 1000)
        return format_text("%.0f,%03.0f", floor(number / 1000), floor(fmod(number, 1000)));
    return format_text("%.0f", number);
}

/* The number of queries is left out, since costs are given for each. */
static void append_setting(buffer_t *out, setting_t setting, setting_value_t given)
{
    static const struct {
        const char *before, *after, *swept;
    } words[SETTING_COUNT] = {[SET_SIGMA] = {"an alphabet of ", "", "a growing alphabet"},
                              [SET_DOCUMENTS] = {"", " documents", "more and more documents"},
                              [SET_WIDTH] = {"ranges of up to ", "", "growing ranges"},
                              [SET_BITS] = {"", "-bit values", "wider values"},
                              [SET_PATTERN] = {"patterns of ", "", "growing patterns"},
                              [SET_K] = {"k = ", "", "a growing k"},
                              [SET_COUNT] = {"at least ", " occurrences", "more occurrences"},
                              [SET_LENGTH] = {"lengths of ", "", "growing lengths"},
                              [SET_MEMORY] = {"", " bytes of memory", "growing memory"},
                              [SET_BLOCK] = {"blocks of ", " bytes", "growing blocks"},
                              [SET_BATCH] = {"", " queries a call", "growing batches"},
                              [SET_DISKS] = {"", " disks", "more and more disks"}};
    SCOPED(chars_t) number = spell_number((double)given.value);

    if (!given.given || !words[setting].swept)
        return;
    if (given.swept)
        append_format(out, ", %s", words[setting].swept);
    else if (setting == SET_BATCH && given.value == 1)
        append_text(out, ", one query a call");
    else
        append_format(out, ", %s%s%s", words[setting].before, number, words[setting].after);
}

static void append_family(buffer_t *out, const row_t *row)
{
    static const char *const plain[][2] = {{"unary", "one repeated symbol"},
                                           {"random", "random input"},
                                           {"fibonacci", "the Fibonacci word"},
                                           {"thue-morse", "the Thue-Morse word"},
                                           {"periodic", "periodic text"},
                                           {"mutated", "near repeats"},
                                           {"rising", "rising values"},
                                           {"ties", "values with many ties"},
                                           {"extremes", "extreme values"},
                                           {"walk", "a walk of +1 and -1"},
                                           {"deep", "a deep tree"},
                                           {"path", "a path"}};
    SCOPED(chars_t) name = format_text("%.*s", (int)strcspn(row->input, ":"), row->input);
    const char *words = name;

    for (size_t k = 0; !row->from_file && k < COUNT_OF(plain); k++)
        words = strcmp(plain[k][0], name) == 0 ? plain[k][1] : words;
    append_text(out, words);
}

char *describe_input(const row_t *row)
{
    SCOPED(buffer_t) words = {0};

    append_family(&words, row);
    for (setting_t s = 0; s < SETTING_COUNT; s++)
        append_setting(&words, s, row->settings[s]);
    return format_text("%s", buffer_text(&words));
}

char *describe_run(const report_t *report, const row_t *leader)
{
    const job_t *job = find_job(leader->job);
    const char *items =
        (const char *[]){
            [OF_TEXT] = "symbols", [OF_ARRAY] = "values", [OF_TREE] = "nodes"}[job ? job->shape
                                                                                   : OF_TEXT];
    size_t inputs = 0;
    size_t files = 0;
    uint64_t largest = 0;
    unsigned differing = 0; /* a bit for each setting */
    SCOPED(buffer_t) run = {0};

    FOR_EACH (row, report->results.rows) {
        if (rows_agree(row, leader, SAME_JOB | SAME_ORIGIN) &&
            leads_group(&report->results, row, SAME_ROUNDS)) {
            bool first = leads_group(&report->results, row, SAME_ROUNDS & ~SAME_N);
            inputs += first;
            files += first && row->from_file;
            largest = MAX(largest, row->size);
            for (setting_t s = 0; s < SETTING_COUNT; s++)
                differing |= (unsigned)(row->settings[s].value != leader->settings[s].value) << s;
        }
    }
    SCOPED(chars_t) size = spell_number((double)largest);
    append_format(&run, "%s on ", title_of(leader->job));
    if (inputs == 1)
        append_family(&run, leader);
    else
        append_format(&run, "%zu %s", inputs,
                      files == inputs ? "real texts" : (files ? "inputs" : "generated inputs"));
    append_format(&run, ", %s%s %s", inputs == 1 ? "" : "up to ", size, items);
    for (setting_t s = 0; s < SETTING_COUNT; s++)
        if (!(differing >> s & 1))
            append_setting(&run, s, leader->settings[s]);
    return format_text("%s", buffer_text(&run));
}

const char *threads_detail(const row_t *row, char detail[32])
{
    snprintf(detail, 32, ", %" PRIu64 " threads", row->threads);
    return row->threads > 1 ? detail : "";
}
