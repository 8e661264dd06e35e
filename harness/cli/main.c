#include <signal.h>

#include "cli/help.h"

#define COMMAND(name) extern const command_t name##_command;
#include "cli/commands.h"
#undef COMMAND

const command_t *const all_commands[] = {
#define COMMAND(name) &name##_command,
#include "cli/commands.h"
#undef COMMAND
    NULL,
};

static const command_t *find_command(const char *name)
{
    words_t names = {0};

    for (const command_t *const *command = all_commands; *command; command++)
        if (strcmp((*command)->name, name) == 0)
            return *command;
    for (const command_t *const *command = all_commands; *command; command++)
        if ((*command)->summary)
            add_word(&names, (*command)->name);
    add_word(&names, "--help");
    add_word(&names, "--version");
    const char *nearest = nearest_word(name, &names);
    if (nearest)
        die(EXIT_USAGE, "no command is named '%s'; did you mean %s?", name, nearest);
    die(EXIT_USAGE, "no command is named '%s'; see suffixlab --help", name);
}

static exit_t run_command(int count, char **words)
{
    const command_t *command = find_command(words[0]);
    command_line_t line = parse_command_line(command, all_options, count, words);
    exit_t status = EXIT_DONE;

    if (option_given(&line, "help")) {
        print_help(stdout, command);
    } else if (line.operands.count < command->least || line.operands.count > command->most) {
        bad_usage(command->name, "it takes %s, and got %zu operand%s",
                  *command->operands ? command->operands : "no operands", line.operands.count,
                  line.operands.count == 1 ? "" : "s");
    } else {
        guard_files(&line);
        status = command->run(&line);
    }
    free_command_line(&line);
    return status;
}

int main(int count, char **words)
{
    output_t standard = open_output(NULL);
    exit_t status = EXIT_DONE;

    signal(SIGXFSZ, SIG_IGN); /* a file past its size limit is then an error like a full disk */
    if (count < 2) {
        print_overview(stderr);
        return EXIT_USAGE;
    }
    if (in_list("--help -h help", words[1]) && count > 2)
        print_help(stdout, find_command(words[2]));
    else if (in_list("--help -h help", words[1]))
        print_overview(stdout);
    else if (strcmp(words[1], "--version") == 0)
        puts("suffixlab " SXL_VERSION);
    else
        status = run_command(count - 1, words + 1);
    close_output(&standard);
    return (int)status;
}
