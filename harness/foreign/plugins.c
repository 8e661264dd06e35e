/* Loading --plugin, --command and --source. */
#include <unistd.h>

#include "foreign/loaders.h"
#include "foreign/peers/peers.h"
#include "foreign/sources.h"

bool take_code_setting(foreign_t *foreign, const char *name, const char *value)
{
    loadable_t *last = foreign->code.count ? &LAST(foreign->code) : NULL;

    if (in_list("plugin command source", name))
        ADD(&foreign->code,
            (loadable_t){*name == 'p' ? FROM_PLUGIN : (*name == 'c' ? FROM_COMMAND : FROM_SCRIPT),
                         .text = format_text("%s", value)});
    else if (last && strcmp(name, "adapter") == 0)
        last->adapter = format_text("%s", value);
    else if (last && strcmp(name, "host") == 0)
        last->origin = FROM_HOST, last->is_built_here = strcmp(value, "c") == 0;
    else if (strcmp(name, "tool") == 0)
        add_word(&foreign->tool, value);
    else if (strcmp(name, "known") == 0)
        add_word(&foreign->known, value);
    else if (in_list("name folder scratch", name))
        *(*name == 'n' ? &foreign->name : (*name == 'f' ? &foreign->folder : &foreign->scratch)) =
            format_text("%s", value);
    else
        return false;
    return true;
}

foreign_backend_t *find_foreign(const foreign_t *foreign, sxl_kind kind, const char *name,
                                unsigned width)
{
    foreign_backend_t *found = NULL;
    int best = -1;

    FOR_EACH (backend, foreign->backends) {
        const sxl_backend *own = &(*backend)->descriptor;
        int rank = 2 * (own->kind == kind) + (own->width == width);
        if ((own->kind == kind || (own->kind == SXL_KIND_SA && kind == SXL_KIND_TREE)) &&
            rank > best && strcmp(own->name, name) == 0)
            found = *backend, best = rank;
    }
    return found;
}

static bool is_taken(const foreign_t *foreign, size_t count, const sxl_backend *descriptor)
{
    for (size_t i = 0; i < count; i++)
        if (foreign->backends.items[i]->descriptor.kind == descriptor->kind &&
            strcmp(foreign->backends.items[i]->descriptor.name, descriptor->name) == 0)
            return true;
    return false;
}

/* It may have several descriptors, for its kinds and widths, and further overloads, whose names go
 * on with a type in brackets. */
static void rename_only_backend(const foreign_t *foreign)
{
    const char *first = foreign->backends.items[0]->descriptor.name;
    size_t length = strlen(first);

    FOR_EACH (backend, foreign->backends)
        if (strncmp((*backend)->descriptor.name, first, length) != 0 ||
            !strchr("(", (*backend)->descriptor.name[length]))
            return;
    FOR_EACH (backend, foreign->backends) {
        SCOPED(chars_t) old = (char *)(*backend)->descriptor.name;
        (*backend)->descriptor.name = format_text("%s%s", foreign->name, old + length);
    }
}

/* The file, for free(). A plugin's may be one that only the loader finds. */
static char *split_code(const loadable_t *code, const char **function)
{
    const char *text = code->text,
               *colon = access(text, F_OK) == 0 ? NULL : strrchr(base_name(text), ':');

    if (code->origin != FROM_PLUGIN)
        return split_source(text, function);
    *function = colon ? colon + 1 : "";
    return format_text("%.*s", (int)(colon ? (size_t)(colon - text) : strlen(text)), text);
}

/* Code whose name is taken gets its number in this order: libraries and descriptors, then commands,
 * then functions in sources. */
static void load_code(foreign_t *foreign, const loadable_t *code, int turn, size_t *number)
{
    size_t first = foreign->backends.count;
    const char *function;
    SCOPED(chars_t) path = split_code(code, &function);

    if (turn != (code->origin == FROM_COMMAND ? 1 : 2 * (code->origin != FROM_PLUGIN && *function)))
        return;
    if (code->origin == FROM_COMMAND)
        adopt_command(foreign, code->text);
    else if (code->origin == FROM_SCRIPT)
        adopt_script(foreign, code->adapter ? code->adapter : "", path, function);
    else
        adopt_hosted(foreign, code, path, function);
    if (foreign->name)
        rename_only_backend(foreign);
    ++*number;
    for (size_t i = first; i < foreign->backends.count; i++) {
        foreign_backend_t *backend = foreign->backends.items[i];
        backend->traits.code = (size_t)(code - foreign->code.items);
        if (is_taken(foreign, first, &backend->descriptor))
            backend->descriptor.name = format_text("%s-%zu", backend->descriptor.name, *number);
    }
}

void load_foreign(foreign_t *foreign)
{
    size_t number = 0;

    for (int turn = 0; turn < 3; turn++)
        FOR_EACH (code, foreign->code)
            load_code(foreign, code, turn, &number);
    size_t loaded = foreign->backends.count;
    for (const sxl_backend *const *peer = linked_peers(); *peer; peer++) {
        foreign_backend_t *backend =
            is_taken(foreign, loaded, *peer) ? NULL : add_backend(foreign, *peer);
        if (backend)
            backend->caller = &linked_caller, backend->traits.is_peer = true;
    }
    FOR_EACH (backend, foreign->backends)
        ADD(&foreign->descriptors, &(*backend)->descriptor);
    ADD(&foreign->descriptors, NULL);
}
