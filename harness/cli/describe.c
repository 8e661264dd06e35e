/* The man page and the bash completion, from the tables that help comes from. */
#include "cli/help.h"

static void put_roff(FILE *file, const char *before, const char *text, const char *after)
{
    fputs(before, file);
    fputs(*text == '.' || *text == '\'' ? "\\&" : "", file);
    for (; *text; text++) {
        if (*text == '\\')
            fputs("\\e", file);
        else
            fprintf(file, *text == '-' ? "\\%c" : "%c", *text);
    }
    fputs(after, file);
}

static void put_command(FILE *file, const command_t *command)
{
    SCOPED(words_t) names = acting_options(command);

    put_roff(file, ".SS ", command->name, " ");
    put_roff(file, "", command->operands, "\n");
    put_roff(file, "", command->details, "\n");
    put_roff(file, ".IP\n.B ", command->example, "\n");
    FOR_EACH (item, names) {
        option_t option = option_in(command, *item);
        fputs(".TP\n\\fB", file);
        if (option.letter)
            fprintf(file, "\\-%c, ", option.letter);
        put_roff(file, "\\-\\-", option.name, "\\fR");
        put_roff(file, " \\fI", option.value ? option.value : "", "\\fR\n");
        put_roff(file, "", option.help, "\n");
    }
}

static void put_man_page(FILE *file)
{
    fputs(".TH SUFFIXLAB 1 \"\" \"suffixlab " SXL_VERSION "\"\n.ad l\n.nh\n.SH NAME\n"
          "suffixlab \\- build, check and measure suffix arrays, suffix trees, RMQ and LCA\n"
          ".SH SYNOPSIS\n.B suffixlab\n.I COMMAND\n[\\fIOPTION\\fR]... [\\fIOPERAND\\fR]...\n"
          ".SH DESCRIPTION\nTEXT is one or more files, \\- for standard input, or one saved index. "
          "Positions count from 0. "
          "Output is tab\\-separated, without a header.\n.SH COMMANDS\n",
          file);
    for (const command_t *const *command = all_commands; *command; command++)
        if ((*command)->summary)
            put_command(file, *command);
    fputs(".SH EXIT STATUS\n0 done, 1 a finding, 2 bad usage or input, 3 out of memory, disk or "
          "another resource.\n"
          ".SH SEE ALSO\nThe manual in share/doc/suffixlab, below the same prefix as this page.\n",
          file);
}

static void put_completion(FILE *file)
{
    fputs("# bash completion for suffixlab\n_suffixlab() {\n"
          "    local word=${COMP_WORDS[COMP_CWORD]} choices=\n    if ((COMP_CWORD == 1)); then\n   "
          "     choices='--help --version",
          file);
    for (const command_t *const *command = all_commands; *command; command++)
        if ((*command)->summary)
            fprintf(file, " %s", (*command)->name);
    fputs("'\n    elif [[ $word == -* ]]; then\n        case ${COMP_WORDS[1]} in\n", file);
    for (const command_t *const *command = all_commands; *command; command++) {
        fprintf(file, "        %s) choices='", (*command)->name);
        SCOPED(words_t) names = acting_options(*command);
        FOR_EACH (item, names)
            fprintf(file, " --%s", *item);
        fputs(" --help' ;;\n", file);
    }
    fputs("        esac\n    else\n        case ${COMP_WORDS[COMP_CWORD - 1]} in\n"
          "        --backend | --sa | --lcp-backend | --rmq | --lca)\n"
          "            choices=\"auto $(\"${COMP_WORDS[0]}\" list 2>/dev/null | cut -f 2 | sort "
          "-u)\" ;;\n"
          "        --format) choices='raw fasta fastq lines u16 u32 ints npy' ;;\n"
          "        --metric) choices='time instructions io' ;;\n"
          "        --strand) choices='both plus minus' ;;\n"
          "        --width) choices='32 64' ;;\n"
          "        --as) choices='dot json' ;;\n"
          "        esac\n    fi\n    mapfile -t COMPREPLY < <(compgen -W \"$choices\" -- "
          "\"$word\")\n}\n"
          "complete -o default -F _suffixlab suffixlab\n",
          file);
}

static exit_t run_describe(const command_line_t *line)
{
    size_t form = option_choice(line, "as", "man|bash");
    output_t output = open_output(option_text(line, "output"));

    (form ? put_completion : put_man_page)(output.file);
    close_output(&output);
    return EXIT_DONE;
}

const command_t describe_command = {"describe",
                                    "--as man|bash",
                                    0,
                                    0,
                                    NULL,
                                    "Prints the man page or the bash completion, for installing.",
                                    "suffixlab describe --as man",
                                    "as",
                                    run_describe,
                                    NULL};
