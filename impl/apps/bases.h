/* Nucleotides and their IUPAC codes, in either letter case. */
#ifndef APPS_BASES_H
#define APPS_BASES_H

#include "core/base.h"

/* The bases that a symbol stands for, a bit each: A, C, G and T from the lowest, and four bits
 * higher in lower case. 0 for any other symbol. */
static inline unsigned bases_of(uint32_t symbol)
{
    static const uint8_t sets['Z' + 1] = {
        ['A'] = 1,  ['C'] = 2,  ['G'] = 4,  ['T'] = 8, ['U'] = 8,  ['M'] = 3,
        ['R'] = 5,  ['S'] = 6,  ['V'] = 7,  ['W'] = 9, ['Y'] = 10, ['H'] = 11,
        ['K'] = 12, ['D'] = 13, ['B'] = 14, ['N'] = 15};

    if (symbol >= 'a' && symbol <= 'z')
        return (unsigned)sets[symbol - 'a' + 'A'] << 4;
    return symbol <= 'Z' ? sets[symbol] : 0;
}

static inline bool is_ambiguous(uint32_t symbol)
{
    unsigned bases = bases_of(symbol);

    return bases & (bases - 1);
}

/* Whether `symbol` is one base, and `code` stands for it. */
static inline bool stands_for(uint32_t code, uint32_t symbol)
{
    return bases_of(code) & bases_of(symbol) && !is_ambiguous(symbol);
}

#endif
