#include "input/index_file.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

#include "base/inputs.h"
#include "base/words.h"

static const char MAGIC[8] = "\x89SXL\r\n\x1a\n";

enum {
    VERSION = 1,
    BYTE_ORDER_MARK = 0x01020304,
    ALIGNMENT = 64,
    MOST_SECTIONS = 256
};
enum {
    UPPER_CASED = 1,
    CASE_KEPT = 2
};

typedef struct {
    char tag[8];
    uint64_t offset, size, checksum;
} section_t;

typedef struct {
    char magic[8];
    uint32_t byte_order, version;
    uint64_t checksum; /* of the rest of the header, and the table of sections */
    uint64_t file_size, length, documents;
    uint8_t symbol_size, width, grain, flags;
    uint32_t section_count;
    uint64_t reserved;
} header_t;

_Static_assert(sizeof(header_t) == 64 && sizeof(section_t) == 32, "the format has no padding");

enum {
    TEXT,
    ENDS,
    NAMES,
    NAME_ENDS,
    DIRECTORY,
    SA,
    LCP,
    KNOWN_SECTIONS
};

static const struct {
    char tag[8];
    const char *meaning;
} known[KNOWN_SECTIONS] = {
    {"text", "the text"},
    {"ends", "the documents' ends"},
    {"names", "the documents' names"},
    {"nameends", "the ends of the names"},
    {"docdir", "the directory of documents"},
    {"sa", "the suffix array"},
    {"lcp", "the LCP array"},
};

static const section_t *table_of(const header_t *header)
{
    return (const section_t *)(header + 1);
}

static uint64_t header_checksum(const header_t *header)
{
    return XXH3_64bits(&header->file_size, sizeof *header - offsetof(header_t, file_size) +
                                               header->section_count * sizeof(section_t));
}

/* Only the size of the names does not follow from the header. */
static uint64_t section_size(const header_t *header, size_t which)
{
    if (which == ENDS || which == NAME_ENDS)
        return header->documents * sizeof(uint64_t);
    if (which == DIRECTORY)
        return header->documents > 1 ? ((header->length >> header->grain) + 2) * sizeof(uint64_t)
                                     : 0;
    return header->length * (which == TEXT ? header->symbol_size : header->width / 8U);
}

static uint64_t aligned(uint64_t offset)
{
    return (offset + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

bool starts_like_index(const uint8_t *bytes, size_t count)
{
    return count >= 4 && memcmp(bytes, MAGIC, 4) == 0;
}

bool is_index_file(const char *path)
{
    char start[sizeof MAGIC] = {0};
    struct stat state;

    if (ends_with(path, ".sxl"))
        return true;
    int descriptor = strcmp(path, "-") != 0 && stat(path, &state) == 0 && S_ISREG(state.st_mode)
                         ? open(path, O_RDONLY | O_CLOEXEC)
                         : -1;
    if (descriptor < 0)
        return false;
    bool found =
        read(descriptor, start, sizeof start) > 0 && memcmp(start, MAGIC, sizeof MAGIC) == 0;
    close(descriptor);
    return found;
}

void write_index_file(FILE *file, const corpus_t *corpus, const sxl_arrays *arrays)
{
    static const char padding[ALIGNMENT];
    const void *contents[] = {
        corpus->symbols.data, corpus->ends.data, corpus->names.data, corpus->name_ends.data,
        arrays->directory,    arrays->sa,        arrays->lcp};
    struct {
        header_t header;
        section_t table[KNOWN_SECTIONS];
    } top = {.header = {.byte_order = BYTE_ORDER_MARK,
                        .version = VERSION,
                        .length = arrays->text.length,
                        .documents = arrays->text.documents,
                        .symbol_size = (uint8_t)arrays->text.symbol_size,
                        .width = (uint8_t)arrays->width,
                        .grain = (uint8_t)arrays->grain,
                        .flags = (corpus->upper_cased ? UPPER_CASED : 0) |
                                 (corpus->case_kept ? CASE_KEPT : 0),
                        .section_count = arrays->lcp ? KNOWN_SECTIONS : LCP}};
    header_t *header = &top.header;
    uint64_t written = sizeof *header + header->section_count * sizeof(section_t);

    memcpy(header->magic, MAGIC, sizeof MAGIC);
    header->file_size = written;
    for (size_t k = 0; k < header->section_count; k++) {
        uint64_t size = k == NAMES ? corpus->names.size : section_size(header, k);
        top.table[k] =
            (section_t){"", aligned(header->file_size), size, XXH3_64bits(contents[k], size)};
        memcpy(top.table[k].tag, known[k].tag, sizeof known[k].tag);
        header->file_size = top.table[k].offset + size;
    }
    header->checksum = header_checksum(header);
    fwrite(&top, 1, written, file);
    for (size_t k = 0; k < header->section_count; k++) {
        fwrite(padding, 1, top.table[k].offset - written, file);
        if (top.table[k].size)
            fwrite(contents[k], 1, top.table[k].size, file);
        written = top.table[k].offset + top.table[k].size;
    }
}

#define DAMAGED(file, problem, format, ...)                                                        \
    PROBLEM(problem, EXIT_FINDING, "%s: the index is damaged: " format, (file)->path, __VA_ARGS__)

static bool check_header(const index_file_t *file, problem_t *problem)
{
    const header_t *header = file->mapping;

    if (memcmp(header->magic, MAGIC, sizeof MAGIC) != 0)
        return DAMAGED(file, problem, "%s",
                       "it does not start like one; if it is a text, give its --format");
    if (header->byte_order == __builtin_bswap32(BYTE_ORDER_MARK))
        return PROBLEM(
            problem, EXIT_USAGE,
            "%s: the index is from a machine with the other byte order; build it again here",
            file->path);
    if (header->byte_order != BYTE_ORDER_MARK || header->version == 0)
        return DAMAGED(file, problem, "%s", "its byte order or version makes no sense");
    if (header->version > VERSION)
        return PROBLEM(problem, EXIT_USAGE,
                       "%s: the index has version %" PRIu32
                       ", and this release reads up to %d; it is from a later release, or damaged",
                       file->path, header->version, VERSION);
    if (header->section_count >
            MIN(MOST_SECTIONS, (file->size - sizeof *header) / sizeof(section_t)) ||
        header->checksum != header_checksum(header))
        return DAMAGED(file, problem, "%s",
                       "its header is cut short or does not match its checksum");
    if (header->file_size != file->size)
        return DAMAGED(file, problem, "it is %s: %zu bytes instead of %" PRIu64,
                       header->file_size > file->size ? "cut short" : "too long", file->size,
                       header->file_size);
    if (header->length > file->size || header->documents > file->size || header->grain >= 64 ||
        (header->length && !header->documents) || (header->width != 32 && header->width != 64) ||
        header->symbol_size == 0 || 4 % header->symbol_size)
        return DAMAGED(file, problem, "%s", "the sizes in its header make no sense");
    return true;
}

static size_t known_as(const section_t *section)
{
    size_t which = 0;

    while (which < KNOWN_SECTIONS &&
           memcmp(section->tag, known[which].tag, sizeof section->tag) != 0)
        which++;
    return which;
}

/* Sections with unknown tags are from a later release, and are passed over. */
static bool find_sections(index_file_t *file, problem_t *problem)
{
    const header_t *header = file->mapping;
    uint64_t end = sizeof *header + header->section_count * sizeof(section_t);
    buffer_t parts[KNOWN_SECTIONS + 1] = {{0}};

    for (const section_t *section = table_of(header);
         section < table_of(header) + header->section_count; section++) {
        if (section->offset != aligned(end) || section->offset > file->size ||
            section->size > file->size - section->offset)
            return DAMAGED(file, problem, "%s", "a section lies outside its place");
        end = section->offset + section->size;
        parts[known_as(section)] =
            (buffer_t){(uint8_t *)file->mapping + section->offset, section->size, 0};
    }
    for (size_t k = 0; k < KNOWN_SECTIONS; k++)
        if (parts[k].data ? k != NAMES && parts[k].size != section_size(header, k) : k != LCP)
            return DAMAGED(file, problem, "%s is missing or has the wrong size", known[k].meaning);
    file->corpus = (corpus_t){parts[TEXT],
                              header->symbol_size,
                              parts[ENDS],
                              parts[NAMES],
                              parts[NAME_ENDS],
                              header->flags & UPPER_CASED,
                              .case_kept = header->flags & CASE_KEPT};
    file->arrays =
        (sxl_arrays){corpus_text(&file->corpus),
                     header->width,
                     header->grain,
                     parts[SA].data,
                     parts[LCP].data,
                     .directory = parts[DIRECTORY].size ? ITEMS(parts[DIRECTORY], uint64_t) : NULL};
    if (header->documents == 1 && file->arrays.text.ends[0] != header->length)
        return DAMAGED(file, problem, "%s do not match the text", known[ENDS].meaning);
    return true;
}

bool open_index_file(const char *path, index_file_t *file, problem_t *problem)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    struct stat state;

    *file = (index_file_t){.path = path};
    if (descriptor < 0)
        return PROBLEM(problem, exit_for_errno(errno), "cannot read %s: %s", path, strerror(errno));
    check_reading(descriptor, path);
    if (fstat(descriptor, &state) != 0 || !S_ISREG(state.st_mode))
        record_problem(problem, EXIT_USAGE, "%s: an index must be a plain file", path);
    else if ((size_t)state.st_size < sizeof(header_t))
        (void)DAMAGED(file, problem, "it is cut short: %zu bytes", (size_t)state.st_size);
    else if ((file->mapping = mmap(NULL, (size_t)state.st_size, PROT_READ, MAP_PRIVATE, descriptor,
                                   0)) == MAP_FAILED)
        record_problem(problem, exit_for_errno(errno), "cannot map %s: %s", path, strerror(errno));
    else
        file->size = (size_t)state.st_size;
    close(descriptor);
    if (file->size && check_header(file, problem) && find_sections(file, problem))
        return true;
    close_index_file(file);
    return false;
}

bool verify_index_file(const index_file_t *file, problem_t *problem)
{
    const header_t *header = file->mapping;
    const uint8_t *bytes = file->mapping;
    uint64_t at = sizeof *header + header->section_count * sizeof(section_t);

    for (const section_t *section = table_of(header);
         section < table_of(header) + header->section_count; section++) {
        size_t which = known_as(section);
        for (; at < section->offset; at++)
            if (bytes[at])
                return DAMAGED(file, problem, "byte %" PRIu64 ", between two sections, is not 0",
                               at);
        at += section->size;
        if (XXH3_64bits(bytes + section->offset, section->size) != section->checksum)
            return DAMAGED(
                file, problem, "the checksum fails for %s, in bytes %" PRIu64 " to %" PRIu64,
                which < KNOWN_SECTIONS ? known[which].meaning : "a later release's section",
                section->offset, at);
    }
    return true;
}

void close_index_file(index_file_t *file)
{
    if (file->size)
        munmap(file->mapping, file->size);
    *file = (index_file_t){0};
}
