/* Checking that each side was built from its own files. Paths that lead into the working tree are
 * redirected beforehand, but one that a source file or an installed package spells out cannot be.
 * So the toolchains are asked which files went in. */
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/files.h"
#include "base/output.h"
#include "base/system.h"
#include "foreign/host/wire.h"
#include "gate/stages.h"

static double in_seconds(struct timespec time)
{
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static double file_clock(void)
{
    struct timespec now;

    clock_gettime(CLOCK_REALTIME_COARSE, &now);
    return in_seconds(now);
}

static bool exists_below(const char *folder, const char *rest)
{
    SCOPED(chars_t) path = format_text("%s%s", folder, rest);

    return access(path, F_OK) == 0;
}

/* What follows the top of the working tree in the path of a user's file there, or NULL. The gate's
 * folder may lie in that tree, and so may suffixlab with what it adds to each host. */
static const char *in_working_tree(const gate_t *gate, const char *file)
{
    const char *rest = below(gate->repository.top, file);

    if (!rest || below(gate->scratch, file))
        return NULL;
    SCOPED(chars_t) adapter = adapter_of(c_language);
    SCOPED(chars_t) object = find_host_part("host.o");
    SCOPED(chars_t) headers = find_own_folder("impl/include", "include", "suffixlab_plugin.h");
    *strrchr(adapter, '/') = *strrchr(object, '/') = '\0';
    bool is_our_header =
        below(headers, file) && strncmp(base_name(file), "suffixlab", strlen("suffixlab")) == 0;
    return below(adapter, file) || below(object, file) || is_our_header ? NULL : rest;
}

/* Why a copy must not use a file, or NULL. A file of the working tree that no copy has is one that
 * git ignores and no side builds, as in a virtual environment. Of the builds that write to a shared
 * place the last one wins, which wrongs only the copies before it. */
static const char *find_objection(const gate_t *gate, const copy_t *copy, const char *file)
{
    const char *rest = in_working_tree(gate, file);
    struct stat state;
    bool is_later = false, is_shared = !below(gate->scratch, file) && stat(file, &state) == 0;

    FOR_EACH (other, gate->copies) {
        bool is_own = strcmp(other->folder, copy->sandbox.folder) == 0;
        if (rest && exists_below(other->root, rest))
            return "from the working tree, in place of the one in its own copy. Look for an "
                   "absolute path in an #include, a build script or an rpath, or for an editable "
                   "install, and make it relative";
        if (!is_own && below(other->folder, file))
            return "from the copy of the other side. Let `build` install nothing outside the "
                   "repository";
        if (is_later && is_shared && in_seconds(state.st_ctim) >= other->build_start &&
            in_seconds(state.st_ctim) <= other->build_end)
            return "after the build of the other side has written it. Let `build` install nothing "
                   "outside the repository";
        is_later |= is_own;
    }
    return NULL;
}

static bool check_files(const gate_t *gate, copy_t *copy, const words_t *files)
{
    FOR_EACH (file, *files) {
        const char *objection = find_objection(gate, copy, *file);
        if (objection && !copy->problem.status) {
            copy->is_mixed = true;
            return PROBLEM(&copy->problem, EXIT_USAGE, "uses %s %s", *file, objection);
        }
    }
    return !copy->is_mixed;
}

/* The files that a script names, which gets the copy's folder and its list. Each start of a host
 * adds the same ones again. */
static words_t ask_for_files(const copy_t *copy, const char *script)
{
    SCOPED(chars_t) whole = format_text("{ %s; } 2>/dev/null | LC_ALL=C sort -u", script);
    SCOPED(chars_t) said =
        output_of(NULL, whole, (const char *[]){copy->sandbox.folder, copy->used, NULL});
    words_t files = {0};

    if (!said)
        die(EXIT_RESOURCE, "gate: the list of the files that a side has used cannot be sorted");
    add_named_files(said, NULL, &files);
    return files;
}

#define USED_FILES "cat \"$2\""

/* What GCC was asked for, and the records that the build has kept for make or ninja. */
#define FILES_OF_BUILDS                                                                            \
    "cat \"$2.d\"; find \"$1\" -type f -name '*.d' -newer \"$2\" -exec awk 1 {} +; "               \
    "find \"$1\" -type f -name .ninja_deps -newer \"$2\" "                                         \
    "-exec sh -c 'ninja -C \"${0%/*}\" -t deps' {} ';'"

void begin_tracing(gate_t *gate, copy_t *copy)
{
    copy->used = new_path(gate, ".txt");
    write_file(copy->used, "", 0);
    FOR_EACH (member, copy->members)
        add_formatted(&member->environment, FILES_VARIABLE "=%s", copy->used);
    ADD(&gate->copies,
        (copy_record_t){format_text("%s", copy->sandbox.folder),
                        format_text("%s", copy->sandbox.root), .build_start = file_clock()});
}

/* GCC would take a space for the end of the path. */
void trace_compilers(const copy_t *copy)
{
    SCOPED(chars_t) path = format_text("%s.d", copy->used);

    if (!strchr(path, ' '))
        setenv("DEPENDENCIES_OUTPUT", path, 0);
}

void end_tracing(gate_t *gate, copy_t *copy)
{
    bool builds = false;

    FOR_EACH (member, copy->members)
        builds |= member->bench.subjects.build != NULL;
    if (!builds)
        return;
    LAST(gate->copies).build_end = file_clock();
    SCOPED(words_t) files = ask_for_files(copy, FILES_OF_BUILDS);
    check_files(gate, copy, &files);
}

bool check_origins(const gate_t *gate, copy_t *copy)
{
    SCOPED(words_t) files = ask_for_files(copy, USED_FILES);

    return check_files(gate, copy, &files);
}

/* Whether the file is in a folder of packages for Python, conda or Node. */
static bool is_in_environment(const char *file, const char *rest)
{
    bool found = strstr(rest, "/node_modules/") || strstr(rest, "/other-packages/");

    for (const char *slash = rest; slash && !found; slash = strchr(slash + 1, '/')) {
        SCOPED(chars_t) folder = format_text("%.*s", (int)(slash - file), file);
        found = exists_below(folder, "/pyvenv.cfg") || exists_below(folder, "/conda-meta");
    }
    return found;
}

void warn_of_ignored_files(const gate_t *gate, const copy_t *copy, words_t *warnings)
{
    SCOPED(words_t) files = ask_for_files(copy, USED_FILES);

    FOR_EACH (file, files) {
        const char *rest = in_working_tree(gate, *file);
        if (rest && !is_in_environment(*file, rest)) {
            add_formatted(warnings,
                          "the base uses %s from the working tree, where git ignores it, so no "
                          "change in it can be seen; if it is your code, let `build` make it",
                          rest + 1);
            return;
        }
    }
}
