/* What result files record of the code that was measured. */
#include <elf.h>
#include <inttypes.h>
#include <unistd.h>
#include <xxhash.h>

#include "base/files.h"
#include "worker/launch.h"

typedef struct {
    uint64_t checksum;
    buffer_t compilers;
} binary_t;

static bool lies_in(const buffer_t *file, uint64_t offset, uint64_t size)
{
    return offset <= file->size && size <= file->size - offset;
}

/* Each compiler that took part has left its version in the one section of strings that is neither
 * loaded nor debug information, which comes after it. */
static void add_compilers(const char *strings, size_t size, buffer_t *compilers)
{
    for (size_t at = 0, length; at < size; at += length + 1) {
        length = strnlen(strings + at, size - at);
        if (length)
            append_format(compilers, "%s%.*s", compilers->size ? "; " : "", (int)length,
                          strings + at);
    }
}

/* Only code and data count, since debug information names the folder of the build. */
static binary_t read_binary(const char *path)
{
    SCOPED(buffer_t) file = access(path, R_OK) == 0 ? read_whole_file(path) : (buffer_t){0};
    const Elf64_Ehdr *head = ITEMS(file, Elf64_Ehdr);
    binary_t binary = {0};

    if (file.size < sizeof *head || memcmp(head->e_ident, ELFMAG "\2", SELFMAG + 1) != 0 ||
        head->e_shoff % 8 || !lies_in(&file, head->e_shoff, head->e_shnum * sizeof(Elf64_Shdr)))
        return (binary_t){.checksum = file.size ? XXH3_64bits(file.data, file.size) : 0};
    for (size_t k = 0; k < head->e_shnum; k++) {
        const Elf64_Shdr *section =
            (const Elf64_Shdr *)(const void *)(file.data + head->e_shoff) + k;
        if (section->sh_type != SHT_PROGBITS ||
            !lies_in(&file, section->sh_offset, section->sh_size))
            continue;
        const char *bytes = (const char *)file.data + section->sh_offset;
        if (section->sh_flags & SHF_ALLOC)
            binary.checksum = XXH3_64bits_withSeed(bytes, section->sh_size, binary.checksum);
        else if (section->sh_flags & SHF_STRINGS && !binary.compilers.size)
            add_compilers(bytes, MIN(section->sh_size, 400), &binary.compilers);
    }
    return binary;
}

static void set_plain(json_t *object, const char *key, const char *text)
{
    SCOPED(chars_t) plain = without_folders(text + strspn(text, " "));

    set_text(object, key, plain);
}

json_t *describe_code(const launch_t *launch, const entry_t *entry)
{
    const subjects_t *subjects = launch->subjects;
    const source_t *source = launch->sources + entry->traits.code;
    SCOPED(chars_t) file = loaded_file(&launch->command, entry->traits.code);
    binary_t binary = read_binary(file);
    json_t *described = json_object();

    if (source->path) {
        SCOPED(chars_t) version = version_for(source, subjects->folder);
        set_plain(described, "compiler", version ? version : "unknown");
        set_plain(described, "flags",
                  entry->traits.runs == IN_ADAPTER || !subjects->cflags ? "" : subjects->cflags);
    } else if (binary.compilers.size) {
        set_plain(described, "compiler", buffer_text(&binary.compilers));
    }
    if (subjects->build)
        set_plain(described, "build", subjects->build);
    if (binary.checksum && !ends_with(file, "go.mod"))
        json_object_set_new(described, "checksum",
                            json_sprintf("xxh3:%016" PRIx64, binary.checksum));
    free_buffer(&binary.compilers);
    return described;
}

char *defined_elsewhere(const launch_t *launch, size_t place)
{
    const source_t *source = launch->sources + place;

    return *source->defined_in
               ? format_text("%s only declares %s, whose code comes from %s",
                             base_name(source->path), source->function, source->defined_in)
               : NULL;
}
