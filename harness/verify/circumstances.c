/* The ways in which foreign code is called, and the rule that combines them. */
#include "verify/ladder.h"
