/* What must be loaded before a plugin that is built with ASan. */
#include <sys/utsname.h>
#include <unistd.h>

#include "base/files.h"
#include "base/system.h"
#include "foreign/loaders.h"

static const char *find_text(const buffer_t *bytes, const char *text)
{
    return bytes->size ? memmem(bytes->data, bytes->size, text, strlen(text)) : NULL;
}

/* The line of a program's output that holds `words`, for free(); or NULL. */
static char *line_from(const char *program, const char *argument, const char *words)
{
    SCOPED(chars_t) folder = make_scratch_folder();
    SCOPED(chars_t) log = format_text("%s/log", folder);

    finish_program(
        start_program(&(program_t){(const char *[]){program, argument, NULL}, .log = log}), 30);
    char *line = line_with(log, words);
    remove_folder(folder);
    return line;
}

/* Adds the copy of a library that the plugin itself would load. */
static bool add_linked(buffer_t *preload, const char *plugin, const char *name)
{
    SCOPED(chars_t) line = line_from("ldd", plugin, name);
    const char *path = line ? strchr(line, '/') : NULL, *end = path ? strrchr(path, ' ') : NULL;

    if (end)
        append_format(preload, "%.*s ", (int)(end - path), path);
    return end;
}

static bool add_from_compiler(buffer_t *preload, const char *compiler, const char *name)
{
    SCOPED(chars_t) question = format_text("-print-file-name=%s", name);
    SCOPED(chars_t) path = on_path(compiler) ? line_from(compiler, question, name) : NULL;
    bool found = path && *path == '/' && access(path, R_OK) == 0;

    if (found)
        append_format(preload, "%s ", path);
    return found;
}

/* clang leaves the runtime's symbols open, but signs the library with its version. */
static bool add_clangs(buffer_t *preload, const buffer_t *bytes)
{
    const char *signature = find_text(bytes, "clang version ");
    struct utsname machine;

    uname(&machine);
    SCOPED(chars_t) name = format_text("libclang_rt.asan-%s.so", machine.machine);
    SCOPED(chars_t) exact = format_text(
        "clang-%ld", signature ? strtol(signature + strlen("clang version "), NULL, 10) : 0);
    return signature &&
           (add_from_compiler(preload, exact, name) || add_from_compiler(preload, "clang", name));
}

/* ASan can watch C++ exceptions only if their library is there when it starts. */
char *preload_for(const char *library)
{
    SCOPED(buffer_t) bytes = access(library, R_OK) == 0 ? read_whole_file(library) : (buffer_t){0};
    SCOPED(buffer_t) preload = {0};

    buffer_text(&bytes);
    if (!find_text(&bytes, "__asan_init"))
        return NULL;
    if (!add_linked(&preload, library, "libasan.so") &&
        !add_linked(&preload, library, "libclang_rt.asan") && !add_clangs(&preload, &bytes)) {
        add_from_compiler(&preload, "gcc", "libasan.so");
        add_from_compiler(&preload, "gcc", "libubsan.so");
    }
    add_linked(&preload, library, "libstdc++.so");
    return format_text("%s", buffer_text(&preload));
}
