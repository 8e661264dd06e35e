#include "case/input.h"

#include <unistd.h>

#include "base/escape.h"
#include "base/system.h"
#include "base/words.h"
#include "case/case.h"
#include "core/scratch.h"

enum {
    DEFAULT_SIZE = 1 << 20,
    DEFAULT_QUERIES = 1 << 18,
    DEFAULT_LISTED_QUERIES = 64,
    DEFAULT_DOCUMENTS = 16,
    DEFAULT_LENGTH = 20
};

static const char *const setting_names[SETTING_COUNT] = {
    "n", "sigma", "documents", "queries", "width", "bits",  "pattern",
    "k", "count", "length",    "memory",  "block", "batch", "disks"};

static bool parse_setting(const char *text, setting_value_t *settings)
{
    size_t length = strcspn(text, "=");

    for (setting_t s = 0; s < SETTING_COUNT && text[length]; s++) {
        if (strlen(setting_names[s]) != length || strncmp(text, setting_names[s], length) != 0)
            continue;
        settings[s] = (setting_value_t){true, .swept = strcmp(text + length + 1, "N") == 0};
        return settings[s].swept || (parse_size(text + length + 1, &settings[s].value) &&
                                     settings[s].value <= (uint64_t)1 << 40);
    }
    return false;
}

void read_settings(const char *label, setting_value_t settings[SETTING_COUNT])
{
    SCOPED(words_t) parts = {0};

    split_words(&parts, label, ':');
    for (size_t i = 1; i < parts.count; i++)
        parse_setting(parts.items[i], settings);
}

/* Returns the input's name without its settings, for free(). */
static char *parse_input(const char *text, bool literal, const job_t *job, input_t *input)
{
    SCOPED(words_t) parts = {0};
    SCOPED(chars_t) label = escape_text(base_name(text));

    *input = (input_t){0};
    if (literal)
        add_word(&parts, text);
    else
        split_words(&parts, text, ':');
    for (size_t i = 1; i < parts.count; i++)
        if (!parse_setting(parts.items[i], input->settings))
            die(EXIT_USAGE,
                "--input %s: '%s' is not a setting such as sigma=256 or width=N; see bench --help",
                text, parts.items[i]);

    char *name = format_text("%s", parts.count ? parts.items[0] : "");
    snprintf(input->label, sizeof input->label, "%s", label);
    problem_t problem = {0};
    if (!strchr(name, '(') || access(name, F_OK) != 0) {
        input->family = read_family(name, job->shape, &problem);
        if (!input->family)
            input->family = read_family(name, OF_TEXT, &problem);
    }
    if (!input->family && !strchr(name, '/'))
        insist(&problem);
    return name;
}

void open_family(const char *text, const job_t *job, input_t *input)
{
    free(parse_input(text, false, job, input));
}

void open_input(const char *text, const job_t *job, const reading_t *reading, input_t *input)
{
    SCOPED(chars_t) name = parse_input(text, access(text, F_OK) == 0, job, input);
    problem_t problem = {0};

    if (!input->family && strcmp(name, "-") != 0 && access(name, F_OK) != 0)
        die(EXIT_USAGE,
            "--input %s: no such file, and no such family; gen --help lists the families", name);
    if (!input->family)
        read_corpus(name, reading, &input->corpus, &problem);
    insist(&problem);
    hide_from_children(corpus_text(&input->corpus).symbols, corpus_text(&input->corpus).length);
}

static uint64_t setting(const input_t *input, setting_t s, uint64_t swept, uint64_t otherwise)
{
    if (!input->settings[s].given)
        return otherwise;
    return input->settings[s].swept ? swept : input->settings[s].value;
}

uint64_t swept_number(const input_t *input, uint64_t size)
{
    uint64_t whole = corpus_text(&input->corpus).length;

    if (input->settings[SET_N].given && !input->settings[SET_N].swept)
        return size ? size : input->settings[SET_N].value;
    if (input->family)
        return size ? size : DEFAULT_SIZE;
    return size ? MIN(size, whole) : whole;
}

void build_case(const input_t *input, uint64_t swept, uint64_t seed, case_t *c)
{
    recipe_t recipe = {setting(input, SET_N, swept, swept),
                       MIN(setting(input, SET_SIGMA, swept, 0), (uint64_t)1 << 32), seed};
    bool cut = c->job->flags & ON_DOCUMENTS && corpus_text(&input->corpus).documents < 2;
    size_t documents = setting(input, SET_DOCUMENTS, swept, cut ? DEFAULT_DOCUMENTS : 0);
    SCOPED(buffer_t) generated = {0};

    if (!input->family) {
        sxl_text text = corpus_text(&input->corpus);
        derive_case(c, &text, recipe.n, documents);
    } else if (input->family->shape == OF_TEXT) {
        unsigned size = generate(input->family, recipe, &generated);
        derive_case(c, &(sxl_text){generated.data, recipe.n, .symbol_size = size}, recipe.n,
                    documents);
    } else {
        generate_case(c, input->family, recipe);
        c->settings.width = recipe.n < INT32_MAX - 8 ? 32 : 64;
    }
    if (c->job->shape == OF_ARRAY)
        (setting(input, SET_BITS, swept, 32) == 64 ? widen_values : narrow_values)(c);
    c->settings.seed = seed;
    c->settings.memory = setting(input, SET_MEMORY, swept, 0);
    c->settings.block = setting(input, SET_BLOCK, swept, 0);
    c->settings.batch = setting(input, SET_BATCH, swept, 0);
    c->settings.disks = setting(input, SET_DISKS, swept, 0);
    if (c->settings.disks > MOST_FOLDERS)
        die(EXIT_USAGE, "--input %s: there may be at most %d disks", input->label, MOST_FOLDERS);

    /* Where only the building is measured, the queries are there to check it. */
    size_t queries = c->job->flags & PER_QUERY ? DEFAULT_QUERIES : 1024;
    if (c->job->flags & LISTS_HITS)
        queries = DEFAULT_LISTED_QUERIES;
    c->settings.question.min_count = MAX(setting(input, SET_COUNT, swept, 2), 1);
    c->settings.question.length = setting(input, SET_LENGTH, swept, DEFAULT_LENGTH);
    queries = setting(input, SET_QUERIES, swept, queries);
    if (input->family && input->family->expression &&
        ask_as_written(c, input->family->expression, queries, ~seed))
        return;
    ask_uniformly(c,
                  (workload_t){queries, setting(input, SET_WIDTH, swept, 0),
                               setting(input, SET_PATTERN, swept, DEFAULT_LENGTH),
                               setting(input, SET_K, swept, 1)},
                  ~seed);
}

const char *swept_setting(const setting_value_t settings[SETTING_COUNT])
{
    for (setting_t s = 0; settings[SET_N].given && s < SETTING_COUNT; s++)
        if (settings[s].swept)
            return setting_names[s];
    return setting_names[SET_N];
}
