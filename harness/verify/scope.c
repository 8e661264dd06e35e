/* How far a verdict reaches. */
#include "verify/verdict.h"
