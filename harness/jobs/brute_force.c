/* The applications by their definitions, and the judges that choose between the twins. */
#include "jobs/twins.h"

enum {
    LONGEST_BRUTE_FORCE = 48
};

static bool same_substring(const sxl_text *text, size_t i, size_t j, size_t length)
{
    const uint8_t *symbols = text->symbols;
    bool same = i + length <= end_of_suffix(text, i) && j + length <= end_of_suffix(text, j) &&
                memcmp(symbols + i * text->symbol_size, symbols + j * text->symbol_size,
                       length * text->symbol_size) == 0;

    for (size_t k = 0; same && text->break_count && k < length; k++)
        same = !breaks_text(text, symbol_of(text, i + k));
    return same;
}

typedef struct {
    size_t count, documents, first;
    size_t leftwards, rightwards; /* occurrences that survive an extension by the same symbol */
} census_t;

static census_t take_census(const sxl_text *text, size_t i, size_t length)
{
    census_t census = {0};

    for (size_t j = text->length, last = SIZE_MAX; j-- > 0;) {
        if (!same_substring(text, i, j, length))
            continue;
        census.count++;
        census.first = j;
        census.documents += document_holding(text, j) != last;
        last = document_holding(text, j);
        census.leftwards += i > 0 && j > 0 && same_substring(text, i - 1, j - 1, length + 1);
        census.rightwards += same_substring(text, i, j, length + 1);
    }
    return census;
}

static void repeats(const case_t *c, sought_t sought, buffer_t *out)
{
    const question_t *question = &c->settings.question;
    sxl_text text = case_text(c);

    for (size_t length = text.length; length > 0 && (sought == MAXIMAL || out->size == 0);
         length--) {
        if ((sought == OF_LENGTH && length != question->length) ||
            (sought == MAXIMAL && length < question->length))
            continue;
        for (size_t i = 0; i + length <= text.length; i++) {
            census_t census = take_census(&text, i, length);
            size_t weight = sought == IN_DOCUMENTS ? census.documents : census.count;
            if (census.first == i && weight >= question->min_count &&
                (sought != MAXIMAL || MAX(census.leftwards, census.rightwards) < census.count))
                APPEND(out, sxl_repeat, (sxl_repeat){length, weight, i});
        }
    }
}

static void prefixes(const case_t *c, buffer_t *out)
{
    sxl_text text = case_text(c);

    for (size_t i = 0; i < text.length; i++) {
        size_t length = 0;
        while (take_census(&text, i, length + 1).count >= c->settings.question.min_count)
            length++;
        APPEND(out, uint64_t, length);
    }
}

bool mirror_each_other(const case_t *c, const sxl_text *text, size_t i, size_t j)
{
    static const char pairs[][3] = {"AT", "AU", "CG", "at", "au", "cg"};
    uint64_t a = MIN(symbol_of(text, i), symbol_of(text, j));
    uint64_t b = MAX(symbol_of(text, i), symbol_of(text, j));

    if (breaks_text(text, a) || breaks_text(text, b))
        return false;
    if (!wants_complement(c))
        return a == b;
    for (size_t k = 0; k < COUNT_OF(pairs); k++)
        if (a == (uint8_t)pairs[k][0] && b == (uint8_t)pairs[k][1])
            return true;
    return false;
}

static bool is_palindrome(const case_t *c, const sxl_text *text, size_t start, size_t end)
{
    bool all = end <= end_of_suffix(text, start);

    for (size_t k = 0; all && start + k < end; k++)
        all = mirror_each_other(c, text, start + k, end - 1 - k);
    return all;
}

static void palindromes(const case_t *c, buffer_t *out)
{
    sxl_text text = case_text(c);

    for (size_t start = 0; start < text.length; start++)
        for (size_t end = start + MAX(c->settings.question.length, 1); end <= text.length; end++)
            if (is_palindrome(c, &text, start, end) &&
                !(start > 0 && is_palindrome(c, &text, start - 1, end + 1)))
                APPEND(out, sxl_pair, (sxl_pair){start, end});
}

static void lz77(const case_t *c, buffer_t *out)
{
    sxl_text text = case_text(c);

    for (size_t i = 0; i < text.length;) {
        sxl_phrase phrase = {.next = SXL_NO_SYMBOL};
        size_t end = end_of_suffix(&text, i);
        for (size_t j = 0; j < i; j++)
            for (; same_substring(&text, i, j, phrase.length + 1); phrase.length++)
                phrase.distance = i - j;
        i += phrase.length;
        if (i < end)
            phrase.next = symbol_of(&text, i++);
        APPEND(out, sxl_phrase, phrase);
    }
}

const twins_t brute_force_twins = {repeats, prefixes, palindromes, lz77};

static const twins_t *twins_for(const case_t *c)
{
    return case_size(c) <= LONGEST_BRUTE_FORCE ? &brute_force_twins : &array_twins;
}

static bool judge_sought(const case_t *c, sought_t sought, const answer_t *answer, fault_t *fault)
{
    buffer_t expected = {0};

    twins_for(c)->repeats(c, sought, &expected);
    return same_records(&expected, "length, count, position", answer, fault);
}

bool judge_repeats(const case_t *c, const answer_t *answer, fault_t *fault)
{
    return judge_sought(c, LONGEST, answer, fault);
}

bool judge_maximal(const case_t *c, const answer_t *answer, fault_t *fault)
{
    return judge_sought(c, MAXIMAL, answer, fault);
}

bool judge_substrings(const case_t *c, const answer_t *answer, fault_t *fault)
{
    return judge_sought(c, OF_LENGTH, answer, fault);
}

bool judge_common(const case_t *c, const answer_t *answer, fault_t *fault)
{
    return judge_sought(c, IN_DOCUMENTS, answer, fault);
}

bool judge_prefixes(const case_t *c, const answer_t *answer, fault_t *fault)
{
    buffer_t expected = {0};

    twins_for(c)->prefixes(c, &expected);
    return same_records(&expected, "length", answer, fault);
}

bool judge_palindromes(const case_t *c, const answer_t *answer, fault_t *fault)
{
    buffer_t expected = {0};

    twins_for(c)->palindromes(c, &expected);
    return same_records(&expected, "start, end", answer, fault);
}

bool judge_lz77(const case_t *c, const answer_t *answer, fault_t *fault)
{
    buffer_t expected = {0};

    twins_for(c)->lz77(c, &expected);
    return same_records(&expected, "distance, length, next", answer, fault);
}
