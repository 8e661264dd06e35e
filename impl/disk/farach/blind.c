#include "disk/farach/blind.h"

/* A candidate whose lcp is the least since the best one starts a child of a node above that one. */
static entry_t descend(window_t *candidates, search_t search, window_t *symbols, uint64_t *taken)
{
    entry_t best = {search.from, READ(candidates, candidate_t, search.from).position};
    index_t shared = NONE;

    for (index_t k = search.from + 1; k < search.to; k++) {
        candidate_t candidate = READ(candidates, candidate_t, k);
        bool fits = READ(symbols, index_t, (*taken)++) == candidate.branch;
        if (candidate.lcp > shared)
            continue;
        best = fits ? (entry_t){k, candidate.position} : best;
        shared = fits ? NONE : candidate.lcp;
    }
    return best;
}

tape_t search_blindly(const tape_t *string, const tape_t *candidates, tape_t *searches)
{
    lookup_t lookup = new_lookup(string->disk);
    window_t asked = open_window(searches);
    window_t trie = open_window(candidates);

    for (uint64_t s = 0; s < searches->count; s++) {
        search_t search = READ(&asked, search_t, s);
        for (index_t k = search.from + 1; k < search.to; k++)
            ask(&lookup, search.position + READ(&trie, candidate_t, k).lcp);
    }
    tape_t symbols = answer_lookup(&lookup, string);
    tape_t found = new_tape(string->disk, sizeof(entry_t));
    window_t answers = open_window(&symbols);
    for (uint64_t s = 0, taken = 0; s < searches->count; s++)
        WRITE(&found, entry_t, descend(&trie, READ(&asked, search_t, s), &answers, &taken));
    close_window(&answers);
    close_window(&trie);
    close_window(&asked);
    drop_tape(&symbols);
    drop_tape(searches);
    seal_tape(&found);
    return found;
}
