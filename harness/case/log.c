#include "case/log.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/files.h"

enum {
    LONGEST = 16 << 20,
    READ_BYTES = 1 << 18, /* of its end: a report on a deep stack is long */
    SHOWN_LINES = 20,
    SHOWN_FRAMES = 5,
    SHOWN_COLUMNS = 160
};

#define GO_RACE "WARNING: DATA RACE"

/* Sanitizers and runtimes say what happened only in words. The first of these gives the cause. */
static const struct {
    const char *words;
    cause_t cause;
} causes[] = {{"stack-overflow", STACK_OVERFLOW},
              {"-buffer-overflow", OUT_OF_BOUNDS},
              {"-buffer-underflow", OUT_OF_BOUNDS},
              {"container-overflow", OUT_OF_BOUNDS},
              {"out of bounds for type", OUT_OF_BOUNDS},
              {"with insufficient space", OUT_OF_BOUNDS},
              {"size()' failed", OUT_OF_BOUNDS},
              {"!empty()' failed", OUT_OF_BOUNDS},
              {"!this->empty()' failed", OUT_OF_BOUNDS},
              {"-use-after-", USE_AFTER_FREE},
              {"out of memory", OUT_OF_MEMORY},
              {"runtime error: ", UNDEFINED_BEHAVIOUR},
              {"data race", DATA_RACE},
              {"Conditional jump", UNINITIALIZED},
              {"Use of uninitialised", UNINITIALIZED},
              {"Uninitialised byte", UNINITIALIZED},
              {"definitely lost", LEAK},
              {"Invalid read", OUT_OF_BOUNDS},
              {"Invalid write", OUT_OF_BOUNDS},
              {"Invalid free", USE_AFTER_FREE}};

int open_log(void)
{
    int log = memfd_create("log", MFD_CLOEXEC);

    if (log < 0 || fcntl(log, F_SETFL, O_APPEND) != 0)
        die(EXIT_RESOURCE, "cannot make a log: %s", strerror(errno));
    return log;
}

static void empty_log(int log)
{
    if (ftruncate(log, 0) != 0)
        die(EXIT_RESOURCE, "cannot empty a log: %s", strerror(errno));
}

void trim_log(int log)
{
    if (lseek(log, 0, SEEK_END) > LONGEST)
        empty_log(log);
}

static bool is_frame(const char *line)
{
    return strncmp(line, "  #", 3) == 0 && strchr(line, '\t');
}

/* Not in a system's header or library, a tool or an adapter. */
static bool is_users_frame(const char *line)
{
    static const char *const others[] = {
        " /usr/include/", " /usr/lib/", "<null>:",    "libasan.",  "libubsan.",
        "libclang_rt.",   "/libc.so",   "libstdc++.", "libgomp.",  "/adapters/function.h",
        "libtsan.",       ":0 in ",     "/libomp",    "vg_replace"};

    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (strstr(line, others[i]))
            return false;
    return is_frame(line);
}

/* The line that says what happened, or SIZE_MAX. An assertion or an exception goes before the
 * report on the abort that follows it. */
static size_t find_cause(const words_t *lines, size_t from, const char **cause)
{
    static const char *const starts[] = {
        "runtime error: ", "ERROR: AddressSanitizer: ",  "Assertion ", "terminate called ",
        "FATAL ERROR: ",   "WARNING: ThreadSanitizer: ", "memcheck: "};

    for (size_t i = from; i < lines->count; i++) {
        if (strcmp(lines->items[i], GO_RACE) == 0) {
            *cause = "data race";
            return i;
        }
        for (size_t k = 0; k < COUNT_OF(starts); k++) {
            const char *at = strstr(lines->items[i], starts[k]);
            if (at) {
                *cause = k == 1 || k > 4 ? at + strlen(starts[k]) : at;
                return i;
            }
        }
    }
    return SIZE_MAX;
}

/* Without the addresses, which differ from run to run. */
static void append_cause(buffer_t *out, const char *cause)
{
    static const char *const ends[] = {
        " on address 0x", " on unknown address", " at pc 0x", " on 0x", " (pc 0x",
        " (pid=",         " in loss record"};
    size_t length = strlen(cause);

    for (size_t k = 0; k < COUNT_OF(ends); k++)
        if (strstr(cause, ends[k]))
            length = MIN(length, (size_t)(strstr(cause, ends[k]) - cause));
    append_bytes(out, cause, MIN(length, 300));
}

cause_t cause_in_report(const char *line)
{
    for (size_t k = 0; k < COUNT_OF(causes); k++)
        if (strstr(line, causes[k].words))
            return causes[k].cause;
    return CRASH;
}

static void name_fault(const char *cause, const char *next, fault_t *fault)
{
    SCOPED(buffer_t) detail = {0};

    if (cause_in_report(cause) == STACK_OVERFLOW)
        append_text(&detail, "stack overflow");
    else if (cause_in_report(cause) == UNINITIALIZED)
        append_text(&detail,
                    *cause == 'U' && cause[1] == 'n'
                        ? "its answer comes from memory that it never wrote, which was allocated"
                        : "it uses memory that it never wrote");
    else if (cause_in_report(cause) == LEAK)
        append_text(&detail, "it never frees memory that was allocated");
    else
        append_cause(&detail, strncmp(cause, "ABRT", 4) == 0 ? "it called abort()" : cause);
    if (strncmp(next, "READ of", 7) == 0 || strncmp(next, "WRITE of", 8) == 0)
        append_format(&detail, ": a %s of size %lu", *next == 'R' ? "read" : "write",
                      strtoul(strstr(next, "size") + 4, NULL, 10));
    record_fault(fault, cause_in_report(cause), "%s", buffer_text(&detail));
    mark_fault(fault, cause_in_report(cause) == LEAK ? "" : cause);
}

/* clang before 17 names the body of a parallel region without its function. That function starts
 * the region, so it has the last line before this one that is not in such a body. For free(). */
static char *find_enclosing(const char *program, const char *place)
{
    static const char script[] =
        "objdump -dl --no-show-raw-insn \"$1\" | awk -F: -v file=\"/${2%:*}\" -v line=\"${2##*:}\" "
        "'/\\(\\):$/ { name = $0 } /^\\// && name !~ /^\\.omp/ && $(NF) + 0 <= line + 0 && "
        "$(NF) + 0 > best && index($0, file \":\") { best = $(NF) + 0; found = name } "
        "END { print found }' | c++filt";

    return output_of(NULL, script, (const char *[]){program, place, NULL});
}

static void add_function(const char *frame, fault_t *fault)
{
    const char *name = strstr(frame, " in "), *tab = strrchr(frame, '\t');
    SCOPED(chars_t) whole = NULL;

    if (name && strncmp(name + 4, ".omp", 4) == 0 && tab[1])
        whole = find_enclosing(tab + 1, fault->place);
    else if (name && name < tab)
        whole = format_text("%.*s", (int)(tab - name - 4), name + 4);
    name_function(fault, whole ? whole : "");
}

static void add_place(const words_t *lines, size_t from, fault_t *fault)
{
    while (from < lines->count && !is_users_frame(lines->items[from]))
        from++;
    if (from == lines->count)
        return;
    const char *file = strchr(lines->items[from] + 3, ' ') + 1;
    const char *end = strstr(file, " in ");
    SCOPED(chars_t) place = format_text("%.*s", end ? (int)(end - file) : 0, file);
    size_t used = strlen(fault->detail);
    snprintf(fault->detail + used, sizeof fault->detail - used, " at %s", base_name(place));
    snprintf(fault->place, sizeof fault->place, "%s", base_name(place));
    add_function(lines->items[from], fault);
}

/* Our own messages are shown whole. */
static size_t shown_length(const char *line)
{
    size_t length = is_frame(line) ? strcspn(line, "\t") : strlen(line);

    return strncmp(line, "suffixlab: ", 11) == 0 ? length : MIN(length, SHOWN_COLUMNS);
}

/* Of a report, only the user's frames; and not the map of the shadow memory after it. */
static void show_lines(const words_t *lines, size_t from, fault_t *fault)
{
    size_t used = 0;

    for (size_t i = from, shown = 0, frames = 0; i < lines->count && shown < SHOWN_LINES + 4; i++) {
        const char *line = lines->items[i];
        frames = is_frame(line) ? frames + is_users_frame(line) : 0;
        if (strncmp(line, "SUMMARY: ", 9) == 0 || used + 1 >= sizeof fault->output)
            break;
        if (!*line || strspn(line, "=") > 20 || strstr(line, "DEADLYSIGNAL") ||
            strstr(line, "can not provide") || strstr(line, "addr2line: ") ||
            strstr(line, "exit-on-first-error") ||
            (is_frame(line) && (!is_users_frame(line) || frames > SHOWN_FRAMES)))
            continue;
        int length = (int)shown_length(line);
        used += (size_t)snprintf(fault->output + used, sizeof fault->output - used, "%.*s\n",
                                 length, line);
        shown++;
    }
}

/* The first of the last lines that there is room for. */
static size_t find_end(const words_t *lines, size_t room)
{
    size_t from = lines->count;

    for (size_t used = 0; from > 0 && lines->count - from < SHOWN_LINES; from--) {
        used += shown_length(lines->items[from - 1]) + 1;
        if (used >= room)
            break;
    }
    return from;
}

/* Rewrites Valgrind's "==PID==    at ADDRESS: FUNCTION (FILE:LINE)" as a sanitizer's frame, and
 * marks the line that starts a report. The C library's own files have relative paths. */
static void translate_valgrind(words_t *lines)
{
    bool starts = false;

    FOR_EACH (line, *lines) {
        int skipped = 0, named = 0;
        sscanf(*line, "==%*d==%n %*1[ab]%*1[ty] 0x%*x: %n", &skipped, &named);
        const char *text = *line + skipped + ((*line)[skipped] == ' '),
                   *place = strstr(text, " (/");
        if (!skipped)
            continue;
        char *plain = named ? format_text("  #- %.*s in %.*s\t", place ? (int)strlen(place) - 3 : 8,
                                          place ? place + 2 : "<null>:0",
                                          place ? (int)(place - *line) - named : 0, *line + named)
                            : format_text("%s%s", starts ? "memcheck: " : "",
                                          strcmp(text, REPORT_MARK) == 0 ? "" : text);
        starts = strcmp(text, REPORT_MARK) == 0;
        free(*line);
        *line = plain;
    }
}

/* Whether a file is of Go's own library, or of the adapter. */
static bool is_beside_go_code(const char *file)
{
    for (const char *at = file; (at = strstr(at, "/src/")); at++) {
        SCOPED(chars_t) mark = format_text("%.*s/src/runtime/race.go", (int)(at - file), file);
        if (access(mark, F_OK) == 0)
            return true;
    }
    return *file == '<' || strstr(file, "/zzsxl");
}

/* Of "path/package.(*Type).Method.func1.2()", the method; for free(). */
static char *name_go_function(const char *frame)
{
    SCOPED(words_t) parts = {0};

    split_words(&parts, base_name(frame), '.');
    for (size_t k = parts.count; k-- > 1;) {
        const char *part = parts.items[k];
        size_t length = strcspn(part, "[]()-"), letters = strcspn(part, "0123456789");
        SCOPED(chars_t) stem = format_text("%.*s", (int)MIN(letters, length), part);
        if (*stem && !(letters < length && in_list("func gowrap deferwrap", stem)))
            return format_text("%.*s", (int)length, part);
    }
    return format_text("%s", frame);
}

/* In a report of Go's race detector a frame has two lines: its function, and then "FILE:LINE
 * +OFFSET". Rewrites them as one frame of a sanitizer. */
static void translate_go(words_t *lines)
{
    bool in_report = false;
    size_t kept = 0;

    for (size_t i = 0; i < lines->count; i++) {
        char *line = lines->items[i];
        in_report = strcmp(line, GO_RACE) == 0 || (in_report && *line != '=');
        if (in_report && kept > 0 && strspn(line, " ") == 6) {
            char *offset = strstr(line, " +0x");
            if (offset)
                *offset = '\0';
            SCOPED(chars_t) function = name_go_function(lines->items[--kept]);
            char *frame = format_text(
                "  #- %s in %s\t", is_beside_go_code(line + 6) ? "<null>:0" : line + 6, function);
            free(lines->items[kept]), free(line);
            line = frame;
        }
        lines->items[kept++] = line;
    }
    lines->count = kept;
}

char *reason_in_output(const fault_t *fault)
{
    SCOPED(words_t) lines = {0};

    split_words(&lines, fault->output, '\n');
    FOR_EACH (line, lines)
        if (strcasestr(*line, "valgrind: ") || strstr(*line, "vex ") || strstr(*line, "Sanitizer"))
            return format_text("%s, after \"%s\"", fault->detail, *line);
    return format_text("%s", fault->detail);
}

/* Empties the log, and returns its last lines. */
static words_t take_lines(int log, size_t most_bytes)
{
    off_t size = lseek(log, 0, SEEK_END);
    size_t count = MIN((size_t)MAX(size, 0), most_bytes);
    words_t lines = {0};

    if (count == 0)
        return lines;
    SCOPED(chars_t) text = new_array(count + 1, 1);
    if (pread(log, text, count, size - (off_t)count) > 0) {
        for (size_t i = 0; i < count; i++)
            text[i] = (char)(text[i] ? text[i] : '?');
        split_words(&lines, text, '\n');
        translate_valgrind(&lines);
        translate_go(&lines);
    }
    empty_log(log);
    return lines;
}

void read_log(int log, bool failed, fault_t *fault)
{
    SCOPED(words_t) lines = take_lines(log, READ_BYTES);
    const char *cause;

    if (lines.count == 0)
        return;
    size_t from = failed && fault->cause == CRASH ? find_cause(&lines, 0, &cause) : SIZE_MAX;
    if (from != SIZE_MAX)
        name_fault(cause, from + 1 < lines.count ? lines.items[from + 1] : "", fault);
    for (size_t i = 0; failed && from == SIZE_MAX && i < lines.count; i++)
        from = is_frame(lines.items[i]) ? i : from;
    if (from != SIZE_MAX)
        add_place(&lines, from, fault);
    show_lines(&lines,
               from != SIZE_MAX ? from - MIN(from, 3) : find_end(&lines, sizeof fault->output),
               fault);
}

/* The lines of the report that starts at `from`: up to its summary, or else the next report. */
static words_t report_at(const words_t *lines, size_t from)
{
    const char *cause;
    size_t next = MIN(find_cause(lines, from + 1, &cause), lines->count), to = from + 1;

    while (to < next && strncmp(lines->items[to - 1], "SUMMARY: ", 9) != 0)
        to++;
    return (words_t){lines->items + from, to - from};
}

bool sift_log(int log, bool (*is_waived)(void *user, const fault_t *fault), void *user)
{
    SCOPED(words_t) lines = take_lines(log, LONGEST);
    const char *cause = "";
    bool reported = false;

    for (size_t at = 0; at < lines.count;) {
        size_t start = MIN(find_cause(&lines, at, &cause), lines.count);
        words_t report = start < lines.count ? report_at(&lines, start) : (words_t){0};
        bool waived = false, has_frames = false;

        /* A race is in two functions, and the second follows the word "Previous". */
        for (size_t k = 0; k < report.count; k++) {
            fault_t fault = {.cause = cause_in_report(cause)};
            has_frames |= is_frame(report.items[k]);
            if (waived || (k > 0 && strncmp(report.items[k], "  Previous ", 11) != 0))
                continue;
            add_place(&report, k, &fault);
            waived = is_waived(user, &fault);
        }
        for (size_t k = at; k < start + (waived ? 0 : report.count); k++)
            fprintf(stderr, "%s\n", lines.items[k]);
        reported |= has_frames && !waived;
        at = start + report.count;
    }
    return reported;
}
