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

/* Most LMS substrings are short, and one masked word compares them without a branch. */
static bool equal_symbols(const string_t *string, size_t i, size_t j, size_t length)
{
    size_t bytes = length * symbol_size(string);
    const uint8_t *a = symbol_address(string, i);
    const uint8_t *b = symbol_address(string, j);

    if (bytes <= 8 && MAX(i, j) + 8 <= string->length)
        return (load_little(a) ^ load_little(b)) << (64 - 8 * bytes) == 0;
    return common_bytes(a, b, bytes) == bytes;
}

/* The last LMS substring runs into the end of the string, and so equals no other. */
static void mark_span(const level_t *level, span_t rows, index_t before)
{
    const string_t *string = &level->string;
    index_t *sa = level->sa;
    size_t before_end = rows.from ? next_lms(level, before) : string->length;

    for (size_t row = rows.from; row < rows.to; row++) {
        if (row + AHEAD < rows.to) {
            prefetch_symbol(string, sa[row + AHEAD]);
            prefetch_symbol(string, (size_t)sa[row + AHEAD] + 7);
            PREFETCH(&level->lms[sa[row + AHEAD] / 64]);
        }
        index_t i = sa[row];
        size_t end = next_lms(level, i);
        if (end - i == before_end - before && MAX(end, before_end) < string->length &&
            equal_symbols(string, before, i, end - i + 1))
            sa[row] |= MARK;
        before = i;
        before_end = end;
    }
}

void mark_equal_substrings(level_t *level)
{
    unsigned parts = parts_for(level->context->job.threads, level->lms_count);
    index_t before[MAX_PARTS] = {0};

    for (unsigned part = 1; part < parts; part++)
        before[part] = level->sa[part_of(level->lms_count, part, parts).from - 1];
    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++)
        mark_span(level, part_of(level->lms_count, part, parts), before[part]);
}

static bool is_tied(const level_t *level, size_t row)
{
    return (level->sa[row] | (row + 1 < level->lms_count ? level->sa[row + 1] : 0)) & MARK;
}

static void assign_names(reduction_t *reduction)
{
    const level_t *level = reduction->level;
    const index_t *sa = level->sa;
    unsigned parts = reduction->parts;
    size_t groups[MAX_PARTS];
    size_t tied[MAX_PARTS];

    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++) {
        span_t rows = part_of(level->lms_count, part, parts);
        size_t starts = 0;
        size_t ties = 0;
        for (size_t row = rows.from; row < rows.to; row++) {
            starts += !(sa[row] & MARK);
            ties += is_tied(level, row);
        }
        groups[part] = starts;
        tied[part] = ties;
    }
    reduction->alphabet = counts_to_offsets(groups, parts);
    reduction->tied = counts_to_offsets(tied, parts);
    if (!reduction->tied)
        return;

    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++) {
        span_t rows = part_of(level->lms_count, part, parts);
        index_t name = (index_t)groups[part] - 1;
        for (size_t row = rows.from; row < rows.to; row++) {
            if (row + AHEAD < rows.to)
                PREFETCH_WRITE(&reduction->names[(sa[row + AHEAD] & ~MARK) / 2]);
            name += !(sa[row] & MARK);
            reduction->names[(sa[row] & ~MARK) / 2] = name | (is_tied(level, row) ? MARK : 0);
        }
    }
}

/* Moves the names of the positions in `kept` to the end of the room. They are packed leftwards
 * first, which overwrites only names that were read. */
static index_t *gather_names(const reduction_t *reduction, const uint64_t *kept, size_t count)
{
    const level_t *level = reduction->level;
    span_t words = {0, lms_words(level)};
    index_t *names = reduction->names;
    size_t k = 0;

    FOR_EACH_BIT (i, kept, words)
        names[k++] = names[i / 2] & ~MARK;
    return memmove(level->sa + level->room - count, names, count * sizeof *names);
}

void split_bits(const level_t *level, const uint64_t *bits, unsigned parts, size_t *before)
{
    for (size_t part = 0, count = 0; part < parts; part++) {
        span_t words = part_of(lms_words(level), (unsigned)part, parts);
        before[part] = count;
        for (size_t word = words.from; part + 1 < parts && word < words.to; word++)
            count += count_bits(bits[word]);
    }
}

/* Replaces each index into the reduced string in `order` by the position that it stands for. */
static void restore_positions(const level_t *level, const uint64_t *kept, size_t count,
                              index_t *order)
{
    index_t *positions = level->sa + level->room - count;
    unsigned parts = parts_for(level->context->job.threads, count);
    size_t before[MAX_PARTS];

    split_bits(level, kept, parts, before);
    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++) {
        span_t words = part_of(lms_words(level), part, parts);
        index_t *next = positions + before[part];
        FOR_EACH_BIT (i, kept, words)
            *next++ = (index_t)i;
    }
    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++) {
        span_t rows = part_of(count, part, parts);
        for (size_t row = rows.from; row < rows.to; row++) {
            if (row + FAR < rows.to)
                PREFETCH(&positions[order[row + FAR]]);
            order[row] = positions[order[row]];
        }
    }
}

/* Few names fit in fewer bits, so more of them stay cached. Scans over bytes are also shared among
 * threads. Neither pays on a short string. */
sxl_status sort_reduced(const level_t *level, const uint64_t *kept, size_t count, size_t alphabet,
                        index_t *order)
{
    index_t *names = level->sa + level->room - count;
    string_t string = string_of_ranks(names, (index_t)count, (index_t)alphabet);

    if (count >= TUNED(1 << 18, 64) && alphabet <= TUNED(256, 4)) {
        for (size_t i = 0; i < count; i++)
            ((uint8_t *)names)[i] = (uint8_t)names[i];
        string.ranks = false;
    } else if (count >= TUNED(1 << 18, 16) && alphabet <= TUNED(1 << 16, 16)) {
        for (size_t i = 0; i < count; i++)
            memcpy((uint8_t *)names + 2 * i, &(uint16_t){(uint16_t)names[i]}, 2);
        string.halves = true;
    }
    TRY(level->recursion(level->context, &string, order, (size_t)(names - order)));
    restore_positions(level, kept, count, order);
    return SXL_OK;
}

/* Closes the gaps that the dropped names left in the alphabet. */
static sxl_status renumber(context_t *context, index_t *names, size_t count, size_t *alphabet)
{
    struct {
        uint64_t used;
        size_t before;
    } * words;
    size_t word_count = *alphabet / 64 + 1;

    NEW(context, words, word_count);
    for (size_t k = 0; k < count; k++)
        words[names[k] / 64].used |= (uint64_t)1 << (names[k] % 64);
    *alphabet = 0;
    for (size_t w = 0; w < word_count; w++) {
        words[w].before = *alphabet;
        *alphabet += count_bits(words[w].used);
    }
    for (size_t k = 0; k < count; k++) {
        uint64_t lower = ((uint64_t)1 << (names[k] % 64)) - 1;
        names[k] =
            (index_t)(words[names[k] / 64].before + count_bits(words[names[k] / 64].used & lower));
    }
    release(context, words);
    return SXL_OK;
}

/* Sets `kept` to the tied positions and those right after one, and returns their number. */
static size_t select_needed(const reduction_t *reduction, uint64_t *kept)
{
    span_t words = {0, lms_words(reduction->level)};
    size_t count = 0;
    bool after_tie = false;

    FOR_EACH_BIT (i, reduction->level->lms, words) {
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
    reduction_t reduction = {level, parts_for(context->job.threads, m), .names = level->sa + m};

    assign_names(&reduction);
    if (!reduction.tied)
        return SXL_OK;

    if (reduction.tied < m - m / 4) {
        uint64_t *kept;
        NEW(context, kept, lms_words(level));
        size_t count = select_needed(&reduction, kept);
        if (count < m - m / 8 && m + 2 * count <= level->room) {
            index_t *names = gather_names(&reduction, kept, count);
            TRY(renumber(context, names, count, &reduction.alphabet));
            TRY(sort_reduced(level, kept, count, reduction.alphabet, level->sa + m));
            refill_tied_rows(level, level->sa + m, count);
            release(context, kept);
            return SXL_OK;
        }
        release(context, kept);
    }
    gather_names(&reduction, level->lms, m);
    return sort_reduced(level, level->lms, m, reduction.alphabet, level->sa);
}
