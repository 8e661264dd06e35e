/* What foreign code takes, and how it answers. docs/plugins.md lists the terms. */
#ifndef CASE_CONTRACT_H
#define CASE_CONTRACT_H

#include "base/list.h"
#include "case/traits.h"

enum {
    AS_STRING = 1 << 0,   /* text=str */
    FROM_ONE = 1 << 1,    /* base=1 */
    LCP_NEXT = 1 << 2,    /* lcp=next */
    HALF_OPEN = 1 << 3,   /* range=half-open */
    GIVES_VALUE = 1 << 4, /* answer=value */
    ANY_TIE = 1 << 5,     /* ties=any */
    HAS_SYMBOLS = 1 << 6, /* these four say which of the fields are set */
    HAS_VALUES = 1 << 7,
    HAS_MAX = 1 << 8,
    HAS_TERMINATOR = 1 << 9,
    ALLOWS_LEAKS = 1 << 10,
    ALLOWS_RACES = 1 << 11,
    GIVES_FIRST = 1 << 12, /* answer=first, any, count and exists: a search gives one number */
    GIVES_ANY = 1 << 13,
    GIVES_COUNT = 1 << 14,
    GIVES_EXISTENCE = 1 << 15,
    GIVES_ONE_NUMBER = GIVES_FIRST | GIVES_ANY | GIVES_COUNT | GIVES_EXISTENCE,
    IMPLICIT_TREE = 1 << 16,      /* tree=implicit */
    END_INCLUSIVE = 1 << 17,      /* end=inclusive */
    END_LENGTH = 1 << 18,         /* end=length */
    EARLIER_PARENTS = 1 << 19,    /* parents=earlier */
    ONE_CALL = 1 << 20,           /* calls=1 */
    LIBRARY_CHECKER = 1 << 21,    /* io=library-checker */
    HAS_SEPARATOR = 1 << 22,      /* separator=0; `terminator` holds that symbol */
    IN_UTF8 = 1 << 23,            /* text=utf8 */
    WRITABLE_TEXT = 1 << 24,      /* text=writable */
    NONNEGATIVE_STATUS = 1 << 25, /* status=nonnegative */
    LCP_BY_POSITION = 1 << 26,    /* lcp=text-order */
    NO_BREAKS =
        1 << 27, /* breaks=none: every symbol matches itself, as a function takes for granted */
    ZEROED_OUTPUT = 1 << 28, /* output=zeroed */
    ONE_STRUCTURE = 1 << 29, /* structures=1 */
};

/* {0} is the interface as suffixlab defines it. */
typedef struct {
    unsigned flags;
    unsigned terminator;
    uint64_t symbols[4]; /* a bit for each byte */
    uint64_t top_symbol; /* if not 0, those from 256 up to this are allowed too */
    int64_t lowest, highest;
    uint64_t min, max;
    uint64_t padding;
} contract_t;

/* For messages and help. */
#define CONTRACT_TERMS                                                                             \
    "symbols=a-z, symbols=0-65535, values=0..1000, min=1, max=100000, terminator=0, separator=0, " \
    "padding=3, text=str|utf8|writable, status=nonnegative, base=1, lcp=next|text-order, "         \
    "range=half-open, answer=value|first|any|count|exists, ties=any, tree=implicit, "              \
    "end=inclusive|length, parents=earlier, calls=1, structures=1, output=zeroed, "                \
    "io=library-checker, allow=leak+race"

enum {
    LIBRARY_CHECKER_MOST = 500000 /* items, and queries */
};

/* Adds terms, parted by commas; a later one replaces an earlier of its name. */
bool parse_contract(const char *terms, contract_t *contract, problem_t *problem);

/* Its terms, for free(); "" if it has none. */
char *format_contract(const contract_t *contract);

bool is_plain(const contract_t *contract);

/* The declared terms, and what the code's types imply. It only narrows what is declared, so it can
 * be applied again, or for several back-ends in turn. */
contract_t contract_with(const traits_t *traits, const contract_t *declared);

/* Whether a text may hold this symbol anywhere but at the end of a document. */
bool allows_symbol(const contract_t *contract, unsigned symbol);

/* Narrows the values to those that a signed number of this many bits holds. */
void limit_values(contract_t *contract, unsigned bits);

static inline bool takes_wide_symbols(const contract_t *contract)
{
    return contract->top_symbol != 0;
}

static inline bool allows_size(const contract_t *contract, size_t n)
{
    return n >= contract->min && (!(contract->flags & HAS_MAX) || n <= contract->max);
}

static inline uint64_t base_of(const contract_t *contract)
{
    return contract->flags & FROM_ONE ? 1 : 0;
}

#endif
