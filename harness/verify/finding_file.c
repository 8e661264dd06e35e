/* Findings on disk. docs/verify.md describes the file. */
#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <limits.h>

#include "base/json.h"
#include "base/output.h"
#include "core/scratch.h"
#include "input/reader.h"
#include "verify/finding.h"

#define SETTING(name, field)                                                                       \
    {                                                                                              \
        name, offsetof(settings_t, field), sizeof(((settings_t *)0)->field)                        \
    }

static const struct {
    const char *name;
    size_t offset, size;
} setting_fields[] = {
    SETTING("symbol_size", symbol_size),
    SETTING("value_size", value_size),
    SETTING("width", width),
    SETTING("threads", threads),
    SETTING("granted", granted),
    SETTING("tool", tool),
    SETTING("memory_state", memory_state),
    SETTING("company", company),
    SETTING("seed", seed),
    SETTING("memory", memory),
    SETTING("mix", mix),
    SETTING("mismatches", question.mismatches),
    SETTING("wildcard", question.wildcard),
    SETTING("min_count", question.min_count),
    SETTING("length", question.length),
    SETTING("complement", question.complement),
    SETTING("strands", question.strands),
    SETTING("iupac", question.iupac),
    SETTING("breaks", question.breaks),
    SETTING("break_count", question.break_count),
};

static json_t *export_case(const case_t *c)
{
    json_t *object = json_object();

    for (size_t k = 0; k < COUNT_OF(setting_fields); k++)
        set_count(object, setting_fields[k].name,
                  get_number((const uint8_t *)&c->settings + setting_fields[k].offset,
                             setting_fields[k].size, 0));
    if (!is_plain(&c->settings.contract)) {
        SCOPED(chars_t) terms = format_contract(&c->settings.contract);
        set_text(object, "contract", terms);
    }
    for (size_t k = 0; k < PART_COUNT; k++) {
        part_t part = case_part(c, k);
        json_t *numbers = json_array();
        for (size_t i = 0; i < part.count; i++)
            json_array_append_new(
                numbers, json_integer((json_int_t)get_number(part.items, part.item_size, i)));
        json_object_set_new(object, part.name, numbers);
    }
    return object;
}

void write_finding(const char *path, const finding_t *finding)
{
    json_t *object = json_object();
    SCOPED(chars_t) detail = without_folders(finding->fault.detail);
    SCOPED(chars_t) output = without_folders(finding->fault.output);

    set_text(object, "kind", finding->c.job->name);
    set_text(object, "backend", finding->backend);
    set_text(object, "fault", cause_name(finding->fault.cause));
    set_text(object, "detail", detail);
    if (*output)
        set_text(object, "output", output);
    set_count(object, "calls", finding->calls);
    json_object_set_new(object, "case", export_case(&finding->c));
    if (finding->earlier.job)
        json_object_set_new(object, "earlier", export_case(&finding->earlier));
    save_json(path, json_pack("{s:o, s:o}", "context", describe_machine(), "finding", object));
}

/* Each end is at least `step` past the one before, and the last is `total`. */
static bool ends_rise(const number_list_t *ends, uint64_t step, uint64_t total)
{
    uint64_t last = 0;

    FOR_EACH (end, *ends) {
        if (*end < last + step || *end > total)
            return false;
        last = *end;
    }
    return last == total || ends->count == 0;
}

/* The library would refuse anything else, and that would look like the back-end's fault. */
static bool is_well_formed(const case_t *c)
{
    const sxl_pair *pairs = c->pairs.items;
    size_t n = case_size(c);
    sxl_lca *lca = NULL;
    bool fine = ends_rise(&c->ends, 0, case_text(c).length) &&

                ends_rise(&c->pattern_ends, 1, c->patterns.size / c->settings.symbol_size);

    for (size_t q = 0; q < c->pairs.count; q++)
        fine &= MAX(pairs[q].first, pairs[q].second) < n &&
                (c->job->shape != OF_ARRAY || pairs[q].first <= pairs[q].second);
    if (fine && c->job->shape == OF_TREE)
        fine = c->settings.value_size == 8 &&
               sxl_lca_build(ITEMS(c->values, int64_t), n, NULL, &lca) == SXL_OK;
    sxl_lca_free(lca);
    return fine;
}

static bool import_case(const json_t *object, const job_t *job, case_t *c)
{
    const settings_t *settings = &c->settings;

    reset_case(c, job);
    for (size_t k = 0; k < COUNT_OF(setting_fields); k++)
        if (json_object_get(object, setting_fields[k].name))
            set_number((uint8_t *)&c->settings + setting_fields[k].offset, setting_fields[k].size,
                       0, get_count(object, setting_fields[k].name));
    if (!json_is_object(object) ||
        !parse_contract(get_text(object, "contract"), &c->settings.contract, &(problem_t){0}) ||
        settings->tool >= TOOL_COUNT || settings->memory_state >= MEMORY_STATE_COUNT ||
        settings->company >= THE_OTHER || settings->symbol_size == 0 || 4 % settings->symbol_size ||
        (settings->value_size != 4 && settings->value_size != 8) ||
        (settings->width != 32 && settings->width != 64) || settings->question.min_count == 0 ||
        settings->question.wildcard > (uint64_t)1 << 32 || settings->question.break_count > 2 ||
        settings->question.strands - 1 > 2 ||
        (settings->symbol_size > 1 &&
         (settings->question.strands != SXL_PLUS || settings->question.iupac)))
        return false;
    for (size_t k = 0; k < PART_COUNT; k++) {
        const json_t *numbers = json_object_get(object, case_part(c, k).name);
        size_t count = json_array_size(numbers), size = case_part(c, k).item_size;
        void *items = extend_part(c, k, count);
        for (size_t i = 0; i < count; i++) {
            uint64_t number = (uint64_t)json_integer_value(json_array_get(numbers, i));
            if (!json_is_integer(json_array_get(numbers, i)) || (size < 8 && number >> 8 * size))
                return false;
            set_number(items, size, i, number);
        }
        if (case_part(c, k).count != count) /* half a pair */
            return false;
    }
    return is_well_formed(c);
}

bool read_finding(const char *path, finding_t *finding, problem_t *problem)
{
    json_auto_t *root = load_json(path, problem);
    const json_t *object = json_object_get(root, "finding");
    const json_t *earlier = json_object_get(object, "earlier");
    const job_t *job = find_job(get_text(object, "kind"));

    snprintf(finding->backend, sizeof finding->backend, "%s", get_text(object, "backend"));
    record_fault(&finding->fault, cause_named(get_text(object, "fault")), "%s",
                 get_text(object, "detail"));
    finding->calls = (unsigned)MIN(MAX(get_count(object, "calls"), 1), MOST_CALLS);
    if (!job)
        record_problem(problem, EXIT_USAGE, "%s: not a finding of a kind that this release knows",
                       path);
    else if (!import_case(json_object_get(object, "case"), job, &finding->c) ||
             (earlier && !import_case(earlier, job, &finding->earlier)))
        record_problem(problem, EXIT_USAGE, "%s: the finding's input is malformed", path);
    return !problem->status;
}

/* Bytes as they are, and anything else in decimal: what the other commands read. */
static void write_input(const char *stem, const case_t *c)
{
    const buffer_t *items = c->job->shape == OF_TEXT ? &c->symbols : &c->values;
    size_t size = c->job->shape == OF_TEXT ? c->settings.symbol_size : c->settings.value_size;
    SCOPED(chars_t) path = format_text("%s.%s", stem, size == 1 ? "text" : "ints");
    output_t output = open_output(path);

    for (size_t i = 0; i < items->size / size; i++) {
        uint64_t item = get_number(items->data, size, i);
        if (size == 1)
            fputc((int)item, output.file);
        else
            fprintf(output.file, "%" PRId64 "\n", (int64_t)item);
    }
    close_output(&output);
}

/* For free(), or NULL. The temporary folder is made once, and stays. */
static char *choose_folder(const char *wanted)
{
    static char spare[PATH_MAX];

    if (try_making_folder(wanted))
        return format_text("%s", wanted);
    if (!*spare) {
        note("cannot write findings in %s: %s", wanted, strerror(errno));
        snprintf(spare, sizeof spare, "%s/suffixlab-findings-XXXXXX", usual_scratch_folder());
        *spare = (char)(mkdtemp(spare) ? *spare : '\0');
    }
    return *spare ? format_text("%s", spare) : NULL;
}

/* The name holds a checksum of the input and the fault, so a new finding never replaces a different
 * one. */
char *save_finding(const char *wanted, const finding_t *finding)
{
    SCOPED(chars_t) folder = choose_folder(wanted);
    const settings_t *settings = &finding->c.settings;
    uint64_t checksum = case_checksum(&finding->c) + (settings->width == 64) +
                        2 * (uint64_t)(settings->threads > 1) + 4 * (uint64_t)(finding->calls - 1) +
                        ((uint64_t)settings->granted << 20);

    for (const char *letter = cause_name(finding->fault.cause); *letter; letter++)
        checksum = 31 * checksum + (uint8_t)*letter;
    if (!folder)
        return NULL;
    SCOPED(chars_t) name =
        format_text("%s-%s-%08" PRIx32, finding->c.job->name, finding->backend, (uint32_t)checksum);

    for (char *letter = name; *letter; letter++)
        if (!isalnum((unsigned char)*letter) && *letter != '_')
            *letter = '-';
    SCOPED(chars_t) stem = format_text("%s/%s", folder, name);
    char *path = format_text("%s.json", stem);

    write_finding(path, finding);
    write_input(stem, &finding->c);

    return path;
}
