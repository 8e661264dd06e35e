#include "fuzz/target.h"

#include <stdlib.h>

#include "campaign/campaign.h"
#include "fuzz/decode.h"
#include "trial/plugins.h"

/* Our cut-offs are lowered for fuzzing, so short inputs reach every path. Other people's are not.
 */
enum {
    MOST_OWN = 1 << 11,
    MOST_FOREIGN = 1 << 18,
    MOST_QUADRATIC = 300
};

static plugins_t plugins;
static words_t subjects; /* "KIND BACKEND"; none: all */

void report_fault(const char *name, const char *detail)
{
    fprintf(stderr, FUZZ_FINDING "%s\t%s\n", name, detail);
    abort();
}

int LLVMFuzzerInitialize(int *count, char ***words) /* NOLINT(readability-non-const-parameter) */
{
    static foreign_t foreign = {.convict = report_fault};
    FILE *file = getenv(FUZZ_OPTIONS) ? fopen(getenv(FUZZ_OPTIONS), "re") : NULL;
    char *option = NULL;

    (void)count, (void)words;
    if (getenv(FUZZ_OPTIONS) && !file)
        die(EXIT_USAGE, "cannot read %s", getenv(FUZZ_OPTIONS));
    for (size_t room = 0;
         file && getdelim(&option, &room, '\0', file) > 0 && strchr(option, '=');) {
        const char *value = strchr(option, '=') + 1;
        if (strncmp(option, "scratch=", 8) == 0)
            foreign.scratch = format_text("%s", value);
        else if (strncmp(option, "subject=", 8) == 0)
            add_word(&subjects, value);
        else
            add_word(strncmp(option, "plugin=", 7) == 0 ? &foreign.plugins : &foreign.commands,
                     value);
    }
    if (file)
        fclose(file);
    free(option);
    plugins = load_plugins(&foreign);
    return 0;
}

static bool is_subject(const kind_t *kind, const char *name)
{
    size_t length = strlen(kind->name);

    for (size_t i = 0; i < subjects.count; i++)
        if (strncmp(subjects.items[i], kind->name, length) == 0 &&
            subjects.items[i][length] == ' ' &&
            (!name || strcmp(subjects.items[i] + length + 1, name) == 0))
            return true;
    return subjects.count == 0;
}

/* An answer that equals a proved one is right; any other goes to the judge. */
static void try_backend(const case_t *c, const char *name, answer_t *proved)
{
    fault_t fault;
    run_t run;

    if (getenv(FUZZ_CASE)) {
        finding_t finding = {.c = *c, .calls = 1};
        snprintf(finding.backend, sizeof finding.backend, "%s", name);
        write_finding(getenv(FUZZ_CASE), &finding);
    }
    sxl_status status = start_run(&run, c, name, &(sxl_options){.plugins = plugins.all});
    status = status ? status : c->kind->execute(&run);
    status = status ? status : collect_run(&run);
    if (status != SXL_OK && status != SXL_REFUSED)
        report_fault("error", run.error.message);
    if (status == SXL_OK &&
        (proved->size != run.answer.size || !same_bytes(&proved->numbers, &run.answer.numbers))) {
        if (!c->kind->judge(c, &run.answer, &fault))
            report_fault(fault.name, fault.detail);
        free_buffer(&proved->numbers);
        *proved = run.answer;
        run.answer = (answer_t){0};
    }
    end_run(&run);
}

static unsigned width_for_backend(const sxl_backend *backend, unsigned wanted)
{
    bool foreign = false;

    for (size_t i = 0; i < plugins.foreign; i++) {
        foreign |= plugins.all[i] == backend;
        if (plugins.all[i]->kind == backend->kind && plugins.all[i]->width == wanted &&
            strcmp(plugins.all[i]->name, backend->name) == 0)
            return wanted;
    }
    return foreign ? backend->width : wanted;
}

static const kind_t *choose_kind(const char *kinds, unsigned byte)
{
    const kind_t *choices[64];
    size_t count = 0;

    for (size_t k = 0; kind_at(k); k++)
        if (in_list(kinds, kind_at(k)->name) && is_subject(kind_at(k), NULL))
            choices[count++] = kind_at(k);
    if (count == 0)
        die(EXIT_USAGE, "this target runs none of the chosen back-ends");
    return choices[byte % count];
}

/* `auto` always runs. Where foreign code has no instrumentation, its coverage is what steers AFL++.
 */
int fuzz_kinds(const char *kinds, const uint8_t *data, size_t size)
{
    sxl_options options = {.plugins = plugins.all};
    tape_t tape = {data, size};
    answer_t proved = {0};
    const sxl_backend *backend;
    case_t c = {0};

    /* The driver warms each process up with four bytes, and a fault there would fail every input.
     */
    if (size <= 4)
        return 0;
    reset_case(&c, choose_kind(kinds, take_byte(&tape)));
    decode_case(&tape, plugins.foreign ? MOST_FOREIGN : MOST_OWN, &c);
    try_backend(&c, "auto", &proved);
    for (size_t i = 0;
         !(c.kind->flags & APPLICATION) && (backend = sxl_backend_at(c.kind->varies, i, &options));
         i++) {
        case_t fitted = c;
        fitted.settings.width = width_for_backend(backend, c.settings.width);
        if (is_subject(c.kind, backend->name) &&
            (case_size(&c) <= MOST_QUADRATIC || !backend->time ||
             !(strstr(backend->time, "n^2") || backend->flags & SXL_ON_DISK)))
            try_backend(&fitted, backend->name, &proved);
    }
    free_buffer(&proved.numbers);
    free_case(&c);
    return 0;
}
