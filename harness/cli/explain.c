/* The command `explain`. */
#include <inttypes.h>

#include "cli/session.h"
#include "explain/topics.h"
#include "input/numbers.h"

typedef struct {
    session_t session;
    material_t material;
    patterns_t patterns;
    buffer_t values, queries;
} explanation_t;

static const topic_t *find_topic(const call_t *call)
{
    const char *name = call->operands.items[0];
    words_t names = {0};

    for (size_t i = 0; topic_at(i); i++)
        if (strcmp(topic_at(i)->name, name) == 0)
            return topic_at(i);
    for (size_t i = 0; topic_at(i); i++)
        add_word(&names, topic_at(i)->name);
    refuse_word(name, &names, "explain: '%s' is not among the back-ends that it shows", name);
}

static void check_size(const call_t *call, size_t size, const char *items)
{
    if (size == 0 || size > MOST_EXPLAINED)
        die(EXIT_USAGE, "explain: it draws 1 to %d %s, and %s has %zu", MOST_EXPLAINED, items,
            call->operands.items[0], size);
}

/* Without -p, a piece from the middle of the text is searched for. */
static void read_text(explanation_t *e)
{
    const call_t *call = e->session.call;
    const char *typed = option_text(call, "pattern");
    const sxl_text *text = &e->session.text;

    load_text(&e->session, 1, 1);
    check_size(call, text->length, "symbols");
    if (text->documents > 1)
        die(EXIT_USAGE, "explain: it draws one document, and %s has %zu", call->operands.items[0],
            text->documents);
    if (text->symbol_size == 1 && ((const char *)text->symbols)[text->length - 1] == '\n')
        note("explain: the line end is a symbol of the text too; --format lines leaves it out");
    e->material.text = (sxl_text){text->symbols, text->length, .symbol_size = text->symbol_size};
    e->material.pattern =
        (sxl_pattern){(const uint8_t *)text->symbols + text->length / 3 * text->symbol_size,
                      MIN(3, text->length - text->length / 3)};
    e->patterns = no_patterns_yet(&e->session);
    const char *fault = typed ? add_pattern(&e->patterns, typed, strlen(typed)) : NULL;
    if (fault)
        bad_usage(call, "-p '%s': %s", typed, fault);
    if (typed)
        e->material.pattern =
            (sxl_pattern){e->patterns.list.symbols.data, corpus_text(&e->patterns.list).length};
}

static sxl_pair parse_query(const call_t *call, const char *typed, size_t n, bool ordered)
{
    words_t ends = {0};
    sxl_pair query = {0, 0};

    split_words(&ends, typed, strchr(typed, ',') ? ',' : ' ');
    if (ends.count != 2 || !parse_size(ends.items[0], &query.first) ||
        !parse_size(ends.items[1], &query.second) || MAX(query.first, query.second) >= n ||
        (ordered && query.first > query.second))
        bad_usage(call, "--query takes I,J, both below %zu%s, not '%s'", n,
                  ordered ? " and the smaller first" : "", typed);
    free_words(&ends);
    return query;
}

static void read_numbers(explanation_t *e, shape_t shape)
{
    const call_t *call = e->session.call;
    words_t typed = option_list(call, "query", 0);
    problem_t problem = {0};

    read_values(call->operands.items[0], option_text(call, "column"),
                shape == OF_TREE ? -1 : INT64_MIN, e->session.memory, &e->values, &problem);
    insist(&problem);
    size_t n = ITEM_COUNT(e->values, int64_t);
    check_size(call, n, shape == OF_TREE ? "nodes" : "values");
    for (size_t q = 0; q < typed.count; q++)
        APPEND(&e->queries, sxl_pair, parse_query(call, typed.items[q], n, shape == OF_ARRAY));
    if (typed.count == 0)
        APPEND(&e->queries, sxl_pair, (sxl_pair){n / 5, n - 1 - n / 8});
    e->material = (material_t){.values = {e->values.data, n, SXL_INT64},
                               ITEMS(e->queries, sxl_pair),
                               ITEM_COUNT(e->queries, sxl_pair)};
    free_words(&typed);
}

static exit_t run_explain(const call_t *call)
{
    const topic_t *topic = find_topic(call);
    const char *path = option_text(call, "output");
    explanation_t e = {.values = {0}};
    call_t on_input = *call;

    on_input.operands = (words_t){call->operands.items + 1, 1};
    if (option_given(call, "pattern") && strcmp(topic->name, "llcp") != 0)
        bad_usage(call, "only llcp takes -p");
    if (option_given(call, "query") && topic->shape == OF_TEXT)
        bad_usage(call, "%s takes no --query", topic->name);
    start_session(&e.session, &on_input, NO_KIND);
    if (topic->shape == OF_TEXT)
        read_text(&e);
    else
        read_numbers(&e, topic->shape);
    bool as_page = path && strcmp(path, "-") != 0 && !ends_with(path, ".txt");
    must(&e.session, explain(topic, &e.material, as_page, e.session.out, &e.session.error));
    free_corpus(&e.patterns.list);
    free_buffer(&e.values);
    free_buffer(&e.queries);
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
