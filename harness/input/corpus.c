#include "input/corpus.h"

#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/escape.h"
#include "base/files.h"
#include "base/words.h"
#include "input/numbers.h"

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
    [FORMAT_NPY] = {"npy", ".npy", 0}, /* the file tells */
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
    char *plain = format_text("%.*s", (int)without_packing(path), path);
    format_t found = FORMAT_RAW;

    for (format_t format = FORMAT_RAW; format < COUNT_OF(formats); format++) {
        words_t endings = {0};
        split_words(&endings, formats[format].endings, ' ');
        for (size_t i = 0; i < endings.count; i++)
            found = ends_with(plain, endings.items[i]) ? format : found;
        free_words(&endings);
    }
    free(plain);
    return found;
}

size_t corpus_bytes(const corpus_t *corpus)
{
    return corpus->symbols.size + corpus->ends.size + corpus->names.size + corpus->name_ends.size;
}

bool has_room_for(const loader_t *loader, uint64_t more)
{
    const corpus_t *corpus = loader->corpus;
    uint64_t symbols = (corpus->symbols.size + more) / MAX(corpus->symbol_size, 1);
    double need = (double)(corpus_bytes(corpus) + more) + (double)symbols * loader->reading->cost;

    if (loader->reading->scratch &&
        (corpus->spool || loader->reading->streams || need > (double)loader->reading->memory)) {
        if (!spool_more(loader))
            return false;
        need = 2 * (double)(corpus->ends.size + corpus->names.size) - (double)ROOM_STEP;
        symbols = corpus_text(corpus).length;
    }
    if (!loader->reading->memory || need <= (double)loader->reading->memory)
        return true;
    return PROBLEM(loader->problem, EXIT_RESOURCE,
                   "%s: %" PRIu64 " symbols or more need at least %.1f MiB for this job, and the "
                   "limit is %.1f MiB (--memory, or else the machine's)",
                   loader->path, symbols, need / 0x1p20, (double)loader->reading->memory / 0x1p20);
}

void end_document(corpus_t *corpus)
{
    APPEND(&corpus->ends, uint64_t, (corpus->spooled + corpus->symbols.size) / corpus->symbol_size);
    if (corpus->spool) {
        corpus->names.size = 0;
        free_buffer(&corpus->name_ends);
    } else {
        APPEND(&corpus->name_ends, uint64_t, corpus->names.size);
    }
}

static void note_appearance(const char *path, const uint8_t *bytes, size_t count)
{
    size_t mark = count >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;

    if (packing_of(bytes, count))
        note("%s looks like %s, but is read as raw bytes; give it its ending to have it unpacked",
             path, packing_of(bytes, count));
    else if (count >= 4 && memcmp(bytes, "\x89SXL", 4) == 0)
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

static void read_binary(const loader_t *loader, stream_t *stream)
{
    corpus_t *corpus = loader->corpus;
    buffer_t *symbols = &corpus->symbols;
    uint64_t total = 0;

    if (!has_room_for(loader, stream_size(stream)))
        return;
    if (symbols->size == 0 && !corpus->spool)
        reserve_buffer(symbols, stream_size(stream) + ROOM_STEP);
    for (size_t got = ROOM_STEP; got == ROOM_STEP && has_room_for(loader, 0); total += got) {
        uint8_t *chunk = extend_buffer(symbols, ROOM_STEP);
        got = read_stream(stream, chunk, ROOM_STEP);
        symbols->size -= ROOM_STEP - got;
        if (total == 0 && !loader->reading->format && got >= 4 && memcmp(chunk, "\x89SXL", 4) == 0)
            record_problem(loader->problem, EXIT_USAGE,
                           "%s is a saved index, which must be one plain file of its own, not "
                           "piped or packed; --format raw reads its bytes",
                           loader->path);
        else if (total == 0 && corpus->symbol_size > 1 && starts_like_npy(chunk, got))
            record_problem(loader->problem, EXIT_USAGE, "%s is a NumPy array; use --format npy",
                           loader->path);
        else if (total == 0 && corpus->symbol_size == 1 && !loader->reading->quiet)
            note_appearance(loader->path, chunk, got);
    }
    if (corpus->symbol_size > 1 && total % corpus->symbol_size)
        record_problem(loader->problem, EXIT_USAGE,
                       "%s: %" PRIu64 " bytes are not a whole number of %u-byte symbols",
                       loader->path, total, corpus->symbol_size);
}

static bool set_symbol_size(const loader_t *loader, unsigned size)
{
    if (loader->corpus->symbol_size && loader->corpus->symbol_size != size)
        return PROBLEM(loader->problem, EXIT_USAGE,
                       "%s: its symbols have %u bytes, and those of the inputs before it have %u",
                       loader->path, size, loader->corpus->symbol_size);
    loader->corpus->symbol_size = size;
    return true;
}

static void append_numbers(const loader_t *loader, numbers_t *numbers)
{
    corpus_t *corpus = loader->corpus;
    int64_t value;

    numbers->most = UINT32_MAX;
    while (next_number(numbers, &value) &&
           (corpus->symbols.size % ROOM_STEP || has_room_for(loader, 0)))
        append_number(&corpus->symbols, corpus->symbol_size, (uint64_t)value);
}

static void parse_ints(const loader_t *loader, reader_t *reader)
{
    append_numbers(loader,
                   &(numbers_t){reader, .table = {true, .column = loader->reading->column}});
}

static void parse_npy(const loader_t *loader, reader_t *reader)
{
    numbers_t numbers = {reader, .table = {true, .column = loader->reading->column}};

    if (!reader->is_npy)
        reject_line(reader, 1, "it does not start as a NumPy file does");
    else if (read_npy_header(reader, &numbers.npy) &&
             set_symbol_size(loader, MIN(numbers.npy.size, 4)))
        append_numbers(loader, &numbers);
}

bool read_line(const loader_t *loader, reader_t *reader, buffer_t *line)
{
    line->size = 0;
    for (int byte = next_in_line(reader); byte != EOF; byte = next_in_line(reader)) {
        APPEND(line, uint8_t, (uint8_t)byte);
        if (line->size % ROOM_STEP == 0 && !has_room_for(loader, line->size))
            return false;
    }
    return true;
}

void name_line(const loader_t *loader, uint64_t line)
{
    char number[24];

    if (loader->reading->several)
        append_format(&loader->corpus->names, "%s:", loader->path);
    snprintf(number, sizeof number, "%" PRIu64, line);
    append_text(&loader->corpus->names, number);
}

static void parse_lines(const loader_t *loader, reader_t *reader)
{
    corpus_t *corpus = loader->corpus;

    while (peek_byte(reader) != EOF && has_room_for(loader, 0)) {
        uint64_t line = reader->line;
        for (int byte = next_in_line(reader); byte != EOF; byte = next_in_line(reader)) {
            APPEND(&corpus->symbols, uint8_t, (uint8_t)byte);
            if (corpus->symbols.size % ROOM_STEP == 0 && !has_room_for(loader, 0))
                return;
        }
        name_line(loader, line);
        end_document(corpus);
    }
}

/* A job that may go to disk is not bounded by its memory, but by what the file can be meant to
 * hold. */
static uint64_t room_for_reader(const loader_t *loader)
{
    const reading_t *reading = loader->reading;
    struct stat file;

    if (!reading->scratch)
        return reading->memory;
    if (reading->streams || stat(loader->path, &file) != 0 || !S_ISREG(file.st_mode))
        return 0;
    return MAX(reading->memory, (uint64_t)file.st_size);
}

static void read_format(const loader_t *loader, format_t format)
{
    static void (*const parsers[])(const loader_t *, reader_t *) = {
        [FORMAT_FASTA] = parse_fasta, [FORMAT_FASTQ] = parse_fastq,
        [FORMAT_LINES] = parse_lines, [FORMAT_INTS] = parse_ints,
        [FORMAT_NPY] = parse_npy,     [FORMAT_JSON_LINES] = parse_json_lines};

    if (parsers[format]) {
        reader_t *reader = open_reader(loader->path, room_for_reader(loader), loader->problem);
        if (reader) {
            parsers[format](loader, reader);
            close_reader(reader);
        }
    } else {
        stream_t *stream = open_stream(loader->path, UNPACK_BY_ENDING, loader->problem);
        if (stream) {
            read_binary(loader, stream);
            close_stream(stream);
        }
    }
}

static format_t format_of_file(const char *path, const reading_t *reading)
{
    format_t format = reading->format ? reading->format : format_of_path(path);

    if (reading->field)
        return FORMAT_JSON_LINES;
    return (format == FORMAT_U16 || format == FORMAT_U32) && is_npy_file(path) ? FORMAT_NPY
                                                                               : format;
}

static bool read_file(const char *path, const reading_t *reading, corpus_t *corpus,
                      problem_t *problem)
{
    format_t format = format_of_file(path, reading);
    bool sequences = format == FORMAT_FASTA || format == FORMAT_FASTQ;
    loader_t loader = {corpus, reading, path, problem, corpus->spooled + corpus->symbols.size};

    if (formats[format].symbol_size && !set_symbol_size(&loader, formats[format].symbol_size))
        return false;
    corpus->upper_cased |= sequences && !reading->keep_case;
    corpus->case_kept |= sequences && reading->keep_case;
    size_t before = corpus->ends.size;
    read_format(&loader, format);
    if (sequences && corpus->ends.size == before && !problem->status && !reading->quiet)
        note("%s holds no records", path);
    if (!sequences && format != FORMAT_LINES && format != FORMAT_JSON_LINES &&
        corpus->symbol_size) {
        append_text(&corpus->names, path);
        end_document(corpus);
    }
    return !problem->status && has_room_for(&loader, 0);
}

bool read_corpus(const char *path, const reading_t *reading, corpus_t *corpus, problem_t *problem)
{
    reading_t each = *reading;
    words_t paths = {0};
    struct stat state;

    if (strcmp(path, "-") == 0 || stat(path, &state) != 0 || !S_ISDIR(state.st_mode))
        return read_file(path, reading, corpus, problem);
    each.several = true;
    if (list_files_below(path, &paths, problem) && paths.count == 0)
        record_problem(problem, EXIT_USAGE, "%s is a folder without files", path);
    for (size_t i = 0; i < paths.count && !problem->status; i++)
        read_file(paths.items[i], &each, corpus, problem);
    free_words(&paths);
    return !problem->status;
}

void free_corpus(corpus_t *corpus)
{
    if (corpus->spool)
        fclose(corpus->spool);
    corpus->spool = NULL;
    free_buffer(&corpus->symbols);
    free_buffer(&corpus->ends);
    free_buffer(&corpus->names);
    free_buffer(&corpus->name_ends);
}

sxl_text corpus_text(const corpus_t *corpus)
{
    unsigned size = MAX(corpus->symbol_size, 1);

    return (sxl_text){corpus->symbols.data, (corpus->spooled + corpus->symbols.size) / size, size,
                      ITEM_COUNT(corpus->ends, uint64_t), .ends = ITEMS(corpus->ends, uint64_t)};
}

/* The bounds are clamped, since they may come from a damaged index. */
void put_name(FILE *file, const corpus_t *corpus, size_t document, char after)
{
    const uint64_t *ends = ITEMS(corpus->name_ends, uint64_t);
    size_t end = MIN(ends[document], corpus->names.size);
    size_t start = document ? MIN(ends[document - 1], end) : 0;

    put_escaped(file, end ? corpus->names.data + start : NULL, end - start, 1, after);
}
