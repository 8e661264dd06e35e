/* The settings of the sanitizers, and trying them on programs of known faults. */
#include "foreign/sources.h"

#include <sys/wait.h>
#include <unistd.h>

#include "base/files.h"
#include "base/output.h"
#include "base/system.h"
#include "case/log.h"

/* A frame is "  #0 FILE:LINE in FUNCTION", and after a tab its library. clang's own symbolizer may
 * not be installed, while addr2line comes with the linker. */
#define REPORTS                                                                                    \
    "allow_addr2line=1:external_symbolizer_path=/usr/bin/addr2line:strip_path_prefix=/./"          \
    ":stack_trace_format='  #%n %s:%l in %f\t%m'"

const char *const sanitizer_settings[] = {
    ("ASAN_OPTIONS=detect_leaks=0:handle_abort=1:handle_sigill=1:detect_odr_violation=0:"
     "quarantine_size_mb=32:malloc_context_size=8:verify_asan_link_order=0:print_legend="
     "0:" REPORTS),
    ("UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1:" REPORTS),
    ("TSAN_OPTIONS=halt_on_error=1:ignore_noninstrumented_modules=1:detect_deadlocks=0:report_"
     "thread_leaks=0:"
     "report_signal_unsafe=0:report_destroy_locked=0:die_after_fork=0:atexit_sleep_ms=0:" REPORTS),
    "LSAN_OPTIONS=",
    "GORACE=halt_on_error=1 atexit_sleep_ms=0",
    NULL};

/* Without Archer, ThreadSanitizer takes the first region for a race. With an argument there is a
 * real one, between OpenMP's threads if it has them. The threads take turns, in a way that orders
 * nothing, since two writes at the same instant can be missed. */
static const char trial_program[] =
    "#include <pthread.h>\n#include <sched.h>\n"
    "int cells[2], tickets, turn;\nlong contested;\n"
    "static void *race(void *none)\n{\n"
    "int ticket = __atomic_fetch_add(&tickets, 1, __ATOMIC_RELAXED);\n"
    "while (__atomic_load_n(&turn, __ATOMIC_RELAXED) != ticket) sched_yield();\n"
    "contested++;\n__atomic_fetch_add(&turn, 1, __ATOMIC_RELAXED);\n"
    "while (__atomic_load_n(&turn, __ATOMIC_RELAXED) < 2) sched_yield();\nreturn none;\n}\n"
    "int main(int count, char **words)\n{\npthread_t other;\n"
    "#pragma omp parallel num_threads(2)\n{\n#pragma omp single\ncells[0] = 1;\n"
    "#pragma omp critical\ncells[1] += cells[0];\n}\n"
    "if (count == 1) return !cells[1];\n"
    "#ifdef _OPENMP\n#pragma omp parallel num_threads(2)\nrace(0);\n"
    "#else\npthread_create(&other, 0, race, 0), race(0), pthread_join(other, 0);\n#endif\n"
    "return 0;\n}\n";

enum {
    RACE_STATUS = 66 /* with which ThreadSanitizer ends a program */
};

/* LLVM's OpenMP looks for Archer only where the loader does, and some systems keep it elsewhere.
 * Archer does nothing without ThreadSanitizer, so all later processes may have the variable. */
static void point_to_archer(const char *compiler, const char *home)
{
    SCOPED(chars_t) script =
        format_text("for file in \"$(%s -print-resource-dir)/../../libarcher.so\" "
                    "\"$(%s -print-file-name=libarcher.so)\"; do "
                    "case $file in /*) [ -f \"$file\" ] && echo \"$file\" && exit;; esac; done "
                    "2>/dev/null; exit 1",
                    compiler, compiler);
    SCOPED(chars_t) archer = output_of(home, script, (const char *[]){NULL});

    if (archer)
        setenv("OMP_TOOL_LIBRARIES", archer, 1);
}

/* Whether it ends with this status. A sanitizer may die at random as it starts, so a program gets
 * several tries. The user's limits on OpenMP must not take its second thread. */
static bool ends_as(int wanted, const char *program, const char *argument, const char *log)
{
    const char *arguments[] = {"env",    "-u", "OMP_THREAD_LIMIT", "OMP_DYNAMIC=false", program,
                               argument, NULL};
    int status = 0;

    for (unsigned tries = 0; tries < MOST_STARTS && status != TIMED_OUT; tries++) {
        unlink(log);
        status = finish_program(
            start_program(&(program_t){arguments, sanitizer_settings, .log = log}), 120);
        if (status == W_EXITCODE(wanted, 0))
            return true;
    }
    return false;
}

char *try_sanitizers(const compilation_t *compilation, const source_t *source)
{
    const language_t *language = source->language;

    if (!language || !language->clang)
        return NULL;
    bool for_races = compilation->purpose == FOR_RACES;
    bool has_openmp = for_races && source->survey & HAS_OPENMP;
    SCOPED(chars_t) compiler = compiler_for(compilation, source);
    SCOPED(chars_t) folder = make_scratch_folder();
    SCOPED(chars_t) trial = format_text("%s/trial", folder);
    SCOPED(chars_t) program = format_text("%s.out", trial);
    SCOPED(chars_t) log = format_text("%s/log", folder);
    SCOPED(chars_t) script = format_text("%s -w %s %s %s \"$1\" -pthread -o \"$1.out\"", compiler,
                                         purpose_flags[compilation->purpose],
                                         has_openmp ? "-fopenmp" : "", language->arguments);

    if (has_openmp)
        point_to_archer(compiler, compilation->home);
    write_file(trial, trial_program, strlen(trial_program));
    int status = finish_program(
        start_program(
            &(program_t){(const char *[]){"/bin/sh", "-c", script, "sh", trial, NULL}, .log = log}),
        120);
    if (status != 0 || !ends_as(0, program, NULL, log)) {
        SCOPED(chars_t) why = last_line_of(log);
        return format_text("%s cannot make it run here: %.200s", compiler, why);
    }
    return for_races && !ends_as(RACE_STATUS, program, "race", log)
               ? format_text("built by %s, it " MISSED_CANARY, compiler)
               : NULL;
}
