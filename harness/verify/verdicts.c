/* Verdicts as lines and as files. */
#include <stdlib.h>

#include "base/escape.h"
#include "base/json.h"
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
        return format_text("%s: %s", verdict->fault.name, verdict->fault.detail);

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
    put_escaped(file, verdict->backend, strlen(verdict->backend), 1, '\t');
    fprintf(file, "%s\t%zu\t", verdict_word(verdict), verdict->passed);
    put_escaped(file, why, strlen(why), 1, '\n');
    fflush(file);
    free(why);
}

void write_verdicts(const char *path, const verdict_t *verdicts, size_t count, const char *input)
{
    json_t *rows = json_array();

    for (const verdict_t *verdict = verdicts; verdict < verdicts + count; verdict++) {
        char *why = explain(verdict);
        json_t *row = json_object();
        set_text(row, "kind", verdict->kind->name);
        set_text(row, "backend", verdict->backend);
        set_text(row, "input", input);
        set_text(row, "verdict", verdict_word(verdict));
        set_count(row, "cases", verdict->passed);
        set_count(row, "skipped", verdict->refused + verdict->left_out);
        set_text(row, "note", why);
        json_array_append_new(rows, row);
        free(why);
    }
    save_json(path, json_pack("{s:o, s:o}", "context", describe_machine(), "verdicts", rows));
}
