#include "verify/verdict.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include "base/escape.h"
#include "base/output.h"

void free_verdicts(verdict_list_t *verdicts)
{
    FOR_EACH (verdict, *verdicts) {
        FOR_EACH (finding, verdict->findings)
            free_finding(finding);
        FREE_LIST(&verdict->findings);
        free_buffer(&verdict->description);
        free_words(&verdict->unreached), free_words(&verdict->unchecked),
            free_words(&verdict->remarks);
        free_words(&verdict->files);
    }
    FREE_LIST(verdicts);
}

void count_refusal(verdict_t *verdict, const fault_t *why)
{
    if (verdict->refused++ == 0)
        memcpy(verdict->refusal, why->detail, sizeof verdict->refusal);
}

standing_t standing_of(const verdict_t *verdict)
{
    if (verdict->findings.count)
        return VERDICT_FAILED;
    if (verdict->unreached.count || verdict->unchecked.count)
        return VERDICT_INCOMPLETE;
    return verdict->passed ? VERDICT_OK : VERDICT_SKIPPED;
}

/* What was not checked, for free(). */
static char *list_gaps(const verdict_t *verdict)
{
    SCOPED(buffer_t) text = {0};

    if (verdict->refused)
        append_format(&text, "; %zu skipped: %s", verdict->refused, verdict->refusal);
    if (verdict->left_out)
        append_format(&text, "; %zu left out to save time", verdict->left_out);
    for (size_t i = 0; i < verdict->unreached.count; i++)
        append_format(&text, "%s%s", i ? ", " : "; not reached: ", verdict->unreached.items[i]);
    FOR_EACH (phrase, verdict->unchecked)
        append_format(&text, "; not checked %s", *phrase);
    FOR_EACH (remark, verdict->remarks)
        append_format(&text, "; %s", *remark);

    return format_text("%s", text.size ? buffer_text(&text) + 2 : "");
}

static char *explain(const verdict_t *verdict)
{
    const finding_t *first = verdict->findings.items;

    return verdict->findings.count
               ? format_text("%s: %s", cause_name(first->fault.cause), first->fault.detail)
               : list_gaps(verdict);
}

static void append_line(buffer_t *out, const char *what, char *text)
{
    append_format(out, "\t%s\t", what);
    append_escaped(out, text, strlen(text), 1);
    append_text(out, "\n");
    free(text);
}

void describe_saved(const launch_t *launch, const finding_t *finding, const char *path,
                    verdict_t *verdict)
{
    if (verdict->files.count)
        append_line(&verdict->description, "also",
                    format_text("%s: %s", cause_name(finding->fault.cause), finding->fault.detail));
    add_word(&verdict->files, path ? path : "");
    describe_finding(launch, finding, path, &verdict->description);
    if (verdict->files.count == verdict->findings.count &&
        (verdict->unreached.count || verdict->unchecked.count || verdict->remarks.count))
        append_line(&verdict->description, "unchecked", list_gaps(verdict));
}

static bool has_scope(const verdict_t *verdict)
{
    return verdict->scope.size && !verdict->findings.count;
}

static void print_scope(FILE *terminal, const scope_t *scope)
{
    SCOPED(chars_t) text = describe_scope(scope);
    struct winsize window = {0};

    ioctl(fileno(terminal), TIOCGWINSZ, &window);
    int column = fprintf(terminal, "  checked: ");
    print_wrapped(terminal, text, column, column, window.ws_col ? window.ws_col : 80);
}

void print_verdict(FILE *file, const verdict_t *verdict)
{
    SCOPED(chars_t) why = explain(verdict);

    fprintf(file, "%s\t", verdict->job->name);
    put_escaped(file, verdict->backend.name, strlen(verdict->backend.name), 1, '\t');
    fprintf(file, "%s\t%zu\t", standing_word(standing_of(verdict)), verdict->passed);
    put_escaped(file, why, strlen(why), 1, '\n');
    if (verdict->description.size)
        fwrite(verdict->description.data, 1, verdict->description.size, file);
    if (has_scope(verdict) && isatty(fileno(file)))
        print_scope(file, &verdict->scope);
    fflush(file);
}

static void set_plain(json_t *object, const char *key, const char *text)
{
    SCOPED(chars_t) plain = without_folders(text);

    set_text(object, key, plain);
}

static json_t *export_phrases(const words_t *phrases)
{
    json_t *list = json_array();

    FOR_EACH (phrase, *phrases) {
        SCOPED(chars_t) plain = without_folders(*phrase);
        SCOPED(chars_t) escaped = escape_text(plain);
        json_array_append_new(list, json_string(escaped));
    }
    return list;
}

static void export_lists(const verdict_t *verdict, json_t *row)
{

    json_t *faults = json_array();

    for (size_t k = 0; k < verdict->files.count; k++) {
        const finding_t *finding = verdict->findings.items + k;
        json_t *fault = json_object();
        set_text(fault, "fault", cause_name(finding->fault.cause));
        set_plain(fault, "detail", finding->fault.detail);
        set_text(fault, "file", base_name(verdict->files.items[k]));
        json_array_append_new(faults, fault);
    }
    json_object_set_new(row, "unchecked", export_phrases(&verdict->unchecked));
    json_object_set_new(row, "remarks", export_phrases(&verdict->remarks));
    json_object_set_new(row, "unreached", export_phrases(&verdict->unreached));
    json_object_set_new(row, "faults", faults);
}

json_t *export_verdicts(const verdict_list_t *verdicts, const char *input)
{
    json_t *rows = json_array();

    FOR_EACH (verdict, *verdicts) {
        SCOPED(chars_t) why = explain(verdict);
        json_t *row = json_object();
        set_text(row, "kind", verdict->job->name);
        set_text(row, "backend", verdict->backend.name);
        set_text(row, "input", input);
        set_text(row, "verdict", standing_word(standing_of(verdict)));
        set_count(row, "cases", verdict->passed);
        set_count(row, "skipped", verdict->refused + verdict->left_out);
        set_count(row, "left_out", verdict->left_out);
        set_count(row, "saved", verdict->saved);
        set_plain(row, "note", why);
        export_lists(verdict, row);
        if (has_scope(verdict))
            json_object_set_new(row, "scope", export_scope(&verdict->scope));
        json_array_append_new(rows, row);
    }
    return rows;
}

/* The text is valid UTF-8, with no control bytes but tabs and line ends. XML also forbids U+FFFE
 * and U+FFFF. */
static void put_xml(FILE *file, const char *before, const char *text, size_t length,
                    const char *after)
{
    fputs(before, file);
    for (size_t i = 0; i < length; i++) {
        if (length - i >= 3 && memcmp(text + i, "\xef\xbf", 2) == 0 && (uint8_t)text[i + 2] >= 0xbe)
            fprintf(file, "\\xef\\xbf\\x%02x", (uint8_t)text[i += 2]);
        else
            fprintf(file, strchr("<>&\"", text[i]) ? "&#%d;" : "%c", text[i]);
    }
    fputs(after, file);
}

static void put_attribute(FILE *file, const char *before, const char *text, const char *after)
{
    SCOPED(chars_t) escaped = escape_text(text);

    put_xml(file, before, escaped, strlen(escaped), after);
}

void write_junit(const char *path, const verdict_list_t *verdicts)
{
    output_t output = open_output(path);
    FILE *file = output.file;
    size_t failed = 0;
    size_t skipped = 0;

    FOR_EACH (verdict, *verdicts) {
        standing_t standing = standing_of(verdict);
        failed += standing == VERDICT_FAILED;
        skipped += standing == VERDICT_SKIPPED || standing == VERDICT_INCOMPLETE;
    }
    fprintf(file,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n<testsuite name=\"suffixlab "
            "verify\" tests=\"%zu\" failures=\"%zu\" errors=\"0\" skipped=\"%zu\">\n",
            verdicts->count, failed, skipped);
    FOR_EACH (verdict, *verdicts) {
        SCOPED(chars_t) why = explain(verdict);
        fprintf(file, "<testcase classname=\"%s\" time=\"%.3f\"", verdict->job->name,
                verdict->seconds);
        put_attribute(file, " name=\"", verdict->backend.name, "\">");
        if (has_scope(verdict)) {
            SCOPED(chars_t) scope = describe_scope(&verdict->scope);
            put_attribute(file, "<properties><property name=\"scope\" value=\"", scope,
                          "\"/></properties>");
        }
        if (standing_of(verdict) == VERDICT_FAILED) {
            put_attribute(file, "<failure message=\"", why, "\">");
            put_xml(file, "", (const char *)verdict->description.data, verdict->description.size,
                    "</failure>");
        } else if (standing_of(verdict) != VERDICT_OK) {
            put_attribute(file,
                          standing_of(verdict) == VERDICT_INCOMPLETE
                              ? "<skipped message=\"incomplete: "
                              : "<skipped message=\"",
                          why, "\"/>");
        } else if (*why) {
            put_attribute(file, "<system-out>", why, "</system-out>");
        }
        fputs("</testcase>\n", file);
    }
    fputs("</testsuite>\n</testsuites>\n", file);
    close_output(&output);
}
