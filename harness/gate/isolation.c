/* Keeping what a build writes within its own copy. */
#include "base/problem.h"
