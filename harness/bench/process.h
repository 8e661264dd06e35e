/* Timing whole commands through hyperfine: start, reading, sorting and writing. */
#ifndef BENCH_PROCESS_H
#define BENCH_PROCESS_H

#include "bench/measure.h"

/* As measure_rows. A row named like one of the meter's commands runs that; any other runs
 * `suffixlab sa` with its back-end. */
void measure_processes(const meter_t *meter, const case_t *c, row_t *rows, size_t count);

#endif
