/*
 * The tape starts with the settings, and goes on with instructions that each append items: as they
 * are, copied from earlier ones, or from a family of `gen`. Items become symbols, values or
 * parents.
 */
#include "fuzz/decode.h"

#include "base/random.h"
#include "campaign/calls.h"
#include "case/case.h"
#include "input/compose.h"

typedef struct {
    tape_t *tape;
    size_t most;
    case_t *c;
    number_list_t items;
    tape_t letters; /* if there are any, a text has no other symbols */
} decoder_t;

static size_t length_of(const decoder_t *decoder)
{
    return decoder->items.count;
}

static void put(decoder_t *decoder, uint64_t item)
{
    if (length_of(decoder) < decoder->most)
        ADD(&decoder->items, item);
}

/* Mostly a small number; the highest bytes give powers of two and their neighbours. */
static size_t take_length(decoder_t *decoder)
{
    unsigned byte = take_byte(decoder->tape);
    size_t length = byte < 208 ? byte / 2 : ((size_t)8 << (byte - 208) / 3) + (byte - 208) % 3 - 1;

    return MIN(length, decoder->most);
}

static void put_family(decoder_t *decoder)
{
    shape_t shape = decoder->c->job->shape;
    unsigned choice = take_byte(decoder->tape);
    recipe_t recipe = {take_length(decoder),
                       (uint64_t)1
                           << take_byte(decoder->tape) % (8 * decoder->c->settings.symbol_size + 1),
                       choice};
    const family_t *family = NULL;
    buffer_t made = {0};

    for (size_t k = choice; !family || family->shape != shape; k++)
        family = family_at(k % 32);
    unsigned size = generate(family, recipe, &made);
    for (size_t i = 0; i < recipe.n; i++) {
        uint64_t item = get_number(made.data, size, i);
        put(decoder, shape == OF_TREE && i > 0 ? i - 1 - item : item);
    }
    free_buffer(&made);
}

static bool take_code(tape_t *tape, const char *code)
{
    size_t length = strlen(code);

    if (tape->size < length || memcmp(tape->data, code, length) != 0)
        return false;
    tape->data += length, tape->size -= length;
    return true;
}

static uint64_t take_number(tape_t *tape, unsigned bytes)
{
    uint64_t number = 0;

    while (bytes-- > 0)
        number = number << 8 | take_byte(tape);
    return number;
}

static void put_composed(decoder_t *decoder)
{
    uint64_t number = take_number(decoder->tape, 5);
    size_t n = MIN(number >> 24 & 0x7fff, decoder->most - length_of(decoder));

    compose_items(decoder->c->job->shape, number & 0xffffff, EXTEND(&decoder->items, n), n);
}

static void put_literal(decoder_t *decoder)
{
    tape_t *tape = decoder->tape;

    for (uint64_t n = take_number(tape, 3);
         n > 0 && tape->size && length_of(decoder) < decoder->most; n--)
        put(decoder, take_number(tape, decoder->c->settings.symbol_size));
}

static void take_letters(decoder_t *decoder)
{
    tape_t *tape = decoder->tape;
    size_t count = take_byte(tape) + 1;

    decoder->letters = (tape_t){tape->data, MIN(count, tape->size)};
    tape->data += decoder->letters.size, tape->size -= decoder->letters.size;
}

static uint64_t as_letter(tape_t letters, uint64_t item)
{
    if (letters.size == 0 || (item <= UINT8_MAX && memchr(letters.data, (int)item, letters.size)))
        return item;
    return letters.data[item % letters.size];
}

static void follow_instruction(decoder_t *decoder)
{
    static const uint64_t extremes[] = {
        0, 255, 65535, INT32_MAX, UINT32_MAX, INT64_MAX, (uint64_t)INT64_MIN, UINT64_MAX};
    tape_t *tape = decoder->tape;
    unsigned code = take_byte(tape);
    size_t n = length_of(decoder);

    if (code % 8 < 3) {
        for (unsigned count = code / 8 % 8 + 1; count-- > 0 && tape->size;)
            put(decoder, take_byte(tape));
    } else if (code % 8 == 3 && n > 0) {
        size_t distance = code & 8 ? n : take_length(decoder) % n + 1;
        for (size_t count = take_length(decoder), k = 0; k < count && n + k < decoder->most; k++)
            put(decoder, decoder->items.items[n + k - distance]);
    } else if (code % 8 == 4) {
        put_family(decoder);
    } else if (code % 8 == 5) {
        put(decoder, extremes[code / 8 % 8] + code / 64 - 1);
    } else if (code % 8 == 6 && n > 0) {
        size_t at = n - 1 - take_length(decoder) % n;
        decoder->items.items[at] += code & 8 ? 1 : UINT64_MAX;
    } else if (code % 16 == 7 && decoder->c->job->shape == OF_TEXT) {
        ADD(&decoder->c->ends, n);
    }
}

/* Item i says how far back node i's parent is. The nodes are then numbered from `turn` on. */
static void store_tree(const decoder_t *decoder, size_t turn)
{
    size_t n = length_of(decoder);
    int64_t *parents = extend_buffer(&decoder->c->values, n * sizeof *parents);

    for (size_t i = 0; i < n; i++)
        parents[(i + turn) % n] =
            i ? (int64_t)((i - 1 - decoder->items.items[i] % i + turn) % n) : -1;
}

static void store_items(const decoder_t *decoder, unsigned form)
{
    case_t *c = decoder->c;
    uint64_t height = 1 << 20;

    for (size_t i = 0; i < length_of(decoder) && c->job->shape != OF_TREE; i++) {
        uint64_t item = decoder->items.items[i];
        height += item % 2 ? 1 : UINT64_MAX;
        if (c->job->shape == OF_TEXT)
            append_number(&c->symbols, c->settings.symbol_size, as_letter(decoder->letters, item));
        else
            append_number(&c->values, c->settings.value_size, form % 4 == 3 ? height : item);
    }
    if (c->job->shape == OF_TREE)
        store_tree(decoder, form);
    if (c->ends.count)
        ADD(&c->ends, length_of(decoder));
}

void decode_case(tape_t *tape, size_t most, case_t *c)
{
    static const unsigned threads[] = {1, 1, 1, 1, 1, 2, 3, 7};
    static const unsigned symbol_sizes[] = {1, 1, 2, 4};
    decoder_t decoder = {tape, most, .c = c};
    unsigned flags = take_byte(tape);
    unsigned form = take_byte(tape);

    c->settings.threads = threads[flags % 8];
    c->settings.width = flags & 8 ? 64 : 32;
    c->settings.symbol_size = symbol_sizes[flags / 16 % 4];
    c->settings.value_size = c->job->shape == OF_ARRAY && flags & 64 ? 4 : 8;
    c->settings.seed = take_byte(tape);
    while (tape->size && length_of(&decoder) < most) {
        if (take_code(tape, TAPE_COMPOSED))
            put_composed(&decoder);
        else if (take_code(tape, TAPE_LITERAL))
            put_literal(&decoder);
        else if (take_code(tape, TAPE_LETTERS))
            take_letters(&decoder);
        else
            follow_instruction(&decoder);
    }
    store_items(&decoder, form);
    FREE_LIST(&decoder.items);
    ask_thoroughly(c, c->settings.seed << 8 | form);

    /* The hardest queries come in no order, and a few hundred keep the fuzzer quick. */
    pair_list_t *pairs = &c->pairs;
    uint64_t random = c->settings.seed;
    for (; pairs->count > 300; pairs->count--)
        pairs->items[1 + random_below(&random, pairs->count - 1)] = LAST(*pairs);
    if (c->pattern_ends.count > 24) {
        c->pattern_ends.count = 24;
        c->patterns.size = c->pattern_ends.items[23] * c->settings.symbol_size;
    }
}

/* The seed's two lowest bits choose a guard page. */
void decode_team(case_t *c)
{
    unsigned choice = (unsigned)(c->settings.seed / 4 % 20);

    c->settings.threads = choice < 16 ? 1 + choice : 2 + 3 * (choice - 16);
    c->settings.granted = choice < 16 ? 0 : c->settings.threads / 2;
}
