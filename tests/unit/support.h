/* What the unit tests share: cmocka, and brute force to compare with. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "suffixlab_plugin.h"

/* Defines a test and enters it in the list that main() runs. */
#define TEST(name)                                                                                 \
    static void name(void **state);                                                                \
    __attribute__((constructor)) static void enter_##name(void)                                    \
    {                                                                                              \
        enter_test(__FILE__ ": " #name, name);                                                     \
    }                                                                                              \
    static void name(__attribute__((unused)) void **state)

void enter_test(const char *name, CMUnitTestFunction function);

/* The second value in sanitizer builds, whose library has small cut-offs. */
#ifdef SMALL_CUTOFFS
#define BY_BUILD(release, sanitized) (sanitized)
#else
#define BY_BUILD(release, sanitized) (release)
#endif

#define assert_ok(call) assert_int_equal(call, SXL_OK)

/* Compares an array of any integer type with the values that follow. */
#define assert_numbers(array, ...)                                                                 \
    do {                                                                                           \
        const int64_t wanted[] = {__VA_ARGS__};                                                    \
        for (size_t at = 0; at < sizeof wanted / sizeof *wanted; at++)                             \
            assert_int_equal((array)[at], wanted[at]);                                             \
    } while (0)

#define FOR_EACH_BACKEND(backend, kind)                                                            \
    for (size_t backend##_at = 0; backend##_at == 0; backend##_at = SIZE_MAX)                      \
        for (const sxl_backend *(backend); ((backend) = sxl_backend_at(kind, backend##_at, NULL)); \
             backend##_at++)

sxl_text text_of(const char *string);

/* By comparing suffixes symbol by symbol. */
void brute_force_arrays(const sxl_text *text, uint64_t *sa, uint64_t *lcp);

#endif
