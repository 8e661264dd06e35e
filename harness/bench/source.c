#include "bench/source.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/escape.h"
#include "base/system.h"
#include "base/words.h"
#include "case/queries.h"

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

static void parse_setting(const char *input, const char *text, source_t *source)
{
    size_t length = strcspn(text, "=");

    for (setting_t s = 0; s < SETTING_COUNT && text[length]; s++) {
        if (strlen(setting_names[s]) != length || strncmp(text, setting_names[s], length) != 0)
            continue;
        source->settings[s].given = true;
        source->settings[s].swept = strcmp(text + length + 1, "N") == 0;
        if (source->settings[s].swept ||
            (parse_size(text + length + 1, &source->settings[s].value) &&
             source->settings[s].value <= (uint64_t)1 << 40))
            return;
    }
    die(EXIT_USAGE,
        "--input %s: '%s' is not a setting such as sigma=256 or width=N; see bench --help", input,
        text);
}

/* Returns the input's name without its settings, for free(). */
static char *parse_source(const char *text, bool literal, const kind_t *kind, source_t *source)
{
    words_t parts = {0};
    char *label = escape_text(base_name(text));

    *source = (source_t){0};
    if (literal)
        add_word(&parts, text);
    else
        split_words(&parts, text, ':');
    for (size_t i = 1; i < parts.count; i++)
        parse_setting(text, parts.items[i], source);

    char *name = format_text("%s", parts.count ? parts.items[0] : "");
    snprintf(source->label, sizeof source->label, "%s", label);
    problem_t problem = {0};
    if (!strchr(name, '(') || access(name, F_OK) != 0) {
        source->family = read_family(name, kind->shape, &problem);
        if (!source->family)
            source->family = read_family(name, OF_TEXT, &problem);
    }
    if (!source->family && !strchr(name, '/'))
        insist(&problem);
    free(label);
    free_words(&parts);
    return name;
}

void open_family(const char *text, const kind_t *kind, source_t *source)
{
    free(parse_source(text, false, kind, source));
}

void open_source(const char *text, const kind_t *kind, const reading_t *reading, source_t *source)
{
    char *name = parse_source(text, access(text, F_OK) == 0, kind, source);
    problem_t problem = {0};

    if (!source->family && strcmp(name, "-") != 0 && access(name, F_OK) != 0)
        die(EXIT_USAGE,
            "--input %s: no such file, and no such family; gen --help lists the families", name);
    if (!source->family)
        read_corpus(name, reading, &source->corpus, &problem);
    insist(&problem);
    hide_from_children(corpus_text(&source->corpus).symbols, corpus_text(&source->corpus).length);
    free(name);
}

static uint64_t setting(const source_t *source, setting_t s, uint64_t swept, uint64_t otherwise)
{
    if (!source->settings[s].given)
        return otherwise;
    return source->settings[s].swept ? swept : source->settings[s].value;
}

uint64_t swept_number(const source_t *source, uint64_t size)
{
    uint64_t whole = corpus_text(&source->corpus).length;

    if (source->settings[SET_N].given && !source->settings[SET_N].swept)
        return size ? size : source->settings[SET_N].value;
    if (source->family)
        return size ? size : DEFAULT_SIZE;
    return size ? MIN(size, whole) : whole;
}

void build_case(const source_t *source, uint64_t swept, uint64_t seed, case_t *c)
{
    recipe_t recipe = {setting(source, SET_N, swept, swept),
                       MIN(setting(source, SET_SIGMA, swept, 0), (uint64_t)1 << 32), seed};
    bool cut = c->kind->flags & ON_DOCUMENTS && corpus_text(&source->corpus).documents < 2;
    size_t documents = setting(source, SET_DOCUMENTS, swept, cut ? DEFAULT_DOCUMENTS : 0);
    buffer_t generated = {0};

    if (!source->family) {
        sxl_text text = corpus_text(&source->corpus);
        derive_case(c, &text, recipe.n, documents);
    } else if (source->family->shape == OF_TEXT) {
        unsigned size = generate(source->family, recipe, &generated);
        derive_case(c, &(sxl_text){generated.data, recipe.n, .symbol_size = size}, recipe.n,
                    documents);
    } else {
        generate_case(c, source->family, recipe);
        c->settings.width = recipe.n < INT32_MAX - 8 ? 32 : 64;
    }
    free_buffer(&generated);
    if (c->kind->shape == OF_ARRAY)
        (setting(source, SET_BITS, swept, 32) == 64 ? widen_values : narrow_values)(c);
    c->settings.seed = seed;
    c->settings.memory = setting(source, SET_MEMORY, swept, 0);
    c->settings.block = setting(source, SET_BLOCK, swept, 0);
    c->settings.batch = setting(source, SET_BATCH, swept, 0);
    c->settings.disks = setting(source, SET_DISKS, swept, 0);
    if (c->settings.disks > MOST_FOLDERS)
        die(EXIT_USAGE, "--input %s: there may be at most %d disks", source->label, MOST_FOLDERS);

    /* Where only the building is measured, the queries are there to check it. */
    size_t queries = c->kind->flags & PER_QUERY ? DEFAULT_QUERIES : 1024;
    if (c->kind->flags & LISTS_HITS)
        queries = DEFAULT_LISTED_QUERIES;
    c->settings.question.min_count = MAX(setting(source, SET_COUNT, swept, 2), 1);
    c->settings.question.length = setting(source, SET_LENGTH, swept, DEFAULT_LENGTH);
    queries = setting(source, SET_QUERIES, swept, queries);
    if (source->family && source->family->expression &&
        ask_as_written(c, source->family->expression, queries, ~seed))
        return;
    ask_uniformly(c,
                  (workload_t){queries, setting(source, SET_WIDTH, swept, 0),
                               setting(source, SET_PATTERN, swept, DEFAULT_LENGTH),
                               setting(source, SET_K, swept, 1)},
                  ~seed);
}

char *swept_setting(const char *label)
{
    words_t parts = {0};
    char *found = NULL;

    split_words(&parts, label, ':');
    for (size_t i = 1; strstr(label, ":n=") && !found && i < parts.count; i++)
        if (ends_with(parts.items[i], "=N"))
            found = format_text("%.*s", (int)strlen(parts.items[i]) - 2, parts.items[i]);
    free_words(&parts);
    return found ? found : format_text("n");
}
