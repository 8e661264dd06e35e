#include "input/formats.h"

#include <fnmatch.h>
#include <strings.h>

#include "base/words.h"
#include "input/index_file.h"
#include "input/reader.h"

static const struct {
    const char *name;
    const char *endings;
    unsigned symbol_size;
} formats[] = {
    [FORMAT_RAW] = {"raw", "", 1},
    [FORMAT_FASTA] = {"fasta", ".fa .fasta .fna .faa .ffn .fas .fsa .mfa", 1},
    [FORMAT_FASTQ] = {"fastq", ".fq .fastq", 1},
    [FORMAT_LINES] = {"lines", ".lines", 1},
    [FORMAT_U16] = {"u16", ".u16", 2},
    [FORMAT_U32] = {"u32", ".u32", 4},
    [FORMAT_INTS] = {"ints", ".ints", 4},
    [FORMAT_NPY] = {"npy", ".npy", 0},
    [FORMAT_JSON_LINES] = {"jsonl", "", 1},
};

format_t format_named(const char *name)
{
    for (format_t format = FORMAT_RAW; format < COUNT_OF(formats); format++)
        if (strcasecmp(name, formats[format].name) == 0)
            return format;
    return FORMAT_BY_ENDING;
}

format_t format_of_path(const char *path)
{
    SCOPED(chars_t) plain = format_text("%.*s", (int)without_packing(path), path);
    format_t found = FORMAT_RAW;

    for (format_t format = FORMAT_RAW; format < COUNT_OF(formats); format++) {
        SCOPED(words_t) endings = {0};
        split_words(&endings, formats[format].endings, ' ');
        FOR_EACH (item, endings)
            found = ends_with(plain, *item) ? format : found;
    }
    return found;
}

unsigned symbol_size_of(format_t format)
{
    return formats[format].symbol_size;
}

/* A start in brackets is text, which Windows may write in UTF-16 and below a blank line. */
static bool file_starts_with(const char *path, const char *start, size_t length)
{
    FILE *file = fopen(path, "re");
    char head[64];
    size_t count = 0;

    if (!file)
        return false;
    for (int byte; count < sizeof head && (byte = getc(file)) != EOF;)
        if (*start != '[' || (byte > ' ' && byte < 0x7f))
            head[count++] = (char)byte;
    fclose(file);
    return length ? count >= length && memcmp(head, start, length) == 0 : count == 0;
}

#define START(bytes) bytes, sizeof(bytes) - 1

bool is_clutter(const char *path, bool is_folder)
{
    static const char *const folders[] = {".Spotlight-V100",
                                          ".fseventsd",
                                          ".Trashes",
                                          ".TemporaryItems",
                                          ".DocumentRevisions-V100",
                                          "$RECYCLE.BIN",
                                          "System Volume Information"};
    static const struct {
        const char *name, *start;
        size_t length;                        /* 0: the file is empty */
    } files[] = {{"._*", START("\0\5\26\7")}, /* AppleDouble */
                 {".DS_Store", START("\0\0\0\1Bud1")},
                 {".localized", START("")},
                 {"Icon\r", START("")},
                 {"*Thumbs.db", START("\xd0\xcf\x11\xe0")},
                 {"desktop.ini", START("[.ShellClassInfo]")},
                 {"desktop.ini", START("[LocalizedFileNames]")},
                 {"desktop.ini", START("[ViewState]")},
                 {"*Zone.Identifier", START("[ZoneTransfer]")}};
    const char *name = base_name(path);

    for (size_t k = 0; is_folder && k < COUNT_OF(folders); k++)
        if (strcasecmp(name, folders[k]) == 0)
            return true;
    for (size_t k = 0; !is_folder && k < COUNT_OF(files); k++)
        if (fnmatch(files[k].name, name, FNM_CASEFOLD) == 0 &&
            file_starts_with(path, files[k].start, files[k].length))
            return true;
    return false;
}

void note_appearance(const char *path, const uint8_t *bytes, size_t count)
{
    size_t mark = count >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;

    if (packing_of(bytes, count))
        note("%s looks like %s, but is read as raw bytes; give it its ending to have it unpacked",
             path, packing_of(bytes, count));
    else if (starts_like_index(bytes, count))
        note("%s looks like a saved index, but is read as raw bytes; an index must be a plain file",
             path);
    else if (starts_like_npy(bytes, count))
        note("%s looks like a NumPy array, but is read as raw bytes; try --format npy", path);
    else if (count > mark && bytes[mark] == '{' &&
             (memmem(bytes, count, "}\n{", 3) || memmem(bytes, count, "}\r\n{", 4) ||
              strcasestr(path, ".jsonl")))
        note("%s looks like JSON Lines, but is read as raw bytes; --field NAME reads that field of "
             "each line",
             path);
    else if (wide_encoding_of(bytes, count))
        note("%s looks like %s, but is read as raw bytes; --format lines decodes it", path,
             wide_encoding_of(bytes, count));
    else if (count > mark && bytes[mark] == '>' && memchr(bytes, '\n', count))
        note("%s looks like FASTA, but is read as raw bytes; try --format fasta", path);
    else if (count > mark && bytes[mark] == '@' && memmem(bytes, count, "\n+", 2))
        note("%s looks like FASTQ, but is read as raw bytes; try --format fastq", path);
}
