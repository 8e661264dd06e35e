#include "input/families.h"

#include "base/random.h"
#include "input/expression.h"

/* Defines a family's item function. Most use only some of the parameters. */
#define ITEM(name)                                                                                 \
    static uint64_t name(UNUSED const recipe_t *recipe, UNUSED const buffer_t *out,                \
                         UNUSED size_t size, UNUSED size_t i, UNUSED uint64_t *random)
#define UNUSED __attribute__((unused))
#define EARLIER(k) get_number(out->data, size, k)
#define NO_PARENT UINT64_MAX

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
    return i ? random_below(random, i) : NO_PARENT;
}

ITEM(path)
{
    return i ? i - 1 : NO_PARENT;
}

ITEM(star)
{
    return i ? 0 : NO_PARENT;
}

ITEM(binary)
{
    return i ? (i - 1) / 2 : NO_PARENT;
}

ITEM(deep)
{
    return i ? i - 1 - random_below(random, MIN(i, 4)) : NO_PARENT;
}

static const family_t families[] = {
    {"random", OF_TEXT, "independent symbols", 4, .item = random_symbol},
    {"unary", OF_TEXT, "one symbol, repeated", 1, .item = zero},
    {"periodic", OF_TEXT, "the alphabet, repeated", 4, .item = periodic},
    {"fibonacci", OF_TEXT, "the Fibonacci word", 2, .whole = fibonacci},
    {"thue-morse", OF_TEXT, "digit sums in base sigma", 2, .item = thue_morse},
    {"de-bruijn", OF_TEXT, "every short word once", 2, .whole = de_bruijn},
    {"mutated", OF_TEXT, "16 copies, each changing 0.1% of the last", 4, .item = mutated},
    {"runs", OF_TEXT, "runs of about 50 equal symbols", 4, .item = runs},
    {"zigzag", OF_TEXT, "high and low symbols in turn", 256, .item = zigzag},
    {"random", OF_ARRAY, "independent 32-bit values", 0, .item = random_value},
    {"ties", OF_ARRAY, "0, 1 or 2", 0, .item = ties},
    {"constant", OF_ARRAY, "all 0", 0, .item = zero},
    {"rising", OF_ARRAY, "0, 1, 2, ...", 0, .item = rising},
    {"falling", OF_ARRAY, "n, n - 1, ...", 0, .item = falling},
    {"sawtooth", OF_ARRAY, "0 to 36, repeated", 0, .item = sawtooth},
    {"walk", OF_ARRAY, "random steps of +1 and -1", 0, .item = walk},
    {"extremes", OF_ARRAY, "the limits of 32- and 64-bit numbers", 0, .item = extremes},
    {"random", OF_TREE, "any earlier node as parent", 0, .item = random_parent},
    {"path", OF_TREE, "one path", 0, .item = path},
    {"star", OF_TREE, "all children of the root", 0, .item = star},
    {"binary", OF_TREE, "a complete binary tree", 0, .item = binary},
    {"deep", OF_TREE, "one of the last four nodes as parent", 0, .item = deep},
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

const family_t *read_family(const char *name, shape_t shape, problem_t *problem)
{
    static buffer_t kept; /* pointers, so that no leak checker misses them */
    expression_t expression;

    if (!strchr(name, '('))
        return find_family(name, shape);
    if (!parse_expression(name, shape, &expression, problem))
        return NULL;
    family_t *family = new_array(1, sizeof *family);
    *family = (family_t){
        format_text("%s", name), shape,
        .expression = memcpy(new_array(1, sizeof expression), &expression, sizeof expression)};
    APPEND(&kept, void *, family);
    return family;
}

unsigned generate(const family_t *family, recipe_t recipe, buffer_t *out)
{
    uint64_t random = recipe.seed;
    unsigned size = sizeof(int64_t);

    if (family->expression)
        return evaluate(family->expression, 0, recipe, out);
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
