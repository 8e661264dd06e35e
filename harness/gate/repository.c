#include "gate/repository.h"

#include <strings.h>

#include "base/escape.h"
#include "base/files.h"
#include "base/system.h"

#define FETCH                                                                                      \
    "git fetch --unshallow origin '+refs/heads/*:refs/remotes/origin/*', or fetch-depth: 0 on "    \
    "GitHub and GIT_DEPTH: 0 on GitLab"

char *ask_git(const char *top, const char *const *arguments)
{
    return output_of(top, "exec git --no-optional-locks \"$@\" 2>/dev/null", arguments);
}

/* A hook is told where the repository is. That must not reach a build, or git in a copy. */
char *find_top(void)
{
    static const char *const variables[] = {"GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE",
                                            "GIT_PREFIX", "GIT_COMMON_DIR"};

    if (!on_path("git") || !on_path("bash"))
        die(EXIT_RESOURCE, "gate: it needs git and bash");
    for (size_t k = 0; k < COUNT_OF(variables); k++)
        unsetenv(variables[k]);
    SCOPED(chars_t) top = GIT(NULL, "rev-parse", "--show-toplevel");
    if (!top)
        die(EXIT_USAGE, "gate: it works within a git repository; git says: %s",
            output_of(NULL, "git rev-parse --show-toplevel || true", NULL));
    return realpath(top, NULL);
}

static char *find_commit(const char *top, const char *name)
{
    SCOPED(chars_t) peeled = format_text("%s^{commit}", name);

    return GIT(top, "rev-parse", "--quiet", "--verify", "--end-of-options", peeled);
}

/* For free(), or NULL. */
static char *find_default_branch(const char *top)
{
    static const char *const usual[] = {"origin/HEAD", "origin/main", "origin/master", "main",
                                        "master"};
    SCOPED(chars_t) other =
        GIT(top, "for-each-ref", "--count=1", "--format=%(refname)", "refs/remotes/*/HEAD");

    for (size_t k = 0; k < COUNT_OF(usual); k++) {
        SCOPED(chars_t) commit = find_commit(top, usual[k]);
        if (commit)
            return format_text("%s", usual[k]);
        if (other && *other)
            return format_text("%s", other);
    }
    return NULL;
}

repository_t open_repository(const char *base)
{
    repository_t repository = {.top = find_top()};
    const char *top = repository.top;
    SCOPED(chars_t) name = base ? format_text("%s", base) : find_default_branch(top);
    SCOPED(chars_t) tip = name ? find_commit(top, name) : NULL;
    SCOPED(chars_t) changes = GIT(top, "status", "--porcelain");
    SCOPED(chars_t) cut = GIT(top, "rev-parse", "--is-shallow-repository");
    bool shallow = cut && strcmp(cut, "true") == 0;

    repository.dirty = changes && *changes;
    if (!(repository.head = find_commit(top, "HEAD")))
        die(EXIT_USAGE, "gate: the repository has no commit yet, so there is no base");
    if (!tip)
        die(EXIT_USAGE, "gate: the base %s was not found; name another, or fetch it: %s",
            name ? name : "(the remote's default branch, main or master)",
            shallow ? FETCH : "git fetch origin");
    if (!(repository.base = GIT(top, "merge-base", repository.head, tip)))
        die(EXIT_USAGE, "gate: HEAD and %s have no commit in common; %s", name,
            shallow ? "this clone is shallow, so fetch the rest: " FETCH : "name another base");
    if (shallow && !base && !repository.dirty && strcmp(repository.base, repository.head) == 0)
        die(EXIT_USAGE, "gate: this shallow clone has only HEAD itself for a base; name one, and "
                        "fetch it: " FETCH);
    return repository;
}

void close_repository(repository_t *repository)
{
    free(repository->top), free(repository->head), free(repository->base);
}

char *name_commit(const repository_t *repository, const char *commit)
{
    SCOPED(chars_t) line =
        GIT(repository->top, "log", "-1", "--no-show-signature", "--format=%h %s", commit);

    return escape_text(line ? line : commit);
}

/* A squashed commit has such lines anywhere in its message. */
void add_accepted(const repository_t *repository, words_t *names)
{
    static const char trailer[] = "Suffixlab-Accept:";
    SCOPED(chars_t) messages =
        GIT(repository->top, "log", "--format=%B", repository->head, "--not", repository->base);
    SCOPED(words_t) lines = {0};

    split_words(&lines, messages ? messages : "", '\n');
    FOR_EACH (line, lines) {
        if (strncasecmp(*line, trailer, strlen(trailer)) != 0)
            continue;
        const char *value = *line + strlen(trailer) + strspn(*line + strlen(trailer), " \t");
        size_t length = strlen(value);
        while (length > 0 && strchr(" \t\r", value[length - 1]))
            length--;
        add_formatted(names, "%.*s", (int)length, value);
    }
}

bool copy_tree(const repository_t *repository, const char *commit, const char *folder,
               const char *log)
{
    SCOPED(chars_t) own = find_own_folder("harness/gate", "share/suffixlab", "copy_tree.sh");
    SCOPED(chars_t) script = path_from(own, "copy_tree.sh");
    const char *arguments[] = {"bash", script, repository->top, folder, commit, NULL};

    return finish_program(start_program(&(program_t){arguments, .log = log}), 0) == 0;
}
