/* Trying saved findings again. */
#include "base/problem.h"
