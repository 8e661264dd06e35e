#include "worker/tools.h"

static const struct {
    purpose_t purpose;
    const char *subject, *name;
} tools[TOOL_COUNT] = {
    [RACE_DETECTOR] = {FOR_RACES, "races", "ThreadSanitizer"},
    [MEMCHECK] = {FOR_MEMCHECK, "unwritten memory and leaks", "memcheck"},
    [RELEASE_BUILD] = {FOR_TIMING, "faults of the release build", "the release build"}};

purpose_t purpose_for(tool_t tool)
{
    return tools[tool].purpose;
}

bool tool_suits(tool_t tool, const traits_t *traits)
{
    if (tool == MEMCHECK)
        return traits->runs == IN_HOST && !traits->has_own_asan;
    if (tool == RELEASE_BUILD)
        return traits->has_release_build;
    return tool == NO_TOOL || traits->has_race_build;
}

const char *tool_subject(tool_t tool)
{
    return tools[tool].subject;
}

const char *tool_name(tool_t tool)
{
    return tools[tool].name;
}

/* A frame past Valgrind's default size would be taken for a new stack, and its use for a fault. */
void add_memcheck(words_t *command, bool goes_on)
{
    split_words(command,
                "tool=valgrind tool=--command-line-only=yes tool=--quiet tool=--vgdb=no "
                "tool=--error-exitcode=99 tool=--track-origins=yes "
                "tool=--error-markers=" REPORT_MARK
                ", tool=--fullpath-after= tool=--fair-sched=yes "
                "tool=--leak-check=no tool=--show-leak-kinds=definite "
                "tool=--errors-for-leak-kinds=definite tool=--show-mismatched-frees=no "
                "tool=--child-silent-after-fork=yes tool=--read-inline-info=yes "
                "tool=--max-stackframe=268435456 tool=--main-stacksize=268435456",
                ' ');
    add_formatted(command, "tool=--exit-on-first-error=%s", goes_on ? "no" : "yes");
}

void weigh_tools_fault(const launch_t *launch, tool_t tool, result_t *result)
{
    static const bool is_certain[CAUSE_COUNT] = {
        [WRONG_ANSWER] = true,   [UNWRITTEN] = true, [OUT_OF_BOUNDS] = true, [READ_ONLY] = true,
        [USE_AFTER_FREE] = true, [DATA_RACE] = true, [UNINITIALIZED] = true, [LEAK] = true};
    fault_t fault = result->fault;
    bool doubted = fault.cause == DATA_RACE && launch->survey & HAS_FENCES;

    if (result->outcome != FAILED || (is_certain[fault.cause] && !doubted))
        return;
    SCOPED(chars_t) reason = reason_in_output(&fault);
    result->outcome = REFUSED;
    if (doubted)
        record_fault(&result->fault, CANNOT_CHECK,
                     "%s saw a %s, but does not understand the code's fences", tool_name(tool),
                     fault.detail);
    else
        record_fault(&result->fault, CANNOT_CHECK, "%s could not run it: %s", tool_name(tool),
                     reason);
}
