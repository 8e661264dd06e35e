/* The settings of the sanitizers, and trying them on programs of known faults. */
#include "foreign/sources.h"

#include "base/files.h"
#include "base/output.h"
#include "base/system.h"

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

    NULL};

/* Without Archer, ThreadSanitizer takes this for a race. */
static const char right_program[] =
    "static int cells[2];\nint main(void)\n{\n"
    "#pragma omp parallel num_threads(2)\n{\n#pragma omp single\ncells[0] = 1;\n#pragma omp "
    "critical\ncells[1] += cells[0];\n}\nreturn !cells[1];\n}\n";

char *try_sanitizers(const compilation_t *compilation, const source_t *source)
{
    const language_t *language = source->language;

    if (!language || !language->clang)
        return NULL;
    SCOPED(chars_t) compiler = compiler_for(compilation, source);
    SCOPED(chars_t) folder = make_scratch_folder();
    SCOPED(chars_t) right = format_text("%s/right", folder);
    SCOPED(chars_t) log = format_text("%s/log", folder);
    SCOPED(chars_t) script = format_text(
        "%s -w %s %s %s \"$1\" -o \"$1.out\" && exec \"$1.out\"", compiler,
        purpose_flags[compilation->purpose],
        compilation->purpose == FOR_RACES && source->survey & HAS_OPENMP ? "-fopenmp" : "",
        language->arguments);
    write_file(right, right_program, strlen(right_program));
    int status = finish_program(
        start_program(&(program_t){(const char *[]){"/bin/sh", "-c", script, "sh", right, NULL},
                                   sanitizer_settings, .log = log}),
        120);
    SCOPED(chars_t) why = last_line_of(log);
    return status == 0 ? NULL : format_text("%s cannot make it run here: %.200s", compiler, why);
}
