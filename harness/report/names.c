/* Jobs, inputs and runs, as a newcomer would call them. */
#include <inttypes.h>

#include "jobs/jobs.h"
#include "report/report.h"

const char *title_of(const char *name)
{
    const job_t *job = find_job(name);

    return job && job->title ? job->title : name;
}

char *describe_input(const row_t *row)
{
    static const char *const plain[][2] = {{"unary", "one repeated symbol"},
                                           {"random", "random input"},
                                           {"fibonacci", "the Fibonacci word"},
                                           {"thue-morse", "the Thue-Morse word"},
                                           {"periodic", "periodic text"},
                                           {"walk", "a walk of +1 and -1"},
                                           {"deep", "a deep tree"},
                                           {"path", "a path"}};
    size_t length = strcspn(row->input, ":");
    const char *settings = row->input + length;

    if (strncmp(settings, ":queries=", strlen(":queries=")) == 0 && !strchr(settings + 1, ':'))
        settings = "";
    for (size_t k = 0; !row->from_file && k < COUNT_OF(plain); k++)
        if (strlen(plain[k][0]) == length && strncmp(plain[k][0], row->input, length) == 0)
            return *settings ? format_text("%s (%s)", plain[k][1], settings + 1)
                             : format_text("%s", plain[k][1]);
    return format_text("%.*s%s", (int)length, row->input, settings);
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

    FOR_EACH (row, report->results.rows) {
        if (rows_agree(row, leader, SAME_JOB | SAME_ORIGIN) &&
            leads_group(&report->results, row, SAME_ROUNDS)) {
            bool first = leads_group(&report->results, row, SAME_ROUNDS & ~SAME_N);
            inputs += first;
            files += first && row->from_file;
            largest = MAX(largest, row->size);
        }
    }
    SCOPED(chars_t) input =
        inputs == 1
            ? describe_input(leader)
            : format_text("%zu %s, up to", inputs,
                          files == inputs ? "real texts" : (files ? "inputs" : "generated inputs"));
    return format_text("%s on %s%s %.3g million %s", title_of(leader->job), input,
                       inputs == 1 ? "," : "", (double)largest / 1e6, items);
}

const char *threads_detail(const row_t *row, char detail[32])
{
    snprintf(detail, 32, ", %" PRIu64 " threads", row->threads);
    return row->threads > 1 ? detail : "";
}
