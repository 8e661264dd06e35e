/* Checking that each side was built from its own files. */
#include "gate/stages.h"
