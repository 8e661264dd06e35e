/* The commands that take patterns: `count`, `locate`, `docs` and `near`. */
#include "base/escape.h"
#include "cli/genomes.h"

#define SEARCH_OPTIONS "break-at patterns-format escapes backend sa rmq " SORTING_OPTIONS UNDERNEATH
#define SITE_OPTIONS "names mismatches wildcard strand iupac " SEARCH_OPTIONS

typedef struct {
    session_t session;
    patterns_t patterns;
    buffer_t list;    /* sxl_pattern */
    buffer_t unified; /* their symbols, with the first wildcard in place of each other */
    size_t count;
    bool by_name, counting;
    bool tolerant;
    sxl_tolerance tolerance;
    unsigned strands; /* 0 without --strand */
    sxl_search *search;
    number_list_t counts;
    sxl_pair last; /* pattern and document of the last hit, plus one each */
} query_t;

static const sxl_pattern *pattern_list(const query_t *query)
{
    return ITEMS(query->list, sxl_pattern);
}

/* They keep the order in which they were typed, among the files too. */
static void read_all_patterns(query_t *query, const command_line_t *line)
{
    problem_t problem = {0};

    query->patterns = no_patterns_yet(&query->session);
    query->patterns.peptides = looks_like_protein(&query->session.text);
    for (size_t i = 0; i < line->names.count; i++) {
        const char *value = line->values.items[i];
        const char *fault = strcmp(line->names.items[i], "pattern") == 0
                                ? add_pattern(&query->patterns, value, strlen(value))
                                : NULL;
        if (fault)
            bad_usage(line->command->name, "-p '%s': %s", value, fault);
        if (strcmp(line->names.items[i], "patterns") != 0)
            continue;
        size_t first = ITEM_COUNT(query->patterns.list.ends, uint64_t);
        read_patterns(value, &query->patterns, &problem);
        insist(&problem);
        if (query->patterns.may_have_title)
            note_title(&query->session, &query->patterns, first, value);
    }
    query->list = list_patterns(&query->patterns);
    query->count = ITEM_COUNT(query->list, sxl_pattern);
    query->session.options.patterns = MAX(query->count, 1);
    charge(&query->session, corpus_bytes(&query->patterns.list) + query->list.size);
}

static void read_wildcard(query_t *query, const char *typed)
{
    patterns_t wildcard = no_patterns_yet(&query->session);
    const buffer_t *typed_symbols = &query->patterns.list.symbols;

    if (add_pattern(&wildcard, typed, strlen(typed)) ||
        wildcard.list.symbols.size != wildcard.list.symbol_size)
        bad_usage(query->session.asked.command,
                  "--wildcard takes one symbol of the text's kind, not '%s'", typed);
    unsigned size = wildcard.list.symbol_size;
    uint32_t symbol = (uint32_t)get_number(wildcard.list.symbols.data, size, 0);
    if (query->tolerance.has_wildcard && !query->unified.data) {
        append_bytes(&query->unified, typed_symbols->data, typed_symbols->size);
        for (sxl_pattern *pattern = ITEMS(query->list, sxl_pattern);
             pattern < pattern_list(query) + query->count; pattern++)
            pattern->symbols =
                query->unified.data + ((const uint8_t *)pattern->symbols - typed_symbols->data);
    }
    for (size_t i = 0; i < query->unified.size / size; i++)
        if (get_number(query->unified.data, size, i) == symbol)
            set_number(query->unified.data, size, i, query->tolerance.wildcard);
    query->tolerance.wildcard = query->tolerance.has_wildcard ? query->tolerance.wildcard : symbol;
    query->tolerance.has_wildcard = true;
    free_corpus(&wildcard.list);
}

static bool is_backend(sxl_kind kind, const char *name)
{
    for (size_t i = 0; name && sxl_backend_at(kind, i, NULL); i++)
        if (strcmp(sxl_backend_at(kind, i, NULL)->name, name) == 0)
            return true;
    return false;
}

/* Only the default back-ends are safe on arrays that nobody has checked, and only they are quick
 * enough for the checking to matter. */
static void start_query(query_t *query, const command_line_t *line, bool reads_all)
{
    const char *backend = option_text(line, "backend");
    SCOPED(words_t) wildcards = option_list(line, "wildcard", 0);
    session_t *session = &query->session;

    *query = (query_t){.by_name = option_given(line, "names"),
                       .counting = option_given(line, "count"),
                       .tolerant = option_given(line, "mismatches") || wildcards.count ||
                                   option_given(line, "iupac"),
                       .tolerance = {option_number(line, "mismatches", 0, 0, UINT64_MAX),
                                     .flags = option_given(line, "iupac") ? SXL_IUPAC : 0}};
    if (option_given(line, "strand"))
        query->strands = 1 + (unsigned)option_choice(line, "strand", "plus|minus|both");
    if (!option_given(line, "pattern") && !option_given(line, "patterns"))
        bad_usage(line->command->name, "it needs -p PATTERN or --patterns FILE");
    if (has_word(&line->operands, "-") && option_given(line, "patterns") &&
        strcmp(option_text(line, "patterns"), "-") == 0)
        bad_usage(line->command->name, "only one of its inputs can be standard input");
    start_session(session, line,
                  query->tolerant && !is_backend(SXL_KIND_SEARCH, backend) ? SXL_KIND_MATCH
                                                                           : SXL_KIND_SEARCH);
    session->reads_little = !reads_all && (!backend || in_list("auto batched binary", backend));
    load_text(session, line->operands.count, 1);
    read_all_patterns(query, line);
    FOR_EACH (wildcard, wildcards)
        read_wildcard(query, *wildcard);
    load_index(session, 0);
    note_uracil(session, pattern_list(query), query->count, &query->tolerance,
                takes_option(line->command, "iupac"));
    if (takes_option(line->command, "strand"))
        note_unsearched(session, pattern_list(query), query->count, &query->tolerance,
                        query->strands);
}

static const sxl_search *prepare_search(query_t *query)
{
    session_t *session = &query->session;

    must(session, sxl_search_build(session->index, &session->options, &query->search));
    return query->search;
}

static void visit_sites(query_t *query, sxl_site_visitor *visit)
{
    session_t *session = &query->session;

    must(session,
         sxl_sites(session->index, pattern_list(query), query->count,
                   query->tolerant ? &query->tolerance : NULL,
                   query->strands ? query->strands : SXL_PLUS, visit, query, &session->options));
}

static exit_t end_query(query_t *query)
{
    sxl_search_free(query->search);
    free_corpus(&query->patterns.list);
    free_buffer(&query->list);
    free_buffer(&query->unified);
    FREE_LIST(&query->counts);
    return end_session(&query->session);
}

/* Returns whether writing has failed. */
static int put_pattern(const query_t *query, size_t q, char after)
{
    const uint64_t *name_ends = ITEMS(query->patterns.list.name_ends, uint64_t);
    sxl_text typed = corpus_text(&query->patterns.list);
    sxl_pattern pattern = {(const uint8_t *)typed.symbols +
                               (q ? typed.ends[q - 1] : 0) * typed.symbol_size,
                           pattern_list(query)[q].length};
    FILE *out = query->session.out;

    if (query->by_name && name_ends[q] > (q ? name_ends[q - 1] : 0))
        put_name(out, &query->patterns.list, q, after);
    else
        put_escaped(out, pattern.symbols, pattern.length, query->session.text.symbol_size, after);
    return ferror_unlocked(out);
}

static uint64_t *start_counts(query_t *query)
{
    charge(&query->session, query->count * sizeof(uint64_t));
    return EXTEND(&query->counts, query->count);
}

static void put_counts(const query_t *query)
{
    for (size_t q = 0; q < query->counts.count; q++) {
        put_number(query->session.out, query->counts.items[q], '\t');
        put_pattern(query, q, '\n');
    }
}

static exit_t run_count(const command_line_t *line)
{
    query_t query;
    session_t *session = &query.session;

    start_query(&query, line, false);
    must(session, sxl_count_sites(session->index, pattern_list(&query), query.count,
                                  query.tolerant ? &query.tolerance : NULL,
                                  query.strands ? query.strands : SXL_PLUS, start_counts(&query),
                                  &session->options));
    put_counts(&query);
    return end_query(&query);
}

static int put_site(void *state, size_t pattern, uint64_t position, unsigned strand)
{
    const query_t *query = state;
    uint64_t start = position - put_document_at(&query->session, position);

    put_number(query->session.out, start, '\t');
    put_number(query->session.out, start + pattern_list(query)[pattern].length, '\t');
    if (!query->strands)
        return put_pattern(query, pattern, '\n');
    put_pattern(query, pattern, '\t');
    return fputs_unlocked(strand == SXL_PLUS ? "0\t+\n" : "0\t-\n", query->session.out) == EOF;
}

static exit_t run_locate(const command_line_t *line)
{
    query_t query;

    start_query(&query, line, false);
    visit_sites(&query, put_site);
    return end_query(&query);
}

static int put_document(void *state, size_t pattern, uint64_t document)
{
    const query_t *query = state;

    put_name(query->session.out, &query->session.corpus, document, '\t');
    return put_pattern(query, pattern, '\n');
}

static int take_document(void *state, size_t pattern, uint64_t position, unsigned strand)
{
    query_t *query = state;
    uint64_t document = sxl_index_document(query->session.index, position);

    (void)strand;
    if (query->last.first == pattern + 1 && query->last.second == document + 1)
        return 0;
    query->last = (sxl_pair){pattern + 1, document + 1};
    if (!query->counts.count)
        return put_document(query, pattern, document);
    query->counts.items[pattern]++;
    return 0;
}

/* Exact patterns have a structure of their own, which passes over repeated documents. */
static void find_documents(query_t *query, uint64_t *counts)
{
    session_t *session = &query->session;
    bool counting = query->counting;
    sxl_documents *documents;

    must(session,
         sxl_documents_build(prepare_search(query), counting ? SXL_FOR_COUNTING : SXL_FOR_LISTING,
                             &session->options, &documents));
    if (counting)
        must(session, sxl_documents_count(documents, pattern_list(query), query->count, counts,
                                          &session->options));
    else
        must(session, sxl_documents_list(documents, pattern_list(query), query->count, put_document,
                                         query, &session->options));
    sxl_documents_free(documents);
}

static exit_t run_docs(const command_line_t *line)
{
    query_t query;

    start_query(&query, line, true);
    uint64_t *counts = query.counting ? start_counts(&query) : NULL;
    if (query.tolerant || query.strands)
        visit_sites(&query, take_document);
    else
        find_documents(&query, counts);
    put_counts(&query);
    return end_query(&query);
}

static int put_near(void *state, uint64_t position, uint64_t other)
{
    const session_t *session = state;
    uint64_t start = put_document_at(session, position);

    put_number(session->out, position - start, '\t');
    put_number(session->out, other - start, '\n');
    return ferror_unlocked(session->out);
}

static exit_t run_near(const command_line_t *line)
{
    uint64_t within = option_number(line, "within", 0, 0, UINT64_MAX);
    query_t query;
    session_t *session = &query.session;

    if (!option_given(line, "within"))
        bad_usage(line->command->name, "it needs --within K");
    start_query(&query, line, false);
    if (query.count != 2)
        bad_usage(line->command->name, "it takes two patterns, and got %zu", query.count);
    must(session, sxl_near(prepare_search(&query), pattern_list(&query)[0], pattern_list(&query)[1],
                           within, put_near, session, &session->options));
    return end_query(&query);
}

const command_t count_command = {
    "count",
    "TEXT... -p PATTERN",
    1,
    ANY,
    "how often patterns occur",
    "Prints COUNT PATTERN for each pattern. Occurrences may overlap. With --mismatches or "
    "--wildcard, --backend may also be jumps or filter.",
    "printf banana | suffixlab count - -p ana -p nab",
    "pattern patterns " SITE_OPTIONS,
    run_count,
    NULL};

const command_t locate_command = {
    "locate",
    "TEXT... -p PATTERN",
    1,
    ANY,
    "where patterns occur",
    "Prints BED lines, DOCUMENT START END PATTERN, by pattern, document and start. --strand adds "
    "the columns 0 and STRAND. With --mismatches or --wildcard, --backend may also be jumps or "
    "filter.",
    "printf banana | suffixlab locate - -p bnn --mismatches 1",
    "pattern patterns " SITE_OPTIONS,
    run_locate,
    NULL};

const command_t docs_command = {
    "docs",
    "TEXT... -p PATTERN",
    1,
    ANY,
    "which documents hold patterns",
    "Prints DOCUMENT PATTERN once for each document that holds a pattern, or COUNT PATTERN. A "
    "document is a file, a FASTA record or a line.",
    "printf 'abab\\nbba\\ncab\\n' | suffixlab docs - --format lines -p ab",
    "pattern patterns count " SITE_OPTIONS,
    run_docs,
    NULL};

const command_t near_command = {"near",
                                "TEXT... -p P -p Q --within K",
                                1,
                                ANY,
                                "where one pattern is near another",
                                "Prints DOCUMENT P_START Q_START for each P whose nearest Q, the "
                                "leftmost on a tie, starts at most K away.",
                                "printf mississippi | suffixlab near - -p ss -p pp --within 3",
                                "pattern patterns within " SEARCH_OPTIONS,
                                run_near,
                                NULL};
