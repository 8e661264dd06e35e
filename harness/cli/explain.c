/* The command `explain`. */
#include <inttypes.h>

#include "cli/session.h"
#include "explain/topics.h"
#include "input/numbers.h"

typedef struct {
    session_t session;
    material_t material;
    patterns_t patterns;
    buffer_t values;
    pair_list_t queries;
} explanation_t;

static const topic_t *find_topic(const command_line_t *line)
{
    const char *name = line->operands.items[0];
    words_t names = {0};

    for (size_t i = 0; topic_at(i); i++)
        if (strcmp(topic_at(i)->name, name) == 0)
            return topic_at(i);
    for (size_t i = 0; topic_at(i); i++)
        add_word(&names, topic_at(i)->name);
    refuse_word(name, &names, "explain: '%s' is not among the back-ends that it shows", name);
}

static void check_size(const session_t *session, size_t size, const char *items)
{
    if (size == 0 || size > MOST_EXPLAINED)
        die(EXIT_USAGE, "explain: it draws 1 to %d %s, and %s has %zu", MOST_EXPLAINED, items,
            session->asked.operands.items[0], size);
}

/* Without -p, a piece from the middle of the text is searched for. */
static void read_text(explanation_t *e, const char *typed)
{
    const sxl_text *text = &e->session.text;

    load_text(&e->session, 1, 1);
    check_size(&e->session, text->length, "symbols");
    if (text->documents > 1)
        die(EXIT_USAGE, "explain: it draws one document, and %s has %zu",
            e->session.asked.operands.items[0], text->documents);
    if (text->symbol_size == 1 && ((const char *)text->symbols)[text->length - 1] == '\n')
        note("explain: the line end is a symbol of the text too; --format lines leaves it out");
    e->material.text = (sxl_text){text->symbols, text->length, .symbol_size = text->symbol_size};
    e->material.pattern =
        (sxl_pattern){(const uint8_t *)text->symbols + text->length / 3 * text->symbol_size,
                      MIN(3, text->length - text->length / 3)};
    e->patterns = no_patterns_yet(&e->session);
    const char *fault = typed ? add_pattern(&e->patterns, typed, strlen(typed)) : NULL;
    if (fault)
        bad_usage("explain", "-p '%s': %s", typed, fault);
    if (typed)
        e->material.pattern =
            (sxl_pattern){e->patterns.list.symbols.data, corpus_text(&e->patterns.list).length};
}

static sxl_pair parse_query(const char *typed, size_t n, bool ordered)
{
    SCOPED(words_t) ends = {0};
    sxl_pair query = {0, 0};

    split_words(&ends, typed, strchr(typed, ',') ? ',' : ' ');
    if (ends.count != 2 || !parse_size(ends.items[0], &query.first) ||
        !parse_size(ends.items[1], &query.second) || MAX(query.first, query.second) >= n ||
        (ordered && query.first > query.second))
        bad_usage("explain", "--query takes I,J, both below %zu%s, not '%s'", n,
                  ordered ? " and the smaller first" : "", typed);
    return query;
}

static void read_numbers(explanation_t *e, shape_t shape, words_t typed)
{
    problem_t problem = {0};

    read_values(e->session.asked.operands.items[0], e->session.asked.reading.table,
                shape == OF_TREE ? -1 : INT64_MIN, e->session.memory, &e->values, &problem);
    insist(&problem);
    size_t n = ITEM_COUNT(e->values, int64_t);
    check_size(&e->session, n, shape == OF_TREE ? "nodes" : "values");
    FOR_EACH (item, typed)
        ADD(&e->queries, parse_query(*item, n, shape == OF_ARRAY));
    if (typed.count == 0)
        ADD(&e->queries, (sxl_pair){n / 5, n - 1 - n / 8});
    e->material =
        (material_t){.values = {e->values.data, n, SXL_INT64}, e->queries.items, e->queries.count};
}

static exit_t run_explain(const command_line_t *line)
{
    const topic_t *topic = find_topic(line);
    const char *path = option_text(line, "output");
    const char *pattern = option_text(line, "pattern");
    words_t queries = option_list(line, "query", 0);
    explanation_t e = {.values = {0}};
    command_line_t on_input = *line;

    on_input.operands = (words_t){line->operands.items + 1, 1};
    if (pattern && strcmp(topic->name, "llcp") != 0)
        bad_usage("explain", "only llcp takes -p");
    if (queries.count && topic->shape == OF_TEXT)
        bad_usage("explain", "%s takes no --query", topic->name);
    start_session(&e.session, &on_input, NO_KIND);
    if (topic->shape == OF_TEXT)
        read_text(&e, pattern);
    else
        read_numbers(&e, topic->shape, queries);
    bool as_page = path && strcmp(path, "-") != 0 && !ends_with(path, ".txt");
    must(&e.session, explain(topic, &e.material, as_page, e.session.out, &e.session.error));
    free_corpus(&e.patterns.list);
    free_words(&queries);
    free_buffer(&e.values);
    FREE_LIST(&e.queries);
    return end_session(&e.session);
}

static void print_topics(FILE *file)
{
    static const char *const inputs[] = {
        [OF_TEXT] = "a text", [OF_ARRAY] = "numbers", [OF_TREE] = "parents"};

    fputs("\nnames, and what INPUT holds for each:\n", file);
    for (size_t i = 0; topic_at(i); i++)
        fprintf(file, "  %-11s %-9s %s\n", topic_at(i)->name, inputs[topic_at(i)->shape],
                topic_at(i)->title);
}

const command_t explain_command = {
    "explain",
    "NAME INPUT [-o FILE.html]",
    2,
    2,
    "each step of an algorithm, on a word of your own",
    "Runs the back-end NAME on up to 64 symbols, values or nodes, and prints what it does at each "
    "step. With -o it writes a page with pictures, which opens offline.",
    "printf mississippi | suffixlab explain farach -",
    "output pattern query " TEXT_OPTIONS,
    run_explain,
    print_topics};
