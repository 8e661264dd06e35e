/* suffixlab-mpi: one text across the ranks of an MPI job. */
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <sched.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/command_line.h"
#include "base/inputs.h"
#include "base/system.h"
#include "core/text.h"
#include "input/corpus.h"
#include "mpi/files.h"

static const char usage[] =
    "usage: mpirun -n P suffixlab-mpi sa TEXT --binary -o FILE\n\n"
    "Sorts the suffixes of a file of raw bytes by DC3, with the text and the array spread over\n"
    "the ranks. Every rank must reach both files under the same names.\n\n"
    "options:\n"
    "  --binary          write little-endian numbers of --width bits\n"
    "  --width 32|64     bits in an index (default: by size)\n"
    "  --format raw      take the bytes as they are, whatever the file's ending\n"
    "  --threads N       for each rank's own sorting (default: 1); give mpirun --bind-to none\n"
    "  --memory SIZE     for each rank; a job that needs more fails\n"
    "  --block SIZE      the longest message (default: 1G)\n"
    "  -o, --output FILE written whole or not at all\n\n"
    "example:\n"
    "  mpirun -n 2 suffixlab-mpi sa text --binary -o text.sa\n";

static const command_t command = {.name = "sa",
                                  .options = "binary format block threads width memory output"};

static const option_t table[] = {{"binary", 0, NULL, ""},     {"format", 0, "FORMAT", ""},
                                 {"block", 0, "SIZE", ""},    {"threads", 0, "N", ""},
                                 {"width", 0, "BITS", ""},    {"memory", 0, "SIZE", ""},
                                 {"output", 'o', "FILE", ""}, {0}};

typedef struct {
    const char *path, *output;
    bool raw;
    unsigned threads, width; /* the width is 0 unless it was given */
    uint64_t memory, longest_message;
} mpi_options_t;

static mpi_options_t read_options(const command_line_t *line)
{
    if (line->operands.count != 1 || !option_given(line, "output") || !option_given(line, "binary"))
        bad_usage(command.name, "it takes one TEXT, --binary and -o FILE");
    return (mpi_options_t){
        line->operands.items[0],
        option_text(line, "output"),
        option_given(line, "format") && option_choice(line, "format", "raw") == 0,
        (unsigned)option_number(line, "threads", 1, 1, UINT32_MAX),
        option_given(line, "width") ? 32U << option_choice(line, "width", "32|64") : 0,
        option_number(line, "memory", 0, 1, UINT64_MAX),
        option_number(line, "block", 1 << 30, 1, 1 << 30)};
}

static void check_files(const mpi_options_t *asked)
{
    const char *path = asked->path, *out = asked->output;
    struct stat state;

    if (!asked->raw && (format_of_path(path) != FORMAT_RAW || path[without_packing(path)] ||
                        ends_with(path, ".sxl")))
        bad_usage(command.name,
                  "only raw bytes can be read in slices, and %s is named like something else; "
                  "--format raw takes it as it is",
                  path);
    if (access(path, R_OK) != 0 || stat(path, &state) != 0)
        die(EXIT_USAGE, "sa: cannot open %s: %s", path, strerror(errno));
    if (!S_ISREG(state.st_mode))
        bad_usage(command.name, "%s is not a regular file", path);
    if (asked->width == 32 && state.st_size > UINT32_MAX)
        bad_usage(command.name, "%s needs --width 64", path);
    if (strcmp(out, "-") == 0 || (stat(out, &state) == 0 && !S_ISREG(state.st_mode)))
        bad_usage(command.name, "%s is not a regular file", out);
    note_input(path, CONSTANT);
    claim_output(out);
    check_writable(out);
}

static void report_cost(const team_t *team, uint64_t n, double seconds)
{
    uint64_t peak = peak_resident_bytes();
    uint64_t sent;

    sum_before(team, team->bytes_sent, &sent);
    MPI_Allreduce(MPI_IN_PLACE, &peak, 1, MPI_UINT64_T, MPI_MAX, team->world);
    if (team->rank == 0)
        note("sa: %" PRIu64 " symbols, %zu ranks, %.2f s; %.1f MiB on the fullest rank; %.1f "
             "bytes sent for each symbol",
             n, team->size, seconds, (double)peak / 0x1p20, (double)sent / (double)MAX(n, 1));
}

static void note_binding(const team_t *team, unsigned threads)
{
    int cores = INT_MAX;
    cpu_set_t allowed;

    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
    MPI_Allreduce(MPI_IN_PLACE, &cores, 1, MPI_INT, MPI_MIN, team->world);
    if (team->rank == 0 && (unsigned)cores < threads && cores < sysconf(_SC_NPROCESSORS_ONLN))
        note("sa: a rank is bound to %d core%s, too few for %u threads; start mpirun with "
             "--bind-to none",
             cores, cores == 1 ? "" : "s", threads);
}

static void sort_text(team_t *team, const mpi_options_t *asked)
{
    double start = wall_seconds();
    sxl_error error;
    sxl_options options = {.threads = asked->threads, .memory = asked->memory, .error = &error};
    context_t context;
    rows_t rows;
    uint64_t n;

    note_binding(team, options.threads);
    open_context(&context, &options);
    team->context = &context;
    team->longest_message = asked->longest_message;
    const uint8_t *slice = read_slice(team, asked->path, &n);
    unsigned width = asked->width ? asked->width : width_for(n + 1);
    unsigned working = MAX(width, width_for(n + 1));
    sxl_status status = (working == 32 ? sort_in_team_32 : sort_in_team_64)(team, slice, n, &rows);
    if (status != SXL_OK)
        die(exit_for_status(status), "sa: rank %zu: %s", team->rank, error.message);
    write_rows(team, asked->output, rows, working, width);
    report_cost(team, n, wall_seconds() - start);
    close_context(&context, SXL_OK);
}

/* A rank that exits without MPI_Finalize ends the whole job with its status. */
int main(int count, char **words)
{
    team_t team = {.world = MPI_COMM_WORLD};
    int rank, size, threading;

    for (int i = 1; i < count; i++)
        if (in_list("--help -h", words[i]))
            return fputs(usage, stdout) == EOF ? EXIT_RESOURCE : EXIT_DONE;
    if (count < 2 || strcmp(words[1], "sa") != 0) {
        fputs(usage, stderr);
        return EXIT_USAGE;
    }
    signal(SIGXFSZ, SIG_IGN);
    MPI_Init_thread(&count, &words, MPI_THREAD_FUNNELED, &threading);
    MPI_Comm_rank(team.world, &rank);
    MPI_Comm_size(team.world, &size);
    team.rank = (size_t)rank;
    team.size = (size_t)size;
    if (rank > 0) /* rank 0 looks first, so that a mistake is reported once */
        MPI_Barrier(team.world);
    command_line_t line = parse_command_line(&command, table, count - 1, words + 1);
    mpi_options_t asked = read_options(&line);
    if (rank == 0) {
        check_files(&asked);
        MPI_Barrier(team.world);
    }
    sort_text(&team, &asked);
    free_command_line(&line);
    MPI_Finalize();
    return EXIT_DONE;
}
