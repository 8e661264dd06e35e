#include "campaign/seeds.h"

#include <inttypes.h>
#include <xxhash.h>

#include "base/files.h"
#include "base/output.h"
#include "campaign/folder.h"
#include "input/alphabets.h"

#define MADE "made-" /* the start of their names */

enum {
    MOST_TEXTS = 1000,
    RANDOM_SEED = 2, /* an odd one gives a repetitive text */
    SHORT_SAMPLE = 48,
    LONG_SAMPLE = 300,
    COMPOSED_LENGTH = 5000,
    LETTER_SAMPLE = 1 << 14 /* is long enough to hold every letter of an alphabet */
};

/* The first bytes of an input that pick a job on a text. Only the target knows them. */
static number_list_t ask_for_text_jobs(const campaign_t *campaign)
{
    SCOPED(chars_t) log = path_from(campaign->scratch, EXAMINED_LOG);
    SCOPED(buffer_t) input = {0};
    number_list_t picks = {0};

    APPEND(&input, uint8_t, 0);
    SCOPED(failure_t) failure = run_calls(campaign, &input, FUZZ_MODE "=jobs");
    SCOPED(buffer_t) said = read_whole_file(log);
    for (const char *at = buffer_text(&said); (at = strstr(at, FUZZ_TEXT_JOB)); at++)
        ADD(&picks, strtoull(at + strlen(FUZZ_TEXT_JOB), NULL, 10));
    return picks;
}

static void append_big_endian(buffer_t *tape, uint64_t number, unsigned bytes)
{
    while (bytes-- > 0)
        APPEND(tape, uint8_t, (uint8_t)(number >> 8 * bytes));
}

/* The job's byte, and the settings: one thread, 32 bits, and symbols of that size. */
static buffer_t start_tape(unsigned symbol_size)
{
    buffer_t tape = {0};

    append_big_endian(&tape, symbol_size == 1 ? 0 : (symbol_size == 2 ? 0x200000 : 0x300000), 4);
    return tape;
}

static void append_literal(buffer_t *tape, const uint8_t *symbols, size_t n, unsigned symbol_size)
{
    append_text(tape, TAPE_LITERAL);
    append_big_endian(tape, n, 3);
    for (size_t i = 0; i < n; i++)
        append_big_endian(tape, get_number(symbols, symbol_size, i), symbol_size);
}

static void write_seed(const campaign_t *campaign, buffer_t *tape, uint64_t pick, words_t *paths)
{
    tape->data[0] = (uint8_t)pick;
    SCOPED(chars_t) path = format_text("%s/" MADE "%016" PRIx64, campaign->scratch,
                                       (uint64_t)XXH3_64bits(tape->data, tape->size));

    if (has_word(paths, path))
        return;
    write_file(path, tape->data, tape->size);
    add_word(paths, path);
}

static size_t longest_case(const subjects_t *subjects)
{
    size_t most = (size_t)1 << (subjects->code.count ? MOST_OCTAVE : OWN_OCTAVE);

    return subjects->contract.flags & HAS_MAX ? MIN(most, subjects->contract.max) : most;
}

static words_t seed_texts(const campaign_t *campaign, const number_list_t *picks)
{
    size_t most = longest_case(campaign->launch->subjects), count = 0, cut = 0;
    words_t paths = {0};

    FOR_EACH (corpus, *campaign->texts) {
        sxl_text text = corpus_text(corpus);
        for (size_t d = 0; d < text.documents && count++ < MOST_TEXTS; d++) {
            size_t start = d ? text.ends[d - 1] : 0, n = text.ends[d] - start;
            SCOPED(buffer_t) tape = start_tape(text.symbol_size);
            cut += n > most;
            append_literal(&tape, n ? corpus->symbols.data + start * text.symbol_size : NULL,
                           MIN(n, most), text.symbol_size);
            FOR_EACH (pick, *picks)
                write_seed(campaign, &tape, *pick, &paths);
        }
    }
    if (cut)
        note("fuzz %s: %zu of your texts had to be cut to %zu symbols; verify takes a text whole",
             campaign->target, cut, most);
    if (count > MOST_TEXTS)
        note("fuzz %s: only the first %d of your texts are starting inputs", campaign->target,
             MOST_TEXTS);
    return paths;
}

static void append_sample(buffer_t *tape, const alphabet_t *alphabet, size_t n)
{
    SCOPED(buffer_t) text = {0};

    generate_in_alphabet(alphabet, n, RANDOM_SEED, &text);
    append_literal(tape, text.data, text.size, 1);
}

/* A long text that stays within the alphabet's bytes, whatever AFL++ does to the rest of its tape.
 * The tape lists those bytes, so a saved input does not depend on the table of alphabets. */
static buffer_t confined_tape(const alphabet_t *alphabet, uint64_t seed)
{
    SCOPED(buffer_t) text = {0};
    SCOPED(buffer_t) letters = {0};
    buffer_t tape = start_tape(1);

    generate_in_alphabet(alphabet, LETTER_SAMPLE, RANDOM_SEED, &text);
    for (int byte = 0; byte <= UINT8_MAX; byte++)
        if (memchr(text.data, byte, text.size))
            APPEND(&letters, uint8_t, (uint8_t)byte);
    append_text(&tape, TAPE_LETTERS);
    append_big_endian(&tape, letters.size - 1, 1);
    append_bytes(&tape, letters.data, letters.size);
    append_sample(&tape, alphabet, SHORT_SAMPLE);
    append_text(&tape, TAPE_COMPOSED);
    append_big_endian(&tape, COMPOSED_LENGTH, 2);
    append_big_endian(&tape, seed, 3);
    return tape;
}

/* Each job of the user's code gets every alphabet. Our own jobs are many, and take them in turn. */
static words_t seed_alphabets(const campaign_t *campaign, const number_list_t *picks)
{
    bool foreign = campaign->launch->subjects->code.count;
    words_t paths = {0};

    for (size_t k = 0; alphabet_at(k); k++) {
        SCOPED(buffer_t) confined = confined_tape(alphabet_at(k), k);
        SCOPED(buffer_t) sample = start_tape(1);
        append_sample(&sample, alphabet_at(k), LONG_SAMPLE);
        for (size_t j = 0; j < picks->count; j++) {
            if (foreign)
                write_seed(campaign, &sample, picks->items[j], &paths);
            if (foreign || j == k % picks->count)
                write_seed(campaign, &confined, picks->items[j], &paths);
        }
    }
    return paths;
}

seeds_t make_seeds(const campaign_t *campaign)
{
    SCOPED_LIST number_list_t picks = ask_for_text_jobs(campaign);

    if (picks.count)
        return (seeds_t){seed_texts(campaign, &picks), seed_alphabets(campaign, &picks)};
    if (campaign->texts->count)
        note("fuzz %s: none of its jobs takes a text, so it does not use --input",
             campaign->target);
    return (seeds_t){0};
}

void plant_seed(const char *path, const char *folder)
{
    SCOPED(buffer_t) content = read_whole_file(path);
    SCOPED(chars_t) copy = path_from(folder, base_name(path));

    write_file(copy, content.data, MIN(content.size, (size_t)LONGEST_TAPE));
}

/* AFL++ numbers a queue anew as it resumes, and keeps what follows "orig:" in a name. */
void add_to_queues(const campaign_t *campaign, const char *folder)
{
    SCOPED(words_t) seeds = find_files(folder, MADE "*");
    SCOPED(words_t) resumed = find_own_files(campaign->folder, "job*/fuzzer_stats");

    FOR_EACH (statistics, resumed) {
        SCOPED(chars_t) queue =
            format_text("%.*squeue", (int)(base_name(*statistics) - *statistics), *statistics);
        SCOPED(words_t) kept = find_files(queue, "id:*,orig:" MADE "*");
        SCOPED(words_t) origins = {0};
        FOR_EACH (path, kept)
            add_word(&origins, strrchr(*path, ':') + 1);
        make_folder(queue);
        FOR_EACH (seed, seeds) {
            SCOPED(chars_t) path = format_text("%s/id:999999,orig:%s", queue, base_name(*seed));
            if (!has_word(&origins, base_name(*seed)))
                copy_file(*seed, path);
        }
    }
}
