/* The output of `lz77`, read back. */
#ifndef INPUT_PHRASES_H
#define INPUT_PHRASES_H

#include "base/buffer.h"

/* Appends the text that the phrases spell, which may take at most `memory` bytes. */
bool decode_phrases(const char *path, unsigned symbol_size, uint64_t memory, buffer_t *symbols,
                    problem_t *problem);

#endif
