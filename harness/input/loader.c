/* From a path to the parser of each file, within the job's memory. */
#include "input/loader.h"

#include <inttypes.h>
#include <sys/stat.h>

#include "base/escape.h"
#include "base/files.h"
#include "base/words.h"
#include "input/numbers.h"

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

bool set_symbol_size(const loader_t *loader, unsigned size)
{
    if (loader->corpus->symbol_size && loader->corpus->symbol_size != size)
        return PROBLEM(loader->problem, EXIT_USAGE,
                       "%s: its symbols have %u bytes, and those of the inputs before it have %u",
                       loader->path, size, loader->corpus->symbol_size);
    loader->corpus->symbol_size = size;
    return true;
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
        stream_t *stream =
            open_stream(loader->path, UNPACK_BY_ENDING, loader->reading->memory, loader->problem);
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

    if (symbol_size_of(format) && !set_symbol_size(&loader, symbol_size_of(format)))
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

static void note_clutter(const words_t *clutter)
{
    enum {
        NAMED = 5
    };
    SCOPED(buffer_t) names = {0};

    for (size_t k = 0; k < MIN(clutter->count, (size_t)NAMED); k++) {
        SCOPED(chars_t) shown = escape_text(clutter->items[k]);
        append_format(&names, "%s%s", k ? ", " : "", shown);
    }
    if (clutter->count > NAMED)
        append_format(&names, " and %zu more", clutter->count - NAMED);
    note("passed over what macOS or Windows keeps for itself: %s", buffer_text(&names));
}

bool read_corpus(const char *path, const reading_t *reading, corpus_t *corpus, problem_t *problem)
{
    reading_t each = *reading;
    SCOPED(words_t) paths = {0};
    SCOPED(words_t) clutter = {0};
    struct stat state;

    if (strcmp(path, "-") == 0 || stat(path, &state) != 0 || !S_ISDIR(state.st_mode))
        return read_file(path, reading, corpus, problem);
    each.several = true;
    list_files_except(path, is_clutter, &paths, &clutter, problem);
    if (clutter.count && !reading->quiet)
        note_clutter(&clutter);
    if (!problem->status && paths.count == 0)
        record_problem(problem, EXIT_USAGE, "%s is a folder without files", path);
    for (size_t i = 0; i < paths.count && !problem->status; i++)
        read_file(paths.items[i], &each, corpus, problem);
    return !problem->status;
}
