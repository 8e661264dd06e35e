/* A process that serves a script's function, by the protocol in docs/adapters.md. */
#ifndef FOREIGN_INTERPRETER_H
#define FOREIGN_INTERPRETER_H

#include <sys/types.h>

#include "foreign/loaders.h"

typedef struct interpreter {
    words_t command;
    pid_t pid; /* 0 until it is started */
    int socket;
    uint64_t idle_bytes;
} interpreter_t;

typedef enum {
    CALL = 1,
    ASK = 2
} operation_t;

typedef struct {
    const void *data;
    size_t size;
} bytes_t;

/* Ends the program if the function cannot be loaded. */
void start_interpreter(interpreter_t *interpreter);

/* Returns the answer's numbers. Whatever else comes of it is a fault, and does not return.
 */
number_list_t ask_interpreter(interpreter_t *interpreter, operation_t operation, bytes_t first,
                              bytes_t second);

#endif
