#include "case/known.h"

static fault_t parse_known(const char *known)
{
    size_t length = strcspn(known += strspn(known, " "), ":");
    SCOPED(chars_t) cause = format_text("%.*s", (int)length, known);
    fault_t fault = {.cause = cause_named(cause)};

    name_function(&fault, known + length);
    return fault;
}

bool check_known(const char *known, problem_t *problem)
{
    fault_t fault = parse_known(known);
    SCOPED(buffer_t) causes = {0};

    for (fault_t any = {.function = "f"}; any.cause < CAUSE_COUNT; any.cause++)
        if (can_be_waived(&any))
            append_format(&causes, "%s%s", causes.size ? ", " : "", cause_name(any.cause));
    return can_be_waived(&fault) ||
           PROBLEM(problem, EXIT_USAGE,
                   "'%s' cannot be waived; write FAULT:FUNCTION, where FAULT is one of %s", known,
                   buffer_text(&causes));
}

uint64_t find_known(const words_t *known, const fault_t *fault)
{
    for (size_t k = 0; k < known->count; k++) {
        fault_t waived = parse_known(known->items[k]);
        if (waived.cause == fault->cause && strcmp(waived.function, fault->function) == 0)
            return (uint64_t)1 << MIN(k, 63);
    }
    return 0;
}
