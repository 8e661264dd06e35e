/* Faults that the user knows of, and has waived. */
#include "base/problem.h"
