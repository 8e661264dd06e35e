#include "gate/isolation.h"

#include <errno.h>
#include <fcntl.h>
#include <fts.h>
#include <limits.h>
#include <sched.h>
#include <sys/mount.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "base/files.h"
#include "base/system.h"

enum {
    MOST_LINKS = 40,         /* in one path, as in Linux */
    MOST_COPIED = 256 << 20, /* bytes behind one link; more would make each run slow */
    ENTRY_BYTES = 16 << 10,  /* that making a file costs as much as */
    AGE = 20 * 365 * 86400   /* seconds by which copied files are older, so that make renews them */
};

/* Makes the folders that the path names before its last slash. */
static void make_parents(const char *path)
{
    for (const char *slash = path; (slash = strchr(slash + 1, '/'));) {
        SCOPED(chars_t) parent = format_text("%.*s", (int)(slash - path), path);
        mkdir(parent, 0777);
    }
}

sandbox_t open_sandbox(const char *top, const char *scratch, char *folder)
{
    SCOPED(buffer_t) root = {0};

    append_text(&root, folder);
    for (const char *slash = top; slash; slash = strchr(slash + 1, '/'))
        append_text(&root, "/_");
    make_parents(buffer_text(&root));
    return (sandbox_t){top, scratch, folder, .root = format_text("%s", buffer_text(&root))};
}

void close_sandbox(sandbox_t *sandbox)
{
    remove_folder(sandbox->folder);
    free(sandbox->folder), free(sandbox->root);
    free_words(&sandbox->from), free_words(&sandbox->to), free_words(&sandbox->read_only);
}

const char *below(const char *folder, const char *path)
{
    size_t length = strlen(folder);

    return strncmp(path, folder, length) == 0 && (path[length] == '/' || !path[length])
               ? path + length
               : NULL;
}

char *stand_in(const sandbox_t *sandbox, const char *path)
{
    const char *rest = below(sandbox->top, path);

    return rest ? format_text("%s%s", sandbox->root, rest)
                : format_text("%s/outside%s", sandbox->folder, path);
}

bool is_from_outside(const sandbox_t *sandbox, const char *path)
{
    SCOPED(chars_t) copies = format_text("%s/outside", sandbox->folder);
    const char *original = below(copies, path);
    struct stat ours, theirs;

    if (!original)
        return !below(sandbox->folder, path);
    return stat(path, &ours) == 0 && stat(original, &theirs) == 0 &&
           ours.st_mtim.tv_sec == MAX(theirs.st_mtim.tv_sec - AGE, 1);
}

/* Where a path would lead if the copy stood in the place of the working tree, whether or not
 * anything is there. For free(); NULL if its links go round in a circle. */
static char *follow(const sandbox_t *sandbox, const char *path)
{
    SCOPED(chars_t) left = format_text("%s", path);
    SCOPED(chars_t) reached = format_text("%s", "");
    unsigned links = 0;

    for (const char *at = left; *(at += strspn(at, "/"));) {
        size_t length = strcspn(at, "/");
        SCOPED(chars_t) next = format_text("%s/%.*s", reached, (int)length, at);
        SCOPED(chars_t) copied = below(sandbox->top, next) ? stand_in(sandbox, next) : NULL;
        char target[PATH_MAX] = "";
        at += length;
        if (ends_with(next, "/..")) {
            reached[*reached ? base_name(reached) - reached - 1 : 0] = '\0';
        } else if (readlink(copied ? copied : next, target, sizeof target - 1) > 0) {
            SCOPED(chars_t) before = left;
            at = left = format_text("%s%s", target, at);
            *reached = (char)(*target == '/' ? '\0' : *reached);
            if (++links > MOST_LINKS)
                return NULL;
        } else if (!ends_with(next, "/.")) {
            free(reached), reached = format_text("%s", next);
        }
    }
    return format_text("%s", *reached ? reached : "/");
}

static FTS *start_walk(const char *path)
{
    FTS *walk = fts_open((char *[]){(char *)path, NULL}, FTS_PHYSICAL | FTS_NOCHDIR, NULL);

    if (!walk)
        die(exit_for_errno(errno), "gate: cannot read %s: %s", path, strerror(errno));
    return walk;
}

/* CMake's files would send a build back to the working tree, and a cache is made anew. */
static bool is_build_folder(const sandbox_t *sandbox, const char *path)
{
    SCOPED(chars_t) tag = path_from(path, "CACHEDIR.TAG");
    SCOPED(chars_t) cache = path_from(path, "CMakeCache.txt");
    SCOPED(chars_t) line = line_with(cache, "CMAKE_HOME_DIRECTORY:INTERNAL=");
    SCOPED(chars_t) home = line ? realpath(strchr(line, '=') + 1, NULL) : NULL;

    return access(tag, F_OK) == 0 || (home && below(sandbox->top, home));
}

/* The next entry of a place outside that belongs in a copy of it. */
static FTSENT *next_entry(const sandbox_t *sandbox, FTS *walk)
{
    FTSENT *entry = fts_read(walk);

    if (entry && entry->fts_info == FTS_D &&
        (below(sandbox->top, entry->fts_path) || below(sandbox->scratch, entry->fts_path) ||
         is_build_folder(sandbox, entry->fts_path)))
        fts_set(walk, entry, FTS_SKIP);
    return entry;
}

/* A program may look for its own files beside it, so it has to stay where it is. */
static bool can_be_copied(const sandbox_t *sandbox, const char *place)
{
    FTS *walk = start_walk(place);
    off_t bytes = 0;
    bool program = false;

    for (const FTSENT *entry; bytes <= MOST_COPIED && (entry = next_entry(sandbox, walk));) {
        bool is_file = entry->fts_info == FTS_F;
        bytes += ENTRY_BYTES + (is_file ? entry->fts_statp->st_size : 0);
        program |= is_file && entry->fts_level == 0 && access(place, X_OK) == 0;
    }
    fts_close(walk);
    return bytes <= MOST_COPIED && !program;
}

/* What cannot be read is left out, since a build could not read it either. */
static void copy_plain_file(const FTSENT *entry, const char *path, problem_t *problem)
{
    struct timespec times[] = {entry->fts_statp->st_atim, entry->fts_statp->st_mtim};
    int from = open(entry->fts_path, O_RDONLY | O_CLOEXEC);

    if (from < 0)
        return;
    int to = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, entry->fts_statp->st_mode & 0777);
    ssize_t sent = to < 0 ? -1 : 1;
    while (sent > 0)
        sent = sendfile(to, from, NULL, MOST_COPIED);
    if (sent < 0 && errno != EEXIST)
        record_problem(problem, exit_for_errno(errno), "cannot copy %s, which a link leads to: %s",
                       entry->fts_path, strerror(errno));
    times[1].tv_sec = MAX(times[1].tv_sec - AGE, 1);
    if (to >= 0)
        futimens(to, times), close(to);
    close(from);
}

/* Adds the links in it to those that have yet to be redirected. */
static void copy_place(const sandbox_t *sandbox, const char *place, words_t *links,
                       problem_t *problem)
{
    FTS *walk = start_walk(place);

    for (const FTSENT *entry; !problem->status && (entry = next_entry(sandbox, walk));) {
        SCOPED(chars_t) path = format_text("%s/outside%s", sandbox->folder, entry->fts_path);
        if (entry->fts_info == FTS_SL || strcmp(entry->fts_path, sandbox->top) == 0)
            add_word(links, entry->fts_path);
        else if (entry->fts_info == FTS_D)
            mkdir(path, 0777);
        else if (entry->fts_info == FTS_F)
            copy_plain_file(entry, path, problem);
    }
    fts_close(walk);
}

typedef struct {
    sandbox_t *sandbox;
    bool builds;
    words_t links;  /* by the paths that they have outside the sandbox */
    words_t copied; /* places outside */
    problem_t *problem;
} redirection_t;

static bool is_below_any(const words_t *folders, const char *path)
{
    FOR_EACH (folder, *folders)
        if (below(*folder, path))
            return true;
    return false;
}

/* What a link to this place should lead to, for free(). */
static char *provide(redirection_t *work, const char *place)
{
    sandbox_t *sandbox = work->sandbox;
    struct stat state;
    bool inside = below(sandbox->top, place), exists = stat(place, &state) == 0;

    if (!inside &&
        (!work->builds || (exists && !S_ISDIR(state.st_mode) && !S_ISREG(state.st_mode))))
        return format_text("%s", place);
    bool copies = !inside && exists && !is_below_any(&work->copied, place);
    if (copies && (has_word(&sandbox->read_only, place) || !can_be_copied(sandbox, place))) {
        if (!has_word(&sandbox->read_only, place))
            add_word(&sandbox->read_only, place);
        return format_text("%s", place);
    }
    char *path = stand_in(sandbox, place);
    if (!inside)
        make_parents(path);
    if (copies) {
        add_word(&work->copied, place);
        copy_place(sandbox, place, &work->links, work->problem);
    }
    return path;
}

/* Whether a link in the copy already leads to that place there. One that only steps down does so
 * by way of other links, which are redirected in their turn. */
static bool is_right(const sandbox_t *sandbox, const char *path, const char *target)
{
    SCOPED(chars_t) real = realpath(path, NULL);
    char text[PATH_MAX] = "";

    return below(sandbox->root, path) && below(sandbox->root, target) &&
           readlink(path, text, sizeof text - 1) > 0 && *text != '/' &&
           (!strstr(text, "..") || (real && strcmp(real, target) == 0));
}

/* If it leads to a folder that git ignores, the copy gets an empty one. */
static bool point_link(const sandbox_t *sandbox, const char *path, const char *target)
{
    const char *rest = below(sandbox->root, target);
    SCOPED(chars_t) original = rest ? format_text("%s%s/", sandbox->top, rest) : NULL;
    SCOPED(chars_t) folder = format_text("%s/", target);

    if (original && strcmp(path, target) != 0 && access(original, F_OK) == 0)
        make_parents(folder);
    return (unlink(path) == 0 || errno == ENOENT) && symlink(target, path) == 0;
}

void redirect_links(sandbox_t *sandbox, bool builds, problem_t *problem)
{
    redirection_t work = {sandbox, builds, .problem = problem};
    SCOPED(words_t) targets = {0};
    FTS *walk = start_walk(sandbox->root);

    for (const FTSENT *entry; (entry = fts_read(walk));)
        if (entry->fts_info == FTS_SL)
            add_formatted(&work.links, "%s%s", sandbox->top, below(sandbox->root, entry->fts_path));
    fts_close(walk);
    /* No link is changed until all have been followed. One in a circle then leads to itself. */
    for (size_t k = 0; k < work.links.count && !problem->status; k++) {
        SCOPED(chars_t) place = follow(sandbox, work.links.items[k]);
        SCOPED(chars_t) target =
            place ? provide(&work, place) : stand_in(sandbox, work.links.items[k]);
        add_word(&targets, target);
    }
    for (size_t k = 0; k < targets.count && !problem->status; k++) {
        const char *link = work.links.items[k];
        SCOPED(chars_t) path = strcmp(link, sandbox->top) == 0
                                   ? format_text("%s/outside%s", sandbox->folder, link)
                                   : stand_in(sandbox, link);
        if (!is_right(sandbox, path, targets.items[k]) &&
            !point_link(sandbox, path, targets.items[k]))
            record_problem(problem, exit_for_errno(errno), "cannot copy the link %s: %s", link,
                           strerror(errno));
    }
    free_words(&work.links), free_words(&work.copied);
}

static bool tell_kernel(const char *path, const char *text)
{
    int file = open(path, O_WRONLY | O_CLOEXEC);
    bool told = file >= 0 && write(file, text, strlen(text)) > 0;

    if (file >= 0)
        close(file);
    return told;
}

/* Gives this process mounts that no other sees. It keeps its user and group. */
static bool take_own_mounts(void)
{
    SCOPED(chars_t) user = format_text("%u %u 1", geteuid(), geteuid());
    SCOPED(chars_t) group = format_text("%u %u 1", getegid(), getegid());

    return (unshare(CLONE_NEWNS) == 0 ||
            (unshare(CLONE_NEWUSER | CLONE_NEWNS) == 0 && tell_kernel("/proc/self/uid_map", user) &&
             tell_kernel("/proc/self/setgroups", "deny") &&
             tell_kernel("/proc/self/gid_map", group))) &&
           mount("none", "/", NULL, MS_REC | MS_PRIVATE, NULL) == 0;
}

static bool make_read_only(const char *place)
{
    struct statvfs system;

    return statvfs(place, &system) == 0 && mount(place, place, NULL, MS_BIND | MS_REC, NULL) == 0 &&
           mount("none", place, NULL,
                 MS_REMOUNT | MS_BIND | MS_RDONLY |
                     (system.f_flag & (ST_NOSUID | ST_NODEV | ST_NOEXEC)),
                 NULL) == 0;
}

/* The scratch folder may lie within such a place, and stays writable as a mount of its own. The
 * working tree is protected too, since a link in such a place may lead back to it. */
bool protect_places(const sandbox_t *sandbox, problem_t *problem)
{
    bool tried = false, able = false;

    FOR_EACH (place, sandbox->read_only) {
        if (access(*place, W_OK) != 0 && !below(*place, sandbox->top))
            continue;
        able = tried || (take_own_mounts() &&
                         mount(sandbox->scratch, sandbox->scratch, NULL, MS_BIND, NULL) == 0 &&
                         make_read_only(sandbox->top));
        tried = true;
        if (!able || !make_read_only(*place))
            return PROBLEM(problem, EXIT_USAGE,
                           "a link leads to %s, which a build could write to. It is a program or "
                           "too large to copy, and this system does not let the gate make it "
                           "read-only (%s); take away the link, or your right to write there",
                           *place, strerror(errno));
    }
    return true;
}
