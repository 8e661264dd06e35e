/*
 * The reduced string in one pass over the text. Repetitive text, and any over a small alphabet, has
 * so few different phrases that a table of them stays cached, where two scans would miss at each
 * symbol. The pass gives up if they are too many or collide too often, so it is O(n) in any case.
 *
 * A document's last position stands for its terminator, and gets a name of its own below all
 * phrases.
 */
#include "sa/keyed/phrases.h"

enum {
    LEAST_LENGTH = TUNED(1 << 12, 24), /* of a string that is worth a try */
    SLOT_SHARE = TUNED(6, 2), /* LMS positions for each slot; half the slots may be filled */
    SLOT_SHARE_OF_RANKS = TUNED(3, 1), /* whose keys cost more */
    MOST_PROBES = TUNED(128, 4),
    BATCH_WORDS = TUNED(16, 1) /* of the bitmap, whose phrases are looked up together */
};

typedef struct {
    const level_t *level;
    phrase_t *table;
    size_t slots;
    size_t stops;        /* LMS and last positions */
    index_t *names;      /* for each stop: first its slot, or NONE */
    size_t filled, done; /* slots and stops so far, of all threads */
    bool given_up;
} dictionary_t;

static inline uint64_t mix(uint64_t word)
{
    word *= 0x9e3779b97f4a7c15;
    return (word ^ word >> 32) * 0xd6e8feb86659fd93;
}

/* For a phrase that is long, or ends its document, or lies near the string's end. */
static phrase_t any_phrase(const level_t *level, size_t first, size_t last, uint64_t *hash)
{
    const uint8_t *bytes = symbol_address(&level->string, first);
    size_t count = (last + 1 - first) * symbol_size(&level->string);
    phrase_t phrase = ends_at(level, last) ? ENDS : 0;

    if (count <= SHORT_BYTES) {
        for (size_t k = 0; k < count; k++)
            phrase |= (uint64_t)bytes[k] << 8 * (k + 1);
        *hash = mix(phrase | count);
        return phrase | count;
    }
    *hash = mix(load_little(bytes + count - 8) + count + phrase);
    for (size_t k = 0; k + 8 < count; k += 8)
        *hash = mix(*hash ^ load_little(bytes + k));
    return (uint64_t)first << POSITION_SHIFT |
           (*hash & ((1 << POSITION_SHIFT) - (1 << HASH_SHIFT))) |
           MIN(count, (size_t)MOST_BYTES) << BYTES_SHIFT | LONG | phrase;
}

static bool are_equal_long(const level_t *level, phrase_t known, phrase_t own, size_t last)
{
    size_t first = own >> POSITION_SHIFT;
    size_t other = known >> POSITION_SHIFT;
    size_t bytes = (last + 1 - first) * symbol_size(&level->string);

    return (known ^ own) % (1 << POSITION_SHIFT) == 0 &&
           other + last - first < level->string.length &&
           common_bytes(symbol_address(&level->string, first),
                        symbol_address(&level->string, other), bytes) == bytes &&
           (bytes < MOST_BYTES || next_lms(level, other) - other == last - first);
}

/* Returns the phrase's slot, and counts it if it is new; or NONE. */
static index_t find_slot(const dictionary_t *dictionary, phrase_t phrase, size_t last, size_t slot,
                         size_t *added)
{
    for (size_t probes = 0; probes < MOST_PROBES; probes++) {
        phrase_t known = __atomic_load_n(&dictionary->table[slot], __ATOMIC_RELAXED);
        if (!known && __atomic_compare_exchange_n(&dictionary->table[slot], &known, phrase, false,
                                                  __ATOMIC_RELAXED, __ATOMIC_RELAXED)) {
            ++*added;
            return (index_t)slot;
        }
        if (known == phrase ||
            (phrase & LONG && are_equal_long(dictionary->level, known, phrase, last)))
            return (index_t)slot;
        slot = slot + 1 < dictionary->slots ? slot + 1 : 0;
    }
    return NONE;
}

/* New phrases get rarer as the text goes on, so the first stops may have more than their share. */
static void book_batch(dictionary_t *dictionary, size_t stops, size_t added, bool lost)
{
    double filled = (double)__atomic_add_fetch(&dictionary->filled, added, __ATOMIC_RELAXED) /
                    ((double)dictionary->slots / 2);
    double done = (double)__atomic_add_fetch(&dictionary->done, stops, __ATOMIC_RELAXED) /
                  (double)dictionary->stops;

    if (lost || filled > (1 + 7 * done) / 8)
        __atomic_store_n(&dictionary->given_up, true, __ATOMIC_RELAXED);
}

/* Looks up the phrases that start in some words of the bitmap. Returns how many stops those have.
 */
SPECIALIZE size_t look_up_batch(string_t string, dictionary_t *dictionary, span_t words,
                                index_t *names)
{
    const level_t *level = dictionary->level;
    const uint64_t *lasts = level->documents.lasts;
    index_t stops[64 * BATCH_WORDS + 1];
    phrase_t phrases[64 * BATCH_WORDS];
    uint16_t missed[64 * BATCH_WORDS];
    size_t count = 0, misses = 0, added = 0;
    bool lost = false;

    FOR_EACH_BIT (i, level->lms, words)
        stops[count++] = (index_t)i;
    stops[count] = count ? (index_t)next_lms(level, stops[count - 1]) : 0;
    for (size_t k = 0; k < count; k++) {
        size_t bytes = (stops[k + 1] + 1 - stops[k]) * symbol_size(&string);
        uint64_t hash = 0;
        if (bytes <= SHORT_BYTES && stops[k] + 8 < string.length &&
            !(lasts && (bit_at(lasts, stops[k]) || bit_at(lasts, stops[k + 1])))) {
            phrases[k] = load_little(symbol_address(&string, stops[k])) << (64 - 8 * bytes) >>
                             (56 - 8 * bytes) |
                         bytes;
            hash = mix(phrases[k]);
        } else {
            phrases[k] =
                ends_at(level, stops[k]) ? 0 : any_phrase(level, stops[k], stops[k + 1], &hash);
        }
        names[k] = (index_t)((hash >> 32) * dictionary->slots >> 32);
        PREFETCH(&dictionary->table[names[k]]);
    }
    for (size_t k = 0; k < count; k++) {
        phrase_t known = __atomic_load_n(&dictionary->table[names[k]], __ATOMIC_RELAXED);
        missed[misses] = (uint16_t)k;
        misses += (known != phrases[k]) | !known;
    }
    for (size_t j = 0; j < misses; j++)
        prefetch_symbol(&string,
                        __atomic_load_n(&dictionary->table[names[missed[j]]], __ATOMIC_RELAXED) >>
                            POSITION_SHIFT);
    for (size_t j = 0; j < misses; j++) {
        size_t k = missed[j];
        names[k] =
            phrases[k] ? find_slot(dictionary, phrases[k], stops[k + 1], names[k], &added) : NONE;
        lost |= phrases[k] && names[k] == NONE;
    }
    book_batch(dictionary, count, added, lost);
    return count;
}

static void look_up(dictionary_t *dictionary, span_t words, index_t *names)
{
    for (size_t from = words.from;
         from < words.to && !__atomic_load_n(&dictionary->given_up, __ATOMIC_RELAXED);
         from += BATCH_WORDS)
        names += BY_SYMBOL_SIZE(look_up_batch, &dictionary->level->string, dictionary,
                                (span_t){from, MIN(from + BATCH_WORDS, words.to)}, names);
}

/* Adds the last positions to the level's bitmap, or takes them out again. */
static void toggle_lasts(const level_t *level)
{
    size_t last = level->string.length - 1;

    for (size_t word = 0; level->documents.lasts && word < lms_words(level); word++)
        level->lms[word] ^= level->documents.lasts[word];
    if (!level->documents.lasts)
        level->lms[last / 64] ^= (uint64_t)1 << last % 64;
}

static void name_span(const dictionary_t *dictionary, size_t documents, span_t span)
{
    index_t *names = dictionary->names;

    for (size_t k = span.from; k < span.to; k++) {
        if (k + FAR < span.to)
            PREFETCH(&dictionary->table[MIN(names[k + FAR], dictionary->slots)]);
        if (names[k] != NONE)
            names[k] = (index_t)(documents + dictionary->table[names[k]]);
    }
}

static void name_stops(const dictionary_t *dictionary, size_t documents, unsigned parts)
{
    index_t *names = dictionary->names;

    IN_PARTS(part, parts,
             name_span(dictionary, documents, part_of(dictionary->stops, part, parts)));
    for (size_t k = 0, d = 0; documents > 1 && k < dictionary->stops; k++)
        if (names[k] == NONE)
            names[k] = (index_t)d++;
    names[dictionary->stops - 1] = (index_t)documents - 1;
}

/* The table lies in the array, before the names. A collection has no keys to turn to, and gets all
 * the room that there is. */
sxl_status sort_by_phrases(level_t *level, bool *sorted)
{
    size_t documents = MAX(level->documents.count, 1);
    size_t stops = level->lms_count + documents;
    unsigned parts = parts_of(level, stops);
    size_t before[MAX_PARTS];

    *sorted = false;
    if (level->string.length < LEAST_LENGTH || 2 * stops > level->room ||
        (uint64_t)level->string.length >> (63 - POSITION_SHIFT))
        return SXL_OK;
    size_t room = (level->room - stops - 1) * sizeof(index_t) / sizeof(phrase_t);
    size_t slots = MIN(MIN(room, (size_t)INT32_MAX),
                       level->documents.lasts
                           ? stops + 8
                           : stops / (level->string.ranks ? SLOT_SHARE_OF_RANKS : SLOT_SHARE) + 2);
    dictionary_t dictionary = {
        level,
        (phrase_t *)(level->sa + (uintptr_t)level->sa / sizeof(index_t) % 2 * (INDEX_BITS == 32)),
        slots, stops, .names = level->sa + level->room - stops};

    memset(dictionary.table, 0, slots * sizeof(phrase_t));
    toggle_lasts(level);
    split_bits(level, level->lms, parts, before);
    IN_PARTS(part, parts,
             look_up(&dictionary, part_of(lms_words(level), part, parts),
                     dictionary.names + before[part]));
    if (!dictionary.given_up) {
        TRY(rank_phrases(level, dictionary.table, slots, dictionary.filled));
        name_stops(&dictionary, documents, parts);
        TRY(sort_reduced(level, level->lms, stops, documents + dictionary.filled, level->sa));
        memmove(level->sa, level->sa + documents, level->lms_count * sizeof(index_t));
        *sorted = true;
    }
    toggle_lasts(level);
    return SXL_OK;
}
