#include "base/inputs.h"

#include <fcntl.h>
#include <glob.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/files.h"
#include "base/output.h"

typedef struct {
    char *path;
    struct stat state;
    input_kind_t kind;
} known_input_t;

typedef struct {
    char *path;
    bool may_be_read;
} claim_t;

static LIST(known_input_t) inputs;
static LIST(claim_t) claims;

static bool find_regular(const char *path, struct stat *state)
{
    int result = strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, state) : stat(path, state);

    return result == 0 && S_ISREG(state->st_mode);
}

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool leads_to(const char *path, const struct stat *file)
{
    struct stat state;

    return find_regular(path, &state) && same_file(&state, file);
}

static _Noreturn void refuse(const char *output, const char *input)
{
    die(EXIT_USAGE, "cannot write %s: it is also an input (%s); name another output", output,
        strcmp(input, "-") == 0 ? "standard input" : input);
}

/* The number of a file that is gone can pass to a new one, so a match is looked up again. */
static const char *input_at(const struct stat *file, bool only_constant)
{
    FOR_EACH (input, inputs)
        if (same_file(&input->state, file) && (!only_constant || input->kind == CONSTANT) &&
            leads_to(input->path, file))
            return input->path;
    return NULL;
}

static void refuse_if_claimed(const struct stat *file, const char *name)
{
    FOR_EACH (claim, claims)
        if (!claim->may_be_read && leads_to(claim->path, file))
            refuse(claim->path, name);
}

static void note_file(const char *path, input_kind_t kind)
{
    struct stat state;

    if (!find_regular(path, &state))
        return;
    refuse_if_claimed(&state, path);
    ADD(&inputs, (known_input_t){format_text("%s", path), state, kind});
}

void note_input(const char *path, input_kind_t kind)
{
    SCOPED(words_t) below = {0};
    struct stat state;

    note_file(path, kind);
    if (stat(path, &state) == 0 && S_ISDIR(state.st_mode))
        list_files_below(path, &below, &(problem_t){0});
    FOR_EACH (file, below)
        note_file(*file, RENEWABLE);
}

/* A path can be the word, a pattern, or the end of the word, as in --text=FILE and @FILE. */
static void note_word(const char *word, const char *folder)
{
    for (const char *rest = word; rest && *rest; rest = strpbrk(rest, "=,@")) {
        rest += strspn(rest, "=,@");
        SCOPED(chars_t) path = folder ? path_from(folder, rest) : format_text("%s", rest);
        glob_t found = {0};
        if (strcmp(rest, "-") != 0)
            note_file(path, RENEWABLE);
        if (strpbrk(rest, "*?[") && glob(path, 0, NULL, &found) == 0)
            for (size_t k = 0; k < found.gl_pathc; k++)
                note_file(found.gl_pathv[k], RENEWABLE);
        globfree(&found);
    }
}

void note_inputs_in(const char *command, const char *folder)
{
    SCOPED(buffer_t) word = {0};
    char quote = 0;

    for (const char *at = command; *at; at++) {
        if (*at == '\\' && quote != '\'' && at[1]) {
            APPEND(&word, char, *++at);
        } else if (quote ? *at == quote : *at == '\'' || *at == '"') {
            quote = (char)(quote ? '\0' : *at);
        } else if (quote || !strchr(" \t\n;&|<>()", *at)) {
            APPEND(&word, char, *at);
        } else {
            note_word(buffer_text(&word), folder);
            word.size = 0;
        }
    }
    note_word(buffer_text(&word), folder);
}

void refuse_input(const char *path)
{
    struct stat state;
    const char *input = stat(path, &state) == 0 ? input_at(&state, false) : NULL;

    if (input)
        refuse(path, input);
}

/* Files that do not exist yet are one if they will have one name in one folder. */
static bool are_one_output(const char *first, const char *second)
{
    struct stat a, b;

    if (stat(first, &a) == 0)
        return leads_to(second, &a);
    SCOPED(chars_t) one = follow_links(first);
    SCOPED(chars_t) other = follow_links(second);
    SCOPED(chars_t) here = format_text("%.*s.", (int)(base_name(one) - one), one);
    SCOPED(chars_t) there = format_text("%.*s.", (int)(base_name(other) - other), other);
    if (strcmp(base_name(one), base_name(other)) != 0)
        return false;
    return stat(here, &a) == 0 && stat(there, &b) == 0 ? same_file(&a, &b)
                                                       : strcmp(here, there) == 0;
}

/* What goes to a descriptor is added to it, so several outputs can share one. */
void claim_output(const char *path)
{
    if (strcmp(path, "-") == 0)
        return;
    refuse_input(path);
    if (names_descriptor(path))
        return;
    FOR_EACH (claim, claims)
        if (are_one_output(claim->path, path))
            die(EXIT_USAGE, "the outputs %s and %s are one file; give each its own", claim->path,
                path);
    ADD(&claims, (claim_t){format_text("%s", path), false});
}

void allow_reading(const char *path)
{
    FOR_EACH (claim, claims)
        claim->may_be_read |= strcmp(claim->path, path) == 0;
}

void check_reading(int descriptor, const char *name)
{
    struct stat state;

    if (claims.count && fstat(descriptor, &state) == 0)
        refuse_if_claimed(&state, name);
}

void check_standard_output(bool prints)
{
    struct stat state;

    if (fstat(STDOUT_FILENO, &state) != 0)
        return;
    const char *input = input_at(&state, true);
    if (input)
        refuse("standard output", input);
    FOR_EACH (claim, claims)
        if (prints && leads_to(claim->path, &state))
            die(EXIT_USAGE, "%s and standard output are one file; give each its own", claim->path);
}

void check_replacement(const char *path, int descriptor)
{
    struct stat state;
    const char *input = stat(path, &state) == 0 ? input_at(&state, true) : NULL;

    if (!input)
        return;
    SCOPED(chars_t) self = format_text("/proc/self/fd/%d", descriptor);
    SCOPED(buffer_t) old = read_whole_file(path);
    SCOPED(buffer_t) fresh = read_whole_file(self);
    if (!same_bytes(&old, &fresh))
        refuse(path, input);
}

bool has_mark(const char *path, const char *mark)
{
    char start[1 << 14];
    struct stat state;
    int descriptor = find_regular(path, &state) ? open(path, O_RDONLY | O_CLOEXEC) : -1;

    if (descriptor < 0)
        return false;
    ssize_t length = read(descriptor, start + 1, sizeof start - 1);
    close(descriptor);
    start[0] = '\n'; /* so that a mark can ask for the start of a line */
    return length > 0 && memmem(start, (size_t)length + 1, mark, strlen(mark));
}

void check_own_file(const char *path, bool is_ours)
{
    struct stat state;

    if (lstat(path, &state) != 0)
        return;
    refuse_input(path);
    if (S_ISLNK(state.st_mode))
        die(EXIT_USAGE, "cannot write %s: it is a link; move it, or name another folder", path);
    if (!is_ours)
        die(EXIT_USAGE,
            "cannot replace %s, which suffixlab did not write; move it, or name another folder",
            path);
}

void check_own_folder(const char *folder, const char *name)
{
    SCOPED(chars_t) path = format_text("%s/%.*s", folder, (int)strcspn(name, "/"), name);
    struct stat state;

    if (*name)
        check_own_file(path, stat(path, &state) == 0 && S_ISDIR(state.st_mode));
}
