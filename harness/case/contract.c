#include "case/contract.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>

#include "base/words.h"

enum {
    MOST_PADDING = 1 << 20,
    USUAL_TOP_SYMBOL = (1 << 20) - 1 /* code may well keep a bucket for each symbol */
};

/* Each convention, and the term that says ours. Those that share that term exclude each other. */
static const struct {
    unsigned flag;
    const char *term, *ours;
} conventions[] = {{AS_STRING, "text=str", "text=bytes"},
                   {IN_UTF8, "text=utf8", "text=any"},
                   {NO_BREAKS, "breaks=none", "breaks=any"},
                   {ZEROED_OUTPUT, "output=zeroed", "output=any"},
                   {ONE_STRUCTURE, "structures=1", "structures=any"},
                   {WRITABLE_TEXT, "text=writable", "text=const"},
                   {NONNEGATIVE_STATUS, "status=nonnegative", "status=zero"},
                   {FROM_ONE, "base=1", "base=0"},
                   {LCP_NEXT, "lcp=next", "lcp=previous"},
                   {LCP_BY_POSITION, "lcp=text-order", "lcp=row-order"},
                   {HALF_OPEN, "range=half-open", "range=closed"},
                   {GIVES_VALUE, "answer=value", "answer=position"},
                   {GIVES_FIRST, "answer=first", "answer=position"},
                   {GIVES_ANY, "answer=any", "answer=position"},
                   {GIVES_COUNT, "answer=count", "answer=position"},
                   {GIVES_EXISTENCE, "answer=exists", "answer=position"},
                   {ANY_TIE, "ties=any", "ties=leftmost"},
                   {IMPLICIT_TREE, "tree=implicit", "tree=explicit"},
                   {END_INCLUSIVE, "end=inclusive", "end=exclusive"},
                   {END_LENGTH, "end=length", "end=exclusive"},
                   {EARLIER_PARENTS, "parents=earlier", "parents=any"},
                   {ONE_CALL, "calls=1", "calls=any"},
                   {LIBRARY_CHECKER, "io=library-checker", "io=files"},
                   {ALLOWS_LEAKS, "allow=leak", "forbid=leak"},
                   {ALLOWS_RACES, "allow=race", "forbid=race"}};

static bool is_listed(const contract_t *contract, unsigned symbol)
{
    return symbol < 256 ? contract->symbols[symbol / 64] >> symbol % 64 & 1
                        : symbol <= contract->top_symbol;
}

bool allows_symbol(const contract_t *contract, unsigned symbol)
{
    return (!(contract->flags & HAS_SYMBOLS) || is_listed(contract, symbol)) &&
           (!(contract->flags & (HAS_TERMINATOR | HAS_SEPARATOR)) || symbol > contract->terminator);
}

/* A number or a character. Returns what follows it, or NULL. */
static const char *read_symbol(const char *text, unsigned *symbol)
{
    char *end;

    if (!isdigit((unsigned char)*text)) {
        *symbol = (unsigned char)*text;
        return isgraph((int)*symbol) ? text + 1 : NULL;
    }
    unsigned long number = strtoul(text, &end, strncmp(text, "0x", 2) == 0 ? 16 : 10);
    *symbol = (unsigned)number;
    return number <= UINT32_MAX ? end : NULL;
}

/* Symbols and ranges of them, as in ACGT, a-zA-Z, 1-9+32 or 1-1000. Above the bytes there can be no
 * gap. */
static bool parse_symbols(const char *text, contract_t *contract)
{
    memset(contract->symbols, 0, sizeof contract->symbols);
    contract->top_symbol = 0;
    contract->flags |= HAS_SYMBOLS;
    for (bool more = true; more; more = *text != '\0', text += *text == '+') {
        unsigned from, to;
        if (!(text = read_symbol(text, &from)) || from > 256)
            return false;
        to = from;
        if (*text == '-' && (!(text = read_symbol(text + 1, &to)) || to < from))
            return false;
        if (to > 255)
            contract->top_symbol = MAX(contract->top_symbol, to);
        for (; from <= MIN(to, 255); from++)
            contract->symbols[from / 64] |= (uint64_t)1 << from % 64;
    }
    return true;
}

static bool parse_values(const char *text, contract_t *contract)
{
    char *dots, *end;

    errno = 0;
    contract->flags |= HAS_VALUES;
    contract->lowest = strtoll(text, &dots, 10);
    if (dots == text || (strncmp(dots, "..", 2) != 0 && *dots != '-'))
        return false;
    dots += *dots == '-' ? 1 : 2;
    contract->highest = strtoll(dots, &end, 10);
    return end > dots && !*end && !errno && contract->lowest <= contract->highest;
}

static bool parse_convention(const char *term, contract_t *contract)
{
    for (size_t k = 0; k < COUNT_OF(conventions); k++) {
        bool theirs = strcmp(term, conventions[k].term) == 0;
        if (!theirs && strcmp(term, conventions[k].ours) != 0)
            continue;
        for (size_t other = 0; other < COUNT_OF(conventions); other++)
            if (strcmp(conventions[other].ours, conventions[k].ours) == 0)
                contract->flags &= ~conventions[other].flag;
        contract->flags |= theirs * conventions[k].flag;
        return true;
    }
    return false;
}

/* The limits and conventions of its three problems, where other terms leave them open. Each is
 * about one shape of input, so they can all hold at once. */
static void add_library_checker(contract_t *contract)
{
    if (!(contract->flags & HAS_SYMBOLS))
        parse_symbols("a-z", contract);
    if (!(contract->flags & HAS_VALUES))
        parse_values("0..1000000000", contract);
    contract->min = MAX(contract->min, 1);
    contract->max = contract->flags & HAS_MAX ? contract->max : LIBRARY_CHECKER_MOST;
    contract->flags |= HAS_MAX | HALF_OPEN | GIVES_VALUE | EARLIER_PARENTS;
}

static bool parse_term(const char *term, contract_t *contract)
{
    const char *value = strchr(term, '=') ? strchr(term, '=') + 1 : "";
    size_t length = (size_t)(strchrnul(term, '=') - term);
    char name[16];

    if (in_list("allow=leak+race allow=race+leak", term))
        return parse_convention("allow=leak", contract) && parse_convention("allow=race", contract);
    if (parse_convention(term, contract))
        return true;
    snprintf(name, sizeof name, "%.*s", (int)length, term);
    if (strcmp(name, "symbols") == 0)
        return parse_symbols(value, contract);
    if (strcmp(name, "values") == 0)
        return parse_values(value, contract);
    if (in_list("terminator separator", name)) {
        contract->flags &= ~(unsigned)(HAS_TERMINATOR | HAS_SEPARATOR);
        contract->flags |= name[0] == 't' ? HAS_TERMINATOR : HAS_SEPARATOR;
        return (value = read_symbol(value, &contract->terminator)) && !*value &&
               contract->terminator < 256;
    }
    if (strcmp(name, "padding") == 0)
        return parse_size(value, &contract->padding) && contract->padding <= MOST_PADDING;
    if (strcmp(name, "max") == 0)
        contract->flags |= HAS_MAX;
    return in_list("min max", name) &&
           parse_size(value, name[1] == 'i' ? &contract->min : &contract->max);
}

bool parse_contract(const char *terms, contract_t *contract, problem_t *problem)
{
    SCOPED(words_t) list = {0};
    bool any_symbol = false;

    split_words(&list, terms, ',');
    FOR_EACH (item, list)
        if (!parse_term(*item + strspn(*item, " "), contract))
            record_problem(problem, EXIT_USAGE,
                           "'%s' is not a term of a contract; those are like " CONTRACT_TERMS,
                           *item);
    if (contract->flags & LIBRARY_CHECKER)
        add_library_checker(contract);
    for (unsigned symbol = 0; symbol < 256; symbol++)
        any_symbol |= allows_symbol(contract, symbol);
    if (!any_symbol)
        record_problem(problem, EXIT_USAGE, "the contract has no symbol %s",
                       contract->flags & HAS_SEPARATOR    ? "above its separator"
                       : contract->flags & HAS_TERMINATOR ? "above its terminator"
                                                          : "below 256");
    if (contract->flags & HAS_MAX && contract->min > contract->max)
        record_problem(problem, EXIT_USAGE, "the contract's min is above its max");
    return !problem->status;
}

static void append_symbols(buffer_t *out, const contract_t *contract)
{
    const char *before = ",symbols=";

    for (unsigned from = 0, to; from <= 256; from = to + 1) {
        for (to = from; to < 256 && is_listed(contract, from) && is_listed(contract, to + 1);)
            to++;
        if (!is_listed(contract, from))
            continue;
        if (to == 256)
            append_format(out, "%s%u-%" PRIu64, before, from, contract->top_symbol);
        else if (isalpha((int)from) && isalpha((int)to))
            append_format(out, to > from ? "%s%c-%c" : "%s%c", before, from, to);
        else
            append_format(out, to > from ? "%s%u-%u" : "%s%u", before, from, to);
        before = "+";
    }
}

static const contract_t *without_implied(contract_t *contract)
{
    contract_t implied = {0};

    add_library_checker(&implied);
    implied.flags &= ~(memcmp(implied.symbols, contract->symbols, sizeof implied.symbols) != 0 ||
                               contract->top_symbol
                           ? HAS_SYMBOLS
                           : 0U);
    implied.flags &=
        ~(implied.lowest != contract->lowest || implied.highest != contract->highest ? HAS_VALUES
                                                                                     : 0U);
    implied.flags &= ~(implied.max != contract->max ? HAS_MAX : 0U);
    contract->flags &= ~implied.flags;
    contract->min = contract->min == implied.min ? 0 : contract->min;
    return contract;
}

char *format_contract(const contract_t *contract)
{
    SCOPED(buffer_t) out = {0};

    contract_t own = *contract;

    contract = contract->flags & LIBRARY_CHECKER ? without_implied(&own) : contract;
    if (contract->flags & HAS_SYMBOLS)
        append_symbols(&out, contract);
    if (contract->flags & HAS_VALUES)
        append_format(&out, ",values=%" PRId64 "..%" PRId64, contract->lowest, contract->highest);
    if (contract->min)
        append_format(&out, ",min=%" PRIu64, contract->min);
    if (contract->flags & HAS_MAX)
        append_format(&out, ",max=%" PRIu64, contract->max);
    if (contract->flags & (HAS_TERMINATOR | HAS_SEPARATOR))
        append_format(&out, contract->terminator == '$' ? ",%s=%c" : ",%s=%u",
                      contract->flags & HAS_SEPARATOR ? "separator" : "terminator",
                      contract->terminator);
    if (contract->padding)
        append_format(&out, ",padding=%" PRIu64, contract->padding);
    for (size_t k = 0; k < COUNT_OF(conventions); k++)
        if (contract->flags & conventions[k].flag)
            append_format(&out, ",%s", conventions[k].term);
    return format_text("%s", out.size ? buffer_text(&out) + 1 : "");
}

bool is_plain(const contract_t *contract)
{
    return !contract->flags && !contract->min && !contract->padding;
}

void limit_values(contract_t *contract, unsigned bits)
{
    int64_t most = (int64_t)(((uint64_t)1 << (bits - 1)) - 1);
    bool limited = contract->flags & HAS_VALUES;

    contract->lowest = limited ? MIN(MAX(contract->lowest, -most - 1), most) : -most - 1;
    contract->highest = limited ? MAX(MIN(contract->highest, most), -most - 1) : most;
    contract->flags |= HAS_VALUES;
}

static void limit_symbols(contract_t *contract, uint64_t largest)
{
    if (largest > 255 && !(contract->flags & HAS_SYMBOLS)) {
        parse_symbols("0-255", contract);
        contract->top_symbol = USUAL_TOP_SYMBOL;
    }
    contract->top_symbol = largest > 255 ? MIN(contract->top_symbol, largest) : 0;
    if (largest != 127)
        return;
    if (!(contract->flags & HAS_SYMBOLS) || !(contract->symbols[0] | contract->symbols[1]))
        parse_symbols("0-127", contract);
    contract->symbols[2] = contract->symbols[3] = 0;
}

contract_t contract_with(const traits_t *traits, const contract_t *declared)
{
    contract_t whole = *declared;

    if (traits->value_bits && traits->value_bits < 64)
        limit_values(&whole, traits->value_bits);
    if (traits->has_unsigned_values) {
        limit_values(&whole, 64);
        whole.lowest = MAX(whole.lowest, 0), whole.highest = MAX(whole.highest, 0);
    }
    if (traits->takes_utf8)
        whole.flags |= IN_UTF8;
    if (traits->knows_no_breaks)
        whole.flags |= NO_BREAKS;
    /* Our own back-ends take any symbols, so they leave a wide range as it is. */
    if (traits->largest_symbol || traits->runs != IN_WORKER)
        limit_symbols(&whole, traits->largest_symbol);
    return whole;
}
