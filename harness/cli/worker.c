/* The command `worker`. */
#include "cli/help.h"
#include "worker/protocol.h"

static exit_t run_worker(const command_line_t *line)
{
    serve(&line->operands);
    return EXIT_DONE;
}

const command_t worker_command = {"worker",
                                  "NAME=VALUE...",
                                  1,
                                  ANY,
                                  NULL,
                                  "Runs back-ends for the suffixlab process that started it.",
                                  "suffixlab verify",
                                  "",
                                  run_worker,
                                  NULL};
