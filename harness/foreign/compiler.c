/* Building a source into a host, with the user's own compiler, flags and libraries. */
#include <ctype.h>
#include <unistd.h>

#include "base/files.h"
#include "base/output.h"
#include "base/system.h"
#include "foreign/sources.h"

/* gcc's check of a bool moves the load of a volatile one out of its loop, which then never ends. */
static const char *const purpose_flags[] = {
    [FOR_TIMING] = "-O3",
    [FOR_CHECKING] =
        ("-O1 -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined "
         "-fno-sanitize=vptr,bool -fno-sanitize-recover=all"),
    [FOR_RACES] = "-O1 -fno-omit-frame-pointer -fsanitize=thread",
    [FOR_MEMCHECK] = "-O1"};

#define COVERAGE                                                                                   \
    "-fsanitize-coverage=trace-pc -fno-builtin-memcmp -fno-builtin-strcmp -fno-builtin-strncmp"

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

/* Only LLVM's OpenMP tells ThreadSanitizer of its barriers, through Archer. */
static char *compiler_for(const workshop_t *workshop, const language_t *language)
{
    bool needs_clang = workshop->purpose == FOR_RACES && workshop->survey & HAS_OPENMP &&
                       !(workshop->survey & BY_CLANG);

    return needs_clang ? format_text("%s", language->clang) : program_for(language);
}

/* The user's file is included, so that a static function or a template can be reached. */
static void write_unit(const char *unit, const job_t *job, const char *function, const char *saving)
{
    const char *dot = strrchr(function, '.');
    SCOPED(buffer_t) text = {0};

    append_text(&text, "#define main sxl_user_main\n#include SXL_SOURCE\n#undef main\n");
    if (saving)
        append_format(
            &text,
            "#ifdef __cplusplus\nextern \"C\" {\n#endif\n#pragma GCC visibility "
            "push(default)\n%s\n#pragma GCC visibility pop\n#ifdef __cplusplus\n}\n#endif\n",
            saving);
    if (job->function.cell_size)
        append_format(&text, "#define SXL_CELL __UINT%u_TYPE__\n", 8 * job->function.cell_size);
    if (dot)
        append_format(&text, "#define SXL_METHOD %s\n", dot + 1);
    if (*function) {
        append_format(&text, "#ifndef SXL_ALONE\n#define SXL_FUNCTION %.*s\n#define SXL_",
                      (int)(dot ? (size_t)(dot - function) : strlen(function)), function);
        for (const char *letter = job->name; isalpha(*letter); letter++)
            append_format(&text, "%c", toupper(*letter));
        append_text(&text, "\n#include SXL_ADAPTER\n#endif\n");
    }
    write_file(unit, text.data, text.size);
}

/* In `last`, $1 is the host that is made and $2 its object. DWARF 5 is too new for Valgrind 3.19.
 */
static pid_t start_compiler(const workshop_t *workshop, const char *path, const char *host,
                            const char *last, const char *log)
{
    const language_t *language = language_of(workshop, path);
    SCOPED(chars_t) compiler = compiler_for(workshop, language);
    SCOPED(chars_t) whole = realpath(path, NULL);
    SCOPED(chars_t) headers = find_own_folder("impl/include", "include", "suffixlab_plugin.h");
    SCOPED(chars_t) object = find_host_part("host.o");
    SCOPED(chars_t) adapter = adapter_of(language);
    SCOPED(chars_t) script = format_text(
        "exec %s -gdwarf-4 %s %s %s %s -I \"$3\" \"-DSXL_SOURCE=\\\"$4\\\"\" "
        "\"-DSXL_ADAPTER=\\\"$5\\\"\" \"$1.unit\" -x none %s %s",
        compiler, purpose_flags[workshop->purpose],
        workshop->goes_on && workshop->purpose == FOR_CHECKING ? "-fsanitize-recover=all" : "",
        workshop->coverage ? COVERAGE : "", language->arguments,
        workshop->flags ? workshop->flags : "", last);
    const char *arguments[] = {"/bin/sh", "-c",    script, "sh",    host,
                               object,    headers, whole,  adapter, NULL};

    unlink(log);
    return start_program(&(program_t){arguments, .folder = workshop->home, .log = log});
}

static bool is_parallel_pragma(const char *line)
{
    char word[16];

    return sscanf(line, " #pragma omp %15[a-z]", word) == 1 && !in_list("simd declare", word);
}

/* A line "# NUMBER "FILE"" says where the next ones come from. */
static unsigned read_survey(const char *path)
{
    FILE *file = fopen(path, "re");
    SCOPED(chars_t) line = NULL;
    unsigned survey = 0;
    bool users = false;

    for (size_t room = 0; file && getline(&line, &room, file) > 0;) {
        if (line[0] == '#' && line[1] == ' ' && strchr(line, '"'))
            users = !strstr(line, "/usr/include/") && !strstr(line, "/lib/gcc/") &&
                    !strstr(line, "/lib/clang/");
        survey |= strncmp(line, "#define _OPENMP ", 16) == 0 ? HAS_OPENMP : 0;
        survey |= strncmp(line, "#define __clang__ ", 18) == 0 ? BY_CLANG : 0;
        survey |= users && is_parallel_pragma(line) ? HAS_PRAGMAS : 0;
        if (users && strncmp(line, "#define", 7) != 0 &&
            (strstr(line, "thread_fence") || strstr(line, "__sync_synchronize") ||
             strstr(line, "omp flush")))
            survey |= HAS_FENCES;
    }
    if (file)
        fclose(file);
    unlink(path);
    return survey;
}

static bool links_binaries(const char *flags)
{
    SCOPED(words_t) words = {0};
    bool any = false;

    split_words(&words, flags ? flags : "", ' ');
    FOR_EACH (word, words)
        any |= strncmp(*word, "-L", 2) == 0 || ends_with(*word, ".o") || ends_with(*word, ".a") ||
               ends_with(*word, ".so") || strstr(*word, ".so.");
    return any;
}

/* ThreadSanitizer would take all that its barriers order for races. */
static void refuse_libgomp(workshop_t *workshop, const char *host)
{
    static const char name[] = "libgomp.so";
    SCOPED(buffer_t) bytes = read_whole_file(host);

    if (memmem(bytes.data, bytes.size, name, strlen(name)))
        record_problem(&workshop->problem, EXIT_RESOURCE,
                       "it links libgomp, whose barriers cannot be seen; use -fopenmp alone");
}

#define LINK "\"$2\" -rdynamic -Wl,--wrap=main -lm -ldl -lpthread -o \"$1\""

/* The host calls sxl_user_save_lines after each call, since it may be killed at any time. */
static const struct {
    const char *flags, *saving;
} line_counters[] = {
    {"--coverage -fprofile-update=atomic -fprofile-abs-path ",
     "void __gcov_dump(void), __gcov_reset(void), sxl_user_save_lines(void);\nvoid "
     "sxl_user_save_lines(void) { __gcov_dump(); __gcov_reset(); }"},
    {"\"-fprofile-instr-generate=$1.%m.profraw\" -fcoverage-mapping -fprofile-update=atomic",
     "#undef int\nint __llvm_profile_write_file(void);\nvoid __llvm_profile_reset_counters(void), "
     "sxl_user_save_lines(void);\n"
     "void sxl_user_save_lines(void) { __llvm_profile_write_file(); "
     "__llvm_profile_reset_counters(); }"}};

static bool compiles(const workshop_t *workshop, const char *path, const char *host,
                     const char *first, const char *last, const char *log)
{
    SCOPED(chars_t) flags = format_text("%s %s", first, last);

    return finish_program(start_compiler(workshop, path, host, flags, log), 0) == 0;
}

/* An optimizer drops reads that memcheck should see, and lines that should be counted. But some
 * code links only when it is optimized, such as C with a plain `inline`. */
static bool links(const workshop_t *workshop, const char *path, const char *host, const char *first,
                  const char *log)
{
    return ((workshop->purpose == FOR_MEMCHECK || workshop->counts_lines) &&
            compiles(workshop, path, host, first, "-O0 -w " LINK, log)) ||
           compiles(workshop, path, host, first, LINK, log);
}

/* The adapters have a second, plainer way to call a function. */
void build_host(workshop_t *workshop, const char *path, const char *function, const char *host)
{
    SCOPED(chars_t) unit = format_text("%s.unit", host);
    SCOPED(chars_t) log = format_text("%s.log", host);
    SCOPED(chars_t) other = format_text("%s.other", host);
    SCOPED(chars_t) expanded = format_text("%s.i", host);
    size_t counter = workshop->counts_lines && is_clang(workshop, path);
    const char *counting = workshop->counts_lines ? line_counters[counter].flags : "";
    SCOPED(chars_t) plainer = format_text("%s -DSXL_SECOND_TRY", counting);

    write_unit(unit, workshop->job, function,
               workshop->counts_lines ? line_counters[counter].saving : NULL);
    pid_t surveyor = workshop->survey & SURVEYED
                         ? 0
                         : start_compiler(workshop, path, host, "-E -dD -w", expanded);
    bool built = links(workshop, path, host, counting, log);
    bool misfit = !built && *function &&
                  compiles(workshop, path, host, "-DSXL_ALONE", "-fsyntax-only", other) &&
                  !compiles(workshop, path, host, "", "-fsyntax-only", other);
    if (misfit && (built = links(workshop, path, host, plainer, other)) &&
        strcmp(language_of(workshop, path)->name, "C") != 0)
        workshop->survey |= HAS_FIRST_FORM_ONLY;
    if (surveyor) {
        finish_program(surveyor, 0);
        workshop->survey |=
            read_survey(expanded) | (links_binaries(workshop->flags) ? LINKS_BINARIES : 0U);
    }
    if (built && workshop->purpose == FOR_RACES)
        refuse_libgomp(workshop, host);
    if (!built)
        refuse_source(workshop, path, function, log, misfit);
}

/* Without Archer, ThreadSanitizer takes this for a race. */
static const char right_program[] =
    "static int cells[2];\nint main(void)\n{\n"
    "#pragma omp parallel num_threads(2)\n{\n#pragma omp single\ncells[0] = 1;\n#pragma omp "
    "critical\ncells[1] += cells[0];\n}\nreturn !cells[1];\n}\n";

char *try_sanitizers(const workshop_t *workshop, const char *typed)
{
    const char *function;
    SCOPED(chars_t) path = split_source(typed, &function);
    const language_t *language = language_of(workshop, path);

    if (!language || !language->clang)
        return NULL;
    SCOPED(chars_t) compiler = compiler_for(workshop, language);
    SCOPED(chars_t) folder = make_scratch_folder();
    SCOPED(chars_t) source = format_text("%s/right", folder);
    SCOPED(chars_t) log = format_text("%s/log", folder);
    SCOPED(chars_t) script = format_text(
        "%s -w %s %s %s \"$1\" -o \"$1.out\" && exec \"$1.out\"", compiler,
        purpose_flags[workshop->purpose],
        workshop->purpose == FOR_RACES && workshop->survey & HAS_OPENMP ? "-fopenmp" : "",
        language->arguments);
    write_file(source, right_program, strlen(right_program));
    int status = finish_program(
        start_program(&(program_t){(const char *[]){"/bin/sh", "-c", script, "sh", source, NULL},
                                   sanitizer_settings, .log = log}),
        120);
    SCOPED(chars_t) why = last_line_of(log);
    return status == 0 ? NULL : format_text("%s cannot make it run here: %.200s", compiler, why);
}
