/* Making paths and settings that name the working tree lead into a copy. */
#include "gate/stages.h"
