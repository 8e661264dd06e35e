/* Building a source into a host, with the user's own compiler, flags and libraries. */
#include <fcntl.h>
#include <unistd.h>

#include "base/files.h"
#include "base/output.h"
#include "base/system.h"
#include "foreign/host/wire.h"
#include "foreign/sources.h"

/* gcc's check of a bool moves the load of a volatile one out of its loop, which then never ends. */
const char *const purpose_flags[PURPOSE_COUNT] = {
    [FOR_TIMING] = "-O3",
    [FOR_CHECKING] =
        ("-O1 -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined "
         "-fno-sanitize=vptr,bool -fno-sanitize-recover=all"),
    [FOR_RACES] = "-O1 -fno-omit-frame-pointer -fsanitize=thread",
    [FOR_MEMCHECK] = "-O1"};

#define COVERAGE                                                                                   \
    "-fsanitize-coverage=trace-pc -fno-builtin-memcmp -fno-builtin-strcmp -fno-builtin-strncmp"

/* Only LLVM's OpenMP tells ThreadSanitizer of its barriers, through Archer. */
char *compiler_for(const compilation_t *compilation, const source_t *source)
{
    bool needs_clang = compilation->purpose == FOR_RACES && source->survey & HAS_OPENMP &&
                       !(source->survey & BY_CLANG);

    return needs_clang ? format_text("%s", source->language->clang) : program_for(source->language);
}

/* One source on its way to one host. The files that this takes are named after the host. */
typedef struct {
    const compilation_t *compilation;
    source_t *source;
    const char *host;
} attempt_t;

static void write_unit(const attempt_t *attempt, const char *ending, const char *after_source)
{
    SCOPED(chars_t) path = format_text("%s.%s", attempt->host, ending);
    SCOPED(buffer_t) text = {0};

    include_source(&text, attempt->source);
    append_text(&text, after_source);
    write_file(path, text.data, text.size);
}

/* Takes the further source files out of the shell's arguments. */
#define ONE_FILE                                                                                   \
    "for word; do shift; case $before:$word in -include:*|*:-*) ;; "                               \
    "*.c|*.cc|*.cpp|*.cxx|*.c++|*.C|*.s|*.S) continue;; esac; "                                    \
    "before=$word; set -- \"$@\" \"$word\"; done;"

/* In `last`, $host is what is made and $object its own code. DWARF 5 is too new for Valgrind 3.19.
 */
static pid_t start_compiler(const attempt_t *attempt, const char *ending, const char *filter,
                            const char *last, const char *log)
{
    const compilation_t *compilation = attempt->compilation;
    SCOPED(chars_t) compiler = compiler_for(compilation, attempt->source);
    SCOPED(chars_t) headers = find_own_folder("impl/include", "include", "suffixlab_plugin.h");
    SCOPED(chars_t) object = find_host_part("host.o");
    SCOPED(chars_t) script = format_text(
        "host=$1 object=$2 headers=$3; set -- %s\n%s exec %s -gdwarf-4 %s %s %s %s -I \"$headers\" "
        "\"$host.%s\" -x none \"$@\" %s",
        compilation->flags ? compilation->flags : "", filter, compiler,
        purpose_flags[compilation->purpose],
        compilation->goes_on && compilation->purpose == FOR_CHECKING ? "-fsanitize-recover=all"
                                                                     : "",
        compilation->coverage ? COVERAGE : "", attempt->source->language->arguments, ending, last);
    const char *arguments[] = {"/bin/sh", "-c", script, "sh", attempt->host, object, headers, NULL};

    unlink(log);
    return start_program(&(program_t){arguments, .folder = compilation->home, .log = log});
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
static void refuse_libgomp(compilation_t *compilation, const char *host)
{
    static const char name[] = "libgomp.so";
    SCOPED(buffer_t) bytes = read_whole_file(host);

    if (memmem(bytes.data, bytes.size, name, strlen(name)))
        record_problem(&compilation->problem, EXIT_RESOURCE,
                       "it links libgomp, whose barriers cannot be seen; use -fopenmp alone");
}

#define LINK "\"$object\" -rdynamic -Wl,--wrap=main -lm -ldl -lpthread -o \"$host\""
#define CHECK "-fsyntax-only -Wno-unused-command-line-argument"
#define PROBE                                                                                      \
    "-O0 -w -g2 -fno-sanitize=all -fno-lto -gno-split-dwarf -fno-debug-types-section -c -o "       \
    "\"$host.o\""

/* The host calls sxl_user_save_lines after each call, since it may be killed at any time. */
static const struct {
    const char *flags, *saving;
} line_counters[] = {
    {"--coverage -fprofile-update=atomic -fprofile-abs-path ",
     "void __gcov_dump(void), __gcov_reset(void), sxl_user_save_lines(void);\nvoid "
     "sxl_user_save_lines(void) { __gcov_dump(); __gcov_reset(); }"},
    {"\"-fprofile-instr-generate=$host.%m.profraw\" -fcoverage-mapping -fprofile-update=atomic",
     "#undef int\nint __llvm_profile_write_file(void);\nvoid __llvm_profile_reset_counters(void), "
     "sxl_user_save_lines(void);\n"
     "void sxl_user_save_lines(void) { __llvm_profile_write_file(); "
     "__llvm_profile_reset_counters(); }"}};

static bool compiles(const attempt_t *attempt, const char *ending, const char *filter,
                     const char *last, const char *log)
{
    return finish_program(start_compiler(attempt, ending, filter, last, log), 0) == 0;
}

static void write_glue(const attempt_t *attempt)
{
    const source_t *source = attempt->source;
    SCOPED(buffer_t) text = {0};

    if (attempt->compilation->counts_lines)
        append_format(
            &text,
            "#ifdef __cplusplus\nextern \"C\" {\n#endif\n#pragma GCC visibility "
            "push(default)\n%s\n#pragma GCC visibility pop\n#ifdef __cplusplus\n}\n#endif\n",
            line_counters[!!(source->survey & BY_CLANG)].saving);
    if (*source->function)
        append_glue(&text, source, attempt->compilation->job->form);
    write_unit(attempt, "unit", buffer_text(&text));
}

/* Assertions are off in the release build, unless the user's flags, which come later, say
 * otherwise. In the other builds they are on whatever the flags say; that needs no attempt of its
 * own if the flags are silent. */
#define ASSERTIONS_OFF "set -- -DNDEBUG \"$@\";"
#define ASSERTIONS_ON "case $* in *NDEBUG*) set -- \"$@\" -UNDEBUG;; *) exit 1;; esac;"

/* The compiler names the files that it reads and the linker those that it takes. They write to a
 * pipe, since each further source would start a file anew. Neither names a file of assembly code,
 * so the flags are added. On a missing header clang would remove /dev/stdout, if it were given
 * that. */
#define NAME_FILES                                                                                 \
    "-MD -MF /proc/self/fd/1 -Wl,--trace | cat >\"$host.files\"; "                                 \
    "printf '%s\\n' \"$@\" >>\"$host.files\"; test -x \"$host\""

static void report_files(const attempt_t *attempt, const char *list)
{
    const char *home = attempt->compilation->home;
    SCOPED(chars_t) path = format_text("%s.files", attempt->host);
    SCOPED(buffer_t) said = read_whole_file(path);
    SCOPED(words_t) files = {0};
    int file = open(list, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666);

    add_named_files(buffer_text(&said), home ? home : ".", &files);
    FOR_EACH (name, files)
        if (dprintf(file, "%s\n", *name) < 0)
            die(EXIT_RESOURCE, "cannot write %s, which $" FILES_VARIABLE " names", list);
    close(file);
}

/* Code that does not compile with those assertions is built as its flags stand. */
static bool links_with(const attempt_t *attempt, const char *flags, const char *log)
{
    const char *list = getenv(FILES_VARIABLE);
    bool for_release = attempt->compilation->purpose == FOR_TIMING, names_files = list && *list;
    SCOPED(chars_t) last = format_text("%s %s", flags, names_files ? NAME_FILES : "");

    unlink(attempt->host);
    if (!compiles(attempt, "unit", for_release ? ASSERTIONS_OFF : ASSERTIONS_ON, last, log)) {
        if (!compiles(attempt, "unit", "", last, log))
            return false;
        attempt->source->survey |= for_release ? NEEDS_ASSERTIONS : 0U;
    }
    if (names_files)
        report_files(attempt, list);
    return true;
}

/* An optimizer drops reads that memcheck should see, and lines that should be counted. But some
 * code links only when it is optimized, such as C with a plain `inline`. */
static bool links(const attempt_t *attempt, const char *log)
{
    bool counts = attempt->compilation->counts_lines;
    const char *counting =
        counts ? line_counters[!!(attempt->source->survey & BY_CLANG)].flags : "";
    SCOPED(chars_t) plain = format_text("%s -O0 -w " LINK, counting);
    SCOPED(chars_t) optimized = format_text("%s " LINK, counting);

    return ((attempt->compilation->purpose == FOR_MEMCHECK || counts) &&
            links_with(attempt, plain, log)) ||
           links_with(attempt, optimized, log);
}

/* Asks the compiler for the source's survey and its function's declaration. */
static void study_source(const attempt_t *attempt, const char *log)
{
    source_t *source = attempt->source;
    SCOPED(chars_t) expanded = format_text("%s.i", attempt->host);
    SCOPED(chars_t) object = format_text("%s.o", attempt->host);
    SCOPED(chars_t) probe = format_text("__typeof__(&%s) sxl_probe __attribute__((used)) = &%s;\n",
                                        source->function, source->function);

    write_unit(attempt, "bare", "");
    write_unit(attempt, "probe", probe);
    pid_t surveyor = start_compiler(attempt, "bare", "", "-E -dD -w", expanded);
    bool is_declared = *source->function && (source->call || !strchr(source->function, '.')) &&
                       compiles(attempt, "probe", ONE_FILE, PROBE, log);
    source->declaration =
        is_declared ? read_declaration(object, source->function) : (declaration_t){0};
    finish_program(surveyor, 0);
    source->survey =
        read_survey(expanded) | (links_binaries(attempt->compilation->flags) ? LINKS_BINARIES : 0U);
}

static bool takes_objects(const declaration_t *declaration)
{
    for (size_t k = 0; k < declaration->count; k++)
        if (declaration->parameters[k].sort == IS_OTHER && !declaration->parameters[k].is_pointer)
            return true;
    return false;
}

static bool is_worth_trying(const source_t *source, const form_t *form)
{
    bool has_adapter = source->language == cxx_language && !source->call;

    if (source->way >= IN_EACH_OVERLOAD && source->declaration.is_known)
        return has_adapter && source->way == IN_EACH_OVERLOAD &&
               takes_objects(&source->declaration);
    if (source->way >= IN_EACH_OVERLOAD)
        return has_adapter;
    if (source->way == PLAINLY_FOR_ONE_POSITION && form->asked != ASKED_PATTERNS)
        return false;
    return source->declaration.is_known
               ? fits_call(source, form, source->call ? source->call : form->call)
               : !has_adapter;
}

/* How far a source has come. */
typedef enum {
    NOT_COMPILED,
    NOT_FITTED,
    NOT_LINKED,
    BUILT
} stage_t;

static stage_t build_as_found(const attempt_t *attempt, const char *log)
{
    write_glue(attempt);
    return links(attempt, log) ? BUILT : NOT_LINKED;
}

/* Leaves in the log what tells of the failure; there is none if the declaration alone does. */
static stage_t find_way(const attempt_t *attempt, const char *log)
{
    source_t *source = attempt->source;
    const char *flags = attempt->compilation->flags;
    bool checks_first = flags && strstr(flags, ".c"); /* further files may take long to compile */
    SCOPED(chars_t) other = format_text("%s.other", attempt->host);
    const char *next_log = log;

    study_source(attempt, other);
    if (!*source->function)
        return build_as_found(attempt, log);
    for (source->way = PLAINLY; source->way < WAY_COUNT; source->way++) {
        if (!is_worth_trying(source, attempt->compilation->job->form))
            continue;
        write_glue(attempt);
        if (!checks_first && links(attempt, next_log))
            return BUILT;
        if (compiles(attempt, "unit", ONE_FILE, CHECK, checks_first ? next_log : other))
            return (checks_first || next_log != log) && links(attempt, log) ? BUILT : NOT_LINKED;
        if (next_log == log && !source->declaration.is_known &&
            !compiles(attempt, "bare", ONE_FILE, CHECK, other))
            return NOT_COMPILED;
        next_log = other;
    }
    return NOT_FITTED;
}

/* A header is meant to declare what is defined elsewhere, but the verdict on another file would be
 * taken for that of its own code. The probe's object shows which it is. Overloads have no probe, so
 * their calls are compiled, if there are flags that could bring other code. */
static void trace_function(const attempt_t *attempt)
{
    source_t *source = attempt->source;
    SCOPED(chars_t) object = format_text("%s.o", attempt->host);
    SCOPED(chars_t) log = format_text("%s.other", attempt->host);

    if (!*source->function || in_list(".h .hh .hpp .hxx", strrchr(source->path, '.')))
        return;
    bool has_object =
        source->declaration.is_known ||
        (attempt->compilation->flags && compiles(attempt, "unit", ONE_FILE, PROBE, log));
    SCOPED(chars_t) place = has_object && only_declares(object, source->function)
                                ? find_definition(attempt->host, source->function)
                                : NULL;
    snprintf(source->defined_in, sizeof source->defined_in, "%s", place ? place : "");
}

/* A header that fails as C or as C++ is tried as the other. What has come further is told. */
void build_host(compilation_t *compilation, source_t *source, const char *host)
{
    SCOPED(chars_t) log = format_text("%s.log", host);
    attempt_t attempt = {compilation, source, host};
    stage_t stage = source->was_built ? build_as_found(&attempt, log) : find_way(&attempt, log);

    if (stage != BUILT && !source->was_built && *source->function &&
        ends_with(source->path, ".h")) {
        source_t other = *source;
        SCOPED(chars_t) other_log = format_text("%s.second-log", host);
        other.language = source->language == c_language ? cxx_language : c_language;
        stage_t reached = find_way(&(attempt_t){compilation, &other, host}, other_log);
        if (reached > stage) {
            *source = other, stage = reached;
            unlink(log), rename(other_log, log);
        }
    }
    if (stage == BUILT && !source->was_built)
        trace_function(&attempt);
    source->was_built |= stage == BUILT;
    if (stage != BUILT)
        refuse_source(compilation, source, access(log, F_OK) == 0 ? log : NULL,
                      stage == NOT_FITTED);
    else if (compilation->purpose == FOR_RACES)
        refuse_libgomp(compilation, host);
    if (source->way == IN_FIRST_OVERLOAD)
        source->survey |= HAS_FIRST_FORM_ONLY;
}
