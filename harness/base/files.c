#include "base/files.h"

#include <errno.h>
#include <fts.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/output.h"
#include "base/system.h"

buffer_t read_whole_file(const char *path)
{
    enum {
        STEP = 1 << 16
    };
    FILE *file = fopen(path, "re");
    buffer_t content = {0};

    for (size_t got = STEP; file && got == STEP; content.size -= STEP - got)
        got = fread(extend_buffer(&content, STEP), 1, STEP, file);
    if (!file || ferror(file))
        die(exit_for_errno(errno), "cannot read %s: %s", path, strerror(errno));
    fclose(file);
    return content;
}

void copy_file(const char *from, const char *to)
{
    SCOPED(buffer_t) content = read_whole_file(from);

    write_file(to, content.data, content.size);
}

void show_log(const char *path)
{
    SCOPED(buffer_t) content = access(path, R_OK) == 0 ? read_whole_file(path) : (buffer_t){0};

    progress_done();
    fputs(buffer_text(&content), stderr);
}

char *output_of(const char *folder, const char *script, const char *const *arguments)
{
    int file = memfd_create("output", MFD_CLOEXEC);
    SCOPED(chars_t) path = format_text("/proc/self/fd/%d", file);
    SCOPED(words_t) words = {0};

    split_words(&words, "/bin/sh -c", ' ');
    add_word(&words, script);
    add_word(&words, "sh");
    for (; arguments && *arguments; arguments++)
        add_word(&words, *arguments);
    int status = finish_program(start_program(&(program_t){(const char *const *)words.items,
                                                           .folder = folder, .log_file = file}),
                                0);
    SCOPED(buffer_t) content = read_whole_file(path);
    close(file);
    content.size -= content.size && content.data[content.size - 1] == '\n';
    return status == 0 ? format_text("%s", buffer_text(&content)) : NULL;
}

static void drop_controls(char *line)
{
    char *kept = line;

    for (const char *at = line; *at; at++) {
        if (*at == '\033')
            at += MIN(1 + strspn(at + 1, "[(;?0123456789"), strlen(at) - 1);
        else if ((unsigned char)*at >= ' ' || *at == '\t')
            *kept++ = *at;
    }
    *kept = '\0';
}

static char *find_line(const char *path, const char *words)
{
    FILE *file = fopen(path, "re");
    char *found = NULL;
    char line[1024];

    while (file && !(words && found) && fgets(line, sizeof line, file)) {
        drop_controls(line);
        if (words ? strstr(line, words) != NULL : line[strspn(line, " \t")] != '\0') {
            free(found);
            found = format_text("%s", line);
        }
    }
    if (file)
        fclose(file);
    return found;
}

char *line_with(const char *path, const char *words)
{
    return find_line(path, words);
}

char *last_line_of(const char *path)
{
    char *line = find_line(path, NULL);

    return line ? line : format_text("%s", "");
}

static int by_bytes(const void *left, const void *right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

bool list_files_below(const char *folder, words_t *paths, problem_t *problem)
{
    return list_files_except(folder, NULL, paths, NULL, problem);
}

bool list_files_except(const char *folder, bool (*is_unwanted)(const char *path, bool is_folder),
                       words_t *paths, words_t *left, problem_t *problem)
{
    FTS *walk = fts_open((char *[]){(char *)folder, NULL},
                         FTS_PHYSICAL | FTS_COMFOLLOW | FTS_NOCHDIR, NULL);
    struct stat state;

    if (!walk)
        return PROBLEM(problem, exit_for_errno(errno), "cannot read %s: %s", folder,
                       strerror(errno));
    for (FTSENT *entry; (entry = fts_read(walk));) {
        if (entry->fts_info == FTS_DP)
            continue;
        bool is_file = stat(entry->fts_path, &state) == 0 && S_ISREG(state.st_mode);
        if (is_unwanted && entry->fts_level > 0 && (is_file || entry->fts_info == FTS_D) &&
            is_unwanted(entry->fts_path, !is_file)) {
            add_word(left, entry->fts_path);
            fts_set(walk, entry, FTS_SKIP);
        } else if (entry->fts_info == FTS_DNR || entry->fts_info == FTS_ERR ||
                   entry->fts_info == FTS_NS) {
            record_problem(problem, exit_for_errno(entry->fts_errno), "cannot read %s: %s",
                           entry->fts_path, strerror(entry->fts_errno));
        } else if (is_file) {
            add_word(paths, entry->fts_path);
        }
    }
    fts_close(walk);
    if (paths->count)
        qsort(paths->items, paths->count, sizeof *paths->items, by_bytes);
    if (left && left->count)
        qsort(left->items, left->count, sizeof *left->items, by_bytes);
    return !problem->status;
}
