/* Reading and writing expressions. */
#include "input/expression.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
static const struct {
    const char *name, *arguments;
} forms[FORM_COUNT] = {
    [FAMILY] = {"", ""},          [WORD] = {"word", "w"},       [MORPH] = {"morph", "www"},
    [CAT] = {"cat", "ele"},       [MIX] = {"mix", "ee"},        [POWER] = {"power", "el"},
    [COPIES] = {"copies", "ell"}, [BLOCKS] = {"blocks", "ell"}, [STRETCH] = {"stretch", "el"},
    [REVERSE] = {"reverse", "e"}, [SHIFT] = {"shift", "el"},    [DOCS] = {"docs", "el"},
    [FIND] = {"find", "eel"},     [RANGES] = {"ranges", "ell"},
};

const char *arguments_of(term_form_t form)
{
    return forms[form].arguments;
}

size_t end_of_term(const expression_t *expression, size_t at)
{
    size_t end = at + 1;

    for (const char *argument = arguments_of(expression->terms[at].form); *argument; argument++)
        end = *argument == 'e' ? end_of_term(expression, end) : end;
    return end;
}

size_t find_outer(const expression_t *expression, term_form_t form)
{
    for (size_t at = 0; expression->terms[at].form >= DOCS; at++)
        if (expression->terms[at].form == form)
            return at;
    return SIZE_MAX;
}

typedef struct {
    const char *whole, *rest;
    expression_t *expression;
    problem_t *problem;
} parser_t;

static bool expected(const parser_t *parser, const char *what)
{
    return PROBLEM(parser->problem, EXIT_USAGE, "%s: expected %s at character %td; see gen --help",
                   parser->whole, what, parser->rest - parser->whole + 1);
}

static bool take(parser_t *parser, const char *text)
{
    parser->rest += strspn(parser->rest, " ");
    bool there = strncmp(parser->rest, text, strlen(text)) == 0;
    parser->rest += there ? strlen(text) : 0;
    return there;
}

static bool parse_number(parser_t *parser, uint64_t least, uint64_t most, uint64_t *number)
{
    char *end;

    take(parser, "");
    *number = strtoull(parser->rest, &end, 10);
    if (!isdigit((unsigned char)*parser->rest) || *number < least || *number > most)
        return false;
    parser->rest = end;
    return true;
}

static bool parse_length(parser_t *parser, length_t *length)
{
    bool root = take(parser, "root");

    if (!parse_number(parser, 1, root ? 9 : (uint64_t)1 << 40, &length->amount))
        return expected(parser, "a length such as 12, 10% or root2");
    length->unit = root ? ROOT : (take(parser, "%") ? PERCENT : ITEMS_EXACTLY);
    return length->unit != PERCENT || length->amount <= 100 || expected(parser, "at most 100%");
}

static bool parse_word(parser_t *parser, char last, char *word)
{
    size_t length = 0;

    for (take(parser, ""); *parser->rest >= 'a' && *parser->rest <= last && length < LONGEST_WORD;)
        word[length++] = *parser->rest++;
    return length > 0 ||
           expected(parser, last == 'c' ? "a word over a, b and c" : "a word of small letters");
}

static bool parse_family(parser_t *parser, const char *name, term_t *term)
{
    shape_t shape = parser->expression->shape;

    if (!(term->family = find_family(name, shape))) {
        parser->rest -= strlen(name);
        return expected(parser, "a form, or a family of this --kind");
    }
    if (shape != OF_TEXT || !take(parser, "("))
        return true;
    return (parse_number(parser, 1, 256, &term->sigma) && take(parser, ")")) ||
           expected(parser, "an alphabet's size from 1 to 256");
}

static bool parse_term(parser_t *parser, bool outermost)
{
    expression_t *expression = parser->expression;
    size_t lengths = 0, words = 0;
    char name[32];

    if (expression->count == MOST_TERMS)
        return expected(parser, "fewer parts");
    term_t *term = &expression->terms[expression->count++];
    take(parser, "");
    snprintf(name, sizeof name, "%.*s", (int)strspn(parser->rest, "abcdefghijklmnopqrstuvwxyz-"),
             parser->rest);
    parser->rest += strlen(name);
    for (term_form_t form = WORD; form < FORM_COUNT; form++)
        term->form = strcmp(name, forms[form].name) == 0 ? form : term->form;
    if (term->form == FAMILY)
        return parse_family(parser, name, term);
    if (term->form >= DOCS &&
        (!outermost || (term->form != RANGES && expression->shape != OF_TEXT)))
        return expected(parser,
                        "docs, find and ranges outermost only, and the first two around texts");
    for (const char *first = arguments_of(term->form), *argument = first; *argument; argument++) {
        if (!take(parser, argument == first ? "(" : ","))
            return expected(parser, argument == first ? "(" : "a comma");
        if (*argument == 'e' ? !parse_term(parser, argument == first && term->form >= DOCS)
            : *argument == 'l'
                ? !parse_length(parser, &term->lengths[lengths++])
                : !parse_word(parser, term->form == MORPH ? 'c' : 'z', term->words[words++]))
            return false;
    }
    return take(parser, ")") || expected(parser, ")");
}

bool parse_expression(const char *text, shape_t shape, expression_t *expression, problem_t *problem)
{
    parser_t parser = {text, text, expression, problem};

    *expression = (expression_t){.shape = shape};
    return parse_term(&parser, true) && (!*parser.rest || expected(&parser, "the end"));
}

static size_t append_term(buffer_t *out, const expression_t *expression, size_t at)
{
    const term_t *term = &expression->terms[at++];
    const length_t *length = term->lengths;
    size_t words = 0;

    if (term->form == FAMILY) {
        append_format(out, term->sigma ? "%s(%" PRIu64 ")" : "%s", term->family->name, term->sigma);
        return at;
    }
    append_text(out, forms[term->form].name);
    for (const char *first = arguments_of(term->form), *argument = first; *argument; argument++) {
        append_text(out, argument == first ? "(" : ",");
        if (*argument == 'e')
            at = append_term(out, expression, at);
        else if (*argument == 'w')
            append_text(out, term->words[words++]);
        else
            append_format(out, "%s%" PRIu64 "%s", length->unit == ROOT ? "root" : "",
                          length->amount, length->unit == PERCENT ? "%" : "");
        length += *argument == 'l';
    }
    append_text(out, ")");
    return at;
}

char *format_expression(const expression_t *expression)
{
    SCOPED(buffer_t) out = {0};

    append_term(&out, expression, 0);
    return format_text("%s", buffer_text(&out));
}
