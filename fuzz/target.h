/* What the targets share. Each is one function, which AFL++ and fuzz/replay.c both call. */
#ifndef FUZZ_TARGET_H
#define FUZZ_TARGET_H

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerInitialize(int *count, char ***words);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Decodes a case of one of these kinds, which are parted by spaces, and holds every back-end's
 * answer against the others' and the judge's. */
int fuzz_kinds(const char *kinds, const uint8_t *data, size_t size);

/* Says what is wrong, and aborts. */
_Noreturn void report_fault(const char *name, const char *detail);

#endif
