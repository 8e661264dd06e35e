#include "input/alphabets.h"

#include "base/list.h"
#include "base/random.h"

static const alphabet_t alphabets[] = {
    {"DNA", "ACGT", NULL},
    {"DNA with N", "ACGTN", "N"},
    {"lower-case DNA", "acgt", NULL},
    {"lower-case DNA with n", "acgtn", "n"},
    {"DNA in both cases", "ACGTacgt", NULL},
    {"DNA in both cases with N", "ACGTNacgtn", "Nn"},
    {"RNA", "ACGU", NULL},
    {"IUPAC codes", "ACGTRYSWKMBDHVN", "N"},
    {"proteins", "ACDEFGHIKLMNPQRSTVWY", NULL},
    {"digits", "0-9", NULL},
    {"lower-case letters", "a-z", NULL},
    {"upper-case letters", "A-Z", NULL},
    {"letters", "A-Za-z", NULL},
    {"printable text", " -~", " "},
    {"lines of printable text", " -~\t\r\n", "\n"},
    {"UTF-8", NULL, NULL},
};

const alphabet_t *alphabet_at(size_t i)
{
    return i < COUNT_OF(alphabets) ? alphabets + i : NULL;
}

static buffer_t spell_out(const char *letters)
{
    buffer_t all = {0};

    for (const char *at = letters; at && *at; at += at[1] == '-' ? 3 : 1)
        for (int letter = (uint8_t)*at; letter <= (uint8_t)at[at[1] == '-' ? 2 : 0]; letter++)
            APPEND(&all, uint8_t, (uint8_t)letter);
    return all;
}

/* One character of at most `room` bytes. Half are among the first few of their length, so that
 * characters share their first bytes. */
static void append_utf8(buffer_t *text, size_t room, uint64_t *random)
{
    static const struct {
        uint32_t first, last;
        uint8_t lead;
    } lengths[] = {
        {' ', '~', 0}, {0xa0, 0x7ff, 0xc0}, {0x800, 0xfffd, 0xe0}, {0x10000, 0x10ffff, 0xf0}};
    size_t more = random_below(random, MIN(room, COUNT_OF(lengths)));
    uint64_t span = random_below(random, 2) ? lengths[more].last - lengths[more].first + 1 : 80;
    uint64_t code = lengths[more].first + random_below(random, span);

    if (code >= 0xd800 && code <= 0xdfff) /* surrogates are no characters */
        code -= 0x800;
    APPEND(text, uint8_t, (uint8_t)(lengths[more].lead | code >> 6 * more));
    while (more--)
        APPEND(text, uint8_t, (uint8_t)(0x80 | (code >> 6 * more & 0x3f)));
}

static bool is_inside_character(const buffer_t *text, size_t i)
{
    return i < text->size && (text->data[i] & 0xc0) == 0x80;
}

/* Repeats up to `length` bytes, in whole characters, from a place at or after `start`. The copy may
 * run into itself, which makes a period. */
static void append_repeat(buffer_t *text, size_t start, size_t length, uint64_t *random)
{
    size_t from = start + random_below(random, text->size - start), end = text->size + length;

    while (is_inside_character(text, from))
        from--;
    for (size_t i = from; text->size <= end; i++) {
        uint8_t byte = text->data[i];
        APPEND(text, uint8_t, byte);
    }
    while (is_inside_character(text, end))
        end--;
    text->size = end;
}

void generate_in_alphabet(const alphabet_t *alphabet, size_t n, uint64_t seed, buffer_t *text)
{
    SCOPED(buffer_t) letters = spell_out(alphabet->letters);
    size_t start = text->size, end = start + n;
    bool repetitive = seed % 2;

    while (text->size < end) {
        size_t room = end - text->size;
        size_t stretch = 1 + random_below(&seed, MIN(room, n / 4 + 1));
        if (repetitive && text->size > start && random_below(&seed, 6) == 0) {
            append_repeat(text, start, stretch, &seed);
        } else if (alphabet->in_runs && random_below(&seed, n / 2 + 16) == 0) {
            char letter = alphabet->in_runs[random_below(&seed, strlen(alphabet->in_runs))];
            stretch = stretch / 4 + 1;
            memset(extend_buffer(text, stretch), letter, stretch);
        } else if (letters.size) {
            APPEND(text, uint8_t, letters.data[random_below(&seed, letters.size)]);
        } else {
            append_utf8(text, room, &seed);
        }
    }
}
