/* The items of an expression. They count from 0; in a tree, an item says how many nodes lie between
 * a node and its parent. A family's output must never change, so neither may any of this. */
#include <math.h>

#include "base/random.h"
#include "input/expression.h"

typedef struct {
    const expression_t *expression;
    uint64_t random;
} maker_t;

size_t length_in(length_t length, size_t whole)
{
    size_t items = length.amount;

    if (length.unit == PERCENT)
        items = whole / 100 * length.amount + whole % 100 * length.amount / 100;
    if (length.unit == ROOT)
        items = (size_t)(pow((double)whole, 1 / (double)length.amount) + 1e-6);
    return MIN(MAX(items, 1), whole);
}

static void fill_family(maker_t *maker, const term_t *term, uint64_t *items, size_t n)
{
    const family_t *family = term->family;
    bool letters = family->shape == OF_TEXT && (term->sigma ? term->sigma : family->sigma) <= 26;
    SCOPED(buffer_t) made = {0};
    unsigned size =
        generate(family, (recipe_t){n, term->sigma, random_word(&maker->random)}, &made);

    for (size_t i = 0; i < n; i++) {
        uint64_t item = get_number(made.data, size, i);
        items[i] = family->shape == OF_TREE ? i - 1 - item : item - (letters ? 'a' : 0);
    }
}

/* Starting from a, each letter in turn is replaced by its word. The text so stays ahead of the
 * letter that is read, or else it starts anew. */
static void fill_morph(const term_t *term, uint64_t *items, size_t n)
{
    for (size_t read = 0, written = 0; written < n; read++) {
        const char *word = term->words[read > 0 && read < written ? items[read] : 0];
        for (; *word && written < n; word++)
            items[written++] = (uint64_t)(*word - 'a');
    }
}

static void fill(maker_t *maker, size_t at, uint64_t *items, size_t n);

/* In each copy, an item is changed with a chance of one in `gap`: to another of the first copy's.
 */
static void fill_copies(maker_t *maker, size_t at, uint64_t *items, size_t n)
{
    const term_t *term = &maker->expression->terms[at];
    size_t length = length_in(term->lengths[0], n);
    size_t gap = term->form == COPIES ? length_in(term->lengths[1], n) : 0;

    fill(maker, at + 1, items, length);
    for (size_t i = length; i < n; i++)
        items[i] = items[gap && random_below(&maker->random, gap) == 0
                             ? random_below(&maker->random, length)
                             : i - length];
}

static void fill_blocks(maker_t *maker, size_t at, uint64_t *items, size_t n)
{
    const term_t *term = &maker->expression->terms[at];
    size_t length = length_in(term->lengths[0], n);
    size_t count = MIN(length_in(term->lengths[1], n), n / length);
    SCOPED_ARRAY uint64_t *stock = new_array(length * count, sizeof *stock);

    fill(maker, at + 1, stock, length * count);
    for (size_t i = 0; i < n; i += length)
        memcpy(items + i, stock + length * random_below(&maker->random, count),
               MIN(length, n - i) * sizeof *items);
}

static void fill_mix(maker_t *maker, size_t at, uint64_t *items, size_t n)
{
    SCOPED_ARRAY uint64_t *halves = new_array(n, sizeof *halves);

    fill(maker, at + 1, halves, n - n / 2);
    fill(maker, end_of_term(maker->expression, at + 1), halves + n - n / 2, n / 2);
    for (size_t i = 0; i < n; i++)
        items[i] = halves[i / 2 + i % 2 * (n - n / 2)];
}

static void fill(maker_t *maker, size_t at, uint64_t *items, size_t n)
{
    const term_t *term = &maker->expression->terms[at];
    size_t length = length_in(term->lengths[0], n);

    if (n == 0)
        return;
    if (term->form == FAMILY) {
        fill_family(maker, term, items, n);
    } else if (term->form == WORD) {
        for (size_t i = 0, period = strlen(term->words[0]); i < n; i++)
            items[i] = (uint64_t)(term->words[0][i % period] - 'a');
    } else if (term->form == MORPH) {
        fill_morph(term, items, n);
    } else if (term->form == CAT) {
        fill(maker, at + 1, items, length);
        fill(maker, end_of_term(maker->expression, at + 1), items + length, n - length);
    } else if (term->form == MIX) {
        fill_mix(maker, at, items, n);
    } else if (term->form == POWER || term->form == COPIES) {
        fill_copies(maker, at, items, n);
    } else if (term->form == BLOCKS) {
        fill_blocks(maker, at, items, n);
    } else {
        fill(maker, at + 1, items, term->form == STRETCH ? (n + length - 1) / length : n);
    }
    for (size_t i = n; term->form == STRETCH && i-- > 0;)
        items[i] = items[i / length];
    for (size_t i = 0; term->form == SHIFT && i < n; i++)
        items[i] += term->lengths[0].unit == ITEMS_EXACTLY ? term->lengths[0].amount : length;
    for (size_t i = 0; term->form == REVERSE && i < n / 2; i++) {
        uint64_t kept = items[i];
        items[i] = items[n - 1 - i];
        items[n - 1 - i] = kept;
    }
}

unsigned evaluate(const expression_t *expression, size_t at, recipe_t recipe, buffer_t *out)
{
    unsigned size = expression->shape == OF_TEXT ? 1 : sizeof(int64_t);
    SCOPED_ARRAY uint64_t *items = new_array(recipe.n, sizeof *items);

    fill(&(maker_t){expression, recipe.seed}, at, items, recipe.n);
    out->size = 0;
    extend_buffer(out, recipe.n * size);
    for (size_t i = 0; i < recipe.n; i++) {
        uint64_t item = expression->shape == OF_TEXT ? items[i] + 'a' : items[i];
        set_number(out->data, size, i,
                   expression->shape != OF_TREE ? item
                                                : (i ? i - 1 - MIN(item, i - 1) : UINT64_MAX));
    }
    return size;
}
