/* What each part of an audit has found, from its result file. Each adds sentences. */
#include "cli/audit_parts.h"

#include <inttypes.h>

#include "gate/isolation.h"
#include "results/results.h"

/* A fault or a blow-up leads. */
static void put_last_first(words_t *sentences)
{
    char *last = sentences->items[sentences->count - 1];

    memmove(sentences->items + 1, sentences->items, (sentences->count - 1) * sizeof last);
    sentences->items[0] = last;
}

bool has_fault(const json_t *root)
{
    const json_t *campaign = json_array_get(json_object_get(root, "campaigns"), 0), *verdict;
    bool any = json_array_size(json_object_get(campaign, "findings")) ||
               json_object_get(json_object_get(root, "context"), "fault");
    size_t i;

    json_array_foreach (json_object_get(root, "verdicts"), i, verdict)
        any |= json_array_size(json_object_get(verdict, "faults")) > 0;
    return any;
}

/* The folder of saved findings, from the current folder if it lies below that. For free(). */
static char *name_saved(const audit_t *audit)
{
    SCOPED(chars_t) here = realpath(".", NULL);
    const char *rest = here ? below(here, audit->saved) : NULL;

    return format_text("%s", rest && *rest ? rest + 1 : audit->saved);
}

/* Where the input of a fault of verify is, for free(). */
static char *place_of(const audit_t *audit, const json_t *fault)
{
    if (!json_object_get(fault, "saved_as"))
        return format_text("findings/%s", get_text(fault, "file"));
    SCOPED(chars_t) folder = name_saved(audit);
    return format_text("%s%s%s, where it was saved earlier", folder,
                       ends_with(folder, "/") ? "" : "/", get_text(fault, "saved_as"));
}

void tell_verdicts(const audit_t *audit, const json_t *root, words_t *sentences)
{
    uint64_t cases = 0, left_out = 0;
    size_t faults = 0;
    const char *gap = NULL;
    const json_t *verdict, *fault, *phrase;
    size_t i, k;

    json_array_foreach (json_object_get(root, "verdicts"), i, verdict) {
        cases += get_count(verdict, "cases");
        left_out += get_count(verdict, "left_out");
        gap =
            gap ? gap : json_string_value(json_array_get(json_object_get(verdict, "unreached"), 0));
        json_array_foreach (json_object_get(verdict, "faults"), k, fault) {
            SCOPED(chars_t) place = place_of(audit, fault);
            add_formatted(sentences, "%s is WRONG: %s: %s. The input is in %s.",
                          get_text(verdict, "backend"), get_text(fault, "fault"),
                          get_text(fault, "detail"), place);
            faults++;
        }
    }
    if (faults == 0 && audit->is_faulty)
        add_formatted(sentences, "The %" PRIu64 " inputs of verify did not show that fault.",
                      cases);
    else if (faults == 0)
        add_formatted(sentences,
                      "%s was right on all %" PRIu64 " generated inputs that it ran; %" PRIu64
                      " were left out to save time%s%s.",
                      audit->backend, cases, left_out,
                      gap ? ", so the check is incomplete: it did not reach " : "", gap ? gap : "");
    json_array_foreach (json_object_get(root, "verdicts"), i, verdict) {
        json_array_foreach (json_object_get(verdict, "unchecked"), k, phrase)
            add_formatted(sentences, "It was NOT CHECKED %s.", json_string_value(phrase));
        json_array_foreach (json_object_get(verdict, "remarks"), k, phrase)
            add_formatted(sentences, "Note: %s.", json_string_value(phrase));
    }
}

void tell_campaigns(const audit_t *audit, const json_t *root, words_t *sentences)
{
    const json_t *campaign = json_array_get(json_object_get(root, "campaigns"), 0);
    const json_t *finding = json_array_get(json_object_get(campaign, "findings"), 0);
    const char *gap = json_string_value(json_array_get(json_object_get(campaign, "unreached"), 0));
    SCOPED(chars_t) saved = audit->saved && strcmp(get_text(campaign, "target"), "saved") == 0
                                ? name_saved(audit)
                                : NULL;

    if (saved)
        add_formatted(sentences, "Fuzzing found a FAULT: %s. The input is in %s.",
                      get_text(finding, "signature"), saved);
    else if (finding)
        add_formatted(sentences, "Fuzzing found a FAULT: %s. The input is in fuzz/%s.",
                      get_text(finding, "signature"), get_text(finding, "file"));
    else if (*get_text(campaign, "failure"))
        add_formatted(sentences, "Fuzzing FAILED: %s.", get_text(campaign, "failure"));
    else
        add_formatted(sentences, "Fuzzing found no fault in %" PRIu64 " runs%s%s.",
                      get_count(campaign, "executions"), gap ? ", but " : "", gap ? gap : "");
    if (finding)
        put_last_first(sentences);
    if (json_object_get(campaign, "coverage"))
        add_formatted(sentences, "In those runs, %s.",
                      get_text(json_object_get(campaign, "coverage"), "note"));
}

/* A family's class in a word, and then as it is; for free(). */
static char *name_growth(const json_t *family)
{
    static const char *const words[O_BEYOND + 1] = {
        [O_1] = "constant", [O_LOG] = "logarithmic", [O_N] = "linear", [O_SQUARE] = "quadratic"};
    growth_t least = O_1, most = O_BEYOND;

    parse_growth_code(get_text(family, "class_least"), &least);
    parse_growth_code(get_text(family, "class_most"), &most);
    if (words[least] && (most == least || (power_of(most) == power_of(least) && least >= O_N)))
        return format_text("is %s (%s%s)", words[least], growth_name(least),
                           most > least ? "; a further log factor cannot be ruled out" : "");
    return format_text(most > least ? "grows as %s to %s" : "grows as %s", growth_name(least),
                       growth_name(most));
}

void tell_growth(const audit_t *audit, const json_t *root, words_t *sentences)
{
    const json_t *context = json_object_get(root, "context");
    const json_t *worst = json_array_get(json_object_get(context, "worst"), 0);

    const char *ruling = ", which was not seen to pass the bound ";

    const json_t *fault = json_object_get(context, "fault");
    if (fault) {
        add_formatted(
            sentences,
            "%s FAILED during the search for its worst case: %s: %s. The input is in findings/%s.",
            audit->backend, get_text(fault, "fault"), get_text(fault, "detail"),
            get_text(fault, "file"));
        put_last_first(sentences);
    }
    if (!worst || fault)
        return;
    if (json_is_true(json_object_get(worst, "unsure")))
        ruling = ", and rose too late to be judged against the bound ";
    if (json_is_true(json_object_get(worst, "exceeds")))
        ruling = ", which BREAKS the bound ";
    SCOPED(chars_t) named = name_growth(worst);
    add_formatted(sentences,
                  "The cost of %s %s on the input %s%s%s. That is the worst of %" PRIu64
                  " input families tried, by %s up to size %" PRIu64
                  " (exponent %.2f); another may be worse.",
                  audit->backend, named, get_text(worst, "family"), audit->bound ? ruling : "",
                  audit->bound ? audit->bound : "", get_count(context, "families_tried"),
                  get_text(context, "metric"), get_count(worst, "largest"),
                  get_real(worst, "exponent"));
    if (json_is_true(json_object_get(worst, "exceeds")) ||
        (!audit->bound &&
         get_real(worst, "exponent") > (audit->job->flags & PER_QUERY ? 0.4 : 1.4)))
        put_last_first(sentences);
}

static double bytes_of(const row_t *row)
{
    return (double)row->peak_bytes / (double)MAX(row->size, 1);
}

void tell_speed(const audit_t *audit, const json_t *root, words_t *sentences)
{
    SCOPED(results_t) results = {0};
    const row_t *own = NULL;
    SCOPED(buffer_t) others = {0};

    import_results(root, "", &results, &(problem_t){0});
    for (size_t i = 0; i < results.rows.count; i++)
        own = strcmp(row_at(&results, i)->backend, audit->backend) == 0 ? row_at(&results, i) : own;
    for (size_t i = 0; own && own->state == ROW_DONE && i < results.rows.count; i++) {
        const row_t *row = row_at(&results, i);
        if (row != own && row->state == ROW_DONE)
            append_format(&others, "; %s%s takes %.3g ns and %.1f bytes",
                          strcmp(row->backend, "auto") == 0 ? "our " : "",
                          strcmp(row->backend, "auto") == 0 ? "default" : row->backend,
                          unit_cost_of(row).median, bytes_of(row));
    }
    if (own && own->state == ROW_DONE)
        add_formatted(sentences,
                      "On random input of size %" PRIu64
                      " and one thread, it takes %.3g ns a %s and %.1f bytes an item%s.",
                      own->size, unit_cost_of(own).median, own->unit, bytes_of(own),
                      buffer_text(&others));
    else
        add_formatted(sentences, "Its speed was not measured: %s.",
                      own ? own->reason : "it has no row");
}
