#include "growth/breed.h"

#include "base/random.h"

/* Longer expressions are hard to read, and seldom worse. */
enum {
    MOST_BRED = 8,
    PLAINEST = 4 /* the first families of a shape, which may stand in for any part */
};

#define ONE_OF(breeder, array) (array)[random_below(&(breeder)->random, COUNT_OF(array))]

/* The named families of a shape, in order; false past the last. */
static bool plain_expression(shape_t shape, size_t position, expression_t *expression)
{
    for (size_t f = 0; family_at(f); f++) {
        if (family_at(f)->shape == shape && position-- == 0) {
            *expression = (expression_t){shape, 1, {{FAMILY, .family = family_at(f)}}};
            return true;
        }
    }
    return false;
}

bool starting_expression(shape_t shape, size_t position, expression_t *expression)
{
    static const char *const periods[] = {"12", "150", "root2", "10%"};
    const char *noise = shape == OF_TEXT ? "random(256)" : "random";
    size_t named = 0;
    char *text;

    while (plain_expression(shape, named, expression))
        named++;
    if (named == 0 || position >= 3 * named + COUNT_OF(periods))
        return false;
    plain_expression(shape, position % named, expression);
    const char *name = expression->terms->family->name;
    if (position < named)
        return true;
    if (position < 3 * named)
        text = format_text("cat(%s,50%%,%s)", position < 2 * named ? noise : name,
                           position < 2 * named ? name : noise);
    else
        text =
            format_text("cat(%s,50%%,power(%s,%s))", noise, noise, periods[position - 3 * named]);
    bool parsed = parse_expression(text, shape, expression, &(problem_t){0});
    free(text);
    return parsed;
}

expression_t ordinary_expression(shape_t shape)
{
    return (expression_t){
        shape, 1, {{FAMILY, .family = find_family(shape == OF_ARRAY ? "walk" : "random", shape)}}};
}

uint64_t forms_of(const expression_t *expression)
{
    uint64_t forms = expression->count == 1 && expression->terms->form == FAMILY
                         ? (uint64_t)(expression->terms->family - family_at(0) + 1) << 16
                         : 0;

    for (size_t at = 0; at < expression->count; at++)
        forms |= (uint64_t)1 << MAX(expression->terms[at].form, MORPH);
    return forms;
}

static bool chance(breeder_t *breeder, uint64_t one_in)
{
    return random_below(&breeder->random, one_in) == 0;
}

/* Fixed lengths are short: a cost that depends on a long one looks like growth until n is far
 * larger. */
static length_t any_length(breeder_t *breeder, bool fixed)
{
    static const uint64_t items[] = {1, 1, 2, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 100, 150, 256};
    static const uint64_t shares[] = {1, 2, 3, 5, 8, 10, 12, 20, 25, 33, 45, 50, 67, 80, 90, 99};

    if (fixed || chance(breeder, 3))
        return (length_t){ITEMS_EXACTLY, ONE_OF(breeder, items)};
    if (chance(breeder, 5))
        return (length_t){ROOT, chance(breeder, 3) ? 3 : 2};
    return (length_t){PERCENT, ONE_OF(breeder, shares)};
}

/* A pattern's length is fixed, so that all growth is in n. So is the shift of a text, whose symbols
 * would else wrap around at some sizes and not at others. */
static void draw_arguments(breeder_t *breeder, term_t *term, bool all)
{
    size_t which = random_below(&breeder->random, 6);

    for (size_t k = 0; k < COUNT_OF(term->lengths); k++)
        if (all ||
            k == (term->form == COPIES || term->form == BLOCKS || term->form == RANGES ? which % 2
                                                                                       : 0))
            term->lengths[k] =
                any_length(breeder, term->form == FIND ||
                                        (term->form == SHIFT && breeder->job->shape == OF_TEXT));
    for (size_t k = 0; k < COUNT_OF(term->words); k++) {
        if (!all && k != (term->form == MORPH ? which % 3 : 0))
            continue;
        memset(term->words[k], 0, sizeof term->words[k]);
        for (size_t i = 1 + random_below(&breeder->random, term->form == MORPH ? 3 : 6); i-- > 0;)
            term->words[k][i] = (char)('a' + random_below(&breeder->random, 3));
    }
}

static term_t any_leaf(breeder_t *breeder)
{
    static const uint64_t alphabets[] = {0, 0, 2, 3, 16, 256};
    shape_t shape = breeder->job->shape;
    term_t term = {.form = chance(breeder, 4) ? (chance(breeder, 2) ? WORD : MORPH) : FAMILY};

    draw_arguments(breeder, &term, true);
    term.family = chance(breeder, 3) ? find_family("random", shape) : NULL;
    while (!term.family || term.family->shape != shape)
        term.family = family_at(random_below(&breeder->random, 32));
    if (shape == OF_TEXT && strcmp(term.family->name, "unary") != 0)
        term.sigma = ONE_OF(breeder, alphabets);
    return term;
}

static void append_terms(expression_t *to, const expression_t *from, size_t first, size_t end)
{
    for (; first < end; first++, to->count++)
        if (to->count < MOST_TERMS)
            to->terms[to->count] = from->terms[first];
}

/* The expression with the term at `at`, and its parts, replaced; or as it is, if that gets too
 * long. */
static expression_t splice(const expression_t *expression, size_t at, const expression_t *part,
                           size_t from)
{
    expression_t result = {.shape = expression->shape};

    append_terms(&result, expression, 0, at);
    append_terms(&result, part, from, end_of_term(part, from));
    append_terms(&result, expression, end_of_term(expression, at), expression->count);
    return result.count <= MOST_BRED ? result : *expression;
}

/* Puts a form around the term at `at`. */
static expression_t wrap(breeder_t *breeder, const expression_t *expression, size_t at,
                         term_form_t form)
{
    expression_t part = {expression->shape, 1, {{.form = form}}};
    bool two = strchr(arguments_of(form) + 1, 'e');
    bool second = two && form != FIND && chance(breeder, 2);

    draw_arguments(breeder, part.terms, true);
    if (second)
        part.terms[part.count++] = any_leaf(breeder);
    append_terms(&part, expression, at, end_of_term(expression, at));
    if (two && !second)
        part.terms[part.count++] = any_leaf(breeder);
    return splice(expression, at, &part, 0);
}

static size_t first_inner(const expression_t *expression)
{
    size_t at = 0;

    while (expression->terms[at].form >= DOCS)
        at++;
    return at;
}

static size_t any_inner(breeder_t *breeder, const expression_t *expression)
{
    size_t first = first_inner(expression);

    return first + random_below(&breeder->random, expression->count - first);
}

static expression_t grow(breeder_t *breeder, const expression_t *expression)
{
    static const term_form_t inner[] = {CAT,    CAT,    CAT,    MIX,     POWER,   POWER, COPIES,
                                        COPIES, BLOCKS, BLOCKS, STRETCH, REVERSE, SHIFT};
    unsigned flags = breeder->job->flags;
    term_form_t outer =
        flags & ASKS_PATTERNS ? FIND : (flags & ASKS_PAIRS && flags & PER_QUERY ? RANGES : DOCS);

    outer = breeder->collections && chance(breeder, 2) ? DOCS : outer;
    if ((outer != DOCS || breeder->collections) && find_outer(expression, outer) == SIZE_MAX &&
        chance(breeder, flags & PER_QUERY ? 2 : 8))
        return wrap(breeder, expression, 0, outer);
    return wrap(breeder, expression, any_inner(breeder, expression), ONE_OF(breeder, inner));
}

expression_t invent(breeder_t *breeder)
{
    expression_t expression = {breeder->job->shape, 1, {any_leaf(breeder)}};

    for (uint64_t forms = 1 + random_below(&breeder->random, 3); forms > 0; forms--)
        expression = grow(breeder, &expression);
    return expression;
}

expression_t vary(breeder_t *breeder, const expression_t *parent, const expression_t *other)
{
    size_t at = any_inner(breeder, parent);
    uint64_t way = random_below(&breeder->random, 10);
    expression_t child = *parent;

    if (way < 2)
        return grow(breeder, parent);
    if (way == 2)
        return splice(parent, at, other, any_inner(breeder, other));
    if (way == 3 && end_of_term(parent, at) > at + 1)
        return splice(parent, at, parent, at + 1);
    at = way < 6 ? at : random_below(&breeder->random, parent->count);
    if (way < 6 || parent->terms[at].form == FAMILY)
        return splice(parent, at, &(expression_t){parent->shape, 1, {any_leaf(breeder)}}, 0);
    draw_arguments(breeder, &child.terms[at], false);
    return child;
}

void list_plainer(const expression_t *expression, expression_list_t *plainer)
{
    expression_t plain;

    for (size_t at = 0; at < expression->count; at++)
        for (size_t part = at + 1; part < end_of_term(expression, at);
             part = end_of_term(expression, part))
            ADD(plainer, splice(expression, at, expression, part));
    for (size_t at = first_inner(expression); at < expression->count; at++) {
        const term_t *term = &expression->terms[at];
        bool named = term->form == FAMILY && !term->sigma;
        /* A named family gives way only to one that is listed before it. */
        for (size_t f = 0; f < PLAINEST && plain_expression(expression->shape, f, &plain) &&
                           !(named && plain.terms->family == term->family);
             f++)
            ADD(plainer, splice(expression, at, &plain, 0));
    }
}
