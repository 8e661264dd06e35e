/* Verdicts as lines and as files. */
#include <stdlib.h>

#include "base/escape.h"
#include "base/json.h"
#include "base/output.h"
#include "verify/verify.h"

const char *verdict_word(const verdict_t *verdict)
{
    if (verdict->failed)
        return "FAILED";
    return verdict->passed ? "ok" : "skipped";
}

static char *explain(const verdict_t *verdict)
{
    if (verdict->failed)
        return format_text("%s: %s", verdict->finding.fault.name, verdict->finding.fault.detail);

    char *refused = verdict->refused
                        ? format_text("%zu skipped: %s", verdict->refused, verdict->refusal)
                        : NULL;
    char *left_out =
        verdict->left_out ? format_text("%zu left out to save time", verdict->left_out) : NULL;
    char *both = format_text("%s%s%s", refused ? refused : "", refused && left_out ? "; " : "",
                             left_out ? left_out : "");

    free(refused);
    free(left_out);
    return both;
}

void print_verdict(FILE *file, const verdict_t *verdict)
{
    char *why = explain(verdict);

    fprintf(file, "%s\t", verdict->kind->name);
    put_escaped(file, verdict->backend.name, strlen(verdict->backend.name), 1, '\t');
    fprintf(file, "%s\t%zu\t", verdict_word(verdict), verdict->passed);
    put_escaped(file, why, strlen(why), 1, '\n');
    if (verdict->description.size)
        fwrite(verdict->description.data, 1, verdict->description.size, file);
    fflush(file);
    free(why);
}

void write_verdicts(const char *path, const verdict_t *verdicts, size_t count, const char *input,
                    json_t *context)
{
    json_t *rows = json_array();

    for (const verdict_t *verdict = verdicts; verdict < verdicts + count; verdict++) {
        char *why = explain(verdict);
        json_t *row = json_object();
        set_text(row, "kind", verdict->kind->name);
        set_text(row, "backend", verdict->backend.name);
        set_text(row, "input", input);
        set_text(row, "verdict", verdict_word(verdict));
        set_count(row, "cases", verdict->passed);
        set_count(row, "skipped", verdict->refused + verdict->left_out);
        set_text(row, "note", why);
        json_array_append_new(rows, row);
        free(why);
    }
    save_json(path, json_pack("{s:o, s:o}", "context", context, "verdicts", rows));
}

/* The text is valid UTF-8, with no control bytes but tabs and line ends. */
static void put_xml(FILE *file, const char *before, const char *text, size_t length,
                    const char *after)
{
    fputs(before, file);
    for (size_t i = 0; i < length; i++)
        fprintf(file, strchr("<>&\"", text[i]) ? "&#%d;" : "%c", text[i]);
    fputs(after, file);
}

static void put_attribute(FILE *file, const char *before, const char *text, const char *after)
{
    char *escaped = escape_text(text);

    put_xml(file, before, escaped, strlen(escaped), after);
    free(escaped);
}

void write_junit(const char *path, const verdict_t *verdicts, size_t count)
{
    output_t output = open_output(path);
    FILE *file = output.file;
    size_t failed = 0;
    size_t skipped = 0;

    for (size_t i = 0; i < count; i++) {
        failed += verdicts[i].failed;
        skipped += !verdicts[i].failed && !verdicts[i].passed;
    }
    fprintf(file,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n<testsuite name=\"suffixlab "
            "verify\" tests=\"%zu\" failures=\"%zu\" errors=\"0\" skipped=\"%zu\">\n",
            count, failed, skipped);
    for (const verdict_t *verdict = verdicts; verdict < verdicts + count; verdict++) {
        char *why = explain(verdict);
        fprintf(file, "<testcase classname=\"%s\" time=\"%.3f\"", verdict->kind->name,
                verdict->seconds);
        put_attribute(file, " name=\"", verdict->backend.name, "\">");
        if (verdict->failed) {
            put_attribute(file, "<failure message=\"", why, "\">");
            put_xml(file, "", (const char *)verdict->description.data, verdict->description.size,
                    "</failure>");
        } else if (!verdict->passed) {
            put_attribute(file, "<skipped message=\"", why, "\"/>");
        }
        fputs("</testcase>\n", file);
        free(why);
    }
    fputs("</testsuite>\n</testsuites>\n", file);
    close_output(&output);
}
