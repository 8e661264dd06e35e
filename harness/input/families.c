#include "input/families.h"

#include "base/random.h"

/* Defines a family's item function. Most use only some of the parameters. */
#define ITEM(name)                                                                                 \
    static uint64_t name(UNUSED const recipe_t *recipe, UNUSED const buffer_t *out,                \
                         UNUSED size_t size, UNUSED size_t i, UNUSED uint64_t *random)
#define UNUSED __attribute__((unused))
#define EARLIER(k) get_number(out->data, size, k)
#define ROOT UINT64_MAX

ITEM(random_symbol)
{
    return random_below(random, recipe->sigma);
}

ITEM(zero)
{
    return 0;
}

ITEM(periodic)
{
    return i % recipe->sigma;
}

/* Each Fibonacci word is the last one followed by the one before, which is also its prefix. */
static void fibonacci(const recipe_t *recipe, buffer_t *out, size_t size)
{
    for (size_t i = 0, shorter = 1, longer = 2; i < recipe->n; i++) {
        if (i == shorter + longer) {
            shorter = longer;
            longer = i;
        }
        set_number(out->data, size, i, i < 2 ? i % recipe->sigma : EARLIER(i - longer));
    }
}

ITEM(thue_morse)
{
    if (i == 0 || recipe->sigma == 1)
        return 0;
    return (EARLIER(i / recipe->sigma) + i % recipe->sigma) % recipe->sigma;
}

/* The Lyndon words whose length divides the order, one after another in Duval's succession. */
static void de_bruijn(const recipe_t *recipe, buffer_t *out, size_t size)
{
    uint64_t word[64] = {0};
    size_t order = 1;

    for (size_t reach = recipe->n; recipe->sigma > 1 && reach > recipe->sigma; order++)
        reach = (reach + recipe->sigma - 1) / recipe->sigma;
    for (size_t i = 0, length = 1; i < recipe->n;) {
        for (size_t k = 0; order % length == 0 && k < length && i < recipe->n; k++)
            set_number(out->data, size, i++, word[k]);
        for (size_t k = length; k < order; k++)
            word[k] = word[k - length];
        for (length = order; length > 1 && word[length - 1] == recipe->sigma - 1;)
            length--;
        word[length - 1] = (word[length - 1] + 1) % recipe->sigma;
    }
}

ITEM(mutated)
{
    size_t copy = recipe->n / 16 + 1;

    if (i < copy || random_below(random, 1000) == 0)
        return random_below(random, recipe->sigma);
    return EARLIER(i - copy);
}

ITEM(runs)
{
    return i > 0 && random_below(random, 50) ? EARLIER(i - 1) : random_below(random, recipe->sigma);
}

ITEM(zigzag)
{
    uint64_t low = recipe->sigma / 2;

    return i % 2 && low ? random_below(random, low)
                        : low + random_below(random, recipe->sigma - low);
}

ITEM(random_value)
{
    return random_word(random) >> 32;
}

ITEM(ties)
{
    return random_below(random, 3);
}

ITEM(rising)
{
    return i;
}

ITEM(falling)
{
    return recipe->n - i;
}

ITEM(sawtooth)
{
    return i % 37;
}

ITEM(walk)
{
    return i == 0 ? recipe->n : EARLIER(i - 1) + 2 * (random_word(random) & 1) - 1;
}

ITEM(extremes)
{
    static const int64_t values[] = {INT64_MIN, INT64_MIN + 1,    INT32_MIN,     -1,       0, 1,
                                     INT32_MAX, (int64_t)1 << 32, INT64_MAX - 1, INT64_MAX};
    size_t rarest = random_below(random, COUNT_OF(values));

    return (uint64_t)values[rarest + random_below(random, COUNT_OF(values) - rarest)];
}

ITEM(random_parent)
{
    return i ? random_below(random, i) : ROOT;
}

ITEM(path)
{
    return i ? i - 1 : ROOT;
}

ITEM(star)
{
    return i ? 0 : ROOT;
}

ITEM(binary)
{
    return i ? (i - 1) / 2 : ROOT;
}

ITEM(deep)
{
    return i ? i - 1 - random_below(random, MIN(i, 4)) : ROOT;
}

static const family_t families[] = {
    {"random", OF_TEXT, "independent symbols", 4, random_symbol, NULL},
    {"unary", OF_TEXT, "one symbol, repeated", 1, zero, NULL},
    {"periodic", OF_TEXT, "the alphabet, repeated", 4, periodic, NULL},
    {"fibonacci", OF_TEXT, "the Fibonacci word", 2, NULL, fibonacci},
    {"thue-morse", OF_TEXT, "digit sums in base sigma", 2, thue_morse, NULL},
    {"de-bruijn", OF_TEXT, "every short word once", 2, NULL, de_bruijn},
    {"mutated", OF_TEXT, "16 copies, each changing 0.1% of the last", 4, mutated, NULL},
    {"runs", OF_TEXT, "runs of about 50 equal symbols", 4, runs, NULL},
    {"zigzag", OF_TEXT, "high and low symbols in turn", 256, zigzag, NULL},
    {"random", OF_ARRAY, "independent 32-bit values", 0, random_value, NULL},
    {"ties", OF_ARRAY, "0, 1 or 2", 0, ties, NULL},
    {"constant", OF_ARRAY, "all 0", 0, zero, NULL},
    {"rising", OF_ARRAY, "0, 1, 2, ...", 0, rising, NULL},
    {"falling", OF_ARRAY, "n, n - 1, ...", 0, falling, NULL},
    {"sawtooth", OF_ARRAY, "0 to 36, repeated", 0, sawtooth, NULL},
    {"walk", OF_ARRAY, "random steps of +1 and -1", 0, walk, NULL},
    {"extremes", OF_ARRAY, "the limits of 32- and 64-bit numbers", 0, extremes, NULL},
    {"random", OF_TREE, "any earlier node as parent", 0, random_parent, NULL},
    {"path", OF_TREE, "one path", 0, path, NULL},
    {"star", OF_TREE, "all children of the root", 0, star, NULL},
    {"binary", OF_TREE, "a complete binary tree", 0, binary, NULL},
    {"deep", OF_TREE, "one of the last four nodes as parent", 0, deep, NULL},
};

const family_t *family_at(size_t position)
{
    return position < COUNT_OF(families) ? &families[position] : NULL;
}

const family_t *find_family(const char *name, shape_t shape)
{
    for (size_t i = 0; i < COUNT_OF(families); i++)
        if (families[i].shape == shape && strcmp(families[i].name, name) == 0)
            return &families[i];
    return NULL;
}

unsigned generate(const family_t *family, recipe_t recipe, buffer_t *out)
{
    uint64_t random = recipe.seed;
    unsigned size = sizeof(int64_t);

    recipe.sigma = recipe.sigma ? recipe.sigma : family->sigma;
    if (family->shape == OF_TEXT)
        size = recipe.sigma <= 256 ? 1 : 4;
    out->size = 0;
    extend_buffer(out, recipe.n * size);
    if (family->whole)
        family->whole(&recipe, out, size);
    for (size_t i = 0; family->item && i < recipe.n; i++)
        set_number(out->data, size, i, family->item(&recipe, out, size, i, &random));
    for (size_t i = 0; family->shape == OF_TEXT && recipe.sigma <= 26 && i < recipe.n; i++)
        out->data[i] += 'a';
    return size;
}
