#include "worker/tools.h"

#include "base/files.h"
#include "base/system.h"

static const struct {
    purpose_t purpose;
    const char *subject, *name;
} tools[TOOL_COUNT] = {
    [RACE_DETECTOR] = {FOR_RACES, "races", "ThreadSanitizer"},
    [MEMCHECK] = {FOR_MEMCHECK, "unwritten memory and leaks", "memcheck"},
    [RELEASE_BUILD] = {FOR_TIMING, "faults of the release build", "the release build"}};

const char *watcher_name(watcher_t watcher)
{
    static const char *const names[WATCHER_COUNT] = {"ASan", "UBSan", "ThreadSanitizer",
                                                     "memcheck"};

    return names[watcher];
}

unsigned watchers_of(tool_t tool)
{
    static const unsigned watchers[TOOL_COUNT] = {[NO_TOOL] = 1 << BY_ASAN | 1 << BY_UBSAN,
                                                  [RACE_DETECTOR] = 1 << BY_RACE_DETECTOR,
                                                  [MEMCHECK] = 1 << BY_MEMCHECK};

    return watchers[tool];
}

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

/* A worker may have other hosts too, which lack the sanitizers. Memcheck watches them all. */
char *order_canary(tool_t tool, const words_t *command, const entry_t *entry, words_t *environment)
{
    SCOPED(chars_t) folder = make_scratch_folder();
    SCOPED(chars_t) host = loaded_file(command, entry->traits.code);
    SCOPED(buffer_t) names = {0};
    char *path = format_text("%s/noticed", folder);

    for (watcher_t watcher = 0; watcher < WATCHER_COUNT; watcher++)
        if (watchers_of(tool) >> watcher & 1)
            append_format(&names, "%s ", watcher_name(watcher));
    add_formatted(environment, "SUFFIXLAB_CANARY=%s", buffer_text(&names));
    add_formatted(environment, "SUFFIXLAB_CANARY_HOST=%s", tool == MEMCHECK ? "" : host);
    add_formatted(environment, "SUFFIXLAB_CANARY_FILE=%s", path);
    return path;
}

unsigned take_canary(tool_t tool, char *path)
{
    unsigned missed = watchers_of(tool);

    for (watcher_t watcher = 0; watcher < WATCHER_COUNT; watcher++) {
        SCOPED(chars_t) line = line_with(path, watcher_name(watcher));
        missed &= line ? ~(1U << watcher) : ~0U;
    }
    free(path);
    return missed;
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
