/* The commands on a whole text: `intervals`, `repeats`, `common`, `prefixes`, `palindromes` and
 * `lz77`. */
#include "base/escape.h"
#include "cli/session.h"
#include "input/reader.h"

#define MINING_OPTIONS "break-at backend " SORTING_OPTIONS UNDERNEATH

static void start_mining(session_t *session, const command_line_t *line, double words)
{
    start_session(session, line, SXL_KIND_SA);
    load_text(session, line->operands.count, words);
    note_gaps(session);
    load_index(session, SXL_WITH_LCP);
}

static int put_repeat(void *state, const sxl_repeat *repeat)
{
    const session_t *session = state;
    const sxl_text *text = &session->text;

    put_number(session->out, repeat->length, '\t');
    put_number(session->out, repeat->count, '\t');
    put_number(session->out, repeat->first - put_document_at(session, repeat->first), '\t');
    put_escaped(session->out, (const uint8_t *)text->symbols + repeat->first * text->symbol_size,
                MIN(repeat->length, text->length - repeat->first), text->symbol_size, '\n');
    return ferror_unlocked(session->out);
}

static exit_t run_repeats(const command_line_t *line)
{
    sxl_repeat_query query = {option_given(line, "maximal") ? SXL_MAXIMAL : SXL_LONGEST,
                              option_number(line, "min-count", 2, 1, UINT64_MAX),
                              option_number(line, "min-length", 1, 0, UINT64_MAX),
                              .length = option_number(line, "length", 0, 1, UINT64_MAX)};
    session_t session;

    if (query.length && query.kind == SXL_MAXIMAL)
        bad_usage(line->command->name, "it takes --maximal or --length, not both");
    query.kind = query.length ? SXL_OF_LENGTH : query.kind;
    start_mining(&session, line, 3);
    must(&session, sxl_repeats(session.index, &query, put_repeat, &session, &session.options));
    return end_session(&session);
}

static exit_t run_common(const command_line_t *line)
{
    uint64_t least = option_number(line, "min-docs", 0, 1, UINT64_MAX);
    session_t session;

    start_mining(&session, line, 4);
    must(&session, sxl_common(session.index, least, put_repeat, &session, &session.options));
    return end_session(&session);
}

static exit_t run_prefixes(const command_line_t *line)
{
    uint64_t least = option_number(line, "min-count", 2, 1, UINT64_MAX);
    SCOPED(buffer_t) lengths = {0};
    session_t session;

    start_mining(&session, line, 3);
    unsigned width = sxl_width(&session.text, &session.options);
    reserve(&session, &lengths, session.text.length * width / 8);
    must(&session, sxl_prefixes(session.index, least, width, lengths.data, &session.options));
    for (size_t i = 0; i < session.text.length; i++)
        put_number(session.out, get_number(lengths.data, width / 8, i), '\n');
    return end_session(&session);
}

typedef struct {
    const session_t *session;
    size_t document; /* of the last range; they come in order */
} ranges_t;

static int put_range(void *state, uint64_t start, uint64_t end)
{
    ranges_t *ranges = state;
    const session_t *session = ranges->session;

    while (session->text.ends[ranges->document] <= start)
        ranges->document++;
    uint64_t offset = put_document_name(session, ranges->document);
    put_number(session->out, start - offset, '\t');
    put_number(session->out, end - offset, '\n');
    return ferror_unlocked(session->out);
}

static exit_t run_palindromes(const command_line_t *line)
{
    uint64_t least = option_number(line, "min-length", 2, 0, UINT64_MAX);
    unsigned flags = option_given(line, "complement") ? SXL_COMPLEMENT : 0;
    session_t session;

    start_session(&session, line, SXL_KIND_SA);
    load_text(&session, line->operands.count, 7);
    if (!flags)
        note_gaps(&session);
    must(&session, sxl_palindromes(&session.text, least, flags, put_range, &(ranges_t){&session, 0},
                                   &session.options));
    return end_session(&session);
}

static int put_phrase(void *out, const sxl_phrase *phrase)
{
    put_number(out, phrase->distance, '\t');
    put_number(out, phrase->length, '\t');
    if (phrase->next == SXL_NO_SYMBOL)
        fputs("-\n", out);
    else
        put_number(out, phrase->next, '\n');
    return ferror_unlocked(out);
}

static exit_t run_decode(const command_line_t *line)
{
    problem_t problem = {0};
    SCOPED(buffer_t) symbols = {0};
    session_t session;

    if (line->operands.count != 1)
        bad_usage(line->command->name, "--decode takes one file");
    start_session(&session, line, SXL_KIND_SA);
    format_t format = output_format(&session);
    unsigned size = format > FORMAT_U16 ? 4 : 1 + (format == FORMAT_U16);
    decode_phrases(line->operands.items[0], size, session.memory, &symbols, &problem);
    insist(&problem);
    put_items(&session, &symbols, size, format);
    return end_session(&session);
}

static exit_t run_lz77(const command_line_t *line)
{
    session_t session;

    if (option_given(line, "decode"))
        return run_decode(line);
    start_mining(&session, line, 4);
    must(&session, sxl_lz77(session.index, put_phrase, session.out, &session.options));
    return end_session(&session);
}

static int put_interval(void *out, const sxl_interval *interval)
{
    put_number(out, interval->depth, '\t');
    put_number(out, interval->left, '\t');
    put_number(out, interval->right, '\n');
    return ferror_unlocked(out);
}

static exit_t run_intervals(const command_line_t *line)
{
    session_t session;

    start_mining(&session, line, 2);
    must(&session, sxl_intervals(session.index, put_interval, session.out, &session.options));
    return end_session(&session);
}

const command_t intervals_command = {
    "intervals",
    "TEXT...",
    1,
    ANY,
    "the LCP intervals: the suffix tree's inner nodes",
    "Prints LCP FIRST_ROW END_ROW for each stretch of the suffix array whose suffixes share LCP "
    "symbols and then branch. "
    "END_ROW is one past the last. Children come before their parents, and the root last.",
    "printf banana | suffixlab intervals -",
    MINING_OPTIONS,
    run_intervals,
    NULL};

const command_t repeats_command = {
    "repeats",
    "TEXT...",
    1,
    ANY,
    "substrings that occur several times",
    "Prints LENGTH COUNT DOCUMENT START TEXT, longest first and then by position, where START is "
    "the first occurrence. "
    "By default these are the longest substrings with --min-count occurrences.",
    "printf mississippi | suffixlab repeats - --maximal",
    "maximal length min-count min-length " MINING_OPTIONS,
    run_repeats,
    NULL};

const command_t common_command = {
    "common",
    "TEXT...",
    1,
    ANY,
    "the longest substrings that documents share",
    "Prints LENGTH COUNT DOCUMENT START TEXT, with COUNT in documents, for every longest substring "
    "that is in --min-docs of them.",
    "printf 'xplanet\\nplanets\\ncane\\n' | suffixlab common - --format lines",
    "min-docs rmq " MINING_OPTIONS,
    run_common,
    NULL};

const command_t prefixes_command = {
    "prefixes",
    "TEXT... --min-count K",
    1,
    ANY,
    "each position's longest frequent prefix",
    "Prints, for each position, the length of its longest prefix with K occurrences.",
    "printf banana | suffixlab prefixes - --min-count 2",
    "min-count " MINING_OPTIONS,
    run_prefixes,
    NULL};

const command_t palindromes_command = {
    "palindromes",
    "TEXT...",
    1,
    ANY,
    "maximal palindromes",
    "Prints DOCUMENT START END for the longest palindrome around each centre, if it has "
    "--min-length (2) symbols, by start and then end.",
    "printf GGAATTCA | suffixlab palindromes - --complement",
    "min-length complement rmq " MINING_OPTIONS,
    run_palindromes,
    NULL};

const command_t lz77_command = {
    "lz77",
    "TEXT... | --decode FILE",
    1,
    ANY,
    "the LZ77 parse, and back",
    "Prints DISTANCE LENGTH NEXT for each phrase. A copy is the longest, from its farthest source, "
    "and may overlap itself. NEXT is the "
    "symbol's number, or - if the document ends in the copy. --decode writes the documents end to "
    "end, as --format raw, u16, u32 or ints.",
    "printf abababab | suffixlab lz77 - | suffixlab lz77 --decode -",
    "decode " MINING_OPTIONS,
    run_lz77,
    NULL};
