/* The first pass over a level's string: which suffixes are LMS. */
#include "core/vector.h"
#include "sa/sais/level.h"

/* Gathers 64 bytes that are each 0 or 255 into the bits of a word. */
SPECIALIZE uint64_t pack_flags(const uint8_t flags[64])
{
    uint64_t bits = 0;

    for (size_t k = 0; k < 64; k += 16)
        bits |= (uint64_t)high_bits_of_16(flags + k) << k;
    return bits;
}

/*
 * The S-type bits of the 64 positions from `start`, given the type of the position after them.
 * A position is S-type if the string rises there, or stays level up to an S-type position. That is
 * how carries spread in an adder, and six doubling steps do it for the whole word.
 */
SPECIALIZE uint64_t s_type_word(string_t string, size_t start, uint64_t lasts, bool next_is_s)
{
    size_t count = MIN(string.length - MIN(start + 1, string.length), 64);
    uint8_t rises[64], stays[64];

    if (count == 64) { /* apart, so that the compiler makes it straight vector code */
        for (size_t k = 0; k < 64; k++) {
            rises[k] = symbol_at(&string, start + k) < symbol_at(&string, start + k + 1) ? 255 : 0;
            stays[k] = symbol_at(&string, start + k) == symbol_at(&string, start + k + 1) ? 255 : 0;
        }
    } else {
        for (size_t k = 0; k < 64; k++) {
            rises[k] = key_at(&string, start + k) < key_at(&string, start + k + 1) ? 255 : 0;
            stays[k] =
                k < count && key_at(&string, start + k) == key_at(&string, start + k + 1) ? 255 : 0;
        }
    }
    uint64_t level = pack_flags(stays) & ~lasts;
    uint64_t s_type = (pack_flags(rises) & ~lasts) | (level & (uint64_t)next_is_s << 63);
    for (unsigned reach = 1; reach < 64; reach *= 2) {
        s_type |= level & s_type >> reach;
        level &= level >> reach;
    }
    return s_type;
}

static bool is_s_type(const level_t *level, size_t i)
{
    const string_t *string = &level->string;

    if (i + 1 >= string->length)
        return false;
    size_t end = i + common_prefix(string, (index_t)i, (index_t)i + 1, NONE);
    for (size_t k = i; level->documents.lasts && k <= end; k++)
        if (bit_at(level->documents.lasts, k))
            return false;
    return key_at(string, end) < key_at(string, end + 1);
}

/* LMS is S-type after a fall; a document's first position never is. Returns how many there are in
 * these words. */
SPECIALIZE size_t classify_words(string_t string, const level_t *level, span_t words)
{
    const uint64_t *lasts = level->documents.lasts;
    bool next_is_s = is_s_type(level, words.to * 64);
    size_t count = 0;

    for (size_t word = words.to; word-- > words.from;) {
        size_t start = word * 64;
        uint64_t s_type = s_type_word(string, start, lasts ? lasts[word] : 0, next_is_s);
        uint64_t firsts = lasts ? lasts[word] << 1 | (word > 0 ? lasts[word - 1] >> 63 : 0) : 0;
        bool after_fall = word > 0 && key_at(&string, start - 1) > key_at(&string, start);
        level->lms[word] = s_type & ~(s_type << 1 | !after_fall | firsts);
        next_is_s = s_type & 1;
        count += count_bits(level->lms[word]);
    }
    return count;
}

sxl_status classify(level_t *level)
{
    unsigned parts = parts_of(level, level->string.length);
    size_t counts[MAX_PARTS];

    NEW(level->context, level->lms, lms_words(level));
    IN_PARTS(part, parts,
             counts[part] = BY_SYMBOL_SIZE(classify_words, &level->string, level,
                                           part_of(lms_words(level), part, parts)));
    level->lms_count = counts_to_offsets(counts, parts);
    return SXL_OK;
}
