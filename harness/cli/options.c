/* Every option, with the words that help has for it. A command names those that it takes. */
#include "base/inputs.h"
#include "cli/help.h"

#include <unistd.h>

#include "cli/project.h"
#include "jobs/jobs.h"

const option_t all_options[] = {
    {"lcp", 0, NULL, "add the LCP array"},
    {"binary", 0, NULL, "write little-endian numbers of --width bits"},
    {"as", 0, "dot|json", "the form of the tree (default: dot)"},
    {"no-lcp", 0, NULL, "leave the LCP array out; commands that need it then compute it"},
    {"pattern", 'p', "PATTERN",
     "what to search for; repeatable. In a text of integers, numbers such as 256,1"},
    {"patterns", 0, "FILE", "one pattern a line, or FASTA or FASTQ; repeatable"},
    {"patterns-format", 0, "FORMAT",
     "of that file: lines, fasta or fastq (default: by its ending)"},
    {"escapes", 0, NULL, "read \\xNN, \\t, \\n, \\r and \\\\ in patterns"},
    {"names", 0, NULL, "print a named pattern's name in its place"},
    {"mismatches", 0, "K", "allow K symbols to differ"},
    {"wildcard", 0, "C", "in a pattern, C matches any symbol; repeatable"},
    {"strand", 0, "both|plus|minus",
     "search DNA on these strands; the minus one has the reverse complement"},
    {"iupac", 0, NULL,
     "in a pattern, R, Y, N and the other codes match the bases that they stand for"},
    {"break-at", 0, "SYMBOLS",
     "these match nothing, not even themselves, as for the N of gaps; repeatable"},
    {"count", 0, NULL, "print only the number of documents"},
    {"within", 0, "K", "the greatest distance between the two starts"},
    {"maximal", 0, NULL, "every repeat that loses an occurrence when extended either way"},
    {"length", 0, "L", "every repeat of this length"},
    {"min-count", 0, "C", "the least number of occurrences (default: 2)"},
    {"min-length", 0, "L", "leave out shorter ones"},
    {"min-docs", 0, "K", "the least number of documents (default: all)"},
    {"complement", 0, NULL, "reverse-complement palindromes: A pairs with T or U, and C with G"},
    {"decode", 0, NULL, "turn phrases back into the text"},
    {"query", 0, "I,J", "the range, or the two nodes, to ask about; repeatable"},
    {"sigma", 0, "K", "how many different symbols there are"},
    {"kind", 0, "KIND", "the job, from the list below (default: sa)"},
    {"backend", 0, "NAME", "the suffix sorter (default: auto, the fastest); see suffixlab list"},
    {"source", 0, "FILE[:FUNCTION]",
     "a function in C, C++, Python, JavaScript, Rust, Go or Java that does the job of --kind "
     "(default: sa); FILE may be Cargo.toml or go.mod. "
     "Without FUNCTION, a C file that describes its back-ends as in suffixlab_plugin.h"},
    {"cflags", 0, "FLAGS",
     "more for the compiler of --source, such as -fopenmp, files and libraries"},
    {"adapter", 0, "COMMAND", "runs a --source in another language; see adapters.md"},
    {"contract", 0, "TERM,...", "what your code takes and how it answers: " CONTRACT_TERMS},
    {"plugin", 0, "LIB.so[:FUNCTION]",
     "a library that is already built: one with back-ends, or with int FUNCTION(const uint8_t "
     "*text, int32_t *sa, int32_t n)"},
    {"command", 0, "COMMAND", "a program that sorts suffixes, as 'PROGRAM {text} {out}'"},
    {"build", 0, "COMMAND", "a shell command that runs first, such as make"},
    {"project", 0, "FILE",
     "a section for each back-end, with long options as its keys (default: suffixlab.ini, unless a "
     "back-end is named)"},
    {"bisect", 0, NULL, "name the first commit that has the fault or the regression"},
    {"accept", 0, "NAME",
     "a back-end, or rows such as 'sa/*/fibonacci/*', that may be slower, larger or gone; OLD=NEW "
     "for a renamed one. Repeatable, and also read from the trailer Suffixlab-Accept of the "
     "branch's commits"},
    {"target", 0, "LIST", "what to fuzz: construction, rmq, lca, search or parsers (default: all)"},
    {"jobs", 0, "J", "fuzzers side by side (default: 1)"},
    {"first", 0, NULL, "stop at the first fault"},
    {"out", 0, "DIR", "where inputs that show a fault are saved (default: suffixlab-findings)"},
    {"coverage", 0, "FILE",
     "save which lines of a C or C++ source ran, in lcov's format, and name the first that did "
     "not"},
    {"prune", 0, NULL, "at the end, keep only the inputs that add coverage"},
    {"replay", 0, "FILE|FOLDER...", "try these saved faults again, and nothing else"},
    {"findings", 0, "DIR",
     "saved faults to try first (default: suffixlab-findings, beside the project file or here)"},
    {"known", 0, "FAULT:FUNCTION",
     "waive that fault in that function, as in race:count_keys, and go on; repeatable"},
    {"shrink", 0, "S",
     "seconds for making each fault's input smaller (default: 10); with 0, no --contract is "
     "suggested either"},
    {"junit", 0, "FILE", "also save the verdicts as JUnit XML"},
    {"input", 0, "FILE|FAMILY",
     "what to run on; repeatable (default: random). A family is a sort of generated input, from "
     "the list below"},
    {"sizes", 0, "LIST", "such as 1000,1M or 2^10..2^20, which doubles; files are cut to these"},
    {"shard", 0, "I/N",
     "do only the I-th of N parts of the job, counted from 1; merge joins the results"},
    {"metric", 0, "METRIC",
     "time (default); instructions, which Valgrind counts; or io, blocks read and written"},
    {"process", 0, NULL, "time whole commands, through hyperfine"},
    {"bound", 0, "CLASS", "1, log n, n, n log n or n^2; faster growth makes the exit status 1"},
    {"full", 0, NULL, "go on to four times the sizes"},
    {"list", 0, NULL, "print KIND BACKEND INPUT CLAIM for each, and measure nothing"},
    {"threshold", 0, "PERCENT",
     "the rise that is no regression (default: 10 for times, 1 for counts)"},
    {"estimate-threshold", 0, "PERCENT",
     "the same for estimated cycles and the span (default: 10)"},
    {"memory-threshold", 0, "PERCENT", "the same for memory (default: 10)"},
    {"strict", 0, NULL, "exit with status 1 also if a verdict is incomplete"},
    {"markdown", 0, "FILE", "also save the table as Markdown"},
    {"action", 0, "FILE", "also save the new rows for github-action-benchmark"},
    {"figures", 0, NULL, "put the figures into DIR/figures, not beside the page"},
    {"svg-only", 0, NULL, "leave out each figure's CSV file and gnuplot script"},
    {"brief", 0, NULL, "print the findings alone, without tables"},
    {"repetitions", 0, "R", "timed rounds after the warm-up (default: 7)"},
    {"no-peer", 0, NULL, "do not measure libdivsufsort beside them"},
    {"max-size", 0, "N", "the largest input to try; a given text is cut to this"},
    {"seconds", 0, "S", "about how long to take (default: 120)"},
    {"timeout", 0, "S", "seconds after which one run of a back-end is given up"},
    {"json", 0, "FILE", "also save the verdicts, for suffixlab report"},
    {"seed", 0, "S", "for back-ends that draw random numbers (default: 1)"},
    {"sa", 0, "NAME", "the suffix sorter"},
    {"lcp-backend", 0, "NAME", "what makes the LCP array, where one is needed"},
    {"rmq", 0, "NAME", "what finds range minima, where they are needed"},
    {"lca", 0, "NAME", "what finds common ancestors, for the suffix links"},
    {"block", 0, "SIZE", "of a transfer, for work on disk (default: by --memory)"},
    {"scratch", 0, "DIR",
     "for work on disk; repeat it to use several disks at once (default: $TMPDIR or /tmp)"},
    {"format", 0, "FORMAT",
     "raw, fasta, fastq, lines, u16, u32, ints or npy (default: by the file's ending, else raw)"},
    {"column", 0, "NAME",
     "of a table of numbers or patterns: its title, its number from 1, or all"},
    {"separator", 0, "C",
     "of a table's cells: ',', ';', '|', tab or space (default: found from the file)"},
    {"field", 0, "NAME", "read JSON Lines: this field of each line is a document"},
    {"keep-case", 0, NULL, "do not upper-case sequences"},
    {"threads", 0, "N", "how many to use (default: $OMP_NUM_THREADS, or one for each core)"},
    {"width", 0, "32|64", "bits in a position (default: 32, if the input allows)"},
    {"memory", 0, "SIZE",
     "such as 512M; a job that needs more is refused (default: the machine's)"},
    {"output", 'o', "FILE", "write there, whole or not at all, and not to standard output"},
    {"help", 'h', NULL, "print this help"},
    {NULL, 0, NULL, NULL},
};

/* Where an option means something else. The value is that above, unless it is given. Without help,
 * it is about the jobs that functions can do. */
static const struct {
    const char *commands, *name, *value, *help;
} wordings[] = {
    {"count locate docs near", "backend", NULL,
     "how to search (default: auto); see suffixlab list"},
    {"rmq lce", "backend", NULL,
     "what finds range minima (default: auto, the fastest); see suffixlab list"},
    {"lca", "backend", NULL,
     "what finds common ancestors (default: auto, the fastest); see suffixlab list"},
    {"verify fuzz", "backend", "LIST",
     "ours to check, such as dc3,sais (default: all, or none beside your own code)"},
    {"bench", "backend", "LIST", "those to measure, such as dc3,sais (default: all)"},
    {"worst audit", "backend", NULL, "one of ours, in the place of your own code"},
    {"claims", "backend", "LIST", "only the claims about these back-ends"},
    {"claims", "kind", "LIST", "only those about these jobs, such as sa,rmq"},
    {"claims", "input", "FAMILY", "only those on this input, as it is printed; repeatable"},
    {"gen", "kind", "text|array|tree",
     "what to make (default: text); the others are for the commands rmq and lca"},
    {"list fuzz gate", "kind", NULL, NULL},
    {"verify", "kind", "LIST",
     "the jobs to check, from the list below (default: all that the back-ends can do)"},

    {"verify", "input", "FAMILY",
     "check on this sort of generated input alone; see suffixlab gen --help"},
    {"verify", "seconds", NULL,
     "time for each back-end on each sort of input (default: 10); cases that do not fit are left "
     "out, and counted"},
    {"fuzz", "input", "FILE|FOLDER", "your own texts, as further starting inputs; repeatable"},
    {"fuzz", "seconds", NULL, "how long to fuzz, for all targets together (default: 60)"},
    {"fuzz", "out", NULL,
     "for faults and the campaign's state; an earlier one is resumed (default: suffixlab-fuzz)"},
    {"worst", "out", NULL,
     "keep the measurements in DIR/worst.json, and a fault in DIR/findings (default for that: "
     "suffixlab-findings)"},
    {"verify fuzz", "timeout", NULL,
     "seconds after which one run counts as a hang (default: 20, and more for a long text)"},
    {"verify", "strict", NULL, "a leak is a fault, and an incomplete verdict gives exit status 1"},
    {"compare", "strict", NULL,
     "exit with status 1 also if there are too few repetitions to be sure"},
    {"gate", "backend", "LIST", "only these sections of the project file"},
    {"gate", "input", NULL,
     "what to measure on; repeatable (default: one random and two repetitive families)"},
    {"gate", "metric", NULL,
     "instructions, with estimated cycles, span and memory (default); or time, in turns"},
    {"gate", "threads", "LIST",
     "measure with each of these numbers (default: 1, and 4 on the random input)"},
    {"gate", "repetitions", NULL, "timed turns of each side (default: 10)"},
    {"gate", "seconds", NULL, "time to verify each back-end on each sort of input (default: 3)"},
    {"gate", "max-size", NULL, "the largest input to verify on (default: 200003)"},
    {"gate", "strict", NULL, "a leak, an incomplete verdict and an unsure time give exit status 1"},
    {"gate", "out", NULL,
     "where inputs that show a fault are saved (default: a new temporary folder)"},
    {"gate", "markdown", NULL, "also save the summary, as it is appended to $GITHUB_STEP_SUMMARY"},
    {"gate", "output", NULL, "save the working tree's measurements as JSON"},
    {"gen", "seed", NULL, "the same seed gives the same output (default: 1)"},
    {"verify fuzz bench worst audit gate", "seed", NULL, "for the generated inputs (default: 1)"},
    {"gen", "format", NULL,
     "to write: raw, u16, u32 or ints (default: by the alphabet, or the ending of -o)"},
    {"lz77", "format", NULL,
     "raw, fasta, fastq, lines, u16, u32, ints or npy (default: by the file's ending, else raw); "
     "with --decode, what is written"},
    {"bwt", "decode", NULL, "turn a transform back into the text"},
    {"explain", "pattern", NULL, "what llcp searches for (default: a piece of the text)"},
    {"bench", "threads", "LIST", "measure with each of these numbers, such as 1,2 (default: 1)"},
    {"verify", "threads", NULL, "how many to use on a given TEXT"},
    {"verify", "width", NULL, "bits in a position, on a given TEXT"},
    {"sa tree check", "memory", NULL,
     "such as 512M; a job that needs more is done on disk (default: the machine's)"},
    {"verify fuzz", "memory", NULL,
     "a back-end that takes more has a fault (default: 4G, and more for a long text)"},
    {"bench worst audit claims gate", "memory", NULL,
     "the most that a back-end may take, such as 512M"},
    {"index", "output", NULL, "the index, which is written whole or not at all"},
    {"explain", "output", NULL, "write a page with pictures; or, if FILE ends in .txt, the text"},
    {"bench claims", "output", NULL, "save the measurements as JSON, for compare and report"},
    {"report audit", "output", "DIR", "the folder for index.html and its files"},
};

/* The options that name files. A path may be followed by a colon and a function or settings. */
#define READ_OPTIONS "patterns input source plugin project"
#define FINDING_OPTIONS "replay findings"
#define SHELL_OPTIONS "cflags command adapter build"
#define WRITTEN_OPTIONS "output json junit coverage markdown action"

/* Operands are inputs, but for these commands. Those of merge go whole into its output. */
#define WITHOUT_INPUT_OPERANDS "gen gate merge worker"
#define WITH_OUTPUT_FOLDER "report audit"

void note_option(const char *name, const char *value, const char *folder)
{
    if (in_list(SHELL_OPTIONS, name))
        note_inputs_in(value, folder);
    if (!in_list(READ_OPTIONS " " FINDING_OPTIONS, name))
        return;
    SCOPED(chars_t) path = folder ? path_from(folder, value) : format_text("%s", value);
    for (char *end = path + strlen(path); end; end = strrchr(path, ':')) {
        *end = '\0';
        note_input(path, in_list(FINDING_OPTIONS, name) ? RENEWABLE : CONSTANT);
    }
}

/* Which files a source includes or imports is known only to its compiler, and only later. */
static void refuse_code(const char *path)
{
    const char *ending = strrchr(base_name(path), '.');

    if (ending && access(path, F_OK) == 0 &&
        in_list(".c .h .cc .cpp .cxx .hh .hpp .inc .py .js .cjs .mjs .rs .go .java .toml .lock "
                ".mod .sum",
                ending))
        die(EXIT_USAGE, "cannot write %s: it may be a part of your code; name another output",
            path);
}

void guard_files(const command_line_t *line)
{
    const char *command = line->command->name;
    size_t first = strcmp(command, "explain") == 0; /* which starts with a name */
    SCOPED(words_t) written = {0};

    for (size_t i = first; i < line->operands.count && !in_list(WITHOUT_INPUT_OPERANDS, command);
         i++)
        note_input(line->operands.items[i], option_given(line, "replay") ? RENEWABLE : CONSTANT);
    for (size_t i = 0; i < line->names.count; i++)
        note_option(line->names.items[i], line->values.items[i], NULL);
    if (takes_option(line->command, "project"))
        note_project(line);
    split_words(&written, WRITTEN_OPTIONS, ' ');
    FOR_EACH (name, written) {
        const char *path = option_text(line, *name);
        if (!path || in_list(WITH_OUTPUT_FOLDER, command))
            continue;
        claim_output(path);
        if (takes_option(line->command, "source"))
            refuse_code(path);
    }
    if (strcmp(command, "merge") == 0 && option_given(line, "output"))
        allow_reading(option_text(line, "output"));
    check_standard_output(!option_given(line, "output"));
}

option_t option_in(const command_t *command, const char *name)
{
    option_t option = *find_option(all_options, name);

    for (size_t k = 0; k < COUNT_OF(wordings); k++) {
        if (strcmp(wordings[k].name, name) == 0 && in_list(wordings[k].commands, command->name)) {
            option.value = wordings[k].value ? wordings[k].value : option.value;
            option.help = wordings[k].help;
        }
    }
    if (!option.help) {
        static char text[320];
        snprintf(text, sizeof text, "what the function of --source does: %s",
                 list_function_jobs(" (default)"));
        option.help = text;
    }
    return option;
}
