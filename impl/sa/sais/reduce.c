/*
 * From LMS suffixes that are sorted but for ties, to the reduced string and back.
 *
 * A suffix without a tie is already in its final row. In the reduced string its name only serves
 * to end a comparison that ran through tied names, so it is needed only right after a tied one.
 * When that leaves out enough, the recursion gets the shorter string.
 */
#include "sa/sais/level.h"

typedef struct {
    level_t *level;
    unsigned parts;
    index_t *names;  /* by position / 2, since LMS positions are never neighbours; MARK if tied */
    size_t alphabet; /* distinct names */
    size_t tied;     /* suffixes that share their name */
} reduction_t;

static bool is_tied(const level_t *level, size_t row)
{
    return (level->sa[row] | (row + 1 < level->lms_count ? level->sa[row + 1] : 0)) & MARK;
}

/* Returns how many names start in these rows, and counts the tied rows. */
static size_t count_names(const level_t *level, span_t rows, size_t *tied)
{
    const index_t *sa = level->sa;
    size_t marks = 0, ties = 0;
    size_t inner = MIN(rows.to, level->lms_count - 1);

    for (size_t row = rows.from; row < inner; row++) {
        marks += sa[row] >> (INDEX_BITS - 1);
        ties += (sa[row] | sa[row + 1]) >> (INDEX_BITS - 1);
    }
    size_t last = inner < rows.to && sa[inner] & MARK;
    *tied = ties + last;
    return rows.to - rows.from - marks - last;
}

static void write_names(const reduction_t *reduction, span_t rows, size_t before)
{
    const level_t *level = reduction->level;
    const index_t *sa = level->sa;
    index_t *names = reduction->names;
    index_t name = (index_t)before - 1;

    for (size_t row = rows.from; row < rows.to; row++) {
        if (row + AHEAD < rows.to)
            PREFETCH_WRITE(&names[(sa[row + AHEAD] & ~MARK) / 2]);
        name += !(sa[row] & MARK);
        names[(sa[row] & ~MARK) / 2] = name | (is_tied(level, row) ? MARK : 0);
    }
}

static void assign_names(reduction_t *reduction)
{
    const level_t *level = reduction->level;
    unsigned parts = reduction->parts;
    size_t groups[MAX_PARTS];
    size_t tied[MAX_PARTS];

    IN_PARTS(part, parts,
             groups[part] =
                 count_names(level, part_of(level->lms_count, part, parts), &tied[part]));
    reduction->alphabet = counts_to_offsets(groups, parts);
    reduction->tied = counts_to_offsets(tied, parts);
    if (reduction->tied)
        IN_PARTS(part, parts,
                 write_names(reduction, part_of(level->lms_count, part, parts), groups[part]));
}

/* Packs names leftwards within their words' own stretch, which overwrites only names that were
 * read. */
static size_t pack_names(index_t *names, const uint64_t *kept, span_t words)
{
    index_t *packed = names + 32 * words.from;
    size_t count = 0;

    FOR_EACH_BIT (i, kept, words)
        packed[count++] = names[i / 2] & ~MARK;
    return count;
}

/* Moves the names of the positions in `kept` to the end of the room. */
static index_t *gather_names(const reduction_t *reduction, const uint64_t *kept)
{
    const level_t *level = reduction->level;
    unsigned parts = reduction->parts;
    index_t *gathered = level->sa + level->room;
    size_t counts[MAX_PARTS];

    IN_PARTS(part, parts,
             counts[part] =
                 pack_names(reduction->names, kept, part_of(lms_words(level), part, parts)));
    for (unsigned part = parts; part-- > 0;) {
        gathered -= counts[part];
        memmove(gathered, reduction->names + 32 * part_of(lms_words(level), part, parts).from,
                counts[part] * sizeof *gathered);
    }
    return gathered;
}

/* Which of 64 names are used, and how many below them. */
typedef struct {
    uint64_t used;
    size_t before;
} name_word_t;

static void mark_used(name_word_t *words, const index_t *names, span_t span)
{
    for (size_t k = span.from; k < span.to; k++) {
        uint64_t bit = (uint64_t)1 << (names[k] % 64);
        if (!(__atomic_load_n(&words[names[k] / 64].used, __ATOMIC_RELAXED) & bit))
            __atomic_fetch_or(&words[names[k] / 64].used, bit, __ATOMIC_RELAXED);
    }
}

static void close_gaps(const name_word_t *words, index_t *names, span_t span)
{
    for (size_t k = span.from; k < span.to; k++) {
        name_word_t word = words[names[k] / 64];
        names[k] =
            (index_t)(word.before + count_bits(word.used & (((uint64_t)1 << (names[k] % 64)) - 1)));
    }
}

/* Closes the gaps that the dropped names left in the alphabet. */
static sxl_status renumber(const level_t *level, index_t *names, size_t count, size_t *alphabet)
{
    context_t *context = level->context;
    unsigned parts = parts_of(level, count);
    size_t word_count = *alphabet / 64 + 1;
    name_word_t *words;

    NEW(context, words, word_count);
    IN_PARTS(part, parts, mark_used(words, names, part_of(count, part, parts)));
    *alphabet = 0;
    for (size_t w = 0; w < word_count; w++) {
        words[w].before = *alphabet;
        *alphabet += count_bits(words[w].used);
    }
    IN_PARTS(part, parts, close_gaps(words, names, part_of(count, part, parts)));
    release(context, words);
    return SXL_OK;
}

/* Sets `kept` to the tied positions and those right after one, and returns their number. */
static size_t select_needed(const reduction_t *reduction, span_t words, uint64_t *kept)
{
    const uint64_t *lms = reduction->level->lms;
    size_t before = words.from;
    size_t count = 0;

    while (before > 0 && !lms[before - 1])
        before--;
    bool after_tie = before > 0 &&
                     reduction->names[(64 * (before - 1) + floor_log2(lms[before - 1])) / 2] & MARK;
    FOR_EACH_BIT (i, lms, words) {
        bool tied = reduction->names[i / 2] & MARK;
        kept[i / 64] |= (uint64_t)(tied | after_tie) << (i % 64);
        count += tied | after_tie;
        after_tie = tied;
    }
    return count;
}

/* `order` lists the tied suffixes correctly, with some untied ones among them. Both it and the
 * rows are sorted by name, so an untied one comes up in `order` just when its own row does. */
static void refill_tied_rows(const level_t *level, const index_t *order, size_t count)
{
    for (size_t row = 0, k = 0; k < count; row++) {
        bool taken = is_tied(level, row) | (level->sa[row] == order[k]);
        level->sa[row] = taken ? order[k] : level->sa[row];
        k += taken;
    }
}

sxl_status break_ties(level_t *level)
{
    context_t *context = level->context;
    size_t m = level->lms_count;
    reduction_t reduction = {level, parts_of(level, m), .names = level->sa + m};

    assign_names(&reduction);
    if (!reduction.tied)
        return SXL_OK;

    if (reduction.tied < m - m / 4) {
        uint64_t *kept;
        NEW(context, kept, lms_words(level));
        size_t counts[MAX_PARTS];
        IN_PARTS(part, reduction.parts,
                 counts[part] = select_needed(
                     &reduction, part_of(lms_words(level), part, reduction.parts), kept));
        size_t count = counts_to_offsets(counts, reduction.parts);
        if (count < m - m / 8 && m + 2 * count <= level->room) {
            index_t *names = gather_names(&reduction, kept);
            TRY(renumber(level, names, count, &reduction.alphabet));
            TRY(sort_reduced(level, kept, count, reduction.alphabet, level->sa + m));
            refill_tied_rows(level, level->sa + m, count);
            release(context, kept);
            return SXL_OK;
        }
        release(context, kept);
    }
    gather_names(&reduction, level->lms);
    return sort_reduced(level, level->lms, m, reduction.alphabet, level->sa);
}
