#include "case/fault.h"

#include <xxhash.h>

#include "base/words.h"

#define DIGITS "0123456789"

static const char *const names[CAUSE_COUNT] = {[NO_CAUSE] = "",
                                               [WRONG_ANSWER] = "wrong-answer",
                                               [UNWRITTEN] = "unwritten",
                                               [OUT_OF_BOUNDS] = "out-of-bounds",
                                               [READ_ONLY] = "read-only",
                                               [USE_AFTER_FREE] = "use-after-free",
                                               [UNDEFINED_BEHAVIOUR] = "undefined-behaviour",
                                               [STACK_OVERFLOW] = "stack-overflow",
                                               [CRASH] = "crash",
                                               [EARLY_EXIT] = "exit",
                                               [EXCEPTION] = "exception",
                                               [REPORTED_ERROR] = "error",
                                               [DATA_RACE] = "race",
                                               [UNINITIALIZED] = "uninitialized",
                                               [LEAK] = "leak",
                                               [CANNOT_CHECK] = "unchecked",
                                               [HANG] = "hang",
                                               [OUT_OF_MEMORY] = "memory",
                                               [OUTSIDE_LIMITS] = "refused",
                                               [OVER_BUDGET] = "budget",
                                               [CANNOT_RUN] = "cannot-run",
                                               [OUT_OF_DISK] = "disk",
                                               [KNOWN_FAULT] = "known"};

const char *cause_name(cause_t cause)
{
    return names[cause];
}

cause_t cause_named(const char *name)
{
    cause_t cause = CAUSE_COUNT - 1;

    while (cause > NO_CAUSE && strcmp(names[cause], name) != 0)
        cause--;
    return cause;
}

void record_fault(fault_t *fault, cause_t cause, const char *format, ...)
{
    FORMATTED(detail, format);
    *fault = (fault_t){.cause = cause};
    snprintf(fault->detail, sizeof fault->detail, "%.*s", (int)sizeof fault->detail - 1, detail);
}

bool mark_fault(fault_t *fault, const char *subject)
{
    fault->mark = XXH3_64bits(subject, strcspn(subject, DIGITS));
    return false;
}

void mark_by_message(fault_t *fault, const char *message)
{
    const char *last = strrchr(message, ' ');
    const char *colon = last ? strrchr(last, ':') : NULL;

    mark_fault(fault, message);
    if (colon && colon[1] && !colon[1 + strspn(colon + 1, DIGITS)] && last - message >= 3 &&
        strncmp(last - 3, " at ", 4) == 0)
        snprintf(fault->place, sizeof fault->place, "%s", last + 1);
}

void name_function(fault_t *fault, const char *name)
{
    static const char unnamed[] = "(anonymous namespace)";
    size_t length = 0, depth = 0;

    for (const char *at = name; *at; at++) {
        if (strncmp(at, unnamed, strlen(unnamed)) == 0)
            at += strlen(unnamed) - 1;
        else if (*at == '<' || *at == '>')
            depth += *at == '<' ? 1 : -(size_t)(depth > 0);
        else if (depth == 0 && (strchr("(.[", *at) || strncmp(at, " [", 2) == 0))
            break;
        else if (depth == 0 && strchr(" :*&", *at))
            length = 0;
        else if (depth == 0 && length + 1 < sizeof fault->function)
            fault->function[length++] = *at;
    }
    fault->function[length] = '\0';
}

bool can_be_waived(const fault_t *fault)
{
    static const bool has_place[CAUSE_COUNT] = {
        [OUT_OF_BOUNDS] = true,       [READ_ONLY] = true,      [USE_AFTER_FREE] = true,
        [UNDEFINED_BEHAVIOUR] = true, [STACK_OVERFLOW] = true, [CRASH] = true,
        [DATA_RACE] = true,           [UNINITIALIZED] = true,  [LEAK] = true};

    return has_place[fault->cause] && *fault->function;
}

bool same_sort(const fault_t *a, const fault_t *b)
{
    bool strikes_anywhere =
        a->cause == HANG || a->cause == OUT_OF_MEMORY || a->cause == STACK_OVERFLOW;

    return a->cause == b->cause && (strikes_anywhere || (strcmp(a->place, b->place) == 0 &&
                                                         (*a->place || a->mark == b->mark)));
}
