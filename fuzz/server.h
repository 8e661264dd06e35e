/*
 * AFL++'s fork server, in the form that all its versions speak. In AFL++'s own, each input wakes
 * the server and then its child. Here the child answers for itself, and the server only for a child
 * that has failed. That halves the switches between processes, which a host doubles.
 */
#ifndef FUZZ_SERVER_H
#define FUZZ_SERVER_H

#include "base/problem.h"

typedef void input_runner_t(const uint8_t *data, size_t size);

/* Runs inputs until AFL++ hangs up. `map` is its coverage map, of which `edges` are in use. */
void serve_inputs(uint8_t *map, uint32_t edges, input_runner_t *run);

#endif
