/* The files that a command reads, which no output may replace. */
#include "base/problem.h"
