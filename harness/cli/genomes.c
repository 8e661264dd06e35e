/* What sort of sequence a text is, and notes that name an option where DNA calls for it. */
#include "cli/genomes.h"

#include <ctype.h>

static const char BASES[] = "ACGTU", CODES[] = "RYSWKMBDHVN";

static bool is_among(const char *letters, uint8_t symbol)
{
    return symbol && strchr(letters, toupper(symbol));
}

/* The percentage of these letters, by a few short stretches, so that a large saved index is hardly
 * read. */
static double percent_of(const sxl_text *text, const char *letters)
{
    enum {
        STRETCHES = 32,
        STRETCH = 32
    };
    const uint8_t *symbols = text->symbols;
    size_t seen = 0, among = 0;

    if (text->symbol_size != 1)
        return 0;
    for (size_t from = 0; from < text->length;
         from += MAX(text->length / STRETCHES, (size_t)STRETCH))
        for (size_t i = from; i < MIN(from + STRETCH, text->length); i++, seen++)
            among += is_among(letters, symbols[i]);
    return seen ? 100.0 * (double)among / (double)seen : 0;
}

static bool looks_like_dna(const sxl_text *text)
{
    return percent_of(text, "ACGTUN") >= 90;
}

/* These amino acids are no codes for bases, and make up a third of a usual protein. */
bool looks_like_protein(const sxl_text *text)
{
    return percent_of(text, "EFILPQ") >= 5;
}

void note_title(const session_t *session, const patterns_t *patterns, size_t first,
                const char *path)
{
    enum {
        LOOKED_AT = 1 << 24 /* of a large text */
    };
    const sxl_text *text = &session->text;
    sxl_text all = corpus_text(&patterns->list);
    const uint8_t *symbols = all.symbols;
    int foreign = 0;

    if (text->symbol_size != 1 || text->length == 0 || first + 1 >= all.documents)
        return;
    size_t start = first ? all.ends[first - 1] : 0, end = all.ends[first];
    for (size_t i = start; i < MIN(end, start + 40); i++) {
        if (!isalpha(symbols[i]) && symbols[i] != '_')
            return;
        if (!foreign && !(looks_like_dna(text) && is_among(CODES, symbols[i])) &&
            !memchr(symbols + end, symbols[i], all.length - end) &&
            !memchr(text->symbols, symbols[i], MIN(text->length, (size_t)LOOKED_AT)))
            foreign = symbols[i];
    }
    if (foreign && end - start <= 40)
        note("%s: '%.*s' is searched as a pattern, but its %c is not in the text's alphabet; if it "
             "is a title, give it to --column",
             path, (int)(end - start), symbols + start, foreign);
}

void note_gaps(const session_t *session)
{
    static const char gap[] = "NNNNNNNNNN";
    const sxl_text *text = &session->text;

    if (!text->break_count && looks_like_dna(text) &&
        memmem(text->symbols, text->length, gap, strlen(gap)))
        note("%s: the text has gaps of N, which match each other; --break-at N makes them match "
             "nothing",
             session->asked.command);
}

/* The first symbol that is none of these letters and not the wildcard, or 0. */
static int first_beside(sxl_pattern pattern, const char *letters, const char *more,
                        const sxl_tolerance *tolerance)
{
    for (const uint8_t *at = pattern.symbols, *end = at + pattern.length; at < end; at++)
        if (!is_among(letters, *at) && !is_among(more, *at) &&
            !(tolerance->has_wildcard && *at == tolerance->wildcard))
            return *at;
    return 0;
}

/* Hits on the minus strand are news unless they are the same sites, as those of GAATTC are. */
static bool is_on_other_strand(const session_t *session, sxl_pattern pattern)
{
    static const char pairs[] = "AT TA AU UA CG GC";
    const uint8_t *symbols = pattern.symbols;
    sxl_options options = {.threads = 1};
    bool mirrored = true;
    uint64_t count = 0;

    for (size_t k = 0; mirrored && k < pattern.length; k++)
        mirrored = strstr(pairs, (char[]){(char)toupper(symbols[k]),
                                          (char)toupper(symbols[pattern.length - 1 - k]), 0});
    return !mirrored &&
           sxl_count_sites(session->index, &pattern, 1, NULL, SXL_MINUS, &count, &options) ==
               SXL_OK &&
           count > 0;
}

void note_uracil(const session_t *session, const sxl_pattern *patterns, size_t count,
                 const sxl_tolerance *tolerance, bool has_iupac)
{
    if (tolerance->flags & SXL_IUPAC || !looks_like_dna(&session->text))
        return;
    for (const char *pair = "UTTU"; *pair; pair += 2) {
        const char *others = *pair == 'U' ? "ACGT" : "ACGU";
        bool used = false;
        if (percent_of(&session->text, (char[]){pair[1], 0}) <= 0)
            continue;
        for (size_t q = 0; q < count && !used; q++)
            used = toupper(first_beside(patterns[q], others, CODES, tolerance)) == *pair;
        if (used)
            note("%s: %c in a pattern does not match the text's %c; %s", session->asked.command,
                 pair[0], pair[1],
                 has_iupac ? "with --iupac it does"
                           : "spell the pattern as the text does, or use locate --iupac");
    }
}

void note_unsearched(const session_t *session, const sxl_pattern *patterns, size_t count,
                     const sxl_tolerance *tolerance, unsigned strands)
{
    enum {
        READ = 1000, /* patterns whose letters are looked at */
        TRIED = 16   /* and that are tried on the other strand */
    };

    bool is_dna = looks_like_dna(&session->text);
    bool is_sequence = session->corpus.upper_cased || session->corpus.case_kept;
    int code = 0, foreign = 0;
    bool missed = false;

    for (size_t q = 0; session->text.symbol_size == 1 && q < MIN(count, (size_t)READ); q++) {
        int other = first_beside(patterns[q], BASES, CODES, tolerance);
        foreign = foreign ? foreign : other;
        code = code || other ? code : first_beside(patterns[q], BASES, "", tolerance);
        missed = missed || (q < TRIED && is_dna && is_sequence && !strands &&
                            is_on_other_strand(session, patterns[q]));
    }
    if (code && is_dna && !(tolerance->flags & SXL_IUPAC))
        note("%s: %c in a pattern matches only itself; with --iupac it matches the bases that it "
             "stands for",
             session->asked.command, code);
    if (missed)
        note("%s: the other strand has hits too; --strand both finds them", session->asked.command);
    if (isgraph(foreign) && strands & SXL_MINUS)
        note("%s: %c in a pattern is no base, and stays as it is on the minus strand",
             session->asked.command, foreign);
}
